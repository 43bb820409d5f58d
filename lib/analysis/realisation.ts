// One realisation of a model, to look at.

import { InputError, quote, requireInteger } from "../errors.ts";
import type { CellMap } from "../geometry/cell_grid.ts";
import { checkModel } from "../model/check_model.ts";
import { sectionOf } from "../model/section_of.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import type { Solution } from "../model/types/result.ts";
import type { SeepageResult } from "../model/types/seepage.ts";
import type { SoilMap } from "../model/types/soil.ts";
import { hasSeepage } from "../model/water.ts";
import { latinHypercubeNormals } from "../probability/latin_hypercube.ts";
import { standardNormals } from "../probability/streams.ts";
import { methodOf } from "../reliability/methods.ts";
import { DEFAULT_SAMPLES, DEFAULT_SEED } from "../reliability/sampling.ts";
import { porePressureMap } from "../soil/pore_pressure_map.ts";
import type { RandomSoil } from "../soil/soil.ts";
import { soilMapper } from "../soil/soil_map.ts";
import { sampledModel } from "../solvers/earthquake/sampled_model.ts";
import { prepareSlope } from "../solvers/prepare.ts";
import type { DrawnSoil } from "../solvers/section_solver.ts";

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

export function requireRandom({ dimension }: RandomSoil): void {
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

/** The seepage of a fixed model, in a realisation of its soil or else in the mean soil. */
export async function seepageOf(own: Model, drawn?: DrawnSoil): Promise<SeepageResult> {
  const { sectionFlow } = await import("../solvers/reservoir/section_flow.ts");
  const { seepageResult } = await import("../solvers/reservoir/report.ts");
  const flow = sectionFlow(own, sectionOf(own));
  return seepageResult(own, flow, flow.solve(drawn));
}

/**
 * Solves one realisation, and gives its soil and water. `which` is its index from 0 in the model's
 * Monte Carlo or Latin hypercube sample, or else its standard normals, such as FORM's design point.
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
