// Soundings through a lognormal field of known statistics, drawn from its whole covariance.

import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { standardNormals } from "slipfield";

export const CONE = { unitWeight: 18, coneFactor: 14, strength: "undrained" };

/** A function from a seed to soundings at `positions`, and the true mean over their readings. */
export function syntheticSite(
  { positions, thickness, step, atTop, gradient, cov, scales, separable },
) {
  const depth = Array.from({ length: Math.round(thickness / step) }, (_, at) => (at + 0.5) * step);
  const points = positions.flatMap((position) => depth.map((z) => [...position, z]));
  const correlation = (p, q) => {
    const across = Math.hypot(p[0] - q[0], p[1] - q[1]) / scales[0],
      down = Math.abs(p[2] - q[2]) / scales[1];
    return Math.exp(-2 * (separable ? across + down : Math.hypot(across, down)));
  };
  const factor =
    new CholeskyDecomposition(new Matrix(points.map((p) => points.map((q) => correlation(p, q)))))
      .lowerTriangularMatrix;
  const sd = Math.sqrt(Math.log1p(cov ** 2));
  function soundings(seed) {
    const normals = standardNormals({ seed }, { count: 1, dimension: points.length });
    const field = factor.mmul(Matrix.columnVector([...normals])).to1DArray();
    return positions.map((position, place) => ({
      name: `S${place + 1}`,
      position,
      depth,
      coneResistance: depth.map((z, at) => {
        const strength = (atTop + gradient * z) *
          Math.exp(sd * field[place * depth.length + at] - sd * sd / 2);
        return (CONE.coneFactor * strength + CONE.unitWeight * z) / 1000;
      }),
    }));
  }
  const truth = {
    mean: atTop + gradient * thickness / 2,
    cov,
    horizontalScale: scales[0],
    verticalScale: scales[1],
  };
  return { soundings, truth };
}

export function holds({ interval: [low, high] }, value) {
  return low <= value && value <= (high ?? Infinity);
}
