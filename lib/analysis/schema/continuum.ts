import * as z from "zod";
import type { Model } from "../model.ts";
import type { Report } from "./parts.ts";

/** The keys of a material. */
export const CONTINUUM_PROPERTY_KEYS = {
  dilationAngle: z.literal(0).optional(),
  youngsModulus: z.number().positive().optional(),
  poissonRatio: z.number().min(0).lt(0.5).optional(),
};

/** The keys of `stability`. */
export const CONTINUUM_KEYS = {
  elementSize: z.number().positive().optional(),
  solver: z.enum(["limit-analysis", "viscoplastic"]).optional(),
};

export function checkContinuum(_model: Model, _report: Report): void {}
