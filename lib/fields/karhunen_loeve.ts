// The Karhunen–Loève expansion z = Σₖ √λₖ·fₖ·uₖ, from the eigenpairs (λ, f) of the cells' covariance.
// No other field of as many terms keeps more of the variance (Ghanem and Spanos 1991).

import { InputError } from "../errors.ts";
import { type DenseMatrix, denseMatrix, type Entries, multiply } from "../numerics/dense.ts";
import { leadingEigen } from "../numerics/leading_eigen.ts";
import { rowsOf } from "../numerics/rows.ts";
import type { Eigenpairs } from "../numerics/symmetric_eigen.ts";
import { DEFAULT_VARIANCE_SHARE, type FieldGenerator, MOST_TERMS } from "./generator.ts";

export interface ExpansionPlan {
  /** A column √λ·f for each term. */
  readonly modes: DenseMatrix;
  /** Σλ over the terms, as a share of that over all. */
  readonly varianceKept: number;
}

/** How many eigenpairs are found first, while the number of terms is not known. */
const FIRST_TRY = 16;

/** The fewest leading pairs that hold `share` of the variance. */
function pairsForShare(size: number, covariance: Entries, share: number): Eigenpairs {
  const most = Math.min(size, MOST_TERMS);
  for (let count = Math.min(FIRST_TRY, most), start: Float64Array | undefined;;) {
    const { values, vectors } = leadingEigen(size, covariance, count, start);
    let kept = 0;
    const terms = 1 + values.findIndex((value) => (kept += value / size) >= share - 1e-12);
    if (terms) return { values: values.slice(0, terms), vectors: vectors.slice(0, terms * size) };
    // The later eigenvalues are no larger than the last one found, so this many are needed at least.
    const fewest = count + Math.ceil((share - kept) * size / Math.max(values[count - 1], 1e-12));
    if (count === most || fewest > MOST_TERMS) {
      throw new InputError(
        `A varianceShare of ${share} takes more than ${MOST_TERMS} terms, since the field is rough. ` +
          "Lower it, give terms, or use another generator.",
      );
    }
    [count, start] = [Math.min(most, 2 * fewest), vectors];
  }
}

/** Takes `terms` terms, or as many as there are cells; else enough to keep `varianceShare`. */
export function planExpansion(
  size: number,
  covariance: Entries,
  { terms, varianceShare = DEFAULT_VARIANCE_SHARE }: { terms?: number; varianceShare?: number },
): ExpansionPlan {
  const { values, vectors } = terms
    ? leadingEigen(size, covariance, Math.min(terms, size))
    : pairsForShare(size, covariance, varianceShare);
  const shapes = rowsOf(vectors, size);
  // An eigenvector's sign is arbitrary. Making each positive about the first cell gives the points
  // of a sweep like fields.
  const amplitudes = shapes.map((shape, term) => {
    const weightedSum = shape.reduce((sum, value, cell) => sum + value / (cell + 1), 0);
    return (weightedSum < 0 ? -1 : 1) * Math.sqrt(Math.max(0, values[term]));
  });
  return {
    modes: denseMatrix(size, shapes.length, (cell, term) => amplitudes[term] * shapes[term][cell]),
    varianceKept: Math.min(1, values.reduce((sum, value) => sum + value) / size),
  };
}

export function expansionGenerator({ modes }: ExpansionPlan): FieldGenerator {
  return {
    dimension: modes.columns,
    cells: modes.rows,
    generate: (normals, room) => multiply(modes, normals, room),
  };
}
