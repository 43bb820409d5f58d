import * as z from "zod";
import type { Model } from "../model.ts";
import type { SliceMethod, TensionCrack } from "../formats/slices.ts";
import { COORDINATE, points, type Report, strict } from "./parts.ts";

export const SLICE_METHODS: readonly SliceMethod[] = [
  "ordinary",
  "bishop",
  "janbu",
  "janbu-corrected",
  "spencer",
  "morgenstern-price",
];

/** The keys of `stability`. */
export const SLICE_KEYS = {
  surface: z.union([
    z.enum(["circular", "noncircular"]),
    strict({ circle: strict({ x: COORDINATE, y: COORDINATE, radius: COORDINATE.positive() }) }),
    strict({ polyline: points(2) }),
  ]).optional(),
  range: z.tuple([COORDINATE, COORDINATE]).optional(),
  minimumDepth: z.number().min(0).optional(),
};

export const TENSION_CRACK: z.ZodType<TensionCrack> = strict({
  depth: z.number().min(0),
  waterDepth: z.number().min(0).optional(),
});

export function checkSlices(_model: Model, _report: Report): void {}
