// One realisation of a model, or the spread of many, to look at.

import { type Control, CONTROL_KEYS, interruptible, pause } from "../control.ts";
import { InputError, quote, requireInteger, requireKnownKeys } from "../errors.ts";
import { distributedLimitState } from "../estimation/distributed.ts";
import type { CellMap } from "../geometry/cell_grid.ts";
import { checkModel } from "../model/check_model.ts";
import { sectionOf } from "../model/section_of.ts";
import type { Model } from "../model/types/model.ts";
import type { UncertainModel } from "../model/types/parts.ts";
import type { Solution } from "../model/types/result.ts";
import type { SeepageResult } from "../model/types/seepage.ts";
import type { SoilMap, SoilStatistics } from "../model/types/soil.ts";
import { hasSeepage } from "../model/water.ts";
import { latinHypercubeNormals } from "../probability/latin_hypercube.ts";
import { standardNormals } from "../probability/streams.ts";
import { methodOf } from "../reliability/methods.ts";
import { ranges } from "../reliability/perform.ts";
import { DEFAULT_SAMPLES, DEFAULT_SEED } from "../reliability/sampling.ts";
import type { RandomSoil } from "../soil/soil.ts";
import { soilMapper } from "../soil/soil_map.ts";
import { rowsInBatch, soilSpread } from "../soil/soil_spread.ts";
import { sampledModel } from "../solvers/earthquake/sampled_model.ts";
import { prepareSlope } from "../solvers/prepare.ts";
import type { PreparedSlope } from "../solvers/prepared_slope.ts";
import type { Realisation as Drawn } from "../solvers/section_solver.ts";
import { porePressureMap } from "./research/pore_pressure_map.ts";

/** A slope in one realisation of its soil, water and loads, solved. */
export interface Realisation extends Solution {
  /** The model, with each random load, level or other input at the value that it had. */
  readonly model: Model;
  /** The soil that it had. In three dimensions, that of the section through the slide. */
  readonly soil: SoilMap;
  /** Those values by their paths, as in "seismic.kh", if there are any. */
  readonly inputs?: Readonly<Record<string, number>>;
  /** With still water, the pore pressure in kPa at the centre of each cell of `soil`. */
  readonly porePressure?: CellMap;
  /** With seepage, its water. */
  readonly seepage?: SeepageResult;
}

/** The options of `soilStatistics`. */
export interface SoilStatisticsOptions extends Control {
  /** How many realisations. Default 1,000, which gives an sd to about 2%. */
  readonly samples?: number;
}

function requireRandom({ dimension }: RandomSoil): void {
  if (dimension > 0) return;
  throw new InputError("Every property in the section is a fixed number, so use analyse.");
}

/** The normals of a realisation that is named as in `realisation`. */
export function normalsOf(
  model: Model,
  which: number | ArrayLike<number>,
  soil: RandomSoil,
): Float64Array {
  const { dimension } = soil;
  requireRandom(soil);
  if (typeof which === "object" && which !== null) {
    const normals = Array.from(which);
    if (normals.length === dimension && normals.every(Number.isFinite)) {
      return Float64Array.from(normals);
    }
    throw new InputError(
      `which is ${quote(normals)}; it must be an index or ${dimension} numbers.`,
    );
  }
  const { samples = DEFAULT_SAMPLES, seed = DEFAULT_SEED } = model.reliability ?? {};
  const stratified = methodOf(model.reliability)?.stratified,
    rows = { first: which, count: 1, dimension };
  requireInteger("which", which, 0, (stratified ? samples : 2 ** 32) - 1);
  return stratified
    ? latinHypercubeNormals({ seed }, rows, samples)
    : standardNormals({ seed }, rows);
}

async function seepageOf(own: Model, drawn: Drawn): Promise<SeepageResult> {
  const { sectionFlow } = await import("../solvers/reservoir/section_flow.ts");
  const { seepageResult } = await import("../solvers/reservoir/report.ts");
  const flow = sectionFlow(own, sectionOf(own));
  return seepageResult(own, flow, flow.solve(drawn));
}

/**
 * Solves one realisation, and gives its soil and water. `which` is its index from 0 in the model's Monte Carlo
 * or Latin hypercube sample, or else its standard normals, such as FORM's design point.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * import { analyse, readModel } from "slipfield";
 * const model = await readModel("data/models/infinite-undrained.yaml");
 * const { reliability } = await analyse(model, { keepRealisations: true });
 * assertAlmostEquals((await realisation(model, 7)).fs, reliability!.realisations!.fs[7]!);
 * ```
 */
export async function realisation(
  model: UncertainModel,
  which: number | ArrayLike<number>,
): Promise<Realisation> {
  const checked = checkModel(model), slope = await prepareSlope(checked);
  const { soil, map } = soilMapper(sampledModel(checked), slope.soil?.());
  const normals = normalsOf(checked, which, soil);
  const batch = soil.realise(normals), solution = slope.solve(normals);
  const throughSlide = solution.slide && slope.soil!().through!(solution.slide.z);
  const mapped = (throughSlide ? soilMapper(sampledModel(checked), throughSlide).map : map)(
    batch,
    0,
  );
  const held = Object.keys(batch.events).map((event) => `${event}.`);
  const inputs = Object.entries(batch.inputs ?? {}).map(([name, [value]]) => [name, value]);
  const seepage = hasSeepage(checked) &&
    await seepageOf(mapped.model, { soil: slope.soil!(), batch, row: 0 });
  const porePressure = !seepage && porePressureMap(mapped);
  return {
    ...solution,
    warnings: [...new Set([...solution.warnings, ...held])],
    model: mapped.model,
    soil: mapped,
    ...inputs.length > 0 && { inputs: Object.fromEntries(inputs) },
    ...porePressure && { porePressure },
    ...seepage && { seepage },
  };
}

/**
 * The soil of one realisation, as `realisation` gives it, without solving the slope. In three
 * dimensions it is that of the section half way along, as in `soilStatistics`.
 */
export async function soilMap(
  model: UncertainModel,
  which: number | ArrayLike<number>,
): Promise<SoilMap> {
  const checked = checkModel(model), slope = await prepareSlope(checked);
  const { soil, map } = soilMapper(sampledModel(checked), slope.soil?.());
  return map(soil.realise(normalsOf(checked, which, soil)), 0);
}

async function posteriorSoil(
  model: Model,
  slope: PreparedSlope,
  { samples, ...control }: Control & { samples: number; signal: AbortSignal },
): Promise<SoilStatistics> {
  const { runUpdate, unlikelyWarnings } = await import("../estimation/evidence/update.ts");
  const { posteriorOf } = await import("../estimation/evidence/posterior_soil.ts");
  const sampled: Model = {
    reliability: { method: "subset", samples: Math.max(100, samples) },
    ...model,
  };
  const update = await runUpdate(sampled, distributedLimitState(sampled, slope, {}), {
    ...control,
    posteriorOnly: true,
  });
  const posterior = await posteriorOf(sampledModel(model), slope, update, {
    signal: control.signal,
    mapped: samples,
  });
  if (posterior) return posterior.soil!;
  throw new InputError(
    unlikelyWarnings(update)[0] ?? "Only one realisation agrees with the evidence.",
  );
}

/**
 * The mean and standard deviation of the soil in each cell, over Monte Carlo realisations. They
 * show what measurements have taught, and what a generator or a physical bound has taken away. With
 * `evidence`, they are over the realisations of the model's own method that agree with it.
 */
export async function soilStatistics(
  model: UncertainModel,
  options: SoilStatisticsOptions = {},
): Promise<SoilStatistics> {
  requireKnownKeys("options", options, ["samples", ...CONTROL_KEYS]);
  const { samples = 1000, onProgress } = options, signal = interruptible(options.signal);
  requireInteger("samples", samples, 2, 1e8);
  const checked = checkModel(model), slope = await prepareSlope(checked);
  if (checked.evidence?.length) {
    return posteriorSoil(checked, slope, { samples, signal, onProgress });
  }
  const mapper = soilMapper(sampledModel(checked), slope.soil?.()), spread = soilSpread(mapper);
  const { soil } = mapper, { dimension } = soil, seed = checked.reliability?.seed ?? DEFAULT_SEED;
  requireRandom(soil);
  for (const rows of ranges(samples, rowsInBatch(dimension))) {
    await pause(signal);
    spread.add(soil.realise(standardNormals({ seed }, { ...rows, dimension })));
    onProgress?.({ done: rows.first + rows.count, total: samples });
  }
  return spread.statistics();
}
