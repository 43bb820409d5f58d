// Joins a model to the methods of slices.

import { checkpoint } from "../../control.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import type { Model } from "../../model/types/model.ts";
import type { PreparedSlope } from "../prepare.ts";
import { sectionOf } from "../../model/section_of.ts";
import { type SectionSoil, sectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import { givenSlope } from "./given.ts";
import { reachOf } from "./problem.ts";
import { searchedSlope } from "./searched.ts";
import type { Searcher, SliceSlope } from "./setting.ts";

export type { OutsideWater, Realisation, SliceSlope, Weakest } from "./setting.ts";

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

function evaluateBatch(weakest: Searcher, batch: SoilBatch): Evaluation {
  const column = (): Float64Array => new Float64Array(batch.count);
  const { fs, depth, area } = weakest.leastOfBatch?.(batch) ??
    { fs: column(), depth: column(), area: column() };
  for (let row = 0; row < batch.count && !weakest.leastOfBatch; row++) {
    checkpoint();
    ({ fs: fs[row], depth: depth[row], area: area[row] } = weakest(batch, row));
  }
  return { g: fs.map((factor) => factor - 1), measures: { depth, area }, events: batch.events };
}

export function prepare(model: Model): PreparedSlope {
  const section = sectionOf(model), slope = sliceSlope(model, section);
  let own: SectionSoil | undefined;
  const soil = (): SectionSoil => own ??= sectionSoil(model, section, { secondMoment: false });
  return {
    soil,
    solve: (normals) =>
      slope.solve(normals && { soil: soil(), batch: soil().realise(normals), row: 0 }),
    limitState({ secondMoment }) {
      const random = secondMoment ? sectionSoil(model, section, { secondMoment }) : soil();
      const weakest = slope.searcher(random), { dimension, settings, warnings } = random;
      const chunkSize = chunkSizeFor(model, weakest, dimension);
      return {
        dimension,
        settings,
        warnings,
        chunkSize,
        batchSize: Math.min(chunkSize, random.batchSize),
        // A small step leaves the search on the same surface; single precision needs a large one.
        differenceStep: weakest.leastOfBatch ? 1e-2 : 1e-6,
        evaluate: (normals) => evaluateBatch(weakest, random.realise(normals, { briefly: true })),
      };
    },
    trialSurfaces: () => slope.trialSurfaces(soil()),
  };
}
