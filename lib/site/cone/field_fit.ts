// The mean, trend, cov and scales of a lognormal field, from soundings through one layer.
//
// The model is ln s = ln(a + b·z) + σ·g − σ²/2, with g a standard Gaussian field of exponential
// correlation. Plain estimates fall short, since a fitted trend takes up the slow part of g. So 199
// sets of soundings are simulated, with the same depths, gaps and positions. Each set is given the
// scales, σ and mean at which it reproduces the observed statistics. The medians of those values are
// the estimates, and their spread gives the intervals (fiducial inference; Hannig et al. 2016).

import { InputError } from "../../errors.ts";
import { minimise } from "../../numerics/minimise.ts";
import { dot } from "../../numerics/rows.ts";
import { smallCholesky } from "../../numerics/small_cholesky.ts";
import { standardNormals } from "../../probability/streams.ts";
import { normalised, removeTrend } from "../fluctuation/depth_record.ts";
import { FEWEST_READINGS } from "../fluctuation/scale_of_fluctuation.ts";
import {
  correlationAcross,
  correlationDown,
  mixAcross,
  smoothDown,
  type Trace,
  type TraceGrid,
  traceGrid,
} from "./trace_grid.ts";

/** An estimate from soundings. */
export interface ConeEstimate {
  /** As likely too high as too low. */
  readonly value: number;
  /** The 95% interval. An end is 0 or null where the soundings do not bound it. */
  readonly interval: readonly [low: number, high: number | null];
}

export interface FieldFit {
  /** Over the readings. */
  readonly mean: ConeEstimate;
  /** The mean at the layer's top, and its rise for each m. */
  readonly trend: readonly [atTop: number, gradient: number];
  /** The standard deviation of the logarithm of the mean. */
  readonly meanError: number;
  readonly cov: ConeEstimate;
  readonly verticalScale: ConeEstimate;
  readonly horizontalScale?: ConeEstimate;
  /** The step of the readings that were used, in m. */
  readonly step: number;
}

/**
 * The places of the 1%, 50% and 99% points among 199 sets. The sets' correlation is the product of
 * a horizontal and a vertical one, which is quick to simulate. For a field that is no such product
 * their central 95% holds the truth in as few as 87% of trials, so a 95% interval takes 98%.
 */
const SETS = 199, PLACES = [1, 99, 197];
/** Φ⁻¹(0.99): how many standard errors lie between an estimate and each end of its interval. */
const NORMAL_99 = 2.326;
export const FEWEST_FOR_HORIZONTAL = 3;
/** The vertical statistic is the correlation at the first lag at which it has fallen below this. */
const CORRELATION_AT_LAG = 0.6;
/** Beyond these multiples of the layer's thickness and of the site's width, all scales look alike. */
const LARGEST_VERTICAL = 4, LARGEST_HORIZONTAL = 200;
/** At this share of the least distance, soundings are independent. */
const SMALLEST_HORIZONTAL = 0.25;
const BISECTIONS = 6;
/** The mean may grow from the top of a layer to its bottom by this factor at most. */
const GREATEST_RISE = 100;

/** The scale between `least` and `most` at which a rising `statistic` is `observed`. */
function matchingScale(
  statistic: (scale: number) => number,
  observed: number,
  [least, most]: number[],
): number {
  let [low, high] = [least, most], below: number | undefined, above: number | undefined;
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = Math.sqrt(low * high), value = statistic(middle);
    if (value < observed) [low, below] = [middle, value];
    else [high, above] = [middle, value];
  }
  if ((below ??= statistic(least)) >= observed) return least;
  if ((above ??= statistic(most)) <= observed) return most;
  return low * (high / low) ** ((observed - below) / (above - below));
}

function estimateOf(draws: readonly number[], [least, most] = [0, Infinity]): ConeEstimate {
  const sorted = Float64Array.from(draws).sort(),
    [low, value, high] = PLACES.map((at) => sorted[at]);
  return { value, interval: [low <= least ? 0 : low, high >= most ? null : high] };
}

/** ln s − ln(1 + r·z), with r = b/a. It is 0 in the gaps. */
function logsLessTrend({ logs, depths, present }: TraceGrid, rise: number): Float64Array {
  return logs.map((log, at) => present[at] && log - Math.log1p(rise * depths[at]));
}

/** The r that leaves the least scatter. A model's strength cannot fall with depth, so r ≥ 0. */
function fittedRise(grid: TraceGrid, constant: Float64Array): number {
  const deepest = grid.depths.at(-1)!,
    riseOf = (logFactor: number): number => Math.expm1(logFactor) / deepest;
  const { x } = minimise(
    (logFactor) => {
      const residuals = removeTrend(logsLessTrend(grid, riseOf(logFactor)), [constant]);
      return dot(residuals, residuals);
    },
    [0, Math.log(GREATEST_RISE)],
    { scanPoints: 8, tolerance: 1e-5 },
  );
  return x < 1e-4 ? 0 : riseOf(x);
}

/**
 * With fewer than three positions the horizontal scale is not fitted, and `assumedScale` says how
 * alike the soundings are. Soundings with no position are taken as independent of all others.
 */
export function fitField(
  traces: readonly Trace[],
  hasTrend: boolean,
  assumedScale: number,
): FieldFit {
  const grid = traceGrid(traces), { present, depths, distances, step, rows } = grid;
  const count = dot(present, present);
  if (count < FEWEST_READINGS || rows < FEWEST_READINGS) {
    throw new InputError(
      `There are usable readings at ${Math.min(count, rows)} depths; it takes ${FEWEST_READINGS}.`,
    );
  }
  const constant = normalised(present), rise = hasTrend ? fittedRise(grid, constant) : 0;
  // A small change of r moves ln s by this shape, so the simulated sets lose it too.
  const slope = normalised(
    removeTrend(depths.map((z, at) => present[at] * z / (1 + rise * z)), [constant]),
  );
  const shapes = hasTrend ? [constant, slope] : [constant];
  const residualsOf = (values: Float64Array): Float64Array => {
    for (let at = 0; at < values.length; at++) values[at] *= present[at];
    return removeTrend(values, shapes);
  };
  const logs = logsLessTrend(grid, rise),
    logMedian = dot(logs, present) / count,
    residuals = residualsOf(logs);
  const squares = dot(residuals, residuals), meanDepth = dot(depths, present) / count;
  if (!(squares > 1e-18 * count)) throw new InputError("The values do not leave their trend.");

  let lag = 1;
  while (lag < rows / 4 && correlationDown(residuals, grid, lag) > CORRELATION_AT_LAG) lag++;
  const down = correlationDown(residuals, grid, lag), across = correlationAcross(residuals, grid);
  const spans = distances.flat().filter((distance) => distance > 0 && distance < Infinity);
  const fitsAcross = traces.filter(({ position }) => position).length >= FEWEST_FOR_HORIZONTAL &&
    Number.isFinite(across);
  const verticalRange: [number, number] = [step / 2, LARGEST_VERTICAL * rows * step];
  const horizontalRange: [number, number] = [
    SMALLEST_HORIZONTAL * Math.min(...spans),
    LARGEST_HORIZONTAL * Math.max(...spans),
  ];
  const factors = new Map<number, number[][]>(), work = new Float64Array(present.length);
  const factorAt = (scale: number): number[][] =>
    factors.get(scale) ??
      factors.set(
        scale,
        smallCholesky(distances.map((row) => row.map((each) => Math.exp(-2 * each / scale)))),
      ).get(scale)!;

  const draws = Array.from({ length: SETS }, (_, first) => {
    const normals = standardNormals({ seed: 1, purpose: "soundings" }, {
      first,
      count: 1,
      dimension: present.length,
    });
    const matchVertical = (mixed: Float64Array): number =>
      matchingScale(
        (scale) => correlationDown(residualsOf(smoothDown(mixed, grid, scale, work)), grid, lag),
        down,
        verticalRange,
      );
    // Each statistic depends mainly on its own scale, so one round of matching them in turn is enough.
    let horizontal = fitsAcross ? 2 * grid.neighbourDistance : assumedScale;
    let mixed = mixAcross(normals, grid, factorAt(horizontal)), vertical = matchVertical(mixed);
    if (fitsAcross) {
      const smoothed = smoothDown(normals, grid, vertical);
      horizontal = matchingScale(
        (scale) =>
          correlationAcross(residualsOf(mixAcross(smoothed, grid, factorAt(scale), work)), grid),
        across,
        horizontalRange,
      );
      mixed = mixAcross(normals, grid, factorAt(horizontal));
      vertical = matchVertical(mixed);
    }
    const field = smoothDown(mixed, grid, vertical), offset = dot(field, present) / count;
    const scatter = residualsOf(field), sd = Math.sqrt(squares / dot(scatter, scatter));
    return { vertical, horizontal, sd, logMean: logMedian - sd * offset + sd * sd / 2 };
  });

  const mean = estimateOf(draws.map(({ logMean }) => Math.exp(logMean) * (1 + rise * meanDepth)));
  const atTop = mean.value / (1 + rise * meanDepth);
  return {
    mean,
    trend: [atTop, atTop * rise],
    meanError: Math.log(mean.interval[1]! / mean.interval[0]) / (2 * NORMAL_99),
    cov: estimateOf(draws.map(({ sd }) => Math.sqrt(Math.expm1(sd * sd)))),
    verticalScale: estimateOf(draws.map(({ vertical }) => vertical), verticalRange),
    ...fitsAcross &&
      { horizontalScale: estimateOf(draws.map(({ horizontal }) => horizontal), horizontalRange) },
    step,
  };
}
