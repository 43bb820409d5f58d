import * as z from "zod";
import { quote } from "../../errors.ts";
import type { InfiniteSlope } from "../formats/section.ts";
import type { Model } from "../model.ts";
import { type Report, strict, suggest } from "./parts.ts";

const MOST_CELLS = 100_000;

export const INFINITE_SLOPE: z.ZodType<InfiniteSlope> = strict({
  angle: z.number().gt(0).lt(90),
  depth: z.number().positive().max(1e5),
  material: z.string(),
  cells: z.int().min(1).max(MOST_CELLS).optional(),
  waterDepth: z.number().min(0).optional(),
});

export function checkInfiniteSlope({ section, materials, water }: Model, report: Report): void {
  if (!section.infinite) return;
  const { material, waterDepth } = section.infinite;
  if (!Object.hasOwn(materials, material)) {
    const advice = suggest(material, Object.keys(materials));
    return report(
      ["section", "infinite", "material"],
      `is ${quote(material)}, which is not among the materials; ${advice}`,
    );
  }
  if (waterDepth !== undefined && water?.ru !== undefined) {
    report(["water", "ru"], "and section.infinite.waterDepth both give pore pressure; keep one.");
  }
  const { rotation = 0, skew = 90 } = materials[material].correlation ?? {};
  if (rotation !== 0 || skew !== 90) {
    report(
      ["materials", material, "correlation"],
      "has a rotation or skew, which an infinite slope cannot use: its field varies with depth " +
        "alone, at the second scale.",
    );
  }
}
