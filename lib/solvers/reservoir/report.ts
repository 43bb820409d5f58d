// What a result says of one run of seepage.

import { levelLines } from "../../geometry/contours.ts";
import type { Point } from "../../geometry/lines.ts";
import { cornersOf, elementCount } from "../../geometry/mesh/mesh.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { SeepageResult } from "../../model/types/seepage.ts";
import { daysOf, stretchesOf } from "../../model/water.ts";
import { coveredBy, levelsOn } from "../../seepage/boundaries.ts";
import type { WaterBalance } from "../../seepage/richards.ts";
import { streamFunction } from "../../seepage/stream_function.ts";
import { footOf } from "../../seepage/stretches.ts";
import { hasHydraulicField, SECONDS_A_DAY } from "./hydraulic_soil.ts";
import type { SectionFlow, SoilFlow } from "./section_flow.ts";

/** Warns of a level that moves no water. */
function levelWarnings(model: Model): string[] {
  const outline = { ground: model.section.ground!, bottom: model.section.bottom! };
  const stretches = stretchesOf(model);
  return stretches.flatMap(({ levels: history }, at) => {
    const levels = history?.map(([, level]) => level), foot = footOf(outline, stretches, at);
    if (!levels || Math.min(...levels) >= foot) return [];
    if (!model.water!.reservoir) {
      return Math.max(...levels) >= foot
        ? []
        : `water.boundaries[${at}] holds no water, since its ` +
          `level is below its lowest point, ${foot} m. A level is a height above the datum, not a depth.`;
    }
    return new Set(levels).size === 1
      ? []
      : `The reservoir's level goes below the lowest ground, ${foot} m. The sides and base are ` +
        "sealed, so below that its changes move no water.";
  });
}

function fieldWarnings(model: Model, { mesh: { elementSize } }: SectionFlow): string[] {
  return materialNames(model).filter((name) => hasHydraulicField(model, name)).flatMap((name) => {
    const scale = Math.min(...model.materials[name].correlation!.scales);
    if (elementSize <= scale / 2) return [];
    return `Seepage elements of ${elementSize} m are coarse for the scale of fluctuation of ` +
      `${scale} m in materials.${name}. Lower water.seepage.elementSize.`;
  });
}

/** The account of all the days, or of one day of steady flow. */
export function balanceOf(model: Model, { balance, states }: SoilFlow): WaterBalance {
  if (daysOf(model) || states.length === 0) return balance;
  const { inflow, outflow, runoff } = states[0].flows, still = inflow === 0 || outflow === 0;
  const error = still ? 0 : Math.abs(inflow - outflow) / (inflow + outflow);
  return { inflow, outflow, runoff, stored: 0, error };
}

/** What leaves the ground on the day whose index is `at`, in m³/s for each m. */
export function dischargeOf({ states }: SoilFlow, at: number): number {
  return (states.at(at)?.flows.outflow ?? NaN) / SECONDS_A_DAY;
}

export function flowReport(
  model: Model,
  flow: SectionFlow,
  solved: SoilFlow,
): Pick<SeepageResult, "waterBalance" | "settings" | "warnings"> {
  const { mesh, thinnestLayer, tolerance } = flow, { elementSize } = mesh;
  return {
    waterBalance: balanceOf(model, solved),
    settings: {
      elementSize,
      ...thinnestLayer < elementSize && { thinnestLayer },
      elements: elementCount(mesh),
      tolerance,
      steps: solved.steps,
    },
    warnings: [
      ...levelWarnings(model),
      ...fieldWarnings(model, flow),
      ...solved.events.map((event) => `In this soil, ${event}.`),
    ],
  };
}

/** A node that two stretches share counts for the one that gives its head, or else the first. */
function boundaryDischarges(
  { mesh, open, days }: SectionFlow,
  solved: SoilFlow,
  at: number,
): number[] {
  const levels = levelsOn(solved.stretches, days[at]), discharges = levels.map(() => 0);
  for (const each of open.filter(({ stretches }) => stretches.length > 0)) {
    const covered = coveredBy(mesh, each, levels);
    const taken = solved.states[at].detail!.taken[each.node];
    discharges[covered < 0 ? each.stretches[0] : covered] -= taken / SECONDS_A_DAY;
  }
  return discharges;
}

/** `solved` comes from `flow.solve`, whose states have their `detail`. */
export function seepageResult(model: Model, flow: SectionFlow, solved: SoilFlow): SeepageResult {
  const { mesh, days, ratios, waterUnitWeight } = flow;
  const nodes = Array.from(mesh.x, (x, node): Point => [x, mesh.y[node]]);
  const elements = Array.from(mesh.material, (_, element) => cornersOf(mesh, element));
  return {
    nodes,
    elements,
    times: solved.states.map(({ heads, saturation, flows: { inflow, outflow }, detail }, at) => ({
      day: days[at],
      level: solved.levels[at],
      porePressure: Array.from(heads, (head) => head * waterUnitWeight),
      saturation: [...saturation],
      phreaticLines: levelLines({ nodes, elements, values: heads }, 0),
      inflow,
      outflow,
      discharge: dischargeOf(solved, at),
      boundaryDischarges: model.water!.reservoir ? [] : boundaryDischarges(flow, solved, at),
      ...detail!.links && {
        streamFunction: [...streamFunction(mesh, ratios, detail!.links)]
          .map((value) => value / SECONDS_A_DAY),
      },
    })),
    discharge: dischargeOf(solved, -1),
    ...flowReport(model, flow, solved),
    model,
  };
}
