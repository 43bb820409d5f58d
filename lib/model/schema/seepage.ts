import * as z from "zod";
import { estimateElementCount } from "../../geometry/mesh/size.ts";
import { lawOf } from "../laws.ts";
import { meanOf } from "../material.ts";
import { HYDRAULIC_NAMES } from "../properties.ts";
import { materialNames, sectionOf } from "../section_of.ts";
import type { Material, Model } from "../types/model.ts";
import { daysOf, hasSeepage, seepageKeysOf, takesSeepageSuction } from "../water.ts";
import { BOUNDARY, checkBoundaries, DAY, LEVELS } from "./boundaries.ts";
import { named, optional, required } from "./keys.ts";
import { type Report, strict, under } from "./pieces.ts";

/** In m of head. */
export const DEFAULT_TOLERANCE = 0.01;

const DAYS = z.array(DAY).min(1).max(1000);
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
      LEVELS,
      "Pairs of a day and a level in m. Seepage starts steady at the first, and the last holds.",
    ),
    days: required(
      DAYS,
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
      "The size of the elements. The default gives about 2,400, and adds thin layers for a wetting front.",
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
    steps: optional(
      z.enum(["adaptive", "days"]),
      "With `days`, one backward Euler step leads from each day to the next, whatever its error. It is for comparing with a program that was run so.",
      { default: "adaptive" },
    ),
    uncovered: optional(
      z.enum(["seepage-face", "head"]),
      "With `head`, ground that the water uncovers keeps its total head, and so is under suction. That overstates FS, and is for comparing with a program that was run so.",
      { default: "seepage-face" },
    ),
  }),
);

/** The keys of `water`. */
export const SEEPAGE_KEYS: z.ZodRawShape = {
  reservoir: optional(
    RESERVOIR,
    "Solves seepage under one level over the whole ground, and the slope on each of its days.",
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
  boundaries: optional(
    z.array(BOUNDARY).max(200),
    "Solves seepage, in place of `reservoir`. Other ground takes rain and is a seepage face, and the other sides and the base are sealed.",
  ),
  days: optional(
    DAYS,
    "With `boundaries` or `rain`, the days on which to find the factor of safety, in rising order. Without them the flow is steady.",
  ),
  suction: optional(
    z.boolean(),
    "Whether the suction that seepage finds adds strength. It does by default only with `reservoir`.",
  ),
};

/** The keys of a material for seepage that are not random properties. */
export const SEEPAGE_MATERIAL_KEYS: z.ZodRawShape = {
  conductivityRatio: optional(
    z.number().min(1e-4).max(1e4),
    "The vertical conductivity over the horizontal one, which is `conductivity`.",
    { default: 1 },
  ),
};

/** Steady flow needs only a conductivity, though it uses a soil–water curve if there is one. */
function checkHydraulics(material: Material, steady: boolean, report: Report): void {
  const { gardnerAlpha, saturatedWaterContent: saturated, residualWaterContent: residual } =
    material;
  if (material.conductivity === undefined) {
    report(["conductivity"], "is missing; seepage needs it.");
  }
  for (const key of ["saturatedWaterContent", "residualWaterContent"] as const) {
    if (steady || material[key] !== undefined) continue;
    report([key], "is missing; seepage through time needs it.");
  }
  const needsCurve = !steady || (material.vanGenuchtenA ?? material.vanGenuchtenN) !== undefined;
  for (const key of ["vanGenuchtenA", "vanGenuchtenN"] as const) {
    if (needsCurve && gardnerAlpha === undefined && material[key] === undefined) {
      report([key], "is missing; seepage needs vanGenuchtenA and vanGenuchtenN, or gardnerAlpha.");
    } else if (gardnerAlpha !== undefined && material[key] !== undefined) {
      report([key], "and gardnerAlpha both give the soil–water curve; keep one.");
    }
  }
  if (
    takesSeepageSuction(material) &&
    meanOf(material.frictionAngle ?? material.tanFrictionAngle ?? 0) === 0
  ) {
    report(
      ["suctionFrictionAngle"],
      lawOf(material).envelope
        ? `cannot be used with ${
          lawOf(material).name
        } under seepage. Without it, suction adds to the effective stress.`
        : "needs a frictionAngle above 0 where seepage gives the suction.",
    );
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
  path: PropertyKey[],
  report: Report,
): void {
  const at = days.findIndex((day, at) => day < days[at - 1] || !mayRepeat && day === days[at - 1]);
  if (at < 0) return;
  const sudden = String(path.at(-1)).startsWith("level") && days[at] === days[at - 1];
  report(
    [...path, at],
    `has day ${days[at]} after day ${days[at - 1]}; the days must rise.` +
      (sudden ? " For a sudden change, give a moment later, such as 0.001 of a day." : ""),
  );
}

function checkSize(model: Model, report: Report): void {
  const { elementSize, longestStep = Infinity } = model.water!.seepage ?? {};
  const days = daysOf(model) ?? [0], path = ["water", "seepage"];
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
  if (model.water?.rain) {
    report(
      ["water", "rain"],
      "needs water.days, the days to report. The water table then starts at the lowest ground; for " +
        "another, give water.boundaries, or water.reservoir with a level below the ground.",
    );
    return;
  }
  for (const key of ["seepage", "suction"] as const) {
    if (model.water?.[key] === undefined) continue;
    report(["water", key], "is for seepage, which needs water.boundaries or water.reservoir.");
  }
  for (const name of materialNames(model)) {
    const key = [...HYDRAULIC_NAMES, "conductivityRatio" as const]
      .find((key) => model.materials[name][key] !== undefined);
    if (!key) continue;
    report(
      ["materials", name, key],
      "is used only by seepage; add water.boundaries or water.reservoir, or remove the " +
        "material's hydraulic keys.",
    );
  }
}

/** Refuses two ways to say one thing. */
function checkRivals(model: Model, report: Report): void {
  const { water } = model, [source, ...others] = seepageKeysOf(model);
  for (const key of ["piezometricLine", "ru"] as const) {
    if (water![key] === undefined) continue;
    report(["water", key], `and water.${source} both give pore pressure; keep one.`);
  }
  if (source !== "reservoir") return;
  if (others.includes("boundaries")) {
    report(["water", "boundaries"], "and water.reservoir both give the water's level; keep one.");
  } else if (others.includes("days")) {
    report(["water", "days"], "and water.reservoir.days both give the days; keep the reservoir's.");
  }
}

/** Refuses days out of order, and whatever changes in a flow that is steady. */
function checkTimes(model: Model, report: Report): void {
  const { reservoir, boundaries = [], rain, seepage } = model.water!, days = daysOf(model);
  const owner = reservoir ? ["water", "reservoir"] : ["water"];
  const refuseSteady = (path: PropertyKey[]): void =>
    report(path, "changes with time, so it needs water.days. Without those the flow is steady.");
  if (days) checkOrder(days, false, [...owner, "days"], report);
  if (reservoir) {
    checkOrder(reservoir.levels.map(([day]) => day), false, [...owner, "levels"], report);
  }
  boundaries.forEach(({ level }, at) => {
    if (typeof level !== "object") return;
    const path = ["water", "boundaries", at, "level"];
    checkOrder(level.map(([day]) => day), false, path, report);
    if (!days && level.some(([, y]) => y !== level[0][1])) refuseSteady(path);
  });
  if (rain) checkOrder(rain.map(([day]) => day), true, ["water", "rain"], report);
  if (rain && !days) {
    report(["water", "rain"], "needs water.days. For steady rain, give water.initialRain.");
  }
  if (seepage?.longestStep && !days) {
    report(["water", "seepage", "longestStep"], "needs water.days; steady flow takes no steps.");
  }
}

export function checkSeepage(model: Model, report: Report): void {
  if (!hasSeepage(model)) return checkUnusedKeys(model, report);
  checkRivals(model, report);
  checkTimes(model, report);
  if (model.water!.boundaries && !model.water!.reservoir) {
    checkBoundaries(model, under(["water", "boundaries"], report));
  }
  for (const name of materialNames(model)) {
    checkHydraulics(
      model.materials[name],
      !daysOf(model),
      under(["materials", name], report),
    );
  }
  checkSize(model, report);
}
