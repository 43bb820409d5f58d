// A model's soil, or a realisation of it, as the seepage solver reads it.

import { elementGeometry, type Mesh } from "../../geometry/mesh/mesh.ts";
import { HYDRAULIC_NAMES } from "../../model/properties.ts";
import type { HydraulicProperties } from "../../model/types/aliases.ts";
import type { Model } from "../../model/types/model.ts";
import type { HydraulicSoil } from "../../seepage/flow_network.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";

/** The least θs − θr. A draw below it is held there. */
export const LEAST_DRAINABLE = 1e-4;
/** θs − θr where none is given. Steady flow does not depend on it, but the way there does. */
const USUAL_DRAINABLE = 0.3;
export const SECONDS_A_DAY = 86_400;

/** Elements of one material and one cell of its field. */
interface Zone {
  readonly material: number;
  readonly cell: number;
}

/** An element takes the soil at its centroid. */
export function zonesOf(
  mesh: Mesh,
  cellAt: SectionSoil["cellAt"],
): { zones: Zone[]; ofElement: Int32Array } {
  const { x, y } = elementGeometry(mesh), zones: Zone[] = [], numbers = new Map<string, number>();
  const ofElement = mesh.material.map((material, element) => {
    const cell = cellAt(material, x[element], y[element]), key = `${material} ${cell}`;
    if (!numbers.has(key)) numbers.set(key, zones.push({ material, cell }) - 1);
    return numbers.get(key)!;
  });
  return { zones, ofElement };
}

/**
 * One realisation in the solver's units, which are metres of head and days. `sharpAlpha` is
 * Gardner's α for a soil that has no curve of its own, in 1/m.
 */
export function hydraulicSoil(
  zones: readonly Zone[],
  { count, materials }: SoilBatch,
  row: number,
  { waterUnitWeight, sharpAlpha }: { waterUnitWeight: number; sharpAlpha: number },
): Record<keyof HydraulicSoil, Float64Array> {
  function byZone(name: keyof HydraulicProperties): Float64Array {
    const given = materials.map((material) => material[name] ?? 0);
    const values = new Float64Array(zones.length);
    for (let zone = 0; zone < zones.length; zone++) {
      const { material, cell } = zones[zone], each = given[material];
      values[zone] = typeof each === "number" ? each : each[row * each.length / count + cell];
    }
    return values;
  }
  const a = byZone("vanGenuchtenA"), residual = byZone("residualWaterContent");
  return {
    conductivity: byZone("conductivity").map((value) => value * SECONDS_A_DAY),
    alpha: byZone("gardnerAlpha").map((alpha, zone) =>
      alpha || (a[zone] ? waterUnitWeight / a[zone] : sharpAlpha)
    ),
    exponent: byZone("vanGenuchtenN"),
    drainable: byZone("saturatedWaterContent")
      .map((saturated, zone) =>
        saturated ? Math.max(LEAST_DRAINABLE, saturated - residual[zone]) : USUAL_DRAINABLE
      ),
    specificStorage: byZone("compressibility").map((value) => value * waterUnitWeight),
  };
}

export function sameSoil(first: HydraulicSoil, second: HydraulicSoil): boolean {
  return (Object.keys(first) as (keyof HydraulicSoil)[]).every((name) =>
    Array.prototype.every.call(first[name], (value, zone) => value === second[name][zone])
  );
}

/** Whether water flows differently from place to place within a material. */
export function hasHydraulicField(model: Model, name: string): boolean {
  const material = model.materials[name];
  return material.correlation !== undefined &&
    HYDRAULIC_NAMES.some((property) => typeof material[property] === "object");
}
