// Joins any solver of sections to the section's random inputs.

import { sectionOf } from "../model/section_of.ts";
import type { Model } from "../model/types/model.ts";
import { sectionSoil } from "../soil/section_soil.ts";
import { once } from "./once.ts";
import type { PreparedSlope } from "./prepared_slope.ts";
import type { SectionSolverOf } from "./section_solver.ts";

export function sectionSlope(model: Model, solverOf: SectionSolverOf): PreparedSlope {
  const section = sectionOf(model), solver = solverOf(model, section), { cellSize } = solver;
  const soil = once(() => sectionSoil(model, section, { secondMoment: false, cellSize }));
  return {
    soil,
    inputs: soil,
    solve: (normals) =>
      solver.solve(normals && { soil: soil(), batch: soil().realise(normals), row: 0 }),
    limitState({ secondMoment }) {
      const random = secondMoment
        ? sectionSoil(model, section, { secondMoment, cellSize })
        : soil();
      const { dimension, settings, warnings } = random,
        { evaluate, ...sizes } = solver.sampler(random);
      return {
        dimension,
        settings,
        warnings,
        ...sizes,
        evaluate(normals) {
          const batch = random.realise(normals, { reuseArrays: true });
          const { events, ...found } = evaluate(batch);
          return { ...found, events: { ...batch.events, ...events } };
        },
      };
    },
    ...solver.trialSurfaces && { trialSurfaces: () => solver.trialSurfaces!(soil()) },
  };
}
