// A slope under seepage. The seepage gives the steady water, or that of each day, and any method of
// stability then gives the FS under it.

import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import { daysOf, takesSeepageSuction } from "../../model/water.ts";
import { addEvents } from "../../reliability/estimate.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import { once } from "../once.ts";
import type {
  BatchSolver,
  DrawnSoil,
  OutsideWater,
  SectionSolver,
  SectionSolverOf,
} from "../section_solver.ts";
import { balanceOf, dischargeOf, flowReport } from "./report.ts";
import { type SectionFlow, sectionFlow, type SoilFlow } from "./section_flow.ts";
import { strengthPressure, withoutSuctionAngles } from "./suction.ts";

/** A model's seepage, joined to its method of stability. */
interface WetSlope {
  readonly model: Model;
  readonly flow: SectionFlow;
  readonly slope: SectionSolver;
  readonly pressureOf: ReturnType<typeof strengthPressure>;
}

/** A batch holds about this many days of pore pressure, and at most `MOST_ROWS` realisations. */
const DAYS_IN_A_BATCH = 160, MOST_ROWS = 16;
/** A step in u for finite differences that clears the noise of the adaptive steps in time. */
const LEAST_DIFFERENCE_STEP = 0.1;

/** The water of each day that the seepage reached. */
function watersOf(
  { pressureOf }: WetSlope,
  { states, ponds }: SoilFlow,
  realisation?: DrawnSoil,
): OutsideWater[] {
  return states.map((state, at) => ({
    pondLevel: ponds[at],
    pressure: pressureOf(state, realisation),
  }));
}

/** The place of the least value, or of the first NaN. */
function placeOfLeast(values: readonly number[]): number {
  const least = Math.min(...values);
  return values.findIndex((value) => Object.is(value, least));
}

/** The critical day in full, and the others in brief. */
function solveDays(wet: WetSlope, realisation?: DrawnSoil): Solution {
  const { model, flow, slope } = wet, { days } = flow;
  const solved = flow.solve(realisation), report = flowReport(model, flow, solved);
  const solutions = watersOf(wet, solved, realisation).map((water) =>
    slope.solve(realisation, water)
  );
  const critical = placeOfLeast(solutions.map(({ fs }) => fs));
  const { settings, warnings } = solutions[critical], { waterBalance } = report;
  const solution = {
    ...solutions[critical],
    waterBalance,
    settings: { ...settings, seepage: report.settings },
  };
  if (!daysOf(model)) {
    const discharge = dischargeOf(solved, 0);
    return { ...solution, discharge, warnings: [...report.warnings, ...warnings] };
  }
  return {
    ...solution,
    times: solutions.map(({ fs, surface }, at) => ({
      day: days[at],
      level: solved.levels[at],
      fs,
      surface,
    })),
    criticalDay: days[critical],
    warnings: [
      ...report.warnings,
      ...warnings.map((warning) => `Day ${days[critical]}: ${warning}`),
    ],
  };
}

/** A realisation's margin is the least of its days', and its measures are those of that day. */
function evaluator(
  wet: WetSlope,
  soil: SectionSoil,
  stability: BatchSolver,
): (batch: SoilBatch) => Evaluation {
  const { model, flow } = wet, { days } = flow, seep = flow.solver(soil), steady = !daysOf(model);
  return (batch) => {
    const column = (): Float64Array => new Float64Array(batch.count).fill(NaN);
    const g = column(), margins = days.map(column), events = {};
    const measures: Record<string, Float64Array> = {
      [steady ? "discharge" : "criticalDay"]: column(),
      waterBalanceError: column(),
    };
    const cases = [...g.keys()].flatMap((row) => {
      const solved = seep(batch, row);
      measures.waterBalanceError[row] = balanceOf(model, solved).error;
      if (steady) measures.discharge[row] = dischargeOf(solved, 0);
      for (const event of solved.events) addEvents(events, { [event]: 1 });
      return watersOf(wet, solved, { soil, batch, row })
        .map((water, dayIndex) => ({ row, dayIndex, water }));
    });
    const modelOf = batch.modelOf &&
      ((row: number): Model => withoutSuctionAngles(batch.modelOf!(row)));
    const found = stability.evaluate({ ...batch, modelOf }, cases);
    cases.forEach(({ row, dayIndex }, at) => margins[dayIndex][row] = found.g[at]);
    // The method counts its events by case, but no more can be reported than there are rows.
    for (const [event, count] of Object.entries(found.events ?? {})) {
      addEvents(events, { [event]: Math.min(count, batch.count) });
    }
    for (const row of g.keys()) {
      const critical = placeOfLeast(margins.map((margin) => margin[row]));
      const at = cases.findIndex((each) => each.row === row && each.dayIndex === critical);
      g[row] = margins[critical][row];
      if (!steady && !Number.isNaN(g[row])) measures.criticalDay[row] = days[critical];
      for (const [name, values] of Object.entries(found.measures ?? {})) {
        (measures[name] ??= column())[row] = values[at] ?? NaN;
      }
    }
    const parts = Object.fromEntries(days.map((day, at) => [`day ${day}`, margins[at]]));
    return { g, ...!steady && { parts }, measures, events };
  };
}

/** Whether the input at `path` reaches the stability method only through the water of seepage. */
function isOfSeepage({ materials }: Model, path: readonly (string | number)[]): boolean {
  if (path.at(-1) === "suctionFrictionAngle") return takesSeepageSuction(materials[path[1]]);
  return path.join(".") === "water.rise" &&
    !Object.values(materials).some((each) => each.piezometricLine);
}

/** The solver that runs `solverOf` under the steady water, or on each day. */
export function underSeepage(solverOf: SectionSolverOf): SectionSolverOf {
  return (model, section) => {
    const flow = sectionFlow(model, section);
    const slope = solverOf(withoutSuctionAngles(model), section, flow.mesh);
    const { days } = flow, wet = { model, flow, slope, pressureOf: strengthPressure(model, flow) };
    const rows = Math.min(MOST_ROWS, Math.ceil(DAYS_IN_A_BATCH / days.length));
    return {
      cellSize: slope.cellSize,
      solve: (realisation) => solveDays(wet, realisation),
      sampler(soil) {
        const stability = slope.sampler(soil);
        const evaluate = once(() => evaluator(wet, soil, stability));
        return {
          batchSize: rows,
          chunkSize: rows,
          differenceStep: Math.max(LEAST_DIFFERENCE_STEP, stability.differenceStep),
          readsInput: (path) => isOfSeepage(model, path) || !!stability.readsInput?.(path),
          evaluate: (batch) => evaluate()(batch),
        };
      },
    };
  };
}
