// Joins a model of an infinite slope to its field and its solver.

import { type FieldGenerator, SINGLE_VALUE } from "../fields/generator.ts";
import { subdivision1d } from "../fields/subdivision_1d.ts";
import {
  type Column,
  columnSolver,
  seepagePressure,
  stressShares,
} from "../stability/infinite/column.ts";
import type { Material, Model } from "../model/types/model.ts";
import type { PreparedSlope } from "./prepare.ts";
import { randomProperties, WATER_UNIT_WEIGHT } from "../model/properties.ts";
import { cohesionTrend, meanMaterial, type PlacedMaterial, randomSoil } from "../soil/soil.ts";

const DEFAULT_CELLS = 100;

export function columnOf({ section, materials, seismic, water }: Model): Column {
  const { angle, depth, material, cells = DEFAULT_CELLS, waterDepth = Infinity } = section
    .infinite!;
  return {
    angle,
    depth,
    cells,
    kh: seismic?.kh ?? 0,
    kv: seismic?.kv ?? 0,
    waterDepth,
    waterUnitWeight: water?.unitWeight ?? WATER_UNIT_WEIGHT,
    ru: water?.ru ?? 0,
    cohesionTrend: cohesionTrend(materials[material]),
  };
}

/** The vertical scale of fluctuation in m, if anything varies in space. */
function fieldScale(material: Material): number | undefined {
  return randomProperties(material).length ? material.correlation?.scales[1] : undefined;
}

/** The column's material, with the generator of its field. */
export function columnMaterial(model: Model): PlacedMaterial {
  const name = model.section.infinite!.material, material = model.materials[name];
  const { depth, cells } = columnOf(model), scale = fieldScale(material);
  const generator: FieldGenerator = scale === undefined
    ? SINGLE_VALUE
    : subdivision1d({ kernel: material.correlation!.kernel, scale, length: depth, cells });
  return { name, material, generator };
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
  const thickness = column.depth / column.cells, scale = fieldScale(material) ?? Infinity;
  if (thickness > scale / 2) {
    warnings.push(
      `Cells ${
        Number(thickness.toPrecision(3))
      } m thick are coarse for a scale of fluctuation of ` +
        `${scale} m, and average thin weak layers away. Raise section.infinite.cells.`,
    );
  }
  return warnings;
}

export function prepare(model: Model): PreparedSlope {
  const column = columnOf(model), solve = columnSolver(column);
  const material = model.materials[model.section.infinite!.material];
  return {
    solve(normals) {
      const soil = normals
        ? randomSoil([columnMaterial(model)], false).realise(normals).materials[0]
        : meanMaterial(material);
      const { fs, depth } = solve(soil, 1);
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
      const soil = randomSoil([columnMaterial(model)], secondMoment);
      return {
        dimension: soil.dimension,
        batchSize: 2 * Math.ceil(4096 / Math.max(soil.dimension, column.cells)),
        chunkSize: Math.min(4096, Math.ceil(2 ** 21 / column.cells)),
        evaluate(normals) {
          const { materials, count, events } = soil.realise(normals, { briefly: true });
          const { fs, depth } = solve(materials[0], count);
          return { g: fs.map((factor) => factor - 1), measures: { depth }, events };
        },
      };
    },
  };
}
