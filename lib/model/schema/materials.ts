import * as z from "zod";
import { type Correlation, type KernelName, KERNELS } from "../../correlation/kernels.ts";
import { InputError, quote } from "../../errors.ts";
import { isCorrelationMatrix } from "../../numerics/small_cholesky.ts";
import type { Material, Model } from "../types/model.ts";
import {
  crossCorrelationMatrix,
  PROPERTIES,
  PROPERTY_NAMES,
  randomProperties,
} from "../properties.ts";
import { meanOf } from "../../soil/soil.ts";
import { CONTINUUM_PROPERTY_KEYS } from "./continuum.ts";
import { MEASUREMENTS } from "./fields.ts";
import { type Report, strict } from "./parts.ts";
import { property } from "./property.ts";
import { HYDRAULIC_KEYS } from "./seepage.ts";

const SCALE = z.number().min(1e-6).max(1e12);

export const CORRELATION: z.ZodType<Correlation> = strict({
  kernel: z.enum(Object.keys(KERNELS) as KernelName[]),
  scales: z.tuple([SCALE, SCALE]),
  rotation: z.number().min(-360).max(360).optional(),
  skew: z.number().min(1).max(179).optional(),
});

export const MATERIAL: z.ZodType<Material> = strict({
  unitWeight: property("unitWeight"),
  cohesion: property("cohesion"),
  frictionAngle: property("frictionAngle").optional(),
  tanFrictionAngle: property("tanFrictionAngle").optional(),
  cohesionGradient: z.number().min(0).max(1e6).optional(),
  correlation: CORRELATION.optional(),
  crossCorrelation: z.array(strict({
    between: z.tuple([z.enum(PROPERTY_NAMES), z.enum(PROPERTY_NAMES)]),
    value: z.number().min(-1).max(1),
  })).max(100).optional(),
  measurements: MEASUREMENTS.optional(),
  ...CONTINUUM_PROPERTY_KEYS,
  ...HYDRAULIC_KEYS,
});

function checkDistributions(material: Material, report: Report): void {
  for (const name of randomProperties(material)) {
    const { unit, bounds: [least, most] } = PROPERTIES[name];
    try {
      const mean = meanOf(material[name]!);
      if (mean < least || mean > most) {
        report([name], `has the mean ${mean}; it must be from ${least} to ${most}${unit}.`);
      } else if (name === "cohesion" && mean === 0 && material.cohesionGradient) {
        report([name], "has the mean 0, with which it cannot scale; give a mean above 0.");
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report([name], `is not a valid distribution. ${error.message}`);
    }
  }
}

function checkCrossCorrelation(material: Material, report: Report): void {
  const pairs = new Set<string>();
  material.crossCorrelation?.forEach(({ between }, index) => {
    const path = ["crossCorrelation", index, "between"], pair = between.toSorted().join();
    const fixed = between.find((name) => typeof material[name] !== "object");
    if (fixed) report(path, `names ${fixed}, which must then be random.`);
    if (between[0] === between[1]) {
      report(path, `is ${quote(between)}; name two different properties.`);
    }
    if (pairs.has(pair)) report(path, `repeats ${quote(between)}; give each pair once.`);
    pairs.add(pair);
  });
  if (!isCorrelationMatrix(crossCorrelationMatrix(material))) {
    report(
      ["crossCorrelation"],
      "contradicts itself: no variables have all these values. Weaken one.",
    );
  }
}

export function checkMaterials({ materials }: Model, report: Report): void {
  for (const [name, material] of Object.entries(materials)) {
    const reportHere: Report = (path, message) => report(["materials", name, ...path], message);
    if ((material.frictionAngle === undefined) === (material.tanFrictionAngle === undefined)) {
      reportHere(
        [],
        "needs either frictionAngle (0 if undrained) or tanFrictionAngle, and not both.",
      );
    }
    checkDistributions(material, reportHere);
    checkCrossCorrelation(material, reportHere);
  }
}
