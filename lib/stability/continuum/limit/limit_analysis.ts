// Strength reduction by rigid-plastic limit analysis, solved by the alternating direction method
// of multipliers. One factorisation serves every trial factor and every realisation, the factor of
// safety is found within the iteration, and four realisations share each sparse solve.

import { checkpoint } from "../../../control.ts";
import type { Body, Collapse, LoadedSoil } from "../problem.ts";
import { associatedFactor, FIRST_PENALTY, RELAXATION } from "./associated.ts";
import { Lanes } from "./lanes.ts";
import { LANES } from "./layout.ts";
import {
  NON_DILATING_PENALTY,
  NON_DILATING_RELAXATION,
  nonDilatingFactor,
} from "./non_dilating.ts";
import { Run, type Start, type Steps } from "./run.ts";

/** Where the iterations for a typical soil ended, for each flow rule that the body needs. */
export interface WarmStart {
  readonly associated: Start;
  readonly nonDilating?: Start;
}

export interface LimitOptions {
  /** Stops as soon as it is clear which side of 1 the factor of safety is on. */
  readonly verdictOnly?: boolean;
  /** Whether to give the mechanisms too. */
  readonly mechanisms?: boolean;
  /** Saves some ten iterations. Without it, each realisation starts from its elastic stresses. */
  readonly start?: WarmStart;
}

export interface LimitSolver {
  /** Undefined if `typical` is too unlike any sound slope to start from. */
  warmStart(typical: LoadedSoil): WarmStart | undefined;
  /**
   * Solves `count` realisations. Each soil is read at once, so `soilOf` may reuse its arrays. Each
   * answer depends on its own soil and the options alone.
   */
  solve(count: number, soilOf: (index: number) => LoadedSoil, options?: LimitOptions): Collapse[];
}

/** The stresses of a slope outside this range of FS are a worse start than elastic ones. */
const TYPICAL_FS = [0.1, 20];

/** Runs `count` jobs to their ends. A lane takes the next job as soon as it is free. */
function runInLanes<Value>(
  lanes: Lanes,
  count: number,
  job: (run: Run, index: number) => Steps<Value>,
): Value[] {
  const results = new Array<Value>(count);
  let next = 0;
  function* keepBusy(lane: number): Steps<void> {
    while (next < count) {
      const index = next++;
      results[index] = yield* job(new Run(lanes, lane), index);
    }
  }
  lanes.open();
  const queues = Array.from({ length: LANES }, (_, lane) => keepBusy(lane));
  while (queues.filter((queue) => !queue.next().done).length > 0) {
    checkpoint();
    lanes.iterate();
  }
  return results;
}

function* startAssociated(run: Run, soil: LoadedSoil, start?: Start): Steps<void> {
  run.lanes.load(run.lane, soil);
  run.setFlow(true, RELAXATION);
  if (start) run.resume(start);
  else yield* run.fromRest(FIRST_PENALTY);
}

function* startNonDilating(run: Run, start?: Start): Steps<void> {
  run.setFlow(false, NON_DILATING_RELAXATION);
  if (start) run.resume(start);
  else yield* run.fromRest(NON_DILATING_PENALTY);
}

/** Factors the body's matrix, and gives its solver. */
export function limitSolver(body: Body): LimitSolver {
  const lanes = new Lanes(body);
  const allDilate = body.mesh.material.every((material) => body.materials[material].dilates);

  function* collapse(run: Run, soil: LoadedSoil, options: LimitOptions): Steps<Collapse> {
    const { verdictOnly = false, mechanisms = false, start } = options;
    const mechanism = (): Collapse["mechanism"] =>
      mechanisms ? lanes.mechanism(run.lane) : undefined;
    // Without friction nothing swells, and the two flow rules are one.
    const associated = allDilate ||
      soil.tanFrictionAngle.every((tangent, element) =>
        tangent === 0 || body.materials[body.mesh.material[element]].dilates
      );
    yield* startAssociated(run, soil, start?.associated);
    let found = { fs: yield* associatedFactor(run, verdictOnly), mechanism: mechanism() };
    // Less dilation cannot strengthen a slope. The estimate can miss a small weak patch, which the
    // associated run never does, so the lesser of the two stands.
    if (!associated && found.fs > (verdictOnly ? 1 : 0)) {
      yield* startNonDilating(run, start?.nonDilating);
      const fs = yield* nonDilatingFactor(run, verdictOnly);
      if (!(fs >= found.fs)) found = { fs, mechanism: mechanism() };
    }
    return { ...found, iterations: run.iterations };
  }

  function* warmUp(run: Run, typical: LoadedSoil): Steps<WarmStart | undefined> {
    yield* startAssociated(run, typical);
    const fs = yield* associatedFactor(run, false);
    if (!(fs > TYPICAL_FS[0] && fs < TYPICAL_FS[1])) return undefined;
    const associated = run.save();
    if (allDilate) return { associated };
    yield* startNonDilating(run);
    yield* nonDilatingFactor(run, false);
    return { associated, nonDilating: run.save() };
  }

  return {
    warmStart: (typical) => runInLanes(lanes, 1, (run) => warmUp(run, typical))[0],
    solve: (count, soilOf, options = {}) =>
      runInLanes(lanes, count, (run, index) => collapse(run, soilOf(index), options)),
  };
}
