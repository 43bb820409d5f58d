import * as z from "zod";
import { LOAD_KINDS } from "../loads.ts";
import { WATER_UNIT_WEIGHT } from "../properties.ts";
import { SOLVERS } from "../solvers.ts";
import type { Model } from "../types/model.ts";
import { EVIDENCE } from "./evidence.ts";
import { MODEL_FACTOR } from "./failure.ts";
import { FIELDS } from "./fields.ts";
import { named, optional, required } from "./keys.ts";
import { MATERIAL } from "./materials.ts";
import { nameOrOwn } from "./own_parts.ts";
import { points, strict } from "./pieces.ts";
import { uncertain } from "./property.ts";
import { RELIABILITY } from "./reliability.ts";
import { SECTION } from "./section.ts";
import { SEEPAGE_KEYS } from "./seepage.ts";
import { TENSION_CRACK } from "./tension_crack.ts";

const WATER = named(
  "Water",
  "Pore water.",
  strict({
    piezometricLine: optional(
      points(1),
      "The level to which water rises. Above the ground it is a pond.",
      { unit: "m" },
    ),
    ...SEEPAGE_KEYS,
    ru: optional(
      uncertain([0, 1]),
      "Pore pressure as a share of the vertical stress of the soil above, in place of a line or a reservoir.",
    ),
    unitWeight: optional(z.number().positive().max(100), "The unit weight of water.", {
      unit: "kN/m³",
      default: WATER_UNIT_WEIGHT,
    }),
    rise: optional(
      uncertain([-1e4, 1e4]),
      "Raises every piezometric line and level. In an infinite slope it raises the water table, which stays between the base and the ground.",
      { unit: "m", default: 0 },
    ),
  }),
);

const STABILITY = named(
  "StabilitySettings",
  "How the factor of safety is found. A key of another method is refused.",
  strict({
    method: required(
      nameOrOwn(Object.values(SOLVERS).flatMap(({ methods }) => methods)),
      "The method.",
    ),
    ...Object.assign({}, ...Object.values(SOLVERS).map(({ keys }) => keys)),
    modelFactor: MODEL_FACTOR,
  }),
);

/**
 * The shape of a model: each key, its kind and its range. A checked model has its keys in this order,
 * and a store knows a model by its text, so keys are added and never moved.
 */
export const MODEL = named(
  "Model",
  "A slope, and what to compute for it. Units are m, kPa, kN/m³ and degrees.",
  strict({
    $schema: optional(
      z.string().max(1000),
      "Where an editor finds the JSON Schema. It has no effect on the analysis.",
    ),
    version: required(z.literal(1), "The version of the format."),
    title: optional(z.string().max(1000), "A name for people to read."),
    section: required(SECTION, "The geometry."),
    materials: required(z.record(z.string(), MATERIAL), "The soils, by name."),
    water: optional(WATER, "Pore water."),
    ...Object.assign({}, ...LOAD_KINDS.map(({ keys }) => keys)),
    tensionCrack: optional(
      TENSION_CRACK,
      "A tension crack. In strength reduction, the soil above its depth takes no tension.",
    ),
    fields: optional(FIELDS, "How random fields are generated."),
    stability: required(STABILITY, "How the factor of safety is found."),
    reliability: optional(
      RELIABILITY,
      "How the probability of failure is found. Without it, only the slope of mean soil is solved.",
    ),
    evidence: optional(
      EVIDENCE,
      "What the same soil has already done. With it, `reliability` gives the posterior probability.",
    ),
  }),
) as z.ZodType as z.ZodType<Model>;
