// Joins a model of an infinite slope to its field and its solver.

import { cohesionTrend, placeInColumn } from "../model/laws.ts";
import { loadsOf } from "../model/loads.ts";
import { meanMaterial } from "../model/material.ts";
import { DEFAULT_CELLS } from "../model/schema/infinite_slope.ts";
import type { Material, Model } from "../model/types/model.ts";
import { atMeans } from "../model/uncertain.ts";
import type { Evaluation } from "../reliability/limit_state.ts";
import { columnMaterial, fieldScale } from "../soil/column_soil.ts";
import { randomSoil, type SoilBatch } from "../soil/soil.ts";
import {
  type Column,
  columnSolver,
  seepagePressure,
  stressShares,
} from "../stability/infinite/column.ts";
import { once } from "./once.ts";
import type { PreparedSlope } from "./prepared_slope.ts";
import { rowByRow } from "./row_by_row.ts";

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

function warningsFor(column: Column, material: Material): string[] {
  const warnings = [], { unitWeight, tanFrictionAngle } = meanMaterial(material);
  const normalStress = unitWeight * column.depth * stressShares(column).normal;
  if (tanFrictionAngle > 0 && normalStress < seepagePressure(column, column.depth)) {
    warnings.push(
      "The effective normal stress at the base is tensile. It takes strength from the cohesion, " +
        "down to none.",
    );
  }
  return warnings;
}

function margins(solve: ReturnType<typeof columnSolver>, batch: SoilBatch): Evaluation {
  const { fs, depth } = solve(batch.materials[0], batch.count);
  return { g: fs.map((factor) => factor - 1), measures: { depth } };
}

export function prepare(model: Model): PreparedSlope {
  const column = columnOf(atMeans(model)), solve = columnSolver(column);
  const material = model.materials[model.section.infinite!.material];
  const inputs = once(() => randomSoil([columnMaterial(model)], false, model));
  return {
    inputs,
    solve(normals) {
      const batch = normals && inputs().realise(normals);
      const own = batch?.modelOf ? columnSolver(columnOf(batch.modelOf(0))) : solve;
      const { fs, depth } = own(batch?.materials[0] ?? meanMaterial(material), 1);
      return {
        fs: fs[0],
        surface: { depth: depth[0] },
        settings: {
          cells: column.cells,
          ...fieldScale(material) && { generator: "local-average" },
        },
        warnings: warningsFor(column, material),
      };
    },
    limitState({ secondMoment }) {
      const soil = randomSoil([columnMaterial(model)], secondMoment, model);
      return {
        dimension: soil.dimension,
        batchSize: 2 * Math.ceil(4096 / Math.max(soil.dimension, column.cells)),
        chunkSize: Math.min(4096, Math.ceil(2 ** 21 / column.cells)),
        evaluate(normals) {
          const batch = soil.realise(normals, { reuseArrays: true });
          const found = batch.modelOf
            ? rowByRow(batch, (own, row) => margins(columnSolver(columnOf(own)), row))
            : margins(solve, batch);
          return { ...found, events: batch.events };
        },
      };
    },
  };
}
