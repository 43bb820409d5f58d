import * as z from "zod";
import { estimateElementCount } from "../../geometry/mesh/size.ts";
import type { Model } from "../types/model.ts";
import { sectionOf } from "../section_of.ts";
import { solverName } from "../continuum_settings.ts";
import type { Report } from "./parts.ts";

/** The keys of a material. */
export const CONTINUUM_PROPERTY_KEYS = {
  dilationAngle: z.literal(0).optional(),
  youngsModulus: z.number().min(1).max(1e10).optional(),
  poissonRatio: z.number().min(0).lt(0.5).optional(),
};

/** The keys of `stability`. */
export const CONTINUUM_KEYS = {
  elementSize: z.number().positive().optional(),
  solver: z.enum(["limit-analysis", "viscoplastic"]).optional(),
  verdictOnly: z.boolean().optional(),
  failureModes: z.boolean().optional(),
};

/** Beyond these, the factor of the matrix takes about a gigabyte. */
const MOST_ELEMENTS = { "limit-analysis": 200_000, viscoplastic: 50_000 };
const FEWEST_ELEMENTS = 10;

function checkElementSize(model: Model, report: Report): void {
  const { elementSize } = model.stability, solver = solverName(model);
  if (elementSize === undefined) return;
  const count = estimateElementCount(sectionOf(model), elementSize), most = MOST_ELEMENTS[solver];
  if (count >= FEWEST_ELEMENTS && count <= most) return;
  report(
    ["stability", "elementSize"],
    `is ${elementSize} m, which makes about ${count} elements; ` +
      `the ${solver} solver takes from ${FEWEST_ELEMENTS} to ${most}.`,
  );
}

function checkVerdictOnly({ stability, reliability }: Model, report: Report): void {
  if (!stability.verdictOnly) return;
  const path = ["stability", "verdictOnly"], lacks = "gives no factors of safety, which";
  if (stability.failureModes) report(path, "finds no mechanisms, which failureModes needs.");
  if (!reliability) return;
  if ("surrogate" in reliability) report(path, `${lacks} a surrogate needs.`);
  else if (reliability.method !== "monte-carlo" && reliability.method !== "latin-hypercube") {
    report(path, `${lacks} ${reliability.method} needs; use monte-carlo or latin-hypercube.`);
  }
}

export function checkContinuum(model: Model, report: Report): void {
  const { stability } = model;
  if (stability.method === "strength-reduction") {
    checkElementSize(model, report);
    checkVerdictOnly(model, report);
    if (stability.failureModes && model.water?.reservoir) {
      report(["stability", "failureModes"], "is not available with a reservoir.");
    }
    return;
  }
  for (const key of Object.keys(CONTINUUM_KEYS).filter((key) => key in stability)) {
    report(["stability", key], `is for strength-reduction, and ${stability.method} cannot use it.`);
  }
}
