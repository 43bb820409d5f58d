// Joins a model with seepage to its mesh and to the seepage solver.

import type { CrossSection } from "../../geometry/cross_section.ts";
import { WATER_UNIT_WEIGHT } from "../../model/properties.ts";
import { DEFAULT_TOLERANCE } from "../../model/schema/seepage.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import { daysOf, rainOf, stretchesOf } from "../../model/water.ts";
import { identityOf, partsNamedIn, requirePart } from "../../own_parts.ts";
import { levelsOn, meshBoundary, type OpenNode, openNodes } from "../../seepage/boundaries.ts";
import { dryAtRest } from "../../seepage/dry_soil.ts";
import type { HydraulicSoil } from "../../seepage/flow_network.ts";
import type { FlowProblem } from "../../seepage/flow_problem.ts";
import { type Flow, flowSolver } from "../../seepage/richards.ts";
import { headRange, pondLine, type Stretch } from "../../seepage/stretches.ts";
import { meanSoil, type SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import { once } from "../once.ts";
import type { PondLevel } from "../pond.ts";
import { type FlowMesh, flowMesh } from "./flow_mesh.ts";
import {
  hasHydraulicField,
  hydraulicSoil,
  LEAST_DRAINABLE,
  sameSoil,
  zonesOf,
} from "./hydraulic_soil.ts";

/** The seepage through one soil. */
export interface SoilFlow extends Flow {
  readonly stretches: readonly Stretch[];
  /** On each day: the highest level of the water in m, and the open water on the ground. */
  readonly levels: readonly number[];
  readonly ponds: readonly PondLevel[];
  /** Whatever an engineer should hear of, as the ends of sentences. */
  readonly events: readonly string[];
}

export interface SectionFlow extends FlowMesh {
  /** Steady flow has the one day 0. */
  readonly days: readonly number[];
  readonly open: readonly OpenNode[];
  /** Each material's vertical conductivity over its horizontal one. */
  readonly ratios: readonly number[];
  /** In kN/m³. */
  readonly waterUnitWeight: number;
  /** In m. */
  readonly tolerance: number;
  /** Gives a function that solves the realisation `row` of a batch of `soil`. */
  solver(soil: SectionSoil): (batch: SoilBatch, row: number) => SoilFlow;
  /** Solves in detail the first realisation of a batch, or else the mean soil. It may throw. */
  solve(realisation?: { soil: SectionSoil; batch: SoilBatch }): SoilFlow;
}

/** All that follows from the water's levels, which `water.rise` may change in each realisation. */
type UnderLevels =
  & Pick<SoilFlow, "stretches" | "levels" | "ponds">
  & Pick<FlowProblem, "boundary" | "guess">;

/** The seepage did not converge in `solve`. In a batch, that is only counted as an event. */
export class SeepageFailure extends Error {}

/** A run whose water balance is worse than this is reported. */
const WORST_BALANCE = 1e-6;
/** In soil with no curve, conductivity falls by a factor e in this share of an element of suction. */
const SHARP_FRINGE = 0.1;
/** Steady flow is solved to this share of the tolerance, so that it balances at every node too. */
const STEADY_SHARE = 0.01;

function eventsOf(flow: Flow, drainable: Float64Array, days: number): string[] {
  const events = [];
  if (flow.states.length < days) events.push("the seepage did not converge");
  if (flow.balance.error > WORST_BALANCE) {
    events.push(`the seepage's water balance is worse than ${WORST_BALANCE.toExponential()}`);
  }
  if (drainable.includes(LEAST_DRAINABLE)) {
    events.push("residualWaterContent was held below saturatedWaterContent");
  }
  return events;
}

/**
 * The level in m from which the steady state is sought, and whether water at rest there is that
 * state. Where no level reaches the soil, the water table lies at the highest level that is given,
 * but no higher than the lowest place at which water can leave.
 */
function startOf(
  section: CrossSection,
  stretches: readonly Stretch[],
): { level: number; atRest: boolean } {
  const { source, outlet } = headRange(section, stretches, 0);
  if (source > -Infinity) return { level: source, atRest: source <= outlet };
  const given = Math.max(...levelsOn(stretches.filter(({ sealed }) => !sealed), 0));
  return { level: given > -Infinity ? Math.min(given, outlet) : outlet, atRest: true };
}

function preparedFlow(model: Model, section: CrossSection): SectionFlow {
  const { reservoir, seepage = {}, unitWeight: waterUnitWeight = WATER_UNIT_WEIGHT } = model.water!;
  const { tolerance = DEFAULT_TOLERANCE, longestStep } = seepage, days = daysOf(model) ?? [0];
  const meshed = flowMesh(model, section), { mesh, thinnestLayer } = meshed, rain = rainOf(model);
  const names = materialNames(model), materials = names.map((name) => model.materials[name]);
  const ratios = materials.map(({ conductivityRatio = 1 }) => conductivityRatio);
  const units = { waterUnitWeight, sharpAlpha: 1 / (SHARP_FRINGE * mesh.elementSize) };
  const open = openNodes(mesh, section, stretchesOf(model));
  const settleDry = daysOf(model) || rain.initial > 0 ? undefined : dryAtRest(mesh);

  function underLevels(stretches: readonly Stretch[]): UnderLevels {
    const start = startOf(section, stretches), atRest = start.atRest && rain.initial === 0;
    const levels = days.map((day) => Math.max(...levelsOn(stretches, day)))
      .map((level) => level > -Infinity ? level : start.level);
    return {
      stretches,
      levels,
      ponds: reservoir ? levels : days.map((day) => pondLine(section, stretches, day)),
      boundary: meshBoundary(mesh, open, stretches, rain, seepage.uncovered === "head"),
      // Where water flows, Newton's method does best from wet.
      guess: mesh.y.map((y) => Math.max(atRest ? -Infinity : 0, start.level - y)),
    };
  }
  const asGiven = underLevels(stretchesOf(model));

  function solver(
    soil?: SectionSoil,
    detailed = false,
  ): (batch: SoilBatch, row: number) => SoilFlow {
    const varies = names.map((name) => soil !== undefined && hasHydraulicField(model, name));
    const { zones, ofElement } = zonesOf(
      mesh,
      (material, x, y) => varies[material] ? soil!.cellAt(material, x, y) : 0,
    );
    const isGardner = (zone: number): boolean =>
      materials[zones[zone].material].vanGenuchtenA === undefined;
    const solve = flowSolver({
      mesh,
      zones: { ofElement, isGardner, ratios },
      boundary: asGiven.boundary,
      guess: asGiven.guess,
      days,
      tolerance: daysOf(model) ? tolerance : STEADY_SHARE * tolerance,
      longestStep,
      fixedSteps: seepage.steps === "days",
      thinnestLayer,
      continuation: !reservoir,
      detailed,
    });
    // Realisations that differ in strength alone share their seepage.
    let last: { hydraulic: HydraulicSoil; key: string; flow: SoilFlow } | undefined;
    return (batch, row) => {
      const hydraulic = hydraulicSoil(zones, batch, row, units);
      const stretches = batch.modelOf && stretchesOf(batch.modelOf(row));
      const key = JSON.stringify(stretches ?? []);
      if (!last || key !== last.key || !sameSoil(hydraulic, last.hydraulic)) {
        const { boundary, guess, ...water } = stretches ? underLevels(stretches) : asGiven;
        const flow = solve(hydraulic, { boundary, guess });
        const states = settleDry ? flow.states.map(settleDry) : flow.states;
        const events = eventsOf(flow, hydraulic.drainable, days.length);
        last = { hydraulic, key, flow: { ...flow, ...water, states, events } };
      }
      return last.flow;
    };
  }
  const mean = once((): SoilFlow => solver(undefined, true)(meanSoil(model), 0));

  return {
    ...meshed,
    days,
    open,
    ratios,
    waterUnitWeight,
    tolerance,
    solver,
    solve(realisation) {
      const flow = realisation ? solver(realisation.soil, true)(realisation.batch, 0) : mean();
      if (flow.states.length === days.length) return flow;
      const goal = daysOf(model) ? `day ${days[flow.states.length]}` : "the steady state";
      throw new SeepageFailure(
        `The seepage did not converge on its way to ${goal}. Try another ` +
          "water.seepage.elementSize, or a gentler soil–water curve.",
      );
    },
  };
}

/** An analysis, its second looks and its report mostly share their seepage, so the last is kept. */
let kept: { key: string; flow: SectionFlow } | undefined;

/** `model` has its loads and its water fixed. */
export function sectionFlow(model: Model, section: CrossSection): SectionFlow {
  // A user's own distribution may be given again under its name, with another mean.
  const parts = partsNamedIn(model.materials)
    .map(({ kind, name }) => identityOf(requirePart(kind, name)));
  const water = { ...model.water, suction: undefined };
  const key = JSON.stringify([model.section, model.materials, parts, water]);
  if (kept?.key !== key) kept = { key, flow: preparedFlow(model, section) };
  return kept.flow;
}
