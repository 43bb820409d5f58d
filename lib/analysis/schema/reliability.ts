import * as z from "zod";
import { MOST_SAMPLES } from "../../probability/streams.ts";
import type { ReliabilitySettings } from "../formats/reliability.ts";
import type { Model } from "../model.ts";
import { type Report, strict } from "./parts.ts";

export const RELIABILITY: z.ZodType<ReliabilitySettings> = strict({
  method: z.enum(["monte-carlo", "latin-hypercube", "fosm"]),
  samples: z.int().min(1).max(MOST_SAMPLES).optional(),
  seed: z.int().min(0).optional(),
});

export function checkReliability(_model: Model, _report: Report): void {}
