import * as z from "zod";
import { DISTRIBUTION_NAMES } from "../../probability/distribution.ts";
import type { Property, PropertyName } from "../types/model.ts";
import { PROPERTIES } from "../properties.ts";
import { strict } from "./parts.ts";

const RANDOM_VARIABLE = strict({
  distribution: z.enum(DISTRIBUTION_NAMES),
  mean: z.number().optional(),
  cov: z.number().optional(),
  sd: z.number().optional(),
  min: z.number().optional(),
  max: z.number().optional(),
});

/** A number within the property's bounds, or a distribution. */
export function property(name: PropertyName): z.ZodType<Property> {
  const [least, most] = PROPERTIES[name].bounds;
  return z.union([z.number().min(least).max(most), RANDOM_VARIABLE]);
}
