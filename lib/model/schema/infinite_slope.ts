import * as z from "zod";
import { quote } from "../../errors.ts";
import { isOwn } from "../../own_parts.ts";
import { LOAD_KINDS } from "../loads.ts";
import type { InfiniteSlope, Model, Property } from "../types/model.ts";
import { named, optional, required } from "./keys.ts";
import { type Report, strict, suggest } from "./pieces.ts";
import { uncertain } from "./property.ts";

export const DEFAULT_CELLS = 100;
export const MOST_CELLS = 100_000;

export const INFINITE_SLOPE: z.ZodType<InfiniteSlope<Property>> = named(
  "InfiniteSlope",
  "A long slope of one material over firm ground.",
  strict({
    angle: required(uncertain([0.01, 89.99], z.number().gt(0).lt(90)), "The slope angle β.", {
      unit: "°",
    }),
    depth: required(
      uncertain([1e-3, 1e5], z.number().positive().max(1e5)),
      "The vertical depth to firm ground.",
      {
        unit: "m",
      },
    ),
    material: required(z.string(), "A key of `materials`."),
    cells: optional(
      z.int().min(1).max(MOST_CELLS),
      "How many cells the depth is cut into. Each is checked at its base. A field's cells keep the thickness that they have at the mean depth.",
      { default: DEFAULT_CELLS },
    ),
    waterDepth: optional(
      z.number().min(0),
      "The vertical depth below which water seeps parallel to the slope. Without it, the slope is dry.",
      { unit: "m" },
    ),
  }),
);

/** Refuses every key that only a section with a ground line can use. */
function checkUnusedKeys(model: Model, report: Report): void {
  const { infinite, ...geometry } = model.section;
  const { method: _method, modelFactor: _modelFactor, ...settings } = model.stability;
  const { ru: _ru, unitWeight: _unitWeight, ...water } = model.water ?? {};
  const { material } = infinite!, { generator = "local-average", ...fields } = model.fields ?? {};
  const unused = [
    ...Object.entries({ section: geometry, stability: settings, water, fields })
      .flatMap(([group, keys]) => Object.keys(keys).map((key) => [group, key])),
    ...LOAD_KINDS.flatMap(({ keys, needsGround }) => needsGround ? Object.keys(keys) : [])
      .filter((key) => Object.keys(model[key as keyof Model] ?? []).length > 0).map((key) => [key]),
    ...typeof model.materials[material]?.cohesionDatum === "number"
      ? [["materials", material, "cohesionDatum"]]
      : [],
    ...model.tensionCrack ? [["tensionCrack"]] : [],
    ...model.materials[material]?.measurements && model.materials[material].correlation
      ? [["materials", material, "measurements"]]
      : [],
  ];
  const advice: Readonly<Record<string, string>> = {
    water: "give section.infinite.waterDepth or water.ru",
    fields: "its cells are set by section.infinite.cells",
  };
  for (const path of unused) {
    report(path, `cannot be used by an infinite slope; ${advice[path[0]] ?? "remove it"}.`);
  }
  if (generator !== "local-average") {
    report(
      ["fields", "generator"],
      `is ${quote(generator)}; an infinite slope always uses "local-average".`,
    );
  }
}

export function checkInfiniteSlope(model: Model, report: Report): void {
  const { section, materials, water, stability: { method } } = model;
  if (!isOwn(method) && (method === "infinite-slope") !== (section.infinite !== undefined)) {
    return report(
      ["stability", "method"],
      section.infinite
        ? `is ${quote(method)}; with section.infinite it must be "infinite-slope".`
        : 'is "infinite-slope", which needs section.infinite. For a ground line, try "bishop".',
    );
  }
  if (!section.infinite) return;
  checkUnusedKeys(model, report);
  const { material, waterDepth } = section.infinite;
  if (!Object.hasOwn(materials, material)) {
    const advice = suggest(material, Object.keys(materials));
    return report(
      ["section", "infinite", "material"],
      `is ${quote(material)}, which is not among the materials; ${advice}`,
    );
  }
  if (waterDepth !== undefined && water?.ru !== undefined) {
    report(["water", "ru"], "and section.infinite.waterDepth both give pore pressure; keep one.");
  }
  const { rotation = 0, skew = 90 } = materials[material].correlation ?? {};
  if (rotation !== 0 || skew !== 90) {
    report(
      ["materials", material, "correlation"],
      "has a rotation or skew, which an infinite slope cannot use: its field varies with depth " +
        "alone, at the second scale.",
    );
  }
}
