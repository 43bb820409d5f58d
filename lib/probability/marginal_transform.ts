import { exponentiateInPlace } from "../numerics/vector_math.ts";
import { type Distribution, logMoments } from "./families.ts";

/** A function that turns an array of standard normals, in place, into values of `marginal`. */
export function marginalTransform(marginal: Distribution): (normals: Float64Array) => void {
  if (marginal.name === "lognormal") {
    const { logMean, logSd } = logMoments(marginal.mean, marginal.sd);
    return (normals) => exponentiateInPlace(normals, logMean, logSd);
  }
  return (normals) => {
    for (let index = 0; index < normals.length; index++) {
      normals[index] = marginal.fromStandardNormal(normals[index]);
    }
  };
}
