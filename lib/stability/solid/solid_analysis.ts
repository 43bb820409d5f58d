// Limit analysis in three dimensions. The plane solver's `Run` moves the factor of safety, and its
// rule steers the penalty and says when to stop.

import { checkpoint } from "../../control.ts";
import { associatedFactor, FIRST_PENALTY, RELAXATION } from "../continuum/limit/associated.ts";
import { Run, type Start, type Steered, type Steps } from "../continuum/limit/run.ts";
import type { SolidBody, SolidCollapse, SolidSoil } from "./problem.ts";
import { Workspace } from "./workspace.ts";

export interface SolidOptions {
  /** Stops as soon as it is clear which side of 1 the factor of safety is on. */
  readonly verdictOnly?: boolean;
  readonly mechanisms?: boolean;
  /** Without it, the iteration starts from the elastic stresses. */
  readonly start?: Start;
  /** Whether to give the state in which it ends, from which similar soils converge sooner. */
  readonly keepsEnd?: boolean;
}

export type SolidSolver = (
  soil: SolidSoil,
  options?: SolidOptions,
) => SolidCollapse & { readonly end?: Start };

/** The stresses of a slope outside this range of FS are a worse start than elastic ones. */
const TYPICAL_FS = [0.1, 20];

/** Solvers with the same `slope`, which is any object, keep their factors in memory side by side. */
export function solidSolver(body: SolidBody, slope?: object): SolidSolver {
  const workspace = new Workspace(body, slope);
  function finish<Value>(steps: Steps<Value>): Value {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      checkpoint();
      workspace.iterate();
    }
  }
  return (soil, { verdictOnly = false, mechanisms, start, keepsEnd } = {}) => {
    workspace.open();
    workspace.load(soil);
    const run = new Run<Steered>(workspace, 0);
    run.setFlow(true, RELAXATION);
    if (start) run.resume(start);
    else finish(run.fromRest(FIRST_PENALTY));
    const fs = finish(associatedFactor(run, verdictOnly));
    return {
      fs,
      iterations: run.iterations,
      ...mechanisms && { mechanism: workspace.mechanism() },
      ...keepsEnd && fs > TYPICAL_FS[0] && fs < TYPICAL_FS[1] && { end: run.save() },
    };
  };
}
