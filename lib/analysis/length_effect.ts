// Vanmarcke's (1977) estimate of how a slope's length changes its probability of failure. A slide is
// the plane one carried along for a length b, with the soil's strength on its two ends too.

import { varianceReduction } from "../correlation/variance_function.ts";
import { InputError, requireKnownKeys, requirePositive } from "../errors.ts";
import { levelAt, type Polyline } from "../geometry/lines.ts";
import { lawOf } from "../model/laws.ts";
import { meanMaterial } from "../model/material.ts";
import { pathText } from "../model/schema/explain.ts";
import { materialsOf } from "../model/section_of.ts";
import type { Model } from "../model/types/model.ts";
import type { Result } from "../model/types/result.ts";
import { uncertainInputs } from "../model/uncertain.ts";
import type { Interval } from "../probability/binomial_interval.ts";
import { normalCdf, normalQuantile } from "../probability/normal.ts";
import { methodOf } from "../reliability/methods.ts";

/** The slope to which `lengthEffect` carries a plane result. */
export interface LengthEffectOptions {
  /** Its length, in m. */
  readonly length: number;
  /** The scale of fluctuation along it, in m. */
  readonly scale: number;
}

/** Vanmarcke's estimate for a slope of some length. */
export interface LengthEffect {
  /** The probability that it fails anywhere. */
  readonly pf: number;
  /** The 95% interval that the plane sample's size gives. It leaves out the method's own error. */
  readonly interval: Interval;
  /** The length of the most likely slide, in m. */
  readonly slideLength: number;
  /** The mean FS of a slide of that length at one place. */
  readonly mean: number;
  /** Its standard deviation. */
  readonly sd: number;
  /** Whatever an engineer should know. */
  readonly warnings: readonly string[];
}

const RIGID_SLIDE =
  "Vanmarcke's slide cannot change shape to follow weak soil, so pf may be far too low: in a " +
  "bedded clay it was under half of that in three dimensions. Use section.length to solve the " +
  "slope itself.";

/** The area above a slip line is summed over this many strips for each of its segments. */
const STRIPS = 8;

/** d = 2A/L in m: the length of slip surface that resists as much as the slide's two ends do. */
function endLength(line: Polyline, ground: Polyline): number {
  let area = 0, arc = 0;
  line.slice(1).forEach(([x, y], at) => {
    const [run, rise] = [x - line[at][0], y - line[at][1]];
    arc += Math.hypot(run, rise);
    for (let share = 0.5 / STRIPS; share < 1; share += 1 / STRIPS) {
      area += Math.max(0, levelAt(ground, x - share * run) - (y - share * rise)) * run / STRIPS;
    }
  });
  return 2 * area / arc;
}

function estimate(
  plane: { mean: number; sd: number; ends: number },
  { length, scale }: LengthEffectOptions,
): Omit<LengthEffect, "interval" | "warnings"> {
  // The reliability index is least at b = d·F/(F − 1), unless the soil is much the same over that.
  const critical = plane.mean > 1 ? plane.ends * plane.mean / (plane.mean - 1) : Infinity;
  const slideLength = Math.min(length, Math.max(scale, critical));
  const mean = plane.mean * (1 + plane.ends / slideLength);
  const sd = plane.sd * Math.sqrt(varianceReduction(scale, slideLength)), beta = (mean - 1) / sd;
  // Rice's rate, in 1/m, at which the FS of a slide falls through 1 as it is moved along the slope.
  const rate = Math.exp(-beta * beta / 2) / (Math.PI * Math.sqrt(2 * slideLength * scale));
  const here = normalCdf(-beta), elsewhere = -Math.expm1(-rate * (length - slideLength));
  return { pf: here + (1 - here) * elsewhere, slideLength, mean, sd };
}

/** Refuses a model whose failure, or whose scatter of FS, is not what the estimate describes. */
function requireSoilAlone(model: Model): void {
  if (model.reliability!.failure) {
    throw new InputError("lengthEffect takes failure as FS ≤ 1; remove reliability.failure.");
  }
  if (model.evidence?.length) {
    throw new InputError("lengthEffect cannot weigh evidence; remove it.");
  }
  const [other] = uncertainInputs(model);
  if (!other) return;
  throw new InputError(
    `${pathText(other.path)} is random, and lengthEffect would average it along the slope as it ` +
      "does the soil. Give it a number.",
  );
}

function hasFriction(model: Model): boolean {
  return materialsOf(model).some((material) =>
    lawOf(material).envelope?.stress === "normal" || meanMaterial(material).tanFrictionAngle > 0
  );
}

/**
 * Vanmarcke's (1977) estimate of pf for a slope of some length, from the mean and sd of FS in a plane
 * analysis. It takes FS as normal and the ends as strong as the base, so it is for undrained clay.
 * `section.length` solves the slope itself.
 */
export function lengthEffect(plane: Result, options: LengthEffectOptions): LengthEffect {
  requireKnownKeys("options", options, ["length", "scale"]);
  requirePositive("length", options.length);
  requirePositive("scale", options.scale);
  const { mean, sd, evaluations = 0 } = plane?.reliability ?? {}, line = plane?.surface?.polyline;
  if (!line || plane.slide || !mean || !sd || !methodOf(plane.model.reliability)?.counts) {
    throw new InputError(
      "lengthEffect needs the result of a plane section, with a slip line and the mean and sd of FS. " +
        "Use monte-carlo or latin-hypercube, with no section.length.",
    );
  }
  requireSoilAlone(plane.model);
  const ends = endLength(line, plane.model.section.ground!), beta = (mean - 1) / sd;
  // The sampling error of the plane reliability index, as a shift of the mean.
  const shift = normalQuantile(0.975) * sd * Math.sqrt((1 + beta * beta / 2) / evaluations);
  const [low, high] = [shift, -shift].map((by) =>
    estimate({ mean: mean + by, sd, ends }, options).pf
  );
  const warnings = [...plane.warnings, RIGID_SLIDE];
  if (hasFriction(plane.model)) {
    const { pf } = estimate({ mean, sd, ends: 0 }, options);
    warnings.push(
      "The slide's ends are taken to be as strong as its base, which in frictional soil they are " +
        `not. With no strength in its ends, pf is ${pf.toPrecision(2)}.`,
    );
  }
  return { ...estimate({ mean, sd, ends }, options), interval: [low, high], warnings };
}
