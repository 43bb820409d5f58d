// The keys by which water changes one material: its weight, its pore pressure and its suction.

import * as z from "zod";
import { meanOf } from "../material.ts";
import { PROPERTIES } from "../properties.ts";
import type { Material } from "../types/model.ts";
import { optional } from "./keys.ts";
import { checkLine, points, type Report } from "./pieces.ts";
import { uncertain } from "./property.ts";

export const WET_SOIL_KEYS: z.ZodRawShape = {
  saturatedUnitWeight: optional(
    z.number().positive().max(PROPERTIES.unitWeight.bounds[1]),
    "The unit weight where pore pressure is positive. If `unitWeight` is random, this departs from its value by the same amount.",
    { unit: "kN/m³" },
  ),
  piezometricLine: optional(
    points(1),
    "This material's own line, in place of the model's water. It makes no pond, so it can be artesian.",
    { unit: "m" },
  ),
  ru: optional(
    uncertain([0, 1]),
    "This material's own pore pressure as a share of the vertical stress, in place of the model's water.",
  ),
  suctionFrictionAngle: optional(
    uncertain(PROPERTIES.frictionAngle.bounds),
    "φᵇ. A suction ψ adds ψ·tan φᵇ to the strength. Above a piezometric line, ψ is hydrostatic.",
    { unit: "°" },
  ),
  greatestSuction: optional(z.number().min(0), "The most suction that counts with φᵇ.", {
    unit: "kPa",
  }),
};

export function checkWetSoil(material: Material, report: Report): void {
  const { saturatedUnitWeight = Infinity, piezometricLine } = material;
  const moist = meanOf(material.unitWeight);
  if (saturatedUnitWeight < moist) {
    report(
      ["saturatedUnitWeight"],
      `is ${saturatedUnitWeight}, below the unitWeight of ${moist}. It is the total weight, and not the buoyant one.`,
    );
  }
  if (piezometricLine) checkLine(piezometricLine, ["piezometricLine"], report);
  if (piezometricLine && material.ru !== undefined) {
    report(["ru"], "and piezometricLine both give pore pressure; keep one.");
  }
  if (material.greatestSuction !== undefined && material.suctionFrictionAngle === undefined) {
    report(["greatestSuction"], "needs suctionFrictionAngle.");
  }
}
