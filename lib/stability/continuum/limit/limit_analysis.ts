// Strength reduction by rigid-plastic limit analysis, solved by the alternating direction method
// of multipliers. One factorisation serves every trial factor and every realisation, the factor of
// safety is found within the iteration, and four realisations share each sparse solve.

import { checkpoint } from "../../../control.ts";
import type { Body, Collapse, LoadedSoil } from "../problem.ts";
import { associatedFactor, startAssociated } from "./associated.ts";
import { Lanes } from "./lanes.ts";
import { LANES } from "./layout.ts";
import { nonDilatingFactor, startNonDilating } from "./non_dilating.ts";
import { isWorthStartingFrom, Run, type Start, type Steps } from "./run.ts";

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
    lanes.load(run.lane, soil);
    yield* startAssociated(run, start?.associated);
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
    lanes.load(run.lane, typical);
    yield* startAssociated(run);
    const fs = yield* associatedFactor(run, false);
    if (!isWorthStartingFrom(fs)) return undefined;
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
