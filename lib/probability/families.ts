// The seven distributions. Each transform x = F⁻¹(Φ(z)) works from the nearer tail, because
// Φ(z) rounds to 1 beyond z = 8.3 while Φ(−z) stays exact.

import { integrate } from "../numerics/integrate.ts";
import { normalCdf, normalDensity, normalQuantile } from "./normal.ts";
import { betainc, betaincinv, gammainc, gammaincinv, gammaln } from "./special_functions.ts";

/** The name of a family of distributions. */
export type DistributionName =
  | "normal"
  | "truncated-normal"
  | "lognormal"
  | "gumbel"
  | "gamma"
  | "beta"
  | "uniform";

/** The probability distribution of one variable. */
export interface Distribution {
  /** Its family. */
  readonly name: DistributionName;
  /** Its mean; for a truncated normal, after truncation. */
  readonly mean: number;
  /** Its standard deviation; for a truncated normal, after truncation. */
  readonly sd: number;
  /** The probability density at x. */
  density(x: number): number;
  /** The probability of x or less. */
  cdf(x: number): number;
  /** The value that has the same probability below it as the standard normal z. */
  fromStandardNormal(z: number): number;
}

const EULER_GAMMA = 0.5772156649015329;

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/** power·ln x, taking 0·ln 0 as 0. */
function logPower(x: number, power: number): number {
  return power === 0 ? 0 : power * Math.log(x);
}

export function normal(mean: number, sd: number): Distribution {
  return {
    name: "normal",
    mean,
    sd,
    density: (x) => normalDensity((x - mean) / sd) / sd,
    cdf: (x) => normalCdf((x - mean) / sd),
    fromStandardNormal: (z) => mean + sd * z,
  };
}

/** Φ(to) − Φ(from), taken in the tail where the two do not cancel. */
export function normalMass(from: number, to: number): number {
  return from > 0 ? normalCdf(-from) - normalCdf(-to) : normalCdf(to) - normalCdf(from);
}

/** A normal of `centre` and `spread`, cut to [min, max] and scaled to unit probability. */
export function truncatedNormal(
  centre: number,
  spread: number,
  min: number,
  max: number,
): Distribution {
  const low = (min - centre) / spread, high = (max - centre) / spread;
  const mass = normalMass(low, high);
  // Quadrature, since the closed forms for the moments cancel on a narrow or distant interval.
  const expect = (quantity: (z: number) => number): number =>
    integrate(
      (z) => quantity(z) * normalDensity(z) / mass,
      Math.max(low, -40),
      Math.min(high, 40),
      160,
    );
  const shift = low === -high ? 0 : expect((z) => z);
  return {
    name: "truncated-normal",
    mean: centre + spread * shift,
    sd: spread * Math.sqrt(expect((z) => (z - shift) ** 2)),
    density: (x) => x < min || x > max ? 0 : normalDensity((x - centre) / spread) / spread / mass,
    cdf: (x) => normalMass(low, clamp((x - centre) / spread, low, high)) / mass,
    fromStandardNormal(z) {
      const below = normalCdf(low) + normalCdf(z) * mass;
      const above = normalCdf(-high) + normalCdf(-z) * mass;
      const standard = below < above ? normalQuantile(below) : -normalQuantile(above);
      return clamp(centre + spread * standard, min, max);
    },
  };
}

/** The mean and standard deviation of ln x: σ² = ln(1 + cov²) and μ = ln(mean) − σ²/2. */
export function logMoments(mean: number, sd: number): { logMean: number; logSd: number } {
  const logVariance = Math.log1p((sd / mean) ** 2);
  return { logMean: Math.log(mean) - logVariance / 2, logSd: Math.sqrt(logVariance) };
}

export function lognormal(mean: number, sd: number): Distribution {
  const { logMean, logSd } = logMoments(mean, sd);
  return {
    name: "lognormal",
    mean,
    sd,
    density: (x) => x <= 0 ? 0 : normalDensity((Math.log(x) - logMean) / logSd) / (logSd * x),
    cdf: (x) => x <= 0 ? 0 : normalCdf((Math.log(x) - logMean) / logSd),
    fromStandardNormal: (z) => Math.exp(logMean + logSd * z),
  };
}

/** The largest-value type I distribution, F(x) = exp(−exp(−(x − mode)/scale)). */
export function gumbel(mean: number, sd: number): Distribution {
  const scale = sd * Math.sqrt(6) / Math.PI, mode = mean - EULER_GAMMA * scale;
  return {
    name: "gumbel",
    mean,
    sd,
    density: (x) => Math.exp((mode - x) / scale - Math.exp((mode - x) / scale)) / scale,
    cdf: (x) => Math.exp(-Math.exp((mode - x) / scale)),
    fromStandardNormal(z) {
      const logProbability = z < 0 ? Math.log(normalCdf(z)) : Math.log1p(-normalCdf(-z));
      return mode - scale * Math.log(-logProbability);
    },
  };
}

/** f(x) ∝ x^(shape − 1)·exp(−x/scale), with shape = 1/cov². */
export function gamma(mean: number, sd: number): Distribution {
  const shape = (mean / sd) ** 2, scale = mean / shape;
  return {
    name: "gamma",
    mean,
    sd,
    density: (x) =>
      x < 0 ? 0 : Math.exp(logPower(x / scale, shape - 1) - x / scale - gammaln(shape)) / scale,
    cdf: (x) => x <= 0 ? 0 : gammainc(x / scale, shape),
    fromStandardNormal: (z) => scale * gammaincinv(normalCdf(-Math.abs(z)), shape, z > 0),
  };
}

/** f(x) ∝ (x − min)^(a − 1)·(max − x)^(b − 1), with a and b from the two moments. */
export function beta(mean: number, sd: number, min: number, max: number): Distribution {
  const width = max - min, sum = (mean - min) * (max - mean) / sd ** 2 - 1;
  const a = sum * (mean - min) / width, b = sum * (max - mean) / width;
  const logNormaliser = gammaln(a) + gammaln(b) - gammaln(sum) + Math.log(width);
  return {
    name: "beta",
    mean,
    sd,
    density: (x) =>
      x < min || x > max ? 0 : Math.exp(
        logPower((x - min) / width, a - 1) + logPower((max - x) / width, b - 1) - logNormaliser,
      ),
    cdf: (x) => betainc(clamp((x - min) / width, 0, 1), a, b),
    fromStandardNormal: (z) =>
      clamp(min + width * betaincinv(normalCdf(-Math.abs(z)), a, b, z > 0), min, max),
  };
}

export function uniform(min: number, max: number): Distribution {
  const width = max - min;
  return {
    name: "uniform",
    mean: (min + max) / 2,
    sd: width / Math.sqrt(12),
    density: (x) => x < min || x > max ? 0 : 1 / width,
    cdf: (x) => clamp((x - min) / width, 0, 1),
    fromStandardNormal: (z) => z < 0 ? min + width * normalCdf(z) : max - width * normalCdf(-z),
  };
}
