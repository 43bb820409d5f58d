// A surrogate for a response of many standard normals (Deng et al. 2025): sliced inverse regression
// finds the few directions that matter, and a Gaussian process is fitted along them.

import { InputError, quote, requireInteger, requireKnownKeys } from "../errors.ts";
import { forwardSelection } from "./forward_selection.ts";
import { fitGaussianProcess, type GaussianProcess } from "./gaussian_process.ts";
import { processMean, project } from "./prediction.ts";
import { checkedSamples, flatRows, type PointRows, rankOrder, type Samples } from "./samples.ts";
import { type ReductionOptions, slicedInverseRegression } from "./sliced_inverse_regression.ts";

/** A Gaussian process of a few projections of a point. It is plain JSON. */
export interface ReducedProcess {
  /** The vectors on which a point is projected. */
  readonly directions: readonly (readonly number[])[];
  /** The process of those projections. */
  readonly process: GaussianProcess;
}

/** Up to this many coordinates, a few hundred points fill the space and nothing need be reduced. */
const FEW_COORDINATES = 6;

/** More points than this still sharpen the directions, but add little to the process but time. */
const MOST_PROCESS_POINTS = 500;

/**
 * With fewer than two points for each coordinate, only those that forward selection picks are
 * reduced, and the directions have zeros for the rest.
 */
function directionsOf(samples: Samples, options: ReductionOptions): ReducedProcess["directions"] {
  const { points, values, dimension } = samples, count = values.length;
  if (count >= 2 * dimension) return slicedInverseRegression(points, values, options).directions;
  const kept = forwardSelection(samples, Math.floor(count / 3));
  const { directions } = slicedInverseRegression(
    Array.from(values, (_, row) => kept.map((axis) => points[row * dimension + axis])),
    values,
    { ...options, directions: Math.min(options.directions!, kept.length) },
  );
  return directions.map((short) => {
    const whole = new Array<number>(dimension).fill(0);
    kept.forEach((axis, at) => whole[axis] = short[at]);
    return whole;
  });
}

/**
 * Fits a surrogate to the `values` at `points`. By default it keeps one direction, or all if there
 * are no more than six. It does best with four or more points for each coordinate; with fewer than
 * two, it first picks out the most telling coordinates.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const points = Array.from({ length: 49 }, (_, at) => [at % 7 - 3, Math.floor(at / 7) - 3]);
 * const fitted = fitReducedProcess(points, points.map(([a, b]) => 3 - a + 0.1 * b * b));
 * assertAlmostEquals(predictReducedProcess(fitted, [[0.5, 1.5]])[0], 2.725, 1e-3);
 * ```
 */
export function fitReducedProcess(
  points: PointRows,
  values: ArrayLike<number>,
  options: ReductionOptions = {},
): ReducedProcess {
  requireKnownKeys("options", options, ["directions", "slices"]);
  const samples = checkedSamples(points, values), { dimension } = samples, count = values.length;
  const wanted = options.directions ?? (dimension <= FEW_COORDINATES ? dimension : 1);
  requireInteger("directions", wanted, 1, dimension);
  const directions = directionsOf(samples, { ...options, directions: wanted });
  const [projections] = project(samples.points, [directions]), width = directions.length;

  // Evenly by rank, so that both tails keep their points.
  const order = rankOrder(samples.values), size = Math.min(count, MOST_PROCESS_POINTS);
  const rows = Array.from(
    { length: size },
    (_, at) => order[Math.round(at * (count - 1) / (size - 1))],
  );
  const process = fitGaussianProcess(
    rows.map((row) => projections.subarray(row * width, (row + 1) * width)),
    rows.map((row) => values[row]),
  );
  return { directions, process };
}

/** What each of several surrogates of the same normals predicts at every row. */
export function predictReducedProcesses(
  fitted: readonly ReducedProcess[],
  normals: Float64Array,
): Float64Array[] {
  return project(normals, fitted.map(({ directions }) => directions))
    .map((projections, at) => processMean(fitted[at].process, projections));
}

/** The value that a surrogate predicts at each of `points`. */
export function predictReducedProcess(fitted: ReducedProcess, points: PointRows): Float64Array {
  if (!Array.isArray(fitted?.directions) || !fitted.process) {
    throw new InputError(`fitted is ${quote(fitted)}; it must come from fitReducedProcess.`);
  }
  const flat = flatRows("points", points, fitted.directions[0].length);
  return predictReducedProcesses([fitted], flat)[0];
}
