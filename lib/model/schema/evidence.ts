// What a slope is known to have done, and the rules that keep its past and present one soil.

import * as z from "zod";
import { RELIABILITY_METHODS } from "../../reliability/methods.ts";
import { randomProperties } from "../properties.ts";
import type { Evidence, Material, Model } from "../types/model.ts";
import { named, optional, required } from "./keys.ts";
import { type Report, strict, under } from "./pieces.ts";

export const EVIDENCE: z.ZodType<readonly Evidence[]> = z.array(
  named(
    "Evidence",
    "A past state in which the same soil stood or failed. The soil, the geometry, the bars and the model factor are shared with the present, and a random load or water level is drawn afresh.",
    strict({
      outcome: required(z.enum(["stood", "failed"]), "What the slope did."),
      with: optional(
        z.record(z.string(), z.unknown()),
        "How that state differed from this model: values by their paths, as in `water.rise: 1.5`. A `null` removes a key.",
      ),
    }),
  ),
).max(100);

/** JSON would lose a key that is to be removed, so its `undefined` becomes `null`. */
export function withRemovalsKept(model: Model): Model {
  const kept = ({ with: changes, ...entry }: Evidence): Evidence => ({
    ...entry,
    ...changes && {
      with: Object.fromEntries(
        Object.entries(changes).map(([path, value]) => [path, value ?? null]),
      ),
    },
  });
  return model.evidence ? { ...model, evidence: model.evidence.map(kept) } : model;
}

export function checkEvidenceMethod(
  { evidence, reliability, section }: Model,
  report: Report,
): void {
  if (evidence?.length && section.length) {
    report(["evidence"], "cannot be used with section.length.");
  }
  if (!evidence?.length || !reliability) return;
  if (!RELIABILITY_METHODS[reliability.method].keeps) {
    report(
      ["reliability", "method"],
      `is ${reliability.method}, which cannot weigh evidence; use monte-carlo, latin-hypercube or subset.`,
    );
  }
  if (reliability.surrogate) {
    report(["reliability", "surrogate"], "cannot be used with evidence; remove one of them.");
  }
}

/** The keys of a material that decide what its normals mean. */
const SOIL_KEYS = ["correlation", "crossCorrelation", "measurements", "generator"] as const;
const SAME_SOIL = "The past and the present must share one soil.";

function differ(first: unknown, second: unknown): boolean {
  return JSON.stringify(first) !== JSON.stringify(second);
}

function checkSameMaterial(now: Material, then: Material, isMoved: boolean, report: Report): void {
  const key = SOIL_KEYS.find((key) => differ(now[key], then[key]));
  if (key) report([key], `is changed. ${SAME_SOIL}`);
  if (differ(randomProperties(now), randomProperties(then))) {
    report([], `has other random properties. ${SAME_SOIL}`);
  }
  if (isMoved && now.cohesionGradient && typeof now.cohesionDatum !== "number") {
    report(
      ["cohesionGradient"],
      `counts from a surface that the change of section may move. ${SAME_SOIL} Give a level as cohesionDatum.`,
    );
  }
}

/** Both models are checked ones. */
export function checkSameSoil(present: Model, past: Model, report: Report): void {
  const [now, then] = [present.section, past.section];
  if (then.length) report(["section", "length"], "cannot be given within evidence.");
  if (past.evidence) report(["evidence"], "cannot be given within evidence.");
  if (!now.infinite !== !then.infinite || now.infinite?.cells !== then.infinite?.cells) {
    report(["section", "infinite"], `has other cells, or is on one side only. ${SAME_SOIL}`);
  }
  if (differ(present.fields, past.fields)) report(["fields"], `is changed. ${SAME_SOIL}`);
  for (const key of ["record", "scenario"] as const) {
    const isNew = past.seismic?.[key] && differ(present.seismic?.[key], past.seismic[key]);
    if (!isNew || past.reliability?.failure?.displacement !== undefined) continue;
    report(
      ["seismic", key],
      "has no part in whether the slope stood, unless `with` also gives " +
        "reliability.failure.displacement: the sliding in m that would have been seen.",
    );
  }
  const isMoved = !now.infinite && differ(now, then);
  for (const [name, material] of Object.entries(present.materials)) {
    if (!Object.hasOwn(past.materials, name)) continue;
    checkSameMaterial(
      material,
      past.materials[name],
      isMoved,
      under(["materials", name], report),
    );
  }
}
