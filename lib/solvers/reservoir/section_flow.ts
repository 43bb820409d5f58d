// Joins a model with a reservoir to its mesh and to the seepage solver.

import type { CrossSection } from "../../geometry/cross_section.ts";
import { levelAt } from "../../geometry/lines.ts";
import { elementCount, elementGeometry, type Mesh } from "../../geometry/mesh/mesh.ts";
import { meshSection } from "../../geometry/mesh/section.ts";
import { defaultElementSize } from "../../geometry/mesh/size.ts";
import { HYDRAULIC_NAMES, WATER_UNIT_WEIGHT } from "../../model/properties.ts";
import { DEFAULT_TOLERANCE } from "../../model/schema/seepage.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { HydraulicProperties } from "../../model/types/parts.ts";
import type { SeepageResult } from "../../model/types/seepage.ts";
import type { HydraulicSoil } from "../../seepage/flow_network.ts";
import { reservoirBoundary, type Weather } from "../../seepage/reservoir_boundary.ts";
import { type Flow, flowSolver } from "../../seepage/richards.ts";
import { meanSoil, type SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";

/** The seepage through one soil. */
export interface SoilFlow extends Flow {
  /** Whatever an engineer should hear of, as the ends of sentences. */
  readonly events: readonly string[];
}

export interface SectionFlow {
  readonly mesh: Mesh;
  /** The reservoir's level on each of its days, in m. */
  readonly levels: readonly number[];
  /** In kN/m³. */
  readonly waterUnitWeight: number;
  /** What was used where the model left a choice. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
  /** Gives a function that solves the realisation `row` of a batch of `soil`. */
  solver(soil: SectionSoil): (batch: SoilBatch, row: number) => SoilFlow;
  /** Solves the first realisation of a batch, or else the mean soil, and throws if it cannot. */
  solve(realisation?: { soil: SectionSoil; batch: SoilBatch }): SoilFlow;
}

const DEFAULT_ELEMENTS = 2400;
/** The least θs − θr. A draw below it is held there. */
const LEAST_DRAINABLE = 1e-4;
/** A run whose water balance is worse than this is reported. */
const WORST_BALANCE = 1e-6;
const MILLIMETRES = 1000, SECONDS_A_DAY = 86_400;

/** Elements of one material and one cell of its field. */
interface Zone {
  readonly material: number;
  readonly cell: number;
}

function weatherOf({ water }: Model): Weather {
  const { reservoir, rain = [], initialRain = 0 } = water!;
  return {
    levels: reservoir!.levels,
    rain: rain.map(([day, rate]) => [day, rate / MILLIMETRES]),
    initialRain: initialRain / MILLIMETRES,
  };
}

/** An element takes the soil at its centroid. */
function zonesOf(
  mesh: Mesh,
  cellAt: SectionSoil["cellAt"],
): { zones: Zone[]; ofElement: Int32Array } {
  const { x, y } = elementGeometry(mesh), zones: Zone[] = [], numbers = new Map<string, number>();
  const ofElement = mesh.material.map((material, element) => {
    const cell = cellAt(material, x[element], y[element]), key = `${material} ${cell}`;
    if (!numbers.has(key)) numbers.set(key, zones.push({ material, cell }) - 1);
    return numbers.get(key)!;
  });
  return { zones, ofElement };
}

/** One realisation in the solver's units, which are metres of head and days. */
function hydraulicSoil(
  zones: readonly Zone[],
  { count, materials }: SoilBatch,
  row: number,
  waterUnitWeight: number,
): Record<keyof HydraulicSoil, Float64Array> {
  function byZone(name: keyof HydraulicProperties): Float64Array {
    const given = materials.map((material) => material[name] ?? 0);
    const values = new Float64Array(zones.length);
    for (let zone = 0; zone < zones.length; zone++) {
      const { material, cell } = zones[zone], each = given[material];
      values[zone] = typeof each === "number" ? each : each[row * each.length / count + cell];
    }
    return values;
  }
  const a = byZone("vanGenuchtenA"), residual = byZone("residualWaterContent");
  return {
    conductivity: byZone("conductivity").map((value) => value * SECONDS_A_DAY),
    alpha: byZone("gardnerAlpha").map((alpha, zone) => alpha || waterUnitWeight / a[zone]),
    exponent: byZone("vanGenuchtenN"),
    drainable: byZone("saturatedWaterContent")
      .map((saturated, zone) => Math.max(LEAST_DRAINABLE, saturated - residual[zone])),
    specificStorage: byZone("compressibility").map((value) => value * waterUnitWeight),
  };
}

function sameSoil(first: HydraulicSoil, second: HydraulicSoil): boolean {
  return (Object.keys(first) as (keyof HydraulicSoil)[]).every((name) =>
    Array.prototype.every.call(first[name], (value, zone) => value === second[name][zone])
  );
}

function eventsOf(flow: Flow, drainable: Float64Array, days: number): string[] {
  return Object.entries({
    "the seepage did not converge": flow.states.length < days,
    [`the seepage's water balance is worse than ${WORST_BALANCE.toExponential()}`]:
      flow.balance.error > WORST_BALANCE,
    "residualWaterContent was held below saturatedWaterContent": drainable.includes(
      LEAST_DRAINABLE,
    ),
  }).flatMap(([event, happened]) => happened ? [event] : []);
}

/** Whether water flows differently from place to place within a material. */
function hasHydraulicField(model: Model, name: string): boolean {
  const material = model.materials[name];
  return material.correlation !== undefined &&
    HYDRAULIC_NAMES.some((property) => typeof material[property] === "object");
}

function warningsFor(model: Model, mesh: Mesh): string[] {
  const warnings = [], levels = model.water!.reservoir!.levels.map(([, level]) => level);
  const lowest = Math.min(...model.section.ground!.map(([, y]) => y));
  if (new Set(levels).size > 1 && Math.min(...levels) < lowest) {
    warnings.push(
      `The reservoir's level goes below the lowest ground, ${lowest} m. The sides and base are ` +
        "sealed, so below that its changes move no water.",
    );
  }
  for (const name of materialNames(model).filter((name) => hasHydraulicField(model, name))) {
    const scale = Math.min(...model.materials[name].correlation!.scales);
    if (mesh.elementSize <= scale / 2) continue;
    warnings.push(
      `Seepage elements of ${mesh.elementSize} m are coarse for the scale of fluctuation of ` +
        `${scale} m in materials.${name}. Lower water.seepage.elementSize.`,
    );
  }
  return warnings;
}

export function sectionFlow(model: Model, section: CrossSection): SectionFlow {
  const { reservoir, seepage = {}, unitWeight: waterUnitWeight = WATER_UNIT_WEIGHT } = model.water!;
  const { elementSize = defaultElementSize(section, DEFAULT_ELEMENTS) } = seepage;
  const { tolerance = DEFAULT_TOLERANCE, longestStep } = seepage, { days } = reservoir!;
  const mesh = meshSection(section, elementSize), weather = weatherOf(model);
  const names = materialNames(model), boundary = reservoirBoundary(mesh, weather);
  // Without rain still water is the steady state. With it, Newton's method does best from wet.
  const driest = weather.initialRain > 0 ? 0 : -Infinity;
  const guess = mesh.y.map((y) => Math.max(driest, weather.levels[0][1] - y));

  function solver(soil?: SectionSoil): (batch: SoilBatch, row: number) => SoilFlow {
    const varies = names.map((name) => soil !== undefined && hasHydraulicField(model, name));
    const { zones, ofElement } = zonesOf(
      mesh,
      (material, x, y) => varies[material] ? soil!.cellAt(material, x, y) : 0,
    );
    const isGardner = (zone: number): boolean =>
      model.materials[names[zones[zone].material]].gardnerAlpha !== undefined;
    const solve = flowSolver(
      { mesh, zones: { ofElement, isGardner }, boundary, guess, days, tolerance, longestStep },
    );
    // Realisations that differ in strength alone share their seepage.
    let last: { soil: HydraulicSoil; flow: SoilFlow } | undefined;
    return (batch, row) => {
      const soil = hydraulicSoil(zones, batch, row, waterUnitWeight);
      if (!last || !sameSoil(soil, last.soil)) {
        const flow = solve(soil);
        last = { soil, flow: { ...flow, events: eventsOf(flow, soil.drainable, days.length) } };
      }
      return last.flow;
    };
  }

  return {
    mesh,
    levels: days.map((day) => levelAt(weather.levels, day)),
    waterUnitWeight,
    settings: { elementSize, elements: elementCount(mesh), tolerance },
    warnings: warningsFor(model, mesh),
    solver,
    solve(realisation) {
      const flow = solver(realisation?.soil)(realisation?.batch ?? meanSoil(model), 0);
      if (flow.states.length === days.length) return flow;
      throw new Error(
        `The seepage did not converge on its way to day ${days[flow.states.length]}. Try another ` +
          "water.seepage.elementSize, or a gentler soil–water curve.",
      );
    },
  };
}

/** What a result says of one run of seepage. */
export function flowReport(
  { settings, warnings }: SectionFlow,
  { balance, steps, events }: SoilFlow,
): Pick<SeepageResult, "waterBalance" | "settings" | "warnings"> {
  return {
    waterBalance: balance,
    settings: { ...settings, steps },
    warnings: [...warnings, ...events.map((event) => `In this soil, ${event}.`)],
  };
}
