import { normalCdf, normalDensity } from "../normal.ts";
import type { Family, Marginal } from "./family.ts";

function normal(mean: number, sd: number): Marginal {
  return {
    mean,
    sd,
    density: (x) => normalDensity((x - mean) / sd) / sd,
    cdf: (x) => normalCdf((x - mean) / sd),
    fromStandardNormal: (z) => mean + sd * z,
  };
}

export const NORMAL: Family = {
  takes: ["moments"],
  transformAll({ mean, sd }, normals) {
    for (let at = 0; at < normals.length; at++) normals[at] = mean + sd * normals[at];
  },
  member: ({ mean, sd }) => normal(mean, sd),
};
