// Joins a model of an infinite slope to its field and its solver.

import { cohesionTrend, placeInColumn } from "../model/laws.ts";
import type { CohesionTrend } from "../model/laws/law.ts";
import { loadsOf } from "../model/loads.ts";
import { meanMaterial, meanOf } from "../model/material.ts";
import { raisedWaterDepth } from "../model/rise.ts";
import { DEFAULT_CELLS } from "../model/schema/infinite_slope.ts";
import type { Material, Model } from "../model/types/model.ts";
import { atMeans, solverInputs, uncertainInputs } from "../model/uncertain.ts";
import { type ColumnMaterial, columnMaterial, fieldScale } from "../soil/column_soil.ts";
import { plainWarnings } from "../soil/measurements.ts";
import { randomSoil, type SoilBatch } from "../soil/soil.ts";
import {
  type Column,
  type Columns,
  columnSolver,
  seepagePressure,
  solveColumns,
  stressShares,
  type WeakestPlanes,
} from "../stability/infinite/column.ts";
import { once } from "./once.ts";
import type { PreparedSlope } from "./prepared_slope.ts";

export function columnOf(model: Model): Column {
  const { angle, depth, material, cells = DEFAULT_CELLS, waterDepth = Infinity } = model.section
    .infinite!;
  const { kh, kv, waterUnitWeight } = loadsOf(model),
    trend = cohesionTrend(model.materials[material]);
  return {
    angle,
    depth,
    cells,
    kh,
    kv,
    waterDepth,
    waterUnitWeight,
    ru: model.water?.ru ?? 0,
    cohesionTrend: (depth) => trend(placeInColumn(depth)),
  };
}

function tensionWarnings(column: Column, material: Material): string[] {
  const { unitWeight, tanFrictionAngle } = meanMaterial(material);
  const normalStress = unitWeight * column.depth * stressShares(column).normal;
  if (tanFrictionAngle === 0 || normalStress >= seepagePressure(column, column.depth)) return [];
  return [
    "The effective normal stress at the base is tensile. It takes strength from the cohesion, " +
    "down to none.",
  ];
}

const ROUNDING = 1e-9;
/** The inputs that may differ between realisations that share one column. */
const ROW_LOADS: readonly (string | number)[] = ["kh", "kv", "ru"];

/** The trend of the cohesion 1 m down, for a gradient of 1 kPa/m. It is linear in both. */
function unitTrend(material: Material): CohesionTrend {
  return cohesionTrend({ ...material, cohesionGradient: 1 })(placeInColumn(1));
}

/** Gives the column of each row of a batch, from the inputs that are random and the fixed rest. */
function columnsReader(model: Model, placed: ColumnMaterial): (batch: SoilBatch) => Columns {
  const fixed = atMeans(model), column = columnOf(fixed), { name, material, reach } = placed;
  const { scale, shift } = material.cohesionGradient ? unitTrend(material) : { scale: 1, shift: 0 };
  const { waterDepth } = model.section.infinite!, { rise } = model.water ?? {};
  const { thickness } = placed.cellsTo(column.depth), hasField = reach < Infinity;
  const cells = hasField ? placed.generator.cells : column.cells;

  /** Reads the input at a path, which is `otherwise` unless it is random. */
  function reader(path: string, otherwise = 0): (batch: SoilBatch) => Float64Array {
    const one = Float64Array.of(otherwise);
    return ({ inputs }) => inputs?.[path] ?? one;
  }
  const angleOf = reader("section.infinite.angle", column.angle);
  const depthOf = reader("section.infinite.depth", column.depth);
  const khOf = reader("seismic.kh", column.kh), kvOf = reader("seismic.kv", column.kv);
  const ruOf = reader("water.ru", column.ru), riseOf = reader("water.rise", meanOf(rise ?? 0));
  const { cohesionGradient } = fixed.materials[name];
  const gradientOf = reader(`materials.${name}.cohesionGradient`, cohesionGradient);

  function waterDepths(depths: Float64Array, rises: Float64Array): Float64Array {
    if (rise === undefined) return Float64Array.of(waterDepth ?? Infinity);
    return (rises.length > 1 ? rises : depths).map((_, row) =>
      raisedWaterDepth(depths[row % depths.length], waterDepth, rises[row % rises.length])
    );
  }
  return (batch) => {
    const depth = depthOf(batch), gradients = gradientOf(batch);
    const beyond = hasField ? depth.filter((each) => each > reach * (1 + ROUNDING)).length : 0;
    if (beyond) batch.events["section.infinite.depth was held at the end of its field"] = beyond;
    return {
      angle: angleOf(batch),
      depth,
      kh: khOf(batch),
      kv: kvOf(batch),
      ru: ruOf(batch),
      waterDepth: waterDepths(depth, riseOf(batch)),
      scaleGradient: gradients.map((gradient) => gradient * (scale - 1)),
      shiftGradient: gradients.map((gradient) => gradient * shift),
      thickness: depth.map((each) => hasField ? thickness : each / cells),
      cells,
      waterUnitWeight: column.waterUnitWeight,
    };
  };
}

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
        batchSize: 2 * Math.ceil(4096 / Math.max(ofSoil, cells)),
        chunkSize: Math.min(4096, Math.ceil(2 ** 21 / cells)),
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
