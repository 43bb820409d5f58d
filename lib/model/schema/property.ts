import * as z from "zod";
import { InputError } from "../../errors.ts";
import {
  distribution,
  DISTRIBUTION_NAMES,
  type RandomVariable,
} from "../../probability/distribution.ts";
import { PROPERTIES, PROPERTY_NAMES } from "../properties.ts";
import type { Property, PropertyName } from "../types/model.ts";
import { declared, named, optional, required, TYPE_FACTS } from "./keys.ts";
import { nameOrOwn } from "./own_parts.ts";
import { type Report, strict } from "./pieces.ts";

const RANDOM_VARIABLE: z.ZodType<RandomVariable> = declared(
  "RandomVariable",
  "probability/distribution.ts",
  strict({
    distribution: required(
      nameOrOwn(DISTRIBUTION_NAMES),
      "The family. `gumbel` is that of the largest value.",
    ),
    mean: optional(
      z.number(),
      "The mean, which for `truncated-normal` is that before truncation. `uniform` has none.",
    ),
    cov: optional(
      z.number(),
      "The coefficient of variation, sd over the size of the mean. Give this or `sd`.",
    ),
    sd: optional(z.number(), "The standard deviation."),
    min: optional(z.number(), "The lower end, for `beta`, `truncated-normal` and `uniform`."),
    max: optional(z.number(), "The upper end, for the same."),
  }),
);

export const PROPERTY_NAME: z.ZodType<PropertyName> = named(
  "PropertyName",
  "The name of a property that may be random.",
  z.enum(PROPERTY_NAMES),
);

/** A number from `least` to `most`, or a distribution. */
function numberOrRandom([least, most]: readonly [number, number]): z.ZodType<Property> {
  return named(
    "Property",
    "A fixed value, or a random one.",
    z.union([z.number().min(least).max(most), RANDOM_VARIABLE]),
  );
}

/**
 * The schema of an input that is no property of a soil, such as a load, and that may be random.
 * `fixed` is what a number must be, and a draw is held within `bounds`.
 */
export function uncertain(
  bounds: readonly [number, number],
  fixed: z.ZodNumber = z.number().min(bounds[0]).max(bounds[1]),
): z.ZodType<Property> {
  const schema = z.union([fixed, RANDOM_VARIABLE]);
  TYPE_FACTS.set(schema, { name: "Input", bounds });
  return schema;
}

/** The key of a property that a material must have. */
export function requiredProperty(name: PropertyName): z.ZodType<Property> {
  const { bounds, about, unit } = PROPERTIES[name];
  return required(numberOrRandom(bounds), about, { unit: unit.trim() });
}

/** The key of a property that a material may have. */
export function optionalProperty(name: PropertyName): z.ZodOptional<z.ZodType<Property>> {
  const { bounds, about, unit, default: byDefault } = PROPERTIES[name];
  return optional(numberOrRandom(bounds), about, { unit: unit.trim(), default: byDefault });
}

/** Refuses a distribution that is not valid, or whose mean is beyond its bounds. */
export function checkMean(
  variable: RandomVariable,
  { bounds: [least, most], unit = "" }: { bounds: readonly [number, number]; unit?: string },
  report: Report,
): void {
  try {
    const { mean } = distribution(variable);
    if (mean < least || mean > most) {
      report([], `has the mean ${mean}; it must be from ${least} to ${most}${unit}.`);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report([], `is not a valid distribution. ${error.message}`);
  }
}
