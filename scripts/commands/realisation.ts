import { analyse } from "../../lib/analysis/analyse.ts";
import { realisation, soilMap } from "../../lib/analysis/realisation.ts";
import { VTK_PARTS, vtkFiles, vtkPath } from "../../lib/analysis/save_vtk.ts";
import { realisationChart } from "../../lib/charts/realisation_chart.ts";
import { InputError, requireInteger } from "../../lib/errors.ts";
import { cellCentre } from "../../lib/geometry/cell_grid.ts";
import type { Model } from "../../lib/model/types/model.ts";
import type { SoilMap } from "../../lib/model/types/soil.ts";
import { progressBar } from "../../lib/notebook/progress.ts";
import { resultText } from "../../lib/notebook/result_text.ts";
import { toCsv } from "../../lib/notebook/table.ts";
import { methodOf } from "../../lib/reliability/methods.ts";
import { DEFAULT_SAMPLES, DEFAULT_SEED } from "../../lib/reliability/sampling.ts";
import { VERSION } from "../../lib/version.ts";
import { claimChart, writeChart } from "./chart_file.ts";
import { type ModelFlags, modelOf } from "./model_flags.ts";
import { claimOutputs, writeOutput } from "./output_files.ts";

export interface RealisationFlags extends ModelFlags {
  readonly json?: boolean;
  readonly chart?: string;
  readonly csv?: string;
  readonly vtk?: string;
  readonly store?: string;
  readonly force?: boolean;
}

/**
 * What `realisation` takes for a row of the exported realisations. A failure of subset simulation
 * ends a Markov chain, so it can be found only by running the chains again.
 */
async function rowOf(
  model: Model,
  index: number,
  store?: string,
): Promise<number | readonly number[]> {
  const { samples = DEFAULT_SAMPLES } = model.reliability ?? {},
    method = methodOf(model.reliability);
  requireInteger("index", index, 0, (method?.stratified ? samples : 2 ** 32) - 1);
  if (method?.keeps !== "failures") return index;
  const options = {
    store,
    keepRealisations: true,
    onProgress: progressBar("Finding the failures"),
  };
  const { failing = [] } = (await analyse(model, options)).reliability!;
  if (index < failing.length) return failing[index];
  throw new InputError(
    `index is ${index}, but subset simulation found ${failing.length} failures.`,
  );
}

/** A row for each cell that holds soil, placed by its centre. */
function cellRows({ model, grid, z, materials, properties }: SoilMap): object[] {
  return materials.flatMap((material, cell) => {
    if (material === null) return [];
    const [x, y] = cellCentre(grid, cell).map((length) => Number(length.toFixed(9)));
    const values = Object.entries(properties).map(([name, list]) => [name, list[cell]]);
    return {
      ...model.section.infinite ? { depth: -y } : { x, y },
      ...z !== undefined && { z },
      material,
      ...Object.fromEntries(values),
    };
  });
}

export async function realisationCommand(
  file: string,
  index: number,
  flags: RealisationFlags,
): Promise<void> {
  const { json, chart, csv, vtk, store, force } = flags, model = await modelOf(file, flags);
  claimChart(chart);
  const meshes = vtk === undefined ? [] : VTK_PARTS.map((part) => vtkPath(vtk, part));
  claimOutputs([chart, csv, ...meshes], { force, inputs: [file] });
  const which = await rowOf(model, index, store), soil = await soilMap(model, which);
  if (csv) writeOutput(csv, toCsv(cellRows(soil)));
  const found = await realisation(model, which).catch(async (error) => {
    // The soil of a realisation that has no solution is the first thing to look at.
    if (chart) await writeChart(chart, realisationChart(soil));
    throw error;
  });
  const seed = model.reliability?.seed ?? DEFAULT_SEED;
  const result = { version: 1, slipfield: VERSION, seed, index, ...found } as const;
  console.log(
    json
      ? JSON.stringify(result, null, 2)
      : resultText(result).replace("mean soil", `realisation ${index} of seed ${seed}`),
  );
  if (chart) await writeChart(chart, realisationChart(found));
  if (vtk === undefined) return;
  for (const [path, text] of Object.entries(vtkFiles(found, vtk))) writeOutput(path, text);
}
