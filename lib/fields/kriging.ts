// Conditioning on measurements by simple cokriging, in the space of the underlying normals.
//
// Let H pick the measured cells, D hold the standard deviations of the errors, and L·Lᵀ be the
// measurements' covariance H·C·Hᵀ + D². With W = C·Hᵀ·L⁻ᵀ, an unconditioned field z becomes
//
//     z + W·(L⁻¹·y − (L + D)⁻¹·H·z)
//
// which has the kriging mean W·L⁻¹·y and covariance C − W·Wᵀ. This is Andrews' square-root update
// (1968, AIAA J. 6(6)). It needs no random errors, so measurements add no variables to a problem.

import {
  cholesky,
  type DenseMatrix,
  denseMatrix,
  type Entries,
  entryOf,
  multiply,
  solveLower,
} from "../numerics/dense.ts";
import { addScaled, dot } from "../numerics/rows.ts";

/** A measurement of one property in one cell, restated for the underlying normal. */
export interface Observation {
  /** The property's place among the material's random ones. */
  readonly property: number;
  readonly cell: number;
  readonly value: number;
  /** The standard deviation of its error. */
  readonly sd: number;
}

export interface KrigingPlan {
  readonly observations: readonly Observation[];
  /** L⁻¹·y: how many standard deviations each measurement lies from what those before it predict. */
  readonly innovations: Float64Array;
  /** L + D. */
  readonly factorWithErrors: DenseMatrix;
  /** W for each property; none for one that is independent of all that were measured. */
  readonly gains: readonly (DenseMatrix | undefined)[];
  /** In place of `gains`, where W is too large to store: adds W times each row of misfits. */
  addGains?(misfits: Float64Array, fields: readonly Float64Array[]): void;
}

/**
 * One observation for each property and cell, since a cell has one value: the mean of its exact
 * readings if it has any, and else the mean of all, each weighted by its precision.
 */
export function mergeByCell(observations: readonly Observation[]): Observation[] {
  const groups = Map.groupBy(observations, ({ property, cell }) => `${property} ${cell}`);
  return [...groups.values()].map((group) => {
    const exact = group.some(({ sd }) => sd === 0);
    const weights = Float64Array.from(group, ({ sd }) => exact ? Number(sd === 0) : sd ** -2);
    const total = weights.reduce((sum, weight) => sum + weight);
    const value = dot(weights, Float64Array.from(group, ({ value }) => value)) / total;
    return { ...group[0], value, sd: exact ? 0 : total ** -0.5 };
  }).sort((a, b) => a.property - b.property || a.cell - b.cell);
}

/**
 * Plans the kriging of a field's first `cells` cells, whose covariance is `spatial`. It gives
 * nothing if some observations determine another, which then needs an error.
 */
export function planKriging(
  observations: readonly Observation[],
  cells: number,
  spatial: Entries,
  crossCorrelation: readonly (readonly number[])[],
): KrigingPlan | undefined {
  const count = observations.length;
  const covariance = (property: number, cell: number, other: Observation): number =>
    crossCorrelation[property][other.property] * spatial(cell, other.cell);
  const factor = cholesky(count, (row, column) => {
    const { property, cell, sd } = observations[row];
    return covariance(property, cell, observations[column]) + (row === column ? sd * sd : 0);
  });
  if (!factor) return undefined;

  const gains = crossCorrelation.map((correlations, property) => {
    if (cells === 0 || observations.every((each) => correlations[each.property] === 0)) {
      return undefined;
    }
    const withCells = new Float64Array(cells * count)
      .map((_, at) => covariance(property, Math.floor(at / count), observations[at % count]));
    const gain = solveLower(factor, withCells);
    return denseMatrix(cells, count, (cell, index) => gain[cell * count + index]);
  });
  const factorWithErrors = denseMatrix(
    count,
    count,
    (row, column) => entryOf(factor, row, column) + (row === column ? observations[row].sd : 0),
    { lower: true },
  );
  const innovations = solveLower(factor, Float64Array.from(observations, ({ value }) => value));
  return { observations, innovations, factorWithErrors, gains };
}

/** Conditions a batch in place. `fields` has, for each property, a row of `cells` a realisation. */
export function condition(plan: KrigingPlan, fields: readonly Float64Array[], cells: number): void {
  const { observations, innovations, factorWithErrors, gains } = plan, size = observations.length;
  const measured = new Float64Array(fields[0].length / cells * size).map((_, at) => {
    const { property, cell } = observations[at % size];
    return fields[property][Math.floor(at / size) * cells + cell];
  });
  const misfits = solveLower(factorWithErrors, measured).map((value, at) =>
    innovations[at % size] - value
  );
  if (plan.addGains) return plan.addGains(misfits, fields);
  gains.forEach((gain, property) => {
    if (gain) addScaled(fields[property], 1, multiply(gain, misfits));
  });
}
