import * as z from "zod";
import type { Model, TensionCrack } from "../types/model.ts";
import { named, optional, required } from "./keys.ts";
import { checkDepth, type Report, strict } from "./pieces.ts";

export const TENSION_CRACK: z.ZodType<TensionCrack> = named(
  "TensionCrack",
  "A crack at the upper end of the sliding mass.",
  strict({
    depth: required(
      z.number().min(0),
      "The sliding mass ends where its surface is this far below the ground.",
      { unit: "m" },
    ),
    waterDepth: optional(z.number().min(0), "The depth of the water that stands in the crack.", {
      unit: "m",
      default: 0,
    }),
  }),
);

export function checkTensionCrack(model: Model, report: Report): void {
  if (!model.tensionCrack) return;
  const { depth, waterDepth = 0 } = model.tensionCrack;
  checkDepth(model, depth, ["tensionCrack", "depth"], report);
  if (waterDepth <= depth) return;
  report(
    ["tensionCrack", "waterDepth"],
    `is ${waterDepth}; it must be at most the crack's depth, ${depth} m.`,
  );
}
