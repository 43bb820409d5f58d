// The column of soil that a model of an infinite slope describes, or one for each realisation.

import { cohesionTrend, placeInColumn } from "../model/laws.ts";
import type { CohesionTrend } from "../model/laws/law.ts";
import { loadsOf } from "../model/loads.ts";
import { meanOf } from "../model/material.ts";
import { raisedWaterDepth } from "../model/rise.ts";
import { DEFAULT_CELLS } from "../model/schema/infinite_slope.ts";
import type { Material, Model } from "../model/types/model.ts";
import { atMeans } from "../model/uncertain.ts";
import type { ColumnMaterial } from "../soil/column_soil.ts";
import type { SoilBatch } from "../soil/soil.ts";
import type { Column, Columns } from "../stability/infinite/column.ts";

/** A depth may exceed the field's by this share without being counted as beyond it. */
const ROUNDING = 1e-9;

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

/** The trend of the cohesion 1 m down, for a gradient of 1 kPa/m. It is linear in both. */
function unitTrend(material: Material): CohesionTrend {
  return cohesionTrend({ ...material, cohesionGradient: 1 })(placeInColumn(1));
}

/** Gives the column of each row of a batch, from the inputs that are random and the fixed rest. */
export function columnsReader(model: Model, placed: ColumnMaterial): (batch: SoilBatch) => Columns {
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
