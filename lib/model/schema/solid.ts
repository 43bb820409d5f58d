// The keys of a slope in three dimensions, and what it cannot carry along its length.

import * as z from "zod";
import { defaultElementSize, estimateElementCount } from "../../geometry/mesh/size.ts";
import { materialNames, sectionOf } from "../section_of.ts";
import { DEFAULT_ENDS, ELEMENT_MULTIPLE, fits, slicingOf, tooLarge } from "../solid_settings.ts";
import type { Model } from "../types/model.ts";
import { seepageKeysOf } from "../water.ts";
import { optional } from "./keys.ts";
import { type Report, type Takes, under } from "./pieces.ts";

/** The keys of `section`. */
export const SOLID_KEYS = {
  length: optional(
    z.number().min(1e-3).max(1e6),
    "Makes the slope three-dimensional: the section runs on from z = 0 for this far. It needs `strength-reduction`.",
    { unit: "m" },
  ),
  ends: optional(
    z.enum(["rough", "smooth"]),
    "With `length`: a rough end holds the soil fast, and a smooth one is a plane of symmetry.",
    { default: DEFAULT_ENDS },
  ),
};

/** What comes down to a weight or a strength of each element, a pore pressure, or a force on the ground. */
export const SOLID_TAKES: Takes = {
  solver: "section.length",
  features: [
    "cohesionDatum",
    "lineLoads",
    "shansep",
    "saturatedUnitWeight",
    "suctionFrictionAngle",
    "piezometricLine",
    "ru",
  ],
};

const CANNOT = "cannot be used with section.length";
const NEEDS_LENGTH = "needs section.length; a plane analysis is the same all along the slope.";

function checkPlane(model: Model, report: Report): void {
  if (model.section.ends) report(["section", "ends"], NEEDS_LENGTH);
  for (const [name, { correlation, measurements = [] }] of Object.entries(model.materials)) {
    if (correlation?.scales.at(2) !== undefined) {
      report(
        ["materials", name, "correlation", "scales"],
        `has a third scale, which ${NEEDS_LENGTH}`,
      );
    }
    const placed = measurements.findIndex(({ z }) => z !== undefined);
    if (placed >= 0) report(["materials", name, "measurements", placed, "z"], NEEDS_LENGTH);
  }
}

function checkMaterial(model: Model, name: string, report: Report): void {
  const { correlation, dilationAngle, generator, measurements = [] } = model.materials[name];
  if (generator) report(["generator"], `${CANNOT}, since its points have no z.`);
  if (dilationAngle !== undefined) {
    report(["dilationAngle"], `${CANNOT}, whose flow is associated.`);
  }
  const length = model.section.length!;
  measurements.forEach(({ z }, index) => {
    const path = ["measurements", index, "z"];
    if (!correlation) {
      if (z !== undefined) report(path, "is a place, so its material needs correlation.");
    } else if (z === undefined) {
      report(path, "is missing; give its position along the slope, in m.");
    } else if (z < 0 || z > length) report(path, `is ${z}; the slope runs from 0 to ${length} m.`);
  });
}

function checkSize(model: Model, report: Report): void {
  const section = sectionOf(model), { elementSize } = model.stability;
  const size = elementSize ?? ELEMENT_MULTIPLE * defaultElementSize(section);
  const elements = estimateElementCount(section, size);
  if (fits(elements, slicingOf(model, section))) return;
  report(
    elementSize ? ["stability", "elementSize"] : ["section", "length"],
    `is ${elementSize ?? model.section.length} m, which ${tooLarge(model, section, elements)}`,
  );
}

export function checkSolid(model: Model, report: Report): void {
  const { section, stability: { method, solver }, tensionCrack, reliability } = model;
  if (section.length === undefined) return checkPlane(model, report);
  if (method !== "strength-reduction") {
    return report(["section", "length"], `needs the method strength-reduction, not ${method}.`);
  }
  if (solver === "viscoplastic") report(["stability", "solver"], `is ${solver}, which ${CANNOT}.`);
  const [key] = seepageKeysOf(model);
  if (key) {
    report(["water", key], `${CANNOT}, since seepage is solved in the plane. Give a line or ru.`);
  }
  if (tensionCrack) report(["tensionCrack"], `${CANNOT}.`);
  if (reliability?.surrogate) report(["reliability", "surrogate"], `${CANNOT}.`);
  for (const name of materialNames(model)) {
    checkMaterial(model, name, under(["materials", name], report));
  }
  checkSize(model, report);
}
