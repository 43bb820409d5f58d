// An infinite slope fails on its weakest plane, and a thick cell averages that plane away. How much
// this raises FS is measured on a few soils, each solved with the model's cells and with finer ones.

import type { FieldGenerator } from "../../fields/generator.ts";
import { vary } from "../../model/vary.ts";
import { isOwn } from "../../own_parts.ts";
import { standardNormals } from "../../probability/streams.ts";
import { tally } from "../../reliability/tally.ts";
import { columnMaterial, fieldScale } from "../../soil/column_soil.ts";
import { randomSoil } from "../../soil/soil.ts";
import { columnSolver } from "../../stability/infinite/column.ts";
import { columnOf } from "../infinite_columns.ts";
import { type Look, NOTICEABLE } from "./doubt.ts";

/** How many finer cells make one of the model's. */
const REFINEMENT = 8;
/** Both solutions see the same soil, so few soils are needed. Long columns take fewer still. */
const MOST_SOILS = 128, MOST_VALUES = 2 ** 17;
/** Where FS scatters little, a smaller shift moves pf as much: this share of its sd. */
const NOTICEABLE_SHARE_OF_SD = 0.3;
/** Below this share of FS, no shift is worth a warning. */
const NEGLIGIBLE = 0.01;

/** The same field, as its averages over each run of `REFINEMENT` cells. */
function coarsened({ dimension, cells, generate }: FieldGenerator): FieldGenerator {
  return {
    dimension,
    cells: cells / REFINEMENT,
    generate(normals) {
      const fine = generate(normals), coarse = new Float64Array(fine.length / REFINEMENT);
      fine.forEach((value, at) => coarse[Math.floor(at / REFINEMENT)] += value / REFINEMENT);
      return coarse;
    },
  };
}

export function coarseSublayers({ model }: Look): string[] {
  const { infinite } = model.section;
  const scale = infinite && model.reliability && fieldScale(model.materials[infinite.material]);
  if (!scale) return [];
  // A user's own soil or solver is not the one whose error this measures.
  if (model.materials[infinite.material].generator || isOwn(model.stability.method)) return [];
  const column = columnOf(model), cells = REFINEMENT * column.cells;
  const fine = columnMaterial(vary(model, { "section.infinite.cells": cells }));
  const coarse = { ...fine, generator: coarsened(fine.generator) };
  const count = Math.min(MOST_SOILS, Math.ceil(MOST_VALUES / cells));
  const [finer, given] = [fine, coarse].map((placed) => {
    const { dimension, realise } = randomSoil([placed], false, model);
    const normals = standardNormals({ seed: 1, purpose: "sublayers" }, { count, dimension });
    const solve = columnSolver({ ...column, cells: placed.generator.cells });
    return tally(solve(realise(normals).materials[0], count).fs);
  });
  const shift = given.mean - finer.mean, sd = Math.sqrt(given.squares / count);
  const noticeable = Math.min(NOTICEABLE * given.mean, NOTICEABLE_SHARE_OF_SD * sd);
  if (!(shift > Math.max(noticeable, NEGLIGIBLE * given.mean))) return [];
  const thickness = Number((column.depth / column.cells).toPrecision(3));
  return [
    `Cells ${thickness} m thick are coarse for a scale of fluctuation of ${scale} m: such ` +
    `sublayers average weak planes away. With ${cells} cells the mean FS is about ` +
    `${(100 * shift / given.mean).toFixed(0)}% lower, and pf higher. Raise section.infinite.cells.`,
  ];
}
