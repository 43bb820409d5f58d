import * as z from "zod";
import type { Model } from "../model.ts";
import type { Section, Surcharge } from "../formats/section.ts";
import { INFINITE_SLOPE } from "./infinite_slope.ts";
import { COORDINATE, points, type Report, strict } from "./parts.ts";

export const SECTION: z.ZodType<Section> = strict({
  ground: points(2).optional(),
  bottom: COORDINATE.optional(),
  layers: z.array(strict({ material: z.string(), top: points(1).optional() })).min(1).max(200)
    .optional(),
  regions: z.array(strict({ material: z.string(), polygon: points(3) })).min(1).max(200).optional(),
  infinite: INFINITE_SLOPE.optional(),
});

const PRESSURE = z.number().min(0).max(1e6);

export const SURCHARGES: z.ZodType<readonly Surcharge[]> = z.array(
  strict({ from: COORDINATE, to: COORDINATE, pressure: PRESSURE, pressureTo: PRESSURE.optional() }),
).max(200);

export function checkSection(_model: Model, _report: Report): void {}
