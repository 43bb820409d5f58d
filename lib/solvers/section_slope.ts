// Joins any solver of sections to the section's random inputs.

import { sectionOf } from "../model/section_of.ts";
import type { Model } from "../model/types/model.ts";
import { atMeans, solverInputs } from "../model/uncertain.ts";
import { sectionSoil } from "../soil/section_soil.ts";
import { rowOf } from "../soil/soil.ts";
import { once } from "./once.ts";
import type { PreparedSlope } from "./prepared_slope.ts";
import { rowByRow } from "./row_by_row.ts";
import type { SectionSolverOf } from "./section_solver.ts";

export function sectionSlope(
  model: Model,
  solverOf: SectionSolverOf,
  soilOf: typeof sectionSoil = sectionSoil,
): PreparedSlope {
  const section = sectionOf(model),
    solver = solverOf(atMeans(model), section),
    { cellSize } = solver;
  const soil = once(() => soilOf(model, section, { secondMoment: false, cellSize }));
  return {
    soil,
    inputs: soil,
    solve(normals) {
      if (!normals) return solver.solve();
      const batch = soil().realise(normals);
      if (!batch.modelOf) return solver.solve({ soil: soil(), batch, row: 0 });
      return solverOf(batch.modelOf(0), section)
        .solve({ soil: soil(), batch: rowOf(batch, 0), row: 0 });
    },
    limitState({ secondMoment }) {
      const random = secondMoment ? soilOf(model, section, { secondMoment, cellSize }) : soil();
      const { dimension, settings, warnings } = random,
        { evaluate, readsInput, ...sizes } = solver.sampler(random);
      const isShared = solverInputs(model).every(({ path }) => readsInput?.(path));
      return {
        dimension,
        settings,
        warnings,
        ...sizes,
        evaluate(normals) {
          const batch = random.realise(normals, { reuseArrays: true });
          const { events, ...found } = isShared
            ? evaluate(batch)
            : rowByRow(batch, (own, row) => solverOf(own, section).sampler(random).evaluate(row));
          return { ...found, events: { ...batch.events, ...events } };
        },
      };
    },
    ...solver.trialSurfaces && { trialSurfaces: () => solver.trialSurfaces!(soil()) },
  };
}
