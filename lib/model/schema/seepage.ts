import * as z from "zod";
import { estimateElementCount } from "../../geometry/mesh/size.ts";
import { meanOf } from "../material.ts";
import { HYDRAULIC_NAMES } from "../properties.ts";
import { materialNames, sectionOf } from "../section_of.ts";
import type { Material, Model } from "../types/model.ts";
import { named, optional, required } from "./keys.ts";
import { COORDINATE, type Report, strict } from "./parts.ts";

/** In m of head. */
export const DEFAULT_TOLERANCE = 0.01;

const DAY = z.number().min(0).max(1e6);
/** In mm a day. */
const RAIN = z.number().min(0).max(1e6);
/** The matrix of a finer mesh could take more than a gigabyte. */
const MOST_ELEMENTS = 100_000;
const MOST_STEPS = 1e6;
/** The most pore pressures, of every node on every day, that one run may hold. */
const MOST_VALUES = 2e7;

const RESERVOIR = named(
  "Reservoir",
  "Open water whose level changes. A level below the ground is a water table.",
  strict({
    levels: required(
      z.array(z.tuple([DAY, COORDINATE])).min(1).max(10_000),
      "Pairs of a day and a level in m. Seepage starts steady at the first, and the last holds.",
    ),
    days: required(
      z.array(DAY).min(1).max(1000),
      "The days on which to find the factor of safety, in rising order.",
    ),
  }),
);

const ACCURACY = named(
  "SeepageAccuracy",
  "How finely seepage is solved.",
  strict({
    elementSize: optional(
      z.number().positive().max(1e8),
      "The size of the elements. The default gives about 2,400.",
      { unit: "m" },
    ),
    tolerance: optional(
      z.number().min(1e-6).max(1),
      "The root-mean-square error of pressure head that one step may add.",
      { unit: "m", default: DEFAULT_TOLERANCE },
    ),
    longestStep: optional(
      z.number().positive(),
      "The longest step in time. Without it there is no limit.",
      { unit: "days" },
    ),
  }),
);

/** The keys of `water`. */
export const SEEPAGE_KEYS: z.ZodRawShape = {
  reservoir: optional(
    RESERVOIR,
    "Solves seepage, and the slope on each of its days. Only this gives suction.",
  ),
  rain: optional(
    z.array(z.tuple([DAY, RAIN])).max(10_000),
    "Pairs of a day and rain in mm a day. Each rate holds from its day until the next.",
  ),
  initialRain: optional(RAIN, "The steady rain before the first of those days.", {
    unit: "mm a day",
    default: 0,
  }),
  seepage: optional(ACCURACY, "The mesh and the steps of seepage."),
};

function checkHydraulics(material: Material, report: Report): void {
  const { gardnerAlpha, saturatedWaterContent: saturated, residualWaterContent: residual } =
    material;
  for (const key of ["conductivity", "saturatedWaterContent", "residualWaterContent"] as const) {
    if (material[key] === undefined) report([key], "is missing; seepage needs it.");
  }
  for (const key of ["vanGenuchtenA", "vanGenuchtenN"] as const) {
    if (gardnerAlpha === undefined && material[key] === undefined) {
      report([key], "is missing; seepage needs vanGenuchtenA and vanGenuchtenN, or gardnerAlpha.");
    } else if (gardnerAlpha !== undefined && material[key] !== undefined) {
      report([key], "and gardnerAlpha both give the soil–water curve; keep one.");
    }
  }
  if (saturated !== undefined && residual !== undefined && meanOf(residual) >= meanOf(saturated)) {
    report(
      ["residualWaterContent"],
      `is ${meanOf(residual)}; it must be below saturatedWaterContent, ${meanOf(saturated)}.`,
    );
  }
}

/** Refuses days that go backwards, and those that repeat unless they `mayRepeat`. */
function checkOrder(
  days: readonly number[],
  mayRepeat: boolean,
  path: string[],
  report: Report,
): void {
  const at = days.findIndex((day, at) => day < days[at - 1] || !mayRepeat && day === days[at - 1]);
  if (at < 0) return;
  const sudden = path.at(-1) === "levels" && days[at] === days[at - 1];
  report(
    [...path, at],
    `has day ${days[at]} after day ${days[at - 1]}; the days must rise.` +
      (sudden ? " For a sudden change, give a moment later, such as 0.001 of a day." : ""),
  );
}

function checkSize(model: Model, report: Report): void {
  const { elementSize, longestStep = Infinity } = model.water!.seepage ?? {};
  const { days } = model.water!.reservoir!, path = ["water", "seepage"];
  const elements = elementSize ? estimateElementCount(sectionOf(model), elementSize) : 0;
  const most = Math.min(MOST_ELEMENTS, Math.floor(MOST_VALUES / days.length));
  if (elements > most) {
    report(
      [...path, "elementSize"],
      `is ${elementSize}, which makes about ${elements} elements; with ${days.length} days to ` +
        `report, seepage allows ${most}.`,
    );
  }
  if (days.at(-1)! / longestStep > MOST_STEPS) {
    report([...path, "longestStep"], `is ${longestStep}, which makes over ${MOST_STEPS} steps.`);
  }
}

/** Refuses the keys that only seepage can use. */
function checkUnusedKeys(model: Model, report: Report): void {
  for (const key of ["rain", "initialRain", "seepage"] as const) {
    if (model.water?.[key] === undefined) continue;
    report(
      ["water", key],
      "needs water.reservoir, which gives the days to report and the starting level. For a water " +
        "table with no open water, give a level below the ground.",
    );
  }
  const { infinite } = model.section;
  for (const name of infinite ? [infinite.material] : materialNames(model)) {
    const key = HYDRAULIC_NAMES.find((key) => model.materials[name][key] !== undefined);
    if (!key) continue;
    report(
      ["materials", name, key],
      "is used only by seepage, which alone gives suction; add water.reservoir, or remove the " +
        "material's hydraulic keys.",
    );
  }
}

export function checkSeepage(model: Model, report: Report): void {
  if (!model.water?.reservoir) return checkUnusedKeys(model, report);
  const { reservoir: { levels, days }, rain = [] } = model.water;
  for (const key of ["piezometricLine", "ru"] as const) {
    if (model.water[key] === undefined) continue;
    report(["water", key], "and water.reservoir both give pore pressure; keep one.");
  }
  checkOrder(levels.map(([day]) => day), false, ["water", "reservoir", "levels"], report);
  checkOrder(days, false, ["water", "reservoir", "days"], report);
  checkOrder(rain.map(([day]) => day), true, ["water", "rain"], report);
  for (const name of materialNames(model)) {
    checkHydraulics(
      model.materials[name],
      (path, message) => report(["materials", name, ...path], message),
    );
  }
  checkSize(model, report);
}
