// Joins a model of an infinite slope to its field and its solver.

import { meanMaterial } from "../model/material.ts";
import type { Material, Model } from "../model/types/model.ts";
import { atMeans, solverInputs, uncertainInputs } from "../model/uncertain.ts";
import { columnMaterial, fieldScale } from "../soil/column_soil.ts";
import { plainWarnings } from "../soil/measurements.ts";
import { randomSoil, type SoilBatch } from "../soil/soil.ts";
import {
  type Column,
  columnSolver,
  seepagePressure,
  solveColumns,
  stressShares,
  type WeakestPlanes,
} from "../stability/infinite/column.ts";
import { columnOf, columnsReader } from "./infinite_columns.ts";
import { once } from "./once.ts";
import type { PreparedSlope } from "./prepared_slope.ts";

function tensionWarnings(column: Column, material: Material): string[] {
  const { unitWeight, tanFrictionAngle } = meanMaterial(material);
  const normalStress = unitWeight * column.depth * stressShares(column).normal;
  if (tanFrictionAngle === 0 || normalStress >= seepagePressure(column, column.depth)) return [];
  return [
    "The effective normal stress at the base is tensile. It takes strength from the cohesion, " +
    "down to none.",
  ];
}

/** The inputs that may differ between realisations that share one column. */
const ROW_LOADS: readonly (string | number)[] = ["kh", "kv", "ru"];
/** A batch holds about this many cells, and a chunk about this many. */
const CELLS_IN_A_BATCH = 8192, CELLS_IN_A_CHUNK = 2 ** 21, LARGEST_CHUNK = 4096;

export function prepare(model: Model): PreparedSlope {
  const column = columnOf(atMeans(model)), solve = columnSolver(column);
  const material = model.materials[model.section.infinite!.material];
  const placed = once(() => columnMaterial(model));
  const inputs = once(() => randomSoil([placed()], false, model));
  const solver = once((): (batch: SoilBatch) => WeakestPlanes => {
    const isOneColumn = solverInputs(model).every(({ path }) => ROW_LOADS.includes(path.at(-1)!)) &&
      [Infinity, column.depth].includes(placed().reach) &&
      placed().cellsTo(column.depth).cells === column.cells;
    if (isOneColumn) {
      return ({ materials: [soil], count, inputs }) =>
        solve(
          soil,
          count,
          inputs && { kh: inputs["seismic.kh"], kv: inputs["seismic.kv"], ru: inputs["water.ru"] },
        );
    }
    const columnsOf = columnsReader(model, placed());
    return (batch) => solveColumns(columnsOf(batch), batch.materials[0], batch.count);
  });
  return {
    inputs,
    solve(normals) {
      const batch = normals && inputs().realise(normals);
      const { fs, depth } = batch ? solver()(batch) : solve(meanMaterial(material), 1);
      const own = batch?.modelOf ? columnOf(batch.modelOf(0)) : column;
      return {
        fs: fs[0],
        surface: { depth: depth[0] },
        settings: {
          cells: column.cells,
          ...fieldScale(material) && { generator: "local-average" },
        },
        warnings: tensionWarnings(own, material),
      };
    },
    limitState({ secondMoment }) {
      const soil = randomSoil([placed()], secondMoment, model), weakestPlanes = solver();
      const { cells } = column, ofSoil = soil.dimension - uncertainInputs(model).length;
      return {
        dimension: soil.dimension,
        batchSize: 2 * Math.ceil(CELLS_IN_A_BATCH / 2 / Math.max(ofSoil, cells)),
        chunkSize: Math.min(LARGEST_CHUNK, Math.ceil(CELLS_IN_A_CHUNK / cells)),
        warnings: plainWarnings(placed().name, material),
        evaluate(normals) {
          const batch = soil.realise(normals, { reuseArrays: true });
          const { fs, depth } = weakestPlanes(batch);
          return { g: fs.map((factor) => factor - 1), measures: { depth }, events: batch.events };
        },
      };
    },
  };
}
