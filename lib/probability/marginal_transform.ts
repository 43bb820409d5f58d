// x = F⁻¹(Φ(z)) for whole arrays. Most families need an iteration for each value, which takes
// microseconds, so the transform is tabulated as short polynomials in z. In z, unlike in
// probability, it is as smooth in the far tails as in the middle.

import { exponentiateInPlace } from "../numerics/vector_math.ts";
import { type Distribution, logMoments } from "./families.ts";

/** The table covers |z| below this, which no sampled normal reaches. */
const REACH = 10;
const PIECES_PER_UNIT = 16, PIECES = 2 * REACH * PIECES_PER_UNIT;
/** The Chebyshev points on [0, 1], at which each piece's polynomial of degree 5 is exact. */
const NODES = Array.from({ length: 6 }, (_, k) => (1 - Math.cos((k + 0.5) * Math.PI / 6)) / 2);
/** A piece that is out by more than this share of its value at either end is not used. */
const TOLERANCE = 1e-10;

/** c₀ + c₁t + … + c₅t⁵, with the coefficients from `at` on. */
function quintic(c: Float64Array, at: number, t: number): number {
  const square = t * t;
  return c[at] + c[at + 1] * t +
    square * (c[at + 2] + c[at + 3] * t + square * (c[at + 4] + c[at + 5] * t));
}

/** The coefficients of the polynomial through `exact` at the nodes, by divided differences. */
function interpolate(exact: (t: number) => number): Float64Array {
  const c = Float64Array.from(NODES, exact), degree = NODES.length - 1;
  for (let order = 1; order <= degree; order++) {
    for (let k = degree; k >= order; k--) c[k] = (c[k] - c[k - 1]) / (NODES[k] - NODES[k - order]);
  }
  for (let node = degree - 1; node >= 0; node--) {
    for (let k = node; k < degree; k++) c[k] -= NODES[node] * c[k + 1];
  }
  return c;
}

function tabulated(marginal: Distribution): (normals: Float64Array) => void {
  // A piece is fitted when first needed. Until then, or if it does not fit, it gives NaN.
  const table = new Float64Array(PIECES * NODES.length).fill(NaN), tried = new Set<number>();
  function slowly(z: number): number {
    const position = (z + REACH) * PIECES_PER_UNIT, piece = Math.floor(position);
    if (piece >= 0 && piece < PIECES && !tried.has(piece)) {
      tried.add(piece);
      const exact = (t: number): number =>
        marginal.fromStandardNormal((piece + t) / PIECES_PER_UNIT - REACH);
      const coefficients = interpolate(exact);
      const fits = [0, 1].every((end) => {
        const value = exact(end);
        return Math.abs(quintic(coefficients, 0, end) - value) <= TOLERANCE * Math.abs(value);
      });
      if (fits) {
        table.set(coefficients, piece * NODES.length);
        return quintic(coefficients, 0, position - piece);
      }
    }
    return marginal.fromStandardNormal(z);
  }
  return (normals) => {
    for (let index = 0; index < normals.length; index++) {
      const z = normals[index], position = (z + REACH) * PIECES_PER_UNIT, piece = position | 0;
      const value = position >= 0 && position < PIECES
        ? quintic(table, piece * 6, position - piece)
        : NaN;
      normals[index] = Number.isNaN(value) ? slowly(z) : value;
    }
  };
}

/** A function that turns an array of standard normals, in place, into values of `marginal`. */
export function marginalTransform(marginal: Distribution): (normals: Float64Array) => void {
  const { name, mean, sd } = marginal;
  if (name === "lognormal") {
    const { logMean, logSd } = logMoments(mean, sd);
    return (normals) => exponentiateInPlace(normals, logMean, logSd);
  }
  if (name !== "normal") return tabulated(marginal);
  return (normals) => {
    for (let index = 0; index < normals.length; index++) {
      normals[index] = mean + sd * normals[index];
    }
  };
}
