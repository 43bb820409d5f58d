import * as z from "zod";
import type { Model } from "../model.ts";
import { COORDINATE, type Report, strict } from "./parts.ts";
import { property } from "./property.ts";

/** The keys of a material. */
export const HYDRAULIC_KEYS = {
  conductivity: property("conductivity").optional(),
  vanGenuchtenA: property("vanGenuchtenA").optional(),
  vanGenuchtenN: property("vanGenuchtenN").optional(),
  gardnerAlpha: property("gardnerAlpha").optional(),
  saturatedWaterContent: property("saturatedWaterContent").optional(),
  residualWaterContent: property("residualWaterContent").optional(),
  compressibility: property("compressibility").optional(),
};

const DAY = z.number().min(0).max(1e6);

/** The keys of `water`. */
export const SEEPAGE_KEYS = {
  reservoir: strict({
    levels: z.array(z.tuple([DAY, COORDINATE])).min(1).max(10_000),
    days: z.array(DAY).min(1).max(1000),
  }).optional(),
  rain: z.array(z.tuple([DAY, z.number().min(0)])).max(10_000).optional(),
};

export function checkSeepage(_model: Model, _report: Report): void {}
