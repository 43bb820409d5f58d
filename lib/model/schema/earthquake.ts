// The keys that describe an earthquake under which a slope may slide.

import * as z from "zod";
import { InputError } from "../../errors.ts";
import type { EarthquakeScenario } from "../../stability/earthquake/bray_travasarou.ts";
import { type GroundMotion, peakAcceleration } from "../../stability/earthquake/newmark.ts";
import { checkArgument } from "./explain.ts";
import { declared, required } from "./keys.ts";
import { strict } from "./pieces.ts";

/** In g. No earthquake has reached it, so a record beyond it is in another unit. */
const GREATEST_ACCELERATION = 5;

export const GROUND_MOTION: z.ZodType<GroundMotion> = declared(
  "GroundMotion",
  "stability/earthquake/newmark.ts",
  strict({
    step: required(z.number().positive().max(1), "The time between samples.", { unit: "s" }),
    accelerations: required(z.array(z.number()).min(2).max(1e6), "The samples.", { unit: "g" }),
  }),
);

export const SCENARIO: z.ZodType<EarthquakeScenario> = declared(
  "EarthquakeScenario",
  "stability/earthquake/bray_travasarou.ts",
  strict({
    period: required(
      z.number().min(0).max(2),
      "Ts, the natural period of the sliding mass: about 4H/Vs for a layer, and 0 if it is rigid.",
      { unit: "s" },
    ),
    spectralAcceleration: required(
      z.number().min(0.002).max(2.7),
      "Sa at 1.5 Ts, with 5% damping.",
      { unit: "g" },
    ),
    magnitude: required(z.number().min(4).max(9.5), "The moment magnitude."),
  }),
);

/** What is wrong with a record of the right shape, to follow its name in a sentence. */
export function recordProblem(record: GroundMotion): string | undefined {
  const peak = peakAcceleration(record);
  if (peak > GREATEST_ACCELERATION) return `has a peak of ${peak}; give its accelerations in g.`;
}

export function checkRecord(value: unknown): GroundMotion {
  const record = checkArgument("record", GROUND_MOTION, value), problem = recordProblem(record);
  if (problem) throw new InputError(`record ${problem}`);
  return record;
}
