import { InputError, quote } from "../errors.ts";
import { checkUncertain } from "./check_uncertain.ts";
import { checkFeatures } from "./features.ts";
import { LOAD_KINDS } from "./loads.ts";
import { explain, pathText } from "./schema/explain.ts";
import { checkFields } from "./schema/fields.ts";
import { checkInfiniteSlope } from "./schema/infinite_slope.ts";
import { checkMaterials } from "./schema/materials.ts";
import { MODEL } from "./schema/model.ts";
import type { Report } from "./schema/parts.ts";
import { checkReliability } from "./schema/reliability.ts";
import { checkSection } from "./schema/section.ts";
import { checkSeepage } from "./schema/seepage.ts";
import { checkSolver } from "./solvers.ts";
import type { Model } from "./types/model.ts";
import { atMeans } from "./uncertain.ts";

function checkLoads(model: Model, report: Report): void {
  for (const { check, needsGround } of LOAD_KINDS) {
    if (!needsGround || model.section.ground) check?.(model, report);
  }
}

/** The rules that involve several keys. A stage sees only a model that has passed those before. */
const STAGES: readonly (readonly ((model: Model, report: Report) => void)[])[] = [
  [checkMaterials, checkInfiniteSlope, checkSection],
  [checkLoads],
  [checkSolver, checkFeatures, checkSeepage, checkFields, checkReliability],
];

const MOST_PROBLEMS_SHOWN = 8;

function refuse(problems: readonly string[]): never {
  const more = problems.length - MOST_PROBLEMS_SHOWN;
  const shown = problems.slice(0, MOST_PROBLEMS_SHOWN);
  throw new InputError([...shown, ...more > 0 ? [`And ${more} more.`] : []].join("\n"));
}

/**
 * A checked copy of `value`, or an `InputError` that says what is wrong with it. Its uncertain inputs
 * stay distributions, so take it through `atMeans` before you read a load or the water.
 */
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
  const report: Report = (path, message) => problems.push(`${pathText(path)} ${message}`);
  checkUncertain(model, report);
  if (problems.length) refuse(problems);
  const fixed = atMeans(model);
  for (const rules of STAGES) {
    for (const rule of rules) rule(fixed, report);
    if (problems.length) refuse(problems);
  }
  return model;
}
