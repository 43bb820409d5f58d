// Joins a model to the methods of slices.

import { checkpoint } from "../../control.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import type { Model } from "../../model/types/model.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import type { SectionSolver, WetCase } from "../section_solver.ts";
import { givenSlope } from "./given.ts";
import { scopeOf } from "./problem.ts";
import { readsInput } from "./row_loader.ts";
import { searchedSlope } from "./searched.ts";
import type { Searcher, SliceSlope, Weakest } from "./slice_slope.ts";

/** With `mesh`, each solution takes its pond and its pore pressure from an `OutsideWater`. */
export function sliceSlope(model: Model, section: CrossSection, mesh?: Mesh): SliceSlope {
  const { surface } = model.stability;
  return typeof surface === "object"
    ? givenSlope(model, section, surface, mesh)
    : searchedSlope(model, section, mesh);
}

/** How many realisations make a chunk of some tens of milliseconds, by what takes the time. */
const CHUNK_SIZES = { polylines: 16, circles: 128, largeFields: 256, fixedSurfaces: 2048 };
/** A soil of more normals than this takes longer to draw than fixed surfaces take to solve. */
const LARGE_DIMENSION = 2000;

function chunkSizeFor(model: Model, { leastOfBatch }: Searcher, dimension: number): number {
  if (leastOfBatch || typeof model.stability.surface === "object") {
    return dimension > LARGE_DIMENSION ? CHUNK_SIZES.largeFields : CHUNK_SIZES.fixedSurfaces;
  }
  return scopeOf(model) === "noncircular" ? CHUNK_SIZES.polylines : CHUNK_SIZES.circles;
}

function weakestOfBatch(
  weakest: Searcher,
  batch: SoilBatch,
  cases?: readonly WetCase[],
): Weakest<Float64Array> {
  if (weakest.leastOfBatch) return weakest.leastOfBatch(batch);
  const count = cases?.length ?? batch.count, column = (): Float64Array => new Float64Array(count);
  const fs = column(), depth = column(), area = column();
  for (let at = 0; at < count; at++) {
    checkpoint();
    const found = weakest(batch, cases?.[at].row ?? at, cases?.[at].water);
    [fs[at], depth[at], area[at]] = [found.fs, found.depth, found.area];
  }
  return { fs, depth, area };
}

export function sectionSolver(model: Model, section: CrossSection, mesh?: Mesh): SectionSolver {
  const { solve, searcher, trialSurfaces } = sliceSlope(model, section, mesh);
  return {
    solve,
    trialSurfaces,
    sampler(soil) {
      const weakest = searcher(soil), chunkSize = chunkSizeFor(model, weakest, soil.dimension);
      return {
        chunkSize,
        batchSize: Math.min(chunkSize, soil.batchSize),
        // A small step leaves the search on the same surface; single precision needs a large one.
        differenceStep: weakest.leastOfBatch ? 1e-2 : 1e-6,
        readsInput,
        evaluate(batch, cases) {
          const { fs, depth, area } = weakestOfBatch(weakest, batch, cases);
          return { g: fs.map((factor) => factor - 1), measures: { depth, area } };
        },
      };
    },
  };
}
