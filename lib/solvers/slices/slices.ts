// Joins a model to the methods of slices.

import { checkpoint } from "../../control.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import type { Model } from "../../model/types/model.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import type { SectionSolver, WetCase } from "../section_solver.ts";
import { givenSlope } from "./given.ts";
import { reachOf } from "./problem.ts";
import { searchedSlope } from "./searched.ts";
import { readsInput, type Searcher, type SliceSlope } from "./setting.ts";

/** With `mesh`, each solution takes its pond and its pore pressure from an `OutsideWater`. */
export function sliceSlope(model: Model, section: CrossSection, mesh?: Mesh): SliceSlope {
  const { surface } = model.stability;
  return typeof surface === "object"
    ? givenSlope(model, section, surface, mesh)
    : searchedSlope(model, section, mesh);
}

/** How many realisations make a chunk of some tens of milliseconds. */
function chunkSizeFor(model: Model, { leastOfBatch }: Searcher, dimension: number): number {
  if (leastOfBatch || typeof model.stability.surface === "object") {
    return dimension > 2000 ? 256 : 2048;
  }
  return reachOf(model) === "noncircular" ? 16 : 128;
}

function evaluateBatch(
  weakest: Searcher,
  batch: SoilBatch,
  cases?: readonly WetCase[],
): Evaluation {
  const count = cases?.length ?? batch.count, column = (): Float64Array => new Float64Array(count);
  const { fs, depth, area } = weakest.leastOfBatch?.(batch) ??
    { fs: column(), depth: column(), area: column() };
  for (let at = 0; at < count && !weakest.leastOfBatch; at++) {
    checkpoint();
    const found = weakest(batch, cases?.[at].row ?? at, cases?.[at].water);
    [fs[at], depth[at], area[at]] = [found.fs, found.depth, found.area];
  }
  return { g: fs.map((factor) => factor - 1), measures: { depth, area } };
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
        evaluate: (batch, cases) => evaluateBatch(weakest, batch, cases),
      };
    },
  };
}
