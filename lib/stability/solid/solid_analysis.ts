// Limit analysis in three dimensions. The plane solver's `Run` moves the factor of safety, and its
// rule steers the penalty and says when to stop.

import { checkpoint } from "../../control.ts";
import { associatedFactor, startAssociated } from "../continuum/limit/associated.ts";
import {
  isWorthStartingFrom,
  Run,
  type Start,
  type Steered,
  type Steps,
} from "../continuum/limit/run.ts";
import type { SoilBySlice, SolidBody, SolidCollapse } from "./problem.ts";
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
  soil: SoilBySlice,
  options?: SolidOptions,
) => SolidCollapse & { readonly end?: Start };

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
    finish(startAssociated(run, start));
    const fs = finish(associatedFactor(run, verdictOnly));
    return {
      fs,
      iterations: run.iterations,
      ...mechanisms && { mechanism: workspace.mechanism() },
      ...keepsEnd && isWorthStartingFrom(fs) && { end: run.save() },
    };
  };
}
