import * as z from "zod";
import { InputError, quote } from "../../errors.ts";
import type { Model } from "../model.ts";
import { explain, pathText } from "./explain.ts";
import { checkInfiniteSlope, INFINITE_SLOPE } from "./infinite_slope.ts";
import { checkMaterials, MATERIAL } from "./materials.ts";
import { type Report, strict } from "./parts.ts";
import { RELIABILITY } from "./reliability.ts";

/** The shape of a model: each key, its kind and its range. */
export const MODEL: z.ZodType<Model> = strict({
  version: z.literal(1),
  title: z.string().max(1000).optional(),
  section: strict({ infinite: INFINITE_SLOPE }),
  materials: z.record(z.string(), MATERIAL),
  water: strict({
    ru: z.number().min(0).max(1).optional(),
    unitWeight: z.number().positive().max(100).optional(),
  }).optional(),
  seismic: strict({
    kh: z.number().min(0).max(2).optional(),
    kv: z.number().gt(-1).max(2).optional(),
  }).optional(),
  fields: strict({ generator: z.literal("local-average").optional() }).optional(),
  stability: strict({ method: z.literal("infinite-slope") }),
  reliability: RELIABILITY.optional(),
});

/** The rules that involve several keys. They see only a model of the right shape. */
const RULES: readonly ((model: Model, report: Report) => void)[] = [
  checkMaterials,
  checkInfiniteSlope,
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
  const parsed = MODEL.safeParse(value);
  if (!parsed.success) refuse(explain(parsed.error.issues, value));
  // A trip through JSON drops keys set to undefined, so the model is as a file would hold it.
  const model: Model = JSON.parse(JSON.stringify(parsed.data)), problems: string[] = [];
  for (const rule of RULES) {
    rule(model, (path, message) => problems.push(`${pathText(path)} ${message}`));
  }
  if (problems.length) refuse(problems);
  return model;
}
