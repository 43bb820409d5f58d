// Restates a model in the terms of lib/stability/slices.

import { type CrossSection, levelIn, stripAt } from "../../geometry/cross_section.ts";
import { tractionAt, waterPressureAt } from "../../geometry/loads.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { cohesionTrend, lawOf, placeInColumn } from "../../model/laws.ts";
import { loadsOf } from "../../model/loads.ts";
import { meanMaterial, meanOf } from "../../model/material.ts";
import { propertyOf } from "../../model/properties.ts";
import { DEFAULT_SLICES } from "../../model/schema/slices.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Material, Model } from "../../model/types/model.ts";
import { radians } from "../../numerics/angles.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { MaterialWater, Method, Problem, SoilLayout } from "../../stability/slices/problem.ts";
import type { Scope } from "../../stability/slices/search/thorough_search.ts";
import type { PondLevel } from "../pond.ts";

function waterOf(material: Material): MaterialWater {
  const { saturatedUnitWeight, piezometricLine, ru, suctionFrictionAngle } = material;
  return {
    excessWeight: saturatedUnitWeight ? saturatedUnitWeight - meanOf(material.unitWeight) : 0,
    piezometricLine,
    ru,
    tanSuctionAngle: suctionFrictionAngle && Math.tan(radians(suctionFrictionAngle)),
    greatestSuction: material.greatestSuction ?? Infinity,
  };
}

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
    waters: materialNames(model).map((name) => waterOf(model.materials[name])),
    crackDepth: tensionCrack?.depth ?? 0,
    crackWaterDepth: tensionCrack?.waterDepth ?? 0,
    method: stability.method as Method,
    slices: stability.slices ?? DEFAULT_SLICES,
    range: stability.range ?? [ground[0][0], ground.at(-1)![0]],
    minimumDepth: stability.minimumDepth ?? 0,
  };
}

export function scopeOf({ stability: { surface, refine = true } }: Model): Scope {
  return surface === "noncircular" ? surface : refine ? "circular" : "trials";
}

/** No cell of a field is taken to have less effective stress than this, in kPa. */
const LEAST_CELL_STRESS = 2;

/** Gives the vertical effective stress of the mean soil under still water. */
function verticalStress(model: Model, { section, loads }: Problem): SoilLayout["stressAt"] {
  const weights = materialNames(model).map((name) => meanOf(model.materials[name].unitWeight));
  return (x, y) => {
    const strip = stripAt(section, x);
    let stress = tractionAt(loads, x) - waterPressureAt(loads, x, y);
    strip.bands.forEach(({ material, top, base }, band) => {
      const [upper, lower] = [top, base].map((levels) => Math.max(y, levelIn(strip, levels, x)));
      stress += weights[material] * (upper - lower) + (band ? 0 : waterPressureAt(loads, x, upper));
    });
    return Math.max(LEAST_CELL_STRESS, stress);
  };
}

/** How a material's cohesion rises with each m below its datum. */
export function gradientsOf(material: Material): { scaleGradient: number; shiftGradient: number } {
  const trend = cohesionTrend({ ...material, cohesionDatum: undefined })(placeInColumn(1));
  return { scaleGradient: trend.scale - 1, shiftGradient: trend.shift };
}

/** The layout of the realisations of `soil`; without it, every material is uniform. */
export function layoutOf(model: Model, problem: Problem, soil?: SectionSoil): SoilLayout {
  const materials = materialNames(model).map((name, index) => {
    const material = model.materials[name], cells = soil?.cells[index] ?? 1;
    const { unitWeight } = material, { envelope } = lawOf(material), means = meanMaterial(material);
    const strengths = envelope?.parameters ??
      ["cohesion", "frictionAngle", "tanFrictionAngle"] as const;
    const varies = strengths.some((name) => typeof propertyOf(material, name) === "object");
    return {
      strengthCells: varies ? cells : 1,
      unitWeight: typeof unitWeight === "number"
        ? unitWeight
        : cells > 1
        ? "field" as const
        : "variable" as const,
      ...gradientsOf(material),
      envelope: envelope &&
        {
          ...envelope,
          means: envelope.parameters.map((name) => means[name as keyof typeof means] ?? 0),
        },
      datum: material.cohesionDatum,
    };
  });
  return {
    materials,
    grid: soil?.grid,
    cellAt: soil?.cellAt.bind(soil),
    stressAt: verticalStress(model, problem),
  };
}

/** Whether a simplified method's factor of safety is linear in the soil's random properties. */
export function isLinear(model: Model): boolean {
  return materialNames(model).every((name) => {
    const { unitWeight, frictionAngle, tanFrictionAngle, suctionFrictionAngle } =
      model.materials[name];
    return typeof unitWeight === "number" && (frictionAngle ?? tanFrictionAngle) === 0 &&
      !suctionFrictionAngle;
  });
}
