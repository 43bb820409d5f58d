import { clamp } from "../../numerics/clamp.ts";
import { normalCdf } from "../normal.ts";
import type { Family, Marginal } from "./family.ts";

function uniform(min: number, max: number): Marginal {
  const width = max - min;
  return {
    mean: (min + max) / 2,
    sd: width / Math.sqrt(12),
    density: (x) => x < min || x > max ? 0 : 1 / width,
    cdf: (x) => clamp((x - min) / width, 0, 1),
    fromStandardNormal: (z) => z < 0 ? min + width * normalCdf(z) : max - width * normalCdf(-z),
  };
}

export const UNIFORM: Family = {
  takes: ["ends"],
  member: ({ min, max }) => uniform(min, max),
};
