import { InputError, quote, within } from "../errors.ts";
import { partsNamedIn, requirePart } from "../own_parts.ts";
import { checkUncertain } from "./check_uncertain.ts";
import { pastModels } from "./evidence.ts";
import { checkFeatures } from "./features.ts";
import { LOAD_KINDS } from "./loads.ts";
import { checkEvidenceMethod, checkSameSoil, withRemovalsKept } from "./schema/evidence.ts";
import { explain, pathText } from "./schema/explain.ts";
import { checkFields } from "./schema/fields.ts";
import { checkInfiniteSlope } from "./schema/infinite_slope.ts";
import { checkMaterials } from "./schema/materials.ts";
import { MODEL } from "./schema/model.ts";
import type { Report } from "./schema/pieces.ts";
import { checkReliability } from "./schema/reliability.ts";
import { checkSection } from "./schema/section.ts";
import { checkSeepage } from "./schema/seepage.ts";
import { checkSolid } from "./schema/solid.ts";
import { checkTensionCrack } from "./schema/tension_crack.ts";
import { checkSolver } from "./solvers.ts";
import type { Evidence, Model } from "./types/model.ts";
import { atMeans } from "./uncertain.ts";
import { vary } from "./vary.ts";

function checkLoads(model: Model, report: Report): void {
  for (const { check, needsGround } of LOAD_KINDS) {
    if (!needsGround || model.section.ground) check?.(model, report);
  }
}

/** The rules that involve several keys. A stage sees only a model that has passed those before. */
const STAGES: readonly (readonly ((model: Model, report: Report) => void)[])[] = [
  [checkMaterials, checkInfiniteSlope, checkSection],
  [checkLoads],
  [checkSolid],
  [checkTensionCrack, checkSolver, checkFeatures, checkSeepage, checkFields, checkReliability],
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
  const model: Model = JSON.parse(JSON.stringify(withRemovalsKept(parsed.data))),
    problems: string[] = [];
  const report: Report = (path, message) => problems.push(`${pathText(path)} ${message}`);
  for (const { kind, name } of partsNamedIn(model)) requirePart(kind, name);
  checkUncertain(model, report);
  if (problems.length) refuse(problems);
  const fixed = atMeans(model);
  for (const rules of STAGES) {
    for (const rule of rules) rule(fixed, report);
    if (problems.length) refuse(problems);
  }
  checkEvidenceMethod(model, report);
  if (problems.length) refuse(problems);
  model.evidence?.forEach((entry, index) =>
    within(`With evidence[${index}]`, () => checkPast(model, entry))
  );
  return model;
}

/** Refuses an entry of a checked model's evidence that makes no model, or one of another soil. */
function checkPast(present: Model, entry: Evidence): void {
  const [past] = pastModels({ ...present, evidence: [entry] }), problems: string[] = [];
  // What was measured today may lie where there was no soil then.
  const measured = Object.keys(present.materials).filter((name) => past.materials?.[name]);
  checkModel(
    vary(
      past,
      Object.fromEntries(measured.map((name) => [`materials.${name}.measurements`, undefined])),
    ),
  );
  checkSameSoil(present, past, (path, message) => problems.push(`${pathText(path)} ${message}`));
  if (problems.length) refuse(problems);
}
