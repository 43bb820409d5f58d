// Chooses the mesh for a model's seepage.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { ACROSS_SEAM } from "../../geometry/mesh/seams.ts";
import { defaultElementSize } from "../../geometry/mesh/size.ts";
import { meanMaterial } from "../../model/material.ts";
import { WATER_UNIT_WEIGHT } from "../../model/properties.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import { daysOf, rainOf, stretchesOf } from "../../model/water.ts";
import { bandDepths, seepageMesh } from "../../seepage/seepage_mesh.ts";
import { frontDepths, type Topsoil } from "../../seepage/wetting_front.ts";
import { SECONDS_A_DAY } from "./hydraulic_soil.ts";

export interface FlowMesh {
  readonly mesh: Mesh;
  /** The thickness of the elements along the ground, in m. */
  readonly thinnestLayer: number;
}

const DEFAULT_ELEMENTS = 2400;

/** The shallowest and the deepest wetting front of the mean soil, in m, if rain makes one. */
export function wettingFronts(model: Model, section: CrossSection): [number, number] | undefined {
  const days = daysOf(model), { unitWeight = WATER_UNIT_WEIGHT } = model.water!;
  const onTop = new Set(section.strips.map(({ bands }) => bands[0]?.material));
  const soils = materialNames(model).filter((_, at) => onTop.has(at)).flatMap((name) => {
    const { conductivityRatio = 1 } = model.materials[name];
    const soil = meanMaterial(model.materials[name]);
    // Rain enters level ground by the vertical conductivity, and a steep face by the horizontal.
    return [conductivityRatio, 1].map((ratio): Topsoil => ({
      conductivity: ratio * soil.conductivity! * SECONDS_A_DAY,
      drainable: soil.saturatedWaterContent! - soil.residualWaterContent!,
      alpha: soil.gardnerAlpha ?? unitWeight / soil.vanGenuchtenA!,
      exponent: soil.vanGenuchtenN,
    }));
  });
  return days && frontDepths(soils, rainOf(model), days);
}

/** The element size that is used where the model states none, in m. */
export function defaultSeepageSize(section: CrossSection): number {
  return defaultElementSize(section, DEFAULT_ELEMENTS);
}

/** A stated element size gets no layers. The mesh does not depend on the levels of the water. */
export function flowMesh(model: Model, section: CrossSection): FlowMesh {
  const stated = model.water!.seepage?.elementSize;
  const size = stated ?? defaultSeepageSize(section);
  const fronts = stated ? undefined : wettingFronts(model, section);
  const depths = fronts ? bandDepths(fronts, size) : [];
  return {
    mesh: seepageMesh(section, size, { depths, stretches: stretchesOf(model) }),
    thinnestLayer: depths.length ? depths[0] / ACROSS_SEAM : size,
  };
}
