// Restates a model in the terms of lib/stability/slices.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { cohesionTrend, placeInColumn } from "../../model/laws.ts";
import { loadsOf } from "../../model/loads.ts";
import { DEFAULT_SLICES } from "../../model/schema/slices.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { Method, Problem, SoilLayout } from "../../stability/slices/problem.ts";
import type { Reach } from "../../stability/slices/search/search.ts";
import type { PondLevel } from "../pond.ts";

/** With `mesh`, pore pressure comes from outside, and still water stands at `pondLevel`. */
export function problemOf(
  model: Model,
  section: CrossSection,
  mesh?: Mesh,
  pondLevel?: PondLevel,
): Problem {
  const { stability, tensionCrack, water } = model, { ground } = section;
  return {
    section,
    loads: {
      ...loadsOf(model),
      ...pondLevel !== undefined &&
        {
          piezometricLine: typeof pondLevel === "number" ? [[ground[0][0], pondLevel]] : pondLevel,
        },
    },
    mesh,
    ru: water?.ru ?? 0,
    crackDepth: tensionCrack?.depth ?? 0,
    crackWaterDepth: tensionCrack?.waterDepth ?? 0,
    method: stability.method as Method,
    slices: stability.slices ?? DEFAULT_SLICES,
    range: stability.range ?? [ground[0][0], ground.at(-1)![0]],
    minimumDepth: stability.minimumDepth ?? 0,
  };
}

export function reachOf({ stability: { surface, refine = true } }: Model): Reach {
  return surface === "noncircular" ? surface : refine ? "circular" : "trials";
}

/** The layout of the realisations of `soil`; without it, one value of each property a material. */
export function layoutOf(model: Model, soil?: SectionSoil): SoilLayout {
  const materials = materialNames(model).map((name, index) => {
    const material = model.materials[name], cells = soil?.cells[index] ?? 1;
    const { unitWeight, cohesion, frictionAngle, tanFrictionAngle } = material;
    const varies = [cohesion, frictionAngle, tanFrictionAngle].some((each) =>
      typeof each === "object"
    );
    const { scale, shift } = cohesionTrend({ ...material, cohesionDatum: undefined })(
      placeInColumn(1),
    );
    return {
      strengthCells: varies ? cells : 1,
      unitWeight: typeof unitWeight === "number"
        ? unitWeight
        : cells > 1
        ? "field" as const
        : "variable" as const,
      scaleGradient: scale - 1,
      shiftGradient: shift,
      datum: material.cohesionDatum,
    };
  });
  return { materials, grid: soil?.grid, cellAt: soil?.cellAt.bind(soil) };
}

/** Whether a simplified method's factor of safety is linear in the soil's random properties. */
export function isLinear(model: Model): boolean {
  return materialNames(model).every((name) => {
    const { unitWeight, frictionAngle, tanFrictionAngle } = model.materials[name];
    return typeof unitWeight === "number" && (frictionAngle ?? tanFrictionAngle) === 0;
  });
}
