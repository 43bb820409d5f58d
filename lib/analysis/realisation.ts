// One realisation of a model, or the spread of many, to look at.

import { type Control, CONTROL_KEYS, interruptible, pause } from "../control.ts";
import { InputError, quote, requireInteger, requireKnownKeys } from "../errors.ts";
import { checkModel } from "../model/check_model.ts";
import type { Model, PropertyName } from "../model/types/model.ts";
import type { Solution } from "../model/types/result.ts";
import { latinHypercubeNormals } from "../probability/latin_hypercube.ts";
import { standardNormals } from "../probability/streams.ts";
import { methodOf } from "../reliability/methods.ts";
import { ranges } from "../reliability/perform.ts";
import { DEFAULT_SAMPLES, DEFAULT_SEED } from "../reliability/sampling.ts";
import type { RandomSoil } from "../soil/soil.ts";
import { type SoilMap, soilMapper } from "../soil/soil_map.ts";
import { prepareSlope } from "../solvers/prepare.ts";

/** A slope in one realisation of its soil, solved. */
export interface Realisation extends Solution {
  /** The model. */
  readonly model: Model;
  /** The soil that it had. */
  readonly soil: SoilMap;
}

/** How the soil of a model scatters in each cell. */
export interface SoilStatistics {
  /** The mean of each property. */
  readonly mean: SoilMap;
  /** Its standard deviation. */
  readonly sd: SoilMap;
}

/** The options of `soilStatistics`. */
export interface SoilStatisticsOptions extends Control {
  /** How many realisations. Default 1,000, which gives an sd to about 2%. */
  readonly samples?: number;
}

const NORMALS_IN_A_BATCH = 2 ** 18;

/** The normals of a realisation that is named as in `realisation`. */
export function normalsOf(
  model: Model,
  which: number | ArrayLike<number>,
  soil: RandomSoil,
): Float64Array {
  const { dimension } = soil;
  if (dimension === 0) {
    throw new InputError("Every property in the section is a fixed number, so use analyse.");
  }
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

/**
 * Solves one realisation, and gives its soil. `which` is its index from 0 in the model's Monte Carlo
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
  model: Model,
  which: number | ArrayLike<number>,
): Promise<Realisation> {
  const checked = checkModel(model), slope = await prepareSlope(checked);
  const { soil, map } = soilMapper(checked, slope.soil?.()),
    normals = normalsOf(checked, which, soil);
  const batch = soil.realise(normals), solution = slope.solve(normals);
  const held = Object.keys(batch.events).map((event) => `${event}.`);
  const warnings = [...new Set([...solution.warnings, ...held])];
  return { ...solution, warnings, model: checked, soil: map(batch, 0) };
}

/** The soil of one realisation, as `realisation` gives it, without solving the slope. */
export async function soilMap(model: Model, which: number | ArrayLike<number>): Promise<SoilMap> {
  const checked = checkModel(model),
    { soil, map } = soilMapper(checked, (await prepareSlope(checked)).soil?.());
  return map(soil.realise(normalsOf(checked, which, soil)), 0);
}

/**
 * The mean and standard deviation of the soil in each cell, over Monte Carlo realisations. They
 * show what measurements have taught, and what a generator or a physical bound has taken away.
 */
export async function soilStatistics(
  model: Model,
  options: SoilStatisticsOptions = {},
): Promise<SoilStatistics> {
  requireKnownKeys("options", options, ["samples", ...CONTROL_KEYS]);
  const { samples = 1000 } = options, signal = interruptible(options.signal);
  requireInteger("samples", samples, 2, 1e8);
  const checked = checkModel(model),
    { soil, map } = soilMapper(checked, (await prepareSlope(checked)).soil?.());
  const { dimension } = soil, seed = checked.reliability?.seed ?? DEFAULT_SEED;
  const template = map(soil.realise(normalsOf(checked, 0, soil)), 0);
  const tallies = Object.entries(template.properties).map(([name, values]) => ({
    name: name as PropertyName,
    mean: new Float64Array(values.length),
    squares: new Float64Array(values.length),
  }));
  for (const rows of ranges(samples, Math.min(64, Math.ceil(NORMALS_IN_A_BATCH / dimension)))) {
    await pause(signal);
    const batch = soil.realise(standardNormals({ seed }, { ...rows, dimension }));
    for (let row = 0; row < rows.count; row++) {
      const { properties } = map(batch, row), count = rows.first + row + 1;
      // Welford's update, which keeps a small scatter about a large mean.
      for (const { name, mean, squares } of tallies) {
        const values = properties[name]!;
        for (let cell = 0; cell < values.length; cell++) {
          const value = values[cell] ?? 0, step = value - mean[cell];
          mean[cell] += step / count;
          squares[cell] += step * (value - mean[cell]);
        }
      }
    }
    options.onProgress?.({ done: rows.first + rows.count, total: samples });
  }
  const mapOf = (statistic: (tally: typeof tallies[0], cell: number) => number): SoilMap => ({
    ...template,
    properties: Object.fromEntries(tallies.map((tally) => [
      tally.name,
      template.properties[tally.name]!.map((value, cell) =>
        value === null ? null : statistic(tally, cell)
      ),
    ])),
  });
  return {
    mean: mapOf(({ mean }, cell) => mean[cell]),
    sd: mapOf(({ squares }, cell) => Math.sqrt(squares[cell] / (samples - 1))),
  };
}
