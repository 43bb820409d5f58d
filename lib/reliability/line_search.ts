// Where parallel lines cross g = 0. Each line's search is a generator that asks for the margin at
// a distance, so that a batch of lines can be advanced together.

import { checkpoint } from "../control.ts";
import { dot } from "../numerics/rows.ts";
import { normalCdf } from "../probability/normal.ts";
import { standardNormals } from "../probability/streams.ts";
import { addEvents } from "./estimate.ts";
import { EVALUATE } from "./evaluate_points.ts";
import { batchSize, differenceStep, type LimitState } from "./limit_state.ts";
import { ranges, type Task } from "./perform.ts";
import { moved } from "./vectors.ts";

/** What is known of a typical line before it is searched. */
export interface LineGuess {
  /** The distance at which it crosses into failure. */
  readonly beta: number;
  /** How fast g falls along it. */
  readonly slope: number;
}

interface LineRequest extends LineGuess {
  readonly seed: number;
  readonly direction: Float64Array;
  readonly first: number;
  readonly count: number;
}

export interface LineResults {
  /** The probability of failure along each line. */
  readonly probabilities: number[];
  /** How many points of each line were not solved. */
  readonly unsolved: number[];
  evaluations: number;
  readonly events: Record<string, number>;
}

/** A search yields a distance along its line, and is given the margin there. */
type Search<Found> = Generator<number, Found, number>;

interface Probe {
  readonly distance: number;
  readonly g: number;
}

/** A crossing this far beyond β adds nothing to pf. In standard deviations, as are the next. */
const REACH = 7;
const SHORTEST_STRIDE = 0.05;
const LONGEST_STRIDE = 3;
/** A stride goes this many times as far as the crossing is expected, so as to bracket it. */
const OVERSHOOT = 1.1;
const MOST_REFINEMENTS = 40;

/** How closely a crossing is found, in standard deviations. */
export function crossingTolerance(state: LimitState): number {
  return Math.max(1e-3, differenceStep(state) / 10);
}

/** The zero between two probes on opposite sides of it, by the Illinois rule of false position. */
function* crossing(old: Probe, latest: Probe, tolerance: number): Search<number> {
  for (let refinement = 0;; refinement++) {
    const width = old.distance - latest.distance, secant = latest.g / (latest.g - old.g);
    // An infinite margin, or one that stays at 0, says nothing of where the zero is.
    const informative = secant > 0 && secant < 1;
    const distance = latest.distance + width * (informative ? secant : 0.5);
    if (Math.abs(width) < tolerance || refinement === MOST_REFINEMENTS) return distance;
    // Going at least half the tolerance lets a good estimate close the bracket from the far side.
    const stride = Math.max(Math.abs(distance - latest.distance), tolerance / 2);
    const next = latest.distance + Math.sign(width) * stride, g = yield next;
    old = (g > 0) === (latest.g > 0) ? { ...old, g: old.g / 2 } : latest;
    latest = { distance: next, g };
  }
}

/** The probability of failure along one line, which may fail at either end or both. */
function* lineProbability({ beta, slope }: LineGuess, tolerance: number): Search<number> {
  let latest: Probe = { distance: beta, g: yield beta }, old = latest;
  const startsSafe = latest.g > 0, way = startsSafe ? 1 : -1, reach = Math.abs(beta) + REACH;
  let shortest = SHORTEST_STRIDE;
  while ((latest.g > 0) === startsSafe && way * latest.distance < reach) {
    const wanted = slope > 0 ? OVERSHOOT * Math.abs(latest.g) / slope : Infinity;
    const stride = Math.min(Math.max(wanted || 0, shortest), LONGEST_STRIDE);
    const distance = latest.distance + way * stride;
    [old, latest] = [latest, { distance, g: yield distance }];
    slope = (old.g - latest.g) / (way * stride);
    shortest *= 2;
  }
  const crossed = (latest.g > 0) !== startsSafe;
  if (!crossed && !startsSafe) return 1;
  const ahead = crossed ? normalCdf(-(yield* crossing(old, latest, tolerance))) : 0;

  // One probe on the far side of the origin tells whether the line fails at that end too.
  const safe = old.g > 0 ? old : latest;
  const distance = Math.min(-Math.abs(beta), safe.distance) - 1, g = yield distance;
  return g > 0 ? ahead : ahead + normalCdf(yield* crossing(safe, { distance, g }, tolerance));
}

/** Searches a run of lines. Line i passes through the normals of row i, whatever the direction. */
export const LINES: Task<LineRequest, LineResults> = {
  name: "lines",
  run(state, { seed, direction, first, count, ...guess }) {
    const { dimension } = state, tolerance = crossingTolerance(state);
    const results: LineResults = { probabilities: [], unsolved: [], evaluations: 0, events: {} };
    for (const batch of ranges(count, batchSize(state))) {
      const lines = Array.from({ length: batch.count }, (_, index) => {
        const rows = { first: first + batch.first + index, count: 1, dimension };
        const point = standardNormals({ seed, purpose: "lines" }, rows);
        const foot = moved(point, -dot(point, direction), direction);
        const search = lineProbability(guess, tolerance);
        return { foot, search, asked: search.next(), unsolved: 0 };
      });
      for (let open = lines; open.length > 0; open = open.filter(({ asked }) => !asked.done)) {
        checkpoint();
        const normals = new Float64Array(open.length * dimension);
        open.forEach(({ foot, asked }, row) =>
          normals.set(moved(foot, asked.value, direction), row * dimension)
        );
        const { g, events } = EVALUATE.run(state, normals);
        open.forEach((line, row) => {
          if (Number.isNaN(g[row])) line.unsolved++;
          line.asked = line.search.next(Number.isNaN(g[row]) ? -Infinity : g[row]);
        });
        results.evaluations += open.length;
        addEvents(results.events, events);
      }
      for (const { asked, unsolved } of lines) {
        results.probabilities.push(asked.value);
        results.unsolved.push(unsolved);
      }
    }
    return results;
  },
};
