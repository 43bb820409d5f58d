// The correlation and the scale of fluctuation estimated from maps, by which a generator is checked.

import { KERNELS } from "../correlation/kernels.ts";
import { InputError, quote } from "../errors.ts";
import type { CellGrid, CellMap } from "../geometry/cell_grid.ts";
import { radians } from "../numerics/angles.ts";
import { minimise } from "../numerics/minimise.ts";
import type { Interval } from "../probability/binomial_interval.ts";

/** The sample correlation between cells at one distance. */
export interface CorrelationPoint {
  /** The distance, in m. */
  readonly lag: number;
  /** Pearson's coefficient over all pairs of cells in all the maps. */
  readonly correlation: number;
}

/** How some maps are correlated along one direction. */
export interface FieldCorrelation {
  /** The nearest direction along which cells line up, in degrees anticlockwise from +x. */
  readonly direction: number;
  /** From no lag to half way across the grid. */
  readonly points: readonly CorrelationPoint[];
  /** The curve that fits them better: exp(−2τ/δ) or exp(−π(τ/δ)²). */
  readonly shape: "exponential" | "gaussian";
  /** Its scale of fluctuation δ, in m. */
  readonly scale: number;
  /** The 95% interval of δ, by the jackknife; null with fewer than ten maps. */
  readonly interval: Interval | null;
}

/** The jackknife's groups of maps, and Student's t for 95% with GROUPS − 1 degrees of freedom. */
const GROUPS = 10, STUDENT_T = 2.262;
/** The most cells that one step along a direction may cross, and the most lags that are taken. */
const LONGEST_STEP = 4, MOST_LAGS = 60;

/** The whole numbers of cells, across and up, that lead most nearly along `direction`. */
function stepAlong({ cellSize }: CellGrid, direction: number): [number, number] {
  let best: [number, number] = [1, 0], least = Infinity;
  for (let reach = 1; reach <= LONGEST_STEP; reach++) {
    for (let across = -reach; across <= reach; across++) {
      for (let up = Number(across <= 0); up <= reach; up++) {
        const angle = Math.atan2(up * cellSize[1], across * cellSize[0]);
        const miss = Math.abs(Math.sin(angle - radians(direction)));
        if (miss < least - 1e-9) [best, least] = [[across, up], miss];
      }
    }
  }
  return best;
}

/** Adds n, Σa, Σb, Σa², Σb² and Σab over the pairs of cells at one lag, each less `centre`. */
function addPairs(sums: number[], map: CellMap, centre: number, across: number, up: number): void {
  const { grid: { columns, rows }, values } = map;
  for (let row = 0; row + up < rows; row++) {
    for (let column = Math.max(0, -across); column < columns - Math.max(0, across); column++) {
      const first = values[row * columns + column];
      const second = values[(row + up) * columns + column + across];
      if (first === null || second === null) continue;
      const a = first - centre, b = second - centre;
      sums[0]++;
      sums[1] += a;
      sums[2] += b;
      sums[3] += a * a;
      sums[4] += b * b;
      sums[5] += a * b;
    }
  }
}

function pearson(groups: readonly number[][]): number {
  const [n, a, b, aa, bb, ab] = groups.reduce((all, sums) => all.map((sum, at) => sum + sums[at]));
  return (n * ab - a * b) / Math.sqrt((n * aa - a * a) * (n * bb - b * b));
}

/** ln δ by least squares, and the sum of squares. */
function fit(
  points: readonly CorrelationPoint[],
  shape: FieldCorrelation["shape"],
): { x: number; value: number } {
  const misfit = (logScale: number): number =>
    points.reduce(
      (sum, { lag, correlation }) =>
        sum + (KERNELS[shape].rho(lag / Math.exp(logScale), 0) - correlation) ** 2,
      0,
    );
  return minimise(misfit, [Math.log(points[1].lag / 10), Math.log(points.at(-1)!.lag * 1e4)]);
}

/**
 * The sample correlation of `maps` along `direction`, in degrees anticlockwise from +x, and the
 * scale of fluctuation that fits it. The maps share a grid, and one mean and variance are taken
 * over them all, so a single map that is small for its scale gives too short an answer.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * import { randomField } from "slipfield";
 * const field = randomField({ kernel: "gaussian", scales: [8, 2] }, { size: [40, 20] });
 * const maps = Array.from({ length: 20 }, (_, index) => field.sample(index));
 * assertAlmostEquals(fieldCorrelation(maps, 90).scale, 2, 0.2);
 * ```
 */
export function fieldCorrelation(maps: readonly CellMap[], direction: number): FieldCorrelation {
  const shapeOf = ({ columns, rows, cellSize }: CellGrid): string => `${[columns, rows, cellSize]}`;
  if (!Array.isArray(maps) || maps.length === 0 || !maps.every((map) => map?.grid && map.values)) {
    throw new InputError("maps must list at least one { grid, values }.");
  }
  const { grid, values } = maps[0] as CellMap;
  if (maps.some((map) => shapeOf(map.grid) !== shapeOf(grid))) {
    throw new InputError("maps must all have the same grid.");
  }
  if (!Number.isFinite(direction)) {
    throw new InputError(`direction is ${quote(direction)}; it must be an angle in degrees.`);
  }
  const [across, up] = stepAlong(grid, direction);
  const [dx, dy] = [across * grid.cellSize[0], up * grid.cellSize[1]];
  const reach = Math.floor(Math.min(grid.columns / Math.abs(across), grid.rows / up) / 2);
  // The first lags are one step apart, and the later ones ever further.
  const lags = Math.min(reach, MOST_LAGS), centre = values.find((value) => value !== null) ?? 0;
  const tallies = Array.from({ length: lags + 1 }, (_, index) => {
    const steps = index + Math.round((reach - lags) * (index / lags) ** 3);
    const groups = Array.from({ length: GROUPS }, () => [0, 0, 0, 0, 0, 0]);
    maps.forEach((map, at) =>
      addPairs(groups[at % GROUPS], map, centre, steps * across, steps * up)
    );
    return { lag: steps * Math.hypot(dx, dy), groups };
  });
  const pointsWithout = (group?: number): CorrelationPoint[] =>
    tallies.map(({ lag, groups }) => ({
      lag,
      correlation: pearson(groups.filter((_, index) => index !== group)),
    })).filter(({ correlation }) => Number.isFinite(correlation));

  const points = pointsWithout();
  if (points.length < 2) {
    throw new InputError(`The maps have too few cells that differ along ${direction}°.`);
  }
  const better = fit(points, "gaussian").value < fit(points, "exponential").value;
  const shape = better ? "gaussian" : "exponential", scale = Math.exp(fit(points, shape).x);
  let interval: Interval | null = null;
  if (maps.length >= GROUPS) {
    const others = Array.from({ length: GROUPS }, (_, group) => fit(pointsWithout(group), shape).x);
    const mean = others.reduce((sum, value) => sum + value) / GROUPS;
    const squares = others.reduce((sum, value) => sum + (value - mean) ** 2, 0);
    const factor = Math.exp(STUDENT_T * Math.sqrt(squares * (GROUPS - 1) / GROUPS));
    interval = [scale / factor, scale * factor];
  }
  return { direction: Math.atan2(dy, dx) / radians(1), points, shape, scale, interval };
}
