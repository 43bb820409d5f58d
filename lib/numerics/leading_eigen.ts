// The largest eigenvalues of a big covariance matrix, by subspace iteration with Rayleigh–Ritz
// projection (Saad, Numerical Methods for Large Eigenvalue Problems, chapter 5).

import { denseMatrix, type Entries, multiply } from "./dense.ts";
import { addScaled, dot, rowsOf } from "./rows.ts";
import { type Eigenpairs, symmetricEigen } from "./symmetric_eigen.ts";

/** The matrix is never held whole, but made this many rows at a time. */
const BAND_ROWS = 256;
/** A pair has converged when |A·v − λ·v| is this share of λ. The error in λ is about its square. */
const TOLERANCE = 1e-4;
/** A residual below this share of the largest eigenvalue is rounding. */
const ROUNDING = 1e-12;
const MOST_ITERATIONS = 40;
/** Orthogonalising is repeated if it takes over this share of a vector's length. */
const MOST_CANCELLED = 0.3;
/** A vector that keeps less than this share of its length has vanished. */
const VANISHED = 1e-10;

function applyMatrix(size: number, entries: Entries, vectors: Float64Array): Float64Array {
  const images = new Float64Array(vectors.length);
  for (let first = 0; first < size; first += BAND_ROWS) {
    const rows = Math.min(BAND_ROWS, size - first);
    const band = denseMatrix(rows, size, (row, column) => entries(first + row, column));
    rowsOf(multiply(band, vectors), rows)
      .forEach((part, vector) => images.set(part, vector * size + first));
  }
  return images;
}

/** Numbers from −½ to ½ with no pattern that an eigenvector could be orthogonal to. */
function scatter(vector: Float64Array, key: number): void {
  for (let index = 0, state = key + 1; index < vector.length; index++) {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + index + key | 0;
    vector[index] = state / 2 ** 32;
  }
}

/** Modified Gram–Schmidt, repeated where it cancels. A vector that vanishes starts afresh. */
function orthonormalise(vectors: readonly Float64Array[]): void {
  vectors.forEach((vector, index) => {
    for (let attempt = 0, length = 0; Math.abs(length - 1) > MOST_CANCELLED; attempt++) {
      const before = Math.sqrt(dot(vector, vector));
      for (let earlier = 0; earlier < index; earlier++) {
        addScaled(vector, -dot(vector, vectors[earlier]), vectors[earlier]);
      }
      const after = Math.sqrt(dot(vector, vector));
      length = after / before || 0;
      if (length < VANISHED) scatter(vector, index + attempt * vectors.length);
      else for (let at = 0; at < vector.length; at++) vector[at] /= after;
    }
  });
}

/** Each row of `weights` times the rows of `vectors`. */
function combine(weights: Float64Array, vectors: Float64Array, size: number): Float64Array {
  const count = vectors.length / size;
  return multiply(denseMatrix(size, count, (row, vector) => vectors[vector * size + row]), weights);
}

/**
 * The `count` largest eigenpairs of a symmetric matrix with no negative eigenvalue. `start` holds
 * vectors from an earlier call. Where the spectrum is so flat that iteration stalls, the vectors
 * are still orthonormal, and each value is the variance vᵀ·A·v along its vector.
 */
export function leadingEigen(
  size: number,
  entries: Entries,
  count: number,
  start: Float64Array = new Float64Array(0),
): Eigenpairs {
  // The wanted vectors converge the faster, the more others are iterated with them.
  const width = 2 * count + 8;
  const leading = ({ values, vectors }: Eigenpairs): Eigenpairs => ({
    values: values.slice(0, count),
    vectors: vectors.slice(0, count * size),
  });
  // A matrix that is not much larger than that basis is quicker to solve whole.
  if (3 * width > size) {
    const whole = new Float64Array(size * size)
      .map((_, at) => entries(Math.floor(at / size), at % size));
    return leading(symmetricEigen(whole, size));
  }

  let basis: Float64Array = new Float64Array(width * size);
  basis.set(start);
  for (let iteration = 1;; iteration++) {
    orthonormalise(rowsOf(basis, size));
    const images = applyMatrix(size, entries, basis);
    const projector = denseMatrix(width, size, (vector, row) => basis[vector * size + row]);
    const { values, vectors: weights } = symmetricEigen(multiply(projector, images), width);
    const vectors = combine(weights.subarray(0, count * width), basis, size);
    basis = combine(weights, images, size);
    const converged = rowsOf(vectors, size).every((vector, index) => {
      const residual = basis.slice(index * size, (index + 1) * size);
      addScaled(residual, -values[index], vector);
      return Math.sqrt(dot(residual, residual)) <= TOLERANCE * values[index] + ROUNDING * values[0];
    });
    if (converged || iteration === MOST_ITERATIONS) return leading({ values, vectors });
  }
}
