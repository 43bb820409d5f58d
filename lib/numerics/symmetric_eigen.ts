// All eigenvalues and eigenvectors of a symmetric matrix: Householder's reduction to three
// diagonals, then implicit QR steps (Golub and Van Loan, Matrix Computations, section 8.3).

import { addScaled, dot, rowsOf } from "./rows.ts";

/** Eigenvalues from the largest down, and a row of unit length for each one's vector. */
export interface Eigenpairs {
  readonly values: Float64Array;
  readonly vectors: Float64Array;
}

/** A = Qᵀ·T·Q, with T given by its diagonal and the entries beside it. */
interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
  /** The rows of Q. */
  readonly basis: Float64Array[];
}

/** A shorter row is taken as clear already, since its square would underflow. */
const LEAST_LENGTH = 1e-150;

function tridiagonalise(matrix: Float64Array, size: number): Tridiagonal {
  const rows = rowsOf(matrix.slice(), size), beside = new Float64Array(size);
  const reflectors: Float64Array[] = [];
  // The reflection I − v·vᵀ, with |v|² = 2, clears each row up to the entry beside its diagonal.
  for (let last = size - 1; last > 0; last--) {
    const v = rows[last].slice(0, last), length = Math.sqrt(dot(v, v));
    if (length < LEAST_LENGTH) continue;
    beside[last - 1] = v[last - 1] > 0 ? -length : length;
    v[last - 1] -= beside[last - 1];
    const scale = Math.sqrt(2 / dot(v, v));
    for (let index = 0; index < last; index++) v[index] *= scale;
    const w = v.map((_, row) => dot(v, rows[row]));
    addScaled(w, -dot(v, w) / 2, v);
    for (let row = 0; row < last; row++) {
      const entries = rows[row], vRow = v[row], wRow = w[row];
      for (let at = 0; at < last; at++) entries[at] -= vRow * w[at] + wRow * v[at];
    }
    reflectors.push(v);
  }
  const basis = rowsOf(new Float64Array(size * size), size);
  basis.forEach((row, index) => row[index] = 1);
  for (const v of reflectors.reverse()) {
    for (let row = 0; row < v.length; row++) addScaled(basis[row], -dot(v, basis[row]), v);
  }
  return { diagonal: Float64Array.from(rows, (row, index) => row[index]), beside, basis };
}

/** One QR step with Wilkinson's shift, on rows `first` to `last`, by chasing the bulge down. */
function qrStep({ diagonal, beside, basis }: Tridiagonal, first: number, last: number): void {
  const half = (diagonal[last - 1] - diagonal[last]) / 2, corner = beside[last - 1];
  const root = (half < 0 ? -1 : 1) * Math.hypot(half, corner);
  let x = diagonal[first] - diagonal[last] + corner * corner / (half + root), bulge = beside[first];
  for (let row = first; row < last; row++) {
    const length = Math.hypot(x, bulge), cos = length ? x / length : 1, sin = bulge / (length || 1);
    if (row > first) beside[row - 1] = length;
    const a = diagonal[row], b = beside[row], c = diagonal[row + 1];
    diagonal[row] = cos * cos * a + 2 * cos * sin * b + sin * sin * c;
    diagonal[row + 1] = a + c - diagonal[row];
    x = beside[row] = cos * sin * (c - a) + (cos * cos - sin * sin) * b;
    if (row + 1 < last) {
      bulge = sin * beside[row + 1];
      beside[row + 1] *= cos;
    }
    const upper = basis[row], lower = basis[row + 1];
    for (let at = 0; at < upper.length; at++) {
      const above = upper[at], below = lower[at];
      upper[at] = cos * above + sin * below;
      lower[at] = cos * below - sin * above;
    }
  }
}

/** The eigenpairs of a symmetric matrix of `size` rows, given row after row. */
export function symmetricEigen(matrix: Float64Array, size: number): Eigenpairs {
  const reduced = tridiagonalise(matrix, size), { diagonal, beside, basis } = reduced;
  const negligible = Number.EPSILON *
    diagonal.reduce(
      (most, value, row) => Math.max(most, Math.abs(value), Math.abs(beside[row])),
      0,
    );
  for (let last = size - 1; last > 0;) {
    let first = last;
    while (first > 0 && Math.abs(beside[first - 1]) > negligible) first--;
    if (first === last) last--;
    else qrStep(reduced, first, last);
  }
  const order = [...diagonal.keys()].sort((a, b) => diagonal[b] - diagonal[a]);
  const vectors = new Float64Array(size * size);
  order.forEach((row, index) => vectors.set(basis[row], index * size));
  return { values: Float64Array.from(order, (row) => diagonal[row]), vectors };
}
