import * as z from "zod";
import type { Model } from "../model.ts";
import type { FieldSettings, Measurement } from "../formats/fields.ts";
import { PROPERTY_NAMES } from "../properties.ts";
import { COORDINATE, type Report, strict } from "./parts.ts";

export const FIELDS: z.ZodType<FieldSettings> = strict({
  generator: z.enum(["cholesky", "karhunen-loeve", "local-average", "circulant"]).optional(),
  cellSize: z.tuple([z.number().positive(), z.number().positive()]).optional(),
  terms: z.int().min(1).optional(),
});

export const MEASUREMENTS: z.ZodType<readonly Measurement[]> = z.array(strict({
  property: z.enum(PROPERTY_NAMES),
  x: COORDINATE,
  y: COORDINATE,
  value: z.number(),
  sd: z.number().min(0).optional(),
})).max(5000);

export function checkFields(_model: Model, _report: Report): void {}
