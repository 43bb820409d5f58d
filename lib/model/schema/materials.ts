import * as z from "zod";
import {
  type Correlation,
  type KernelName,
  kernelProblem,
  KERNELS,
} from "../../correlation/kernels.ts";
import { SMOOTHNESS_RANGE } from "../../correlation/kernels/matern.ts";
import { quote } from "../../errors.ts";
import { isCorrelationMatrix } from "../../numerics/small_cholesky.ts";
import type { RandomVariable } from "../../probability/distribution.ts";
import { correlationOfValues } from "../../probability/underlying_correlation.ts";
import { checkLaw, LAWS } from "../laws.ts";
import { crossCorrelationMatrix, marginalOf } from "../material.ts";
import { HYDRAULIC_NAMES, PROPERTIES, propertyOf, randomProperties } from "../properties.ts";
import type { CrossCorrelation, Material, Model } from "../types/model.ts";
import { CONTINUUM_PROPERTY_KEYS } from "./continuum.ts";
import { MEASUREMENTS } from "./fields.ts";
import { declared, named, optional, required } from "./keys.ts";
import { nameOrOwn, OWN_NAME } from "./own_parts.ts";
import { type Report, strict, under, untilReported } from "./pieces.ts";
import { checkMean, optionalProperty, PROPERTY_NAME, requiredProperty } from "./property.ts";
import { SEEPAGE_MATERIAL_KEYS } from "./seepage.ts";
import { checkWetSoil, WET_SOIL_KEYS } from "./wet_soil.ts";

const SCALE = z.number().min(1e-6).max(1e12);

export const CORRELATION: z.ZodType<Correlation> = declared(
  "Correlation",
  "correlation/kernels.ts",
  strict({
    kernel: required(nameOrOwn(Object.keys(KERNELS) as KernelName[]), "The correlation function."),
    scales: required(
      z.array(SCALE).min(2).max(3) as z.ZodType as z.ZodType<Correlation["scales"]>,
      "The scales of fluctuation along the two axes. With `section.length`, a third runs along the slope, and defaults to the first.",
      {
        unit: "m",
      },
    ),
    rotation: optional(
      z.number().min(-360).max(360),
      "The angle of the first axis, anticlockwise from +x.",
      { unit: "°", default: 0 },
    ),
    skew: optional(z.number().min(1).max(179), "The angle from the first axis on to the second.", {
      unit: "°",
      default: 90,
    }),
    smoothness: optional(
      z.number().min(SMOOTHNESS_RANGE[0]).max(SMOOTHNESS_RANGE[1]),
      "The ν of `matern`, which needs it. At 0.5 that is the exponential kernel, and it nears the Gaussian as ν grows.",
    ),
  }),
);

const CROSS_CORRELATION = named(
  "CrossCorrelation",
  "The correlation between two properties of a material.",
  strict({
    between: required(z.tuple([PROPERTY_NAME, PROPERTY_NAME]), "The two properties."),
    value: required(z.number().min(-1).max(1), "The correlation, from −1 to 1."),
    of: optional(
      z.enum(["normals", "values"]),
      "Whether it is that of the underlying normals, or Pearson's of the values themselves.",
      { default: "normals" },
    ),
  }),
);

export const MATERIAL: z.ZodType<Material> = named(
  "Material",
  "A soil.",
  strict({
    unitWeight: requiredProperty("unitWeight"),
    ...Object.assign({}, ...LAWS.map(({ keys }) => keys)),
    correlation: optional(
      CORRELATION,
      "Makes the random properties fields. Without it, each has one value throughout the material.",
    ),
    crossCorrelation: optional(
      z.array(CROSS_CORRELATION).max(100),
      "Pairs that are not listed are independent, and so are different materials.",
    ),
    measurements: optional(
      MEASUREMENTS,
      "Values measured in this material, on which its fields are conditioned.",
    ),
    ...CONTINUUM_PROPERTY_KEYS,
    ...Object.fromEntries(HYDRAULIC_NAMES.map((name) => [name, optionalProperty(name)])),
    ...SEEPAGE_MATERIAL_KEYS,
    ...WET_SOIL_KEYS,
    generator: optional(
      OWN_NAME,
      "A generator of your own, as in `own:layers`, which has the last word on the random properties in each cell.",
    ),
  }),
) as z.ZodType as z.ZodType<Material>;

function checkDistributions(material: Material, report: Report): void {
  for (const name of randomProperties(material)) {
    checkMean(
      propertyOf(material, name) as RandomVariable,
      PROPERTIES[name],
      under([name], report),
    );
  }
}

/** A correlation of values may be this far beyond what its series gives, which is cut short. */
const SERIES_SLACK = 1e-4;

function checkReachable(material: Material, pair: CrossCorrelation, report: Report): void {
  const [first, second] = pair.between.map((name) => marginalOf(material, name, false));
  const [least, most] = [-1, 1].map(correlationOfValues(first, second));
  if (pair.value >= least - SERIES_SLACK && pair.value <= most + SERIES_SLACK) return;
  report(
    ["value"],
    `is ${pair.value}, which values of these two distributions cannot reach. They can from ` +
      `${Math.ceil(least * 1000) / 1000} to ${Math.floor(most * 1000) / 1000}.`,
  );
}

function checkCrossCorrelation(material: Material, report: Report): void {
  const pairs = new Set<string>();
  material.crossCorrelation?.forEach((entry, index) => {
    const { between, of } = entry;
    const path = ["crossCorrelation", index, "between"], pair = between.toSorted().join();
    const fixed = between.find((name) => typeof propertyOf(material, name) !== "object");
    if (fixed) report(path, `names ${fixed}, which must then be random.`);
    else if (of === "values") {
      checkReachable(material, entry, under(["crossCorrelation", index], report));
    }
    if (between[0] === between[1]) {
      report(path, `is ${quote(between)}; name two different properties.`);
    }
    if (pairs.has(pair)) report(path, `repeats ${quote(between)}; give each pair once.`);
    pairs.add(pair);
  });
  if (!isCorrelationMatrix(crossCorrelationMatrix(material, false))) {
    report(
      ["crossCorrelation"],
      "contradicts itself: no variables have all these values. Weaken one.",
    );
  }
}

function checkGenerator(material: Material, report: Report): void {
  if (!material.generator) return;
  if (!material.correlation || randomProperties(material).length === 0) {
    report(
      ["generator"],
      "needs fields to work on. Give a distribution for each property that it sets, whose mean " +
        "serves the slope of mean soil, and a correlation, whose scales set the size of the cells.",
    );
  }
  if (material.measurements?.length) {
    report(["generator"], "would move the soil away from its measurements; keep one of the two.");
  }
}

export function checkMaterials({ materials }: Model, report: Report): void {
  const checks = [
    checkDistributions,
    checkCrossCorrelation,
    checkLaw,
    checkGenerator,
    checkWetSoil,
  ];
  for (const [name, material] of Object.entries(materials)) {
    const reportHere = under(["materials", name], report);
    untilReported(reportHere, ...checks.map((check) => check.bind(null, material)));
    const problem = material.correlation && kernelProblem(material.correlation);
    if (problem) reportHere(["correlation"], problem);
  }
}
