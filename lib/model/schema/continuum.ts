import * as z from "zod";
import { estimateElementCount } from "../../geometry/mesh/size.ts";
import { RELIABILITY_METHODS } from "../../reliability/methods.ts";
import { ELASTIC_DEFAULTS, solverName } from "../continuum_settings.ts";
import { sectionOf } from "../section_of.ts";
import type { Model } from "../types/model.ts";
import { hasSeepage } from "../water.ts";
import { optional } from "./keys.ts";
import type { Report, Takes } from "./pieces.ts";

/** The keys of a material. */
export const CONTINUUM_PROPERTY_KEYS: z.ZodRawShape = {
  dilationAngle: optional(
    z.literal(0),
    "For strength reduction: 0, or absent for associated flow.",
  ),
  youngsModulus: optional(
    z.number().min(1).max(1e10),
    "Young's modulus, for the displacements of the viscoplastic solver.",
    { unit: "kPa", default: ELASTIC_DEFAULTS.youngsModulus },
  ),
  poissonRatio: optional(z.number().min(0).lt(0.5), "Poisson's ratio, for the same.", {
    default: ELASTIC_DEFAULTS.poissonRatio,
  }),
};

/** The keys of `stability`. */
export const CONTINUUM_KEYS: z.ZodRawShape = {
  elementSize: optional(
    z.number().positive(),
    "For strength reduction, one size for all the elements. Without it, the mesh is graded and refined, and its error is taken out of FS.",
    { unit: "m" },
  ),
  solver: optional(
    z.enum(["limit-analysis", "viscoplastic"]),
    "The default is `limit-analysis` for associated flow, and `viscoplastic` for dilation 0.",
  ),
  verdictOnly: optional(
    z.boolean(),
    "Finds only whether each realisation fails, which is several times cheaper. The result then has no mean or sd, and its realisations have `failed`, 1 or 0, in place of `fs`.",
    { default: false },
  ),
  failureModes: optional(
    z.boolean(),
    "Gives each kept realisation its sliding `volume` in m³/m, its `depth` in m, and its `mode`: 0 shallow, 1 middle, 2 deep and 3 multiple.",
    { default: false },
  ),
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
  else if (!RELIABILITY_METHODS[reliability.method].counts) {
    report(path, `${lacks} ${reliability.method} needs; use monte-carlo or latin-hypercube.`);
  }
}

export function checkContinuum(model: Model, report: Report): void {
  checkElementSize(model, report);
  checkVerdictOnly(model, report);
  if (model.stability.failureModes && hasSeepage(model)) {
    report(["stability", "failureModes"], "is not available with seepage.");
  }
  if (model.tensionCrack && solverName(model) === "viscoplastic") {
    report(["tensionCrack"], "cannot be used with the viscoplastic solver; use limit-analysis.");
  }
}

/** What comes down to a weight or a cohesion of each element, or a force on the ground. */
const OF_BOTH_SOLVERS = [
  "cohesionDatum",
  "lineLoads",
  "shansep",
  "saturatedUnitWeight",
  "suctionFrictionAngle",
];
const OF_LIMIT_ANALYSIS = ["reinforcement", "hoekBrown", "powerLaw", "piezometricLine", "ru"];

export function continuumTakes(model: Model): Takes {
  const name = solverName(model), more = name === "limit-analysis" ? OF_LIMIT_ANALYSIS : [];
  return { solver: `the ${name} solver`, features: [...OF_BOTH_SOLVERS, ...more] };
}
