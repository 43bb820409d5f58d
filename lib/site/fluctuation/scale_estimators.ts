// Two estimators of the scale of fluctuation δ, in steps of the record, and their calibration.
//
// Both fall short in a layer that is not many scales thick, because the fitted trend takes up the
// slow part of the fluctuation. So they are run on simulated records of known δ that have the same
// nodes, gaps and trend removal. The δ whose median estimate is the observed one is the corrected
// value, and the interval holds each δ whose central 95% of estimates holds it (Neyman 1937).

import { minimise } from "../../numerics/minimise.ts";
import { standardNormals } from "../../probability/streams.ts";
import { type Nodes, removeTrend, sampleCorrelation, varianceFunction } from "./depth_record.ts";

/** One estimate, in m. */
export interface ScaleEstimate {
  /** What the method itself gives. It is too small in a thin layer. */
  readonly scale: number;
  /** The scale for which the method would as often give less as more; null if there is none. */
  readonly corrected: number | null;
  /** The 95% interval. Its upper end is null if the layer is too thin to bound it. */
  readonly interval: readonly [low: number, high: number | null];
}

/** The greatest k·Γ²(k), which tends to δ in an endless record (Zhang, Ding and Song 1999). */
function recursiveAveraging(residuals: Float64Array, nodes: Nodes): number {
  return varianceFunction(residuals, nodes)
    .reduce((most, share, at) => Math.max(most, nodes.lengths[at] * share || 0), 0);
}

/** The δ whose exp(−2τ/δ) is nearest in least squares to the sample correlation, to its first zero. */
function correlationFit(residuals: Float64Array, nodes: Nodes): number {
  const { lengths } = nodes, correlations = sampleCorrelation(residuals, nodes, true);
  const misfit = (logScale: number): number => {
    const rate = -2 / Math.exp(logScale);
    let sum = 0;
    for (let at = 0; at < correlations.length; at++) {
      const lagsStoodFor = lengths[at] - (at === 0 ? 0 : lengths[at - 1]);
      sum += lagsStoodFor * (correlations[at] - Math.exp(rate * lengths[at])) ** 2 || 0;
    }
    return sum;
  };
  const range = [Math.log(0.1), Math.log(4 * residuals.length)] as const;
  return Math.exp(minimise(misfit, range, { scanPoints: 6, tolerance: 2e-3 }).x);
}

const ESTIMATORS = { recursiveAveraging, correlationFit };
export type Method = keyof typeof ESTIMATORS;

/** For each true scale, the 2.5%, 50% and 97.5% points of a method's estimates, as logarithms. */
interface Calibration {
  readonly logScales: readonly number[];
  readonly quantiles: Readonly<Record<Method, readonly (readonly number[])[]>>;
}

/** With 399 records, the three points are the 10th, 200th and 390th. */
const RECORDS = 399, PLACES = [9, 199, 389];
/** Beyond this many times the record's length, a larger scale looks no different. */
const LARGEST_SCALE = 4;

/** A unit Markov process at the nodes: xᵢ = r·xᵢ₋₁ + √(1 − r²)·uᵢ, with r = exp(−2/δ). */
function markovRecord(normals: Float64Array, scale: number): Float64Array {
  const memory = Math.exp(-2 / scale), fresh = Math.sqrt(-Math.expm1(-4 / scale));
  const values = normals.slice();
  for (let node = 1; node < values.length; node++) {
    values[node] = memory * values[node - 1] + fresh * normals[node];
  }
  return values;
}

function calibrate(nodes: Nodes): Calibration {
  const count = nodes.present.length, logScales = [];
  for (let scale = 0.5; scale < 2 * LARGEST_SCALE * count; scale *= 2) {
    logScales.push(Math.log(scale));
  }
  const stream = { seed: 1, purpose: "scale of fluctuation" };
  const normals = standardNormals(stream, { count: RECORDS, dimension: count });
  const quantiles: Record<Method, number[][]> = {
    recursiveAveraging: [[], [], []],
    correlationFit: [[], [], []],
  };
  for (const logScale of logScales) {
    const records = Array.from({ length: RECORDS }, (_, row) => {
      const values = markovRecord(
        normals.subarray(row * count, (row + 1) * count),
        Math.exp(logScale),
      );
      for (let node = 0; node < count; node++) values[node] *= nodes.present[node];
      return removeTrend(values, nodes.trends);
    });
    for (const method of Object.keys(ESTIMATORS) as Method[]) {
      const sorted = Float64Array.from(records, (each) => ESTIMATORS[method](each, nodes)).sort();
      // The curves level off at large scales, where noise must not make them fall.
      quantiles[method].forEach((curve, at) =>
        curve.push(Math.max(curve.at(-1) ?? -Infinity, Math.log(sorted[PLACES[at]])))
      );
    }
  }
  return { logScales, quantiles };
}

/** A calibration depends on the nodes alone, which a sounding's two quantities often share. */
const calibrations = new Map<string, Calibration>();
const MOST_CALIBRATIONS = 64;

function calibrationOf(nodes: Nodes): Calibration {
  const key = `${nodes.trends.length} ${nodes.present.join("")}`;
  if (!calibrations.has(key)) {
    if (calibrations.size === MOST_CALIBRATIONS) calibrations.clear();
    calibrations.set(key, calibrate(nodes));
  }
  return calibrations.get(key)!;
}

/** One method's estimate from residuals that lie `spacing` m apart. */
export function estimateScale(
  method: Method,
  residuals: Float64Array,
  nodes: Nodes,
  spacing: number,
): ScaleEstimate {
  const steps = ESTIMATORS[method](residuals, nodes), observed = Math.log(steps);
  const { logScales, quantiles } = calibrationOf(nodes);
  // The scale at which each curve meets the estimate. The lowest curve gives the highest scale.
  const [high, middle, low] = quantiles[method].map((curve) => {
    const above = curve.findIndex((value) => value > observed);
    if (above <= 0) return above === 0 ? 0 : null;
    const share = (observed - curve[above - 1]) / (curve[above] - curve[above - 1]);
    return spacing * Math.exp(logScales[above - 1] + share * Math.LN2);
  });
  // Nothing finer than half a step can be told apart, and nothing coarser than the record bounded.
  return {
    scale: spacing * steps,
    corrected: middle === 0 ? spacing / 2 : middle,
    interval: [
      Math.min(low ?? Infinity, spacing * residuals.length),
      high === 0 ? spacing : high,
    ],
  };
}
