// The soundings of one layer on common depths, their sample correlations, and their simulation.

import { dot } from "../../numerics/rows.ts";
import { medians } from "../../probability/sample.ts";

/** One sounding's positive values in a layer. */
export interface Trace {
  /** In m below the layer's top, in rising order. */
  readonly depth: readonly number[];
  readonly values: readonly number[];
  readonly position?: readonly [number, number];
}

/** Each array has `rows` nodes for the first sounding, then as many for the second, and so on. */
export interface TraceGrid {
  readonly rows: number;
  /** In m. */
  readonly step: number;
  readonly depths: Float64Array;
  /** 1 at a node with a value and 0 in a gap. */
  readonly present: Float64Array;
  /** The logarithms of the values. */
  readonly logs: Float64Array;
  /** Between each two soundings, in m; infinite if either has no position. */
  readonly distances: readonly (readonly number[])[];
  /** The median distance to the nearest other sounding. */
  readonly neighbourDistance: number;
  /** The first nodes of two soundings that are near enough to compare, and how much they count. */
  readonly pairs: readonly { first: number; second: number; weight: number }[];
}

/** Readings are thinned to about this many, which bounds the cost of simulating them. */
const MOST_NODES = 2000;
/** However many soundings there are, the limit on the nodes of each lies between these. */
const FEWEST_ROWS = 40, MOST_ROWS = 250;
/** In m. Two cones cannot be pushed closer, whatever a file says. */
const LEAST_DISTANCE = 0.2;
/** Pairs further apart than this many usual distances add only noise. */
const FURTHEST_PAIR = 4;

/** Puts the traces on common depths, each node taking the nearest reading within half a step. */
export function traceGrid(traces: readonly Trace[]): TraceGrid {
  const top = Math.min(...traces.map(({ depth }) => depth[0]));
  const length = Math.max(...traces.map(({ depth }) => depth.at(-1)!)) - top;
  const steps = traces.map(({ depth }) =>
    medians(depth.slice(1).map((z, at) => z - depth[at]).filter(Boolean)).upper
  );
  const usual = Number((medians(steps.filter(Boolean)).upper ?? 1).toPrecision(6));
  const mostRows = Math.min(MOST_ROWS, Math.max(FEWEST_ROWS, MOST_NODES / traces.length));
  const step = usual * Math.max(1, Math.ceil(length / usual / mostRows - 1e-6)),
    rows = Math.round(length / step) + 1;
  const logs = new Float64Array(rows * traces.length), misses = logs.map(() => Infinity);
  traces.forEach(({ depth, values }, trace) =>
    depth.forEach((z, at) => {
      const place = (z - top) / step,
        row = Math.round(place),
        miss = Math.abs(place - row),
        node = trace * rows + row;
      if (miss < misses[node]) [logs[node], misses[node]] = [Math.log(values[at]), miss];
    })
  );

  const distances = traces.map(({ position: from }, first) =>
    traces.map(({ position: to }, second) => {
      if (first === second) return 0;
      return from && to
        ? Math.max(LEAST_DISTANCE, Math.hypot(from[0] - to[0], from[1] - to[1]))
        : Infinity;
    })
  );
  const neighbourDistance =
    medians(distances.map((row) => Math.min(...row.filter(Boolean))).filter(Number.isFinite)).upper;
  const pairs = distances.flatMap((row, first) =>
    row.slice(0, first).flatMap((distance, second) =>
      distance <= FURTHEST_PAIR * neighbourDistance
        ? {
          first: first * rows,
          second: second * rows,
          weight: Math.exp(-distance / neighbourDistance),
        }
        : []
    )
  );
  const depths = logs.map((_, node) => top + step * (node % rows));
  return {
    rows,
    step,
    depths,
    present: misses.map((miss) => Number(miss < Infinity)),
    logs,
    distances,
    neighbourDistance,
    pairs,
  };
}

/** 1 − γ/σ², where γ is half the mean square difference between residuals `lag` nodes apart. */
export function correlationDown(
  residuals: Float64Array,
  { rows, present }: TraceGrid,
  lag: number,
): number {
  let squares = 0, pairs = 0;
  for (let start = 0; start < present.length; start += rows) {
    for (let node = start + lag; node < start + rows; node++) {
      const both = present[node] * present[node - lag],
        difference = residuals[node] - residuals[node - lag];
      squares += both * difference * difference;
      pairs += both;
    }
  }
  return 1 - squares / (2 * pairs) / (dot(residuals, residuals) / dot(present, present));
}

/** The same between neighbouring soundings, at equal depths. */
export function correlationAcross(
  residuals: Float64Array,
  { rows, present, pairs }: TraceGrid,
): number {
  let squares = 0, weights = 0;
  for (const { first, second, weight } of pairs) {
    for (let row = 0; row < rows; row++) {
      const both = weight * present[first + row] * present[second + row];
      const difference = residuals[first + row] - residuals[second + row];
      squares += both * difference * difference;
      weights += both;
    }
  }
  return 1 - squares / (2 * weights) / (dot(residuals, residuals) / dot(present, present));
}

/** Makes each sounding a Markov process of this vertical scale: xᵢ = r·xᵢ₋₁ + √(1 − r²)·uᵢ. */
export function smoothDown(
  normals: Float64Array,
  { rows, step }: TraceGrid,
  scale: number,
  values: Float64Array = new Float64Array(normals.length),
): Float64Array {
  const memory = Math.exp(-2 * step / scale), fresh = Math.sqrt(1 - memory * memory);
  for (let start = 0; start < normals.length; start += rows) {
    values[start] = normals[start];
    for (let node = start + 1; node < start + rows; node++) {
      values[node] = memory * values[node - 1] + fresh * normals[node];
    }
  }
  return values;
}

/** Correlates the soundings at each depth, by the Cholesky `factor` of their correlations. */
export function mixAcross(
  normals: Float64Array,
  { rows }: TraceGrid,
  factor: readonly (readonly number[])[],
  values: Float64Array = new Float64Array(normals.length),
): Float64Array {
  values.fill(0);
  for (let trace = 0; trace < factor.length; trace++) {
    for (let other = 0; other <= trace; other++) {
      const weight = factor[trace][other], to = trace * rows, from = other * rows;
      for (let row = 0; row < rows; row++) values[to + row] += weight * normals[from + row];
    }
  }
  return values;
}
