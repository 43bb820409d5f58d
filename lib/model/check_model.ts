import * as z from "zod";
import { InputError, quote } from "../errors.ts";
import type { Model } from "./types/model.ts";
import { checkContinuum, CONTINUUM_KEYS } from "./schema/continuum.ts";
import { explain, pathText } from "./schema/explain.ts";
import { checkFields, FIELDS } from "./schema/fields.ts";
import { checkInfiniteSlope } from "./schema/infinite_slope.ts";
import { checkMaterials, MATERIAL } from "./schema/materials.ts";
import { points, type Report, strict } from "./schema/parts.ts";
import { checkReliability, RELIABILITY } from "./schema/reliability.ts";
import { checkSection, SECTION, SURCHARGES } from "./schema/section.ts";
import { checkSeepage, SEEPAGE_KEYS } from "./schema/seepage.ts";
import { checkSlices, SLICE_KEYS, SLICE_METHODS, TENSION_CRACK } from "./schema/slices.ts";

/** The shape of a model: each key, its kind and its range. */
export const MODEL: z.ZodType<Model> = strict({
  $schema: z.string().max(1000).optional(),
  version: z.literal(1),
  title: z.string().max(1000).optional(),
  section: SECTION,
  materials: z.record(z.string(), MATERIAL),
  water: strict({
    piezometricLine: points(1).optional(),
    ...SEEPAGE_KEYS,
    ru: z.number().min(0).max(1).optional(),
    unitWeight: z.number().positive().max(100).optional(),
  }).optional(),
  seismic: strict({
    kh: z.number().min(0).max(2).optional(),
    kv: z.number().gt(-1).max(2).optional(),
  }).optional(),
  surcharges: SURCHARGES.optional(),
  tensionCrack: TENSION_CRACK.optional(),
  fields: FIELDS.optional(),
  stability: strict({
    method: z.enum(["infinite-slope", ...SLICE_METHODS, "strength-reduction"]),
    ...SLICE_KEYS,
    ...CONTINUUM_KEYS,
  }),
  reliability: RELIABILITY.optional(),
});

/** The rules that involve several keys. A stage sees only a model that has passed those before. */
const STAGES: readonly (readonly ((model: Model, report: Report) => void)[])[] = [
  [checkMaterials, checkInfiniteSlope, checkSection],
  [checkSlices, checkContinuum, checkSeepage, checkFields, checkReliability],
];

const MOST_PROBLEMS_SHOWN = 8;

function refuse(problems: readonly string[]): never {
  const more = problems.length - MOST_PROBLEMS_SHOWN;
  const shown = problems.slice(0, MOST_PROBLEMS_SHOWN);
  throw new InputError([...shown, ...more > 0 ? [`And ${more} more.`] : []].join("\n"));
}

/** A checked copy of `value`, or an `InputError` that says what is wrong with it. */
export function checkModel(value: unknown): Model {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > 1) {
    refuse([`version is ${quote(version)}; this release reads version 1. Update slipfield.`]);
  }
  // Compiling the schema would take longer than checking a model without it.
  const parsed = MODEL.safeParse(value, { jitless: true });
  if (!parsed.success) refuse(explain(parsed.error.issues, value));
  // A trip through JSON drops keys set to undefined, so the model is as a file would hold it.
  const model: Model = JSON.parse(JSON.stringify(parsed.data)), problems: string[] = [];
  for (const rules of STAGES) {
    for (const rule of rules) {
      rule(model, (path, message) => problems.push(`${pathText(path)} ${message}`));
    }
    if (problems.length) refuse(problems);
  }
  return model;
}
