// Strength that depends on stress, on a mesh. A law of the vertical stress gives each element a
// cohesion. A curved envelope becomes a polygon of tangents, which the solver follows as its own
// stresses change.

import { tractionAt } from "../../../geometry/loads.ts";
import { lawOf } from "../../../model/laws.ts";
import type { Tangent } from "../../../model/laws/law.ts";
import { loadsOf } from "../../../model/loads.ts";
import { meanOf } from "../../../model/material.ts";
import { materialsOf } from "../../../model/section_of.ts";
import type { Model, PropertyName } from "../../../model/types/model.ts";
import type { ByMaterial } from "./element_values.ts";
import type { MeshedGround } from "./ground.ts";
import type { MeshWater } from "./water.ts";

/** A polygon has this many tangents, at stresses that fall by this ratio from the section's greatest. */
export const TANGENTS = 10;
const STRESS_RATIO = 2.2;

/** The stresses of the tangents in kPa, from the weight of the deepest soil downwards. */
function tangentStresses(model: Model): number[] {
  const { ground, bottom } = model.section;
  const depth = Math.max(...ground!.map(([, y]) => y)) - bottom!;
  const weight = Math.max(...materialsOf(model).map(({ unitWeight }) => meanOf(unitWeight)));
  return Array.from({ length: TANGENTS }, (_, line) => weight * depth / STRESS_RATIO ** line);
}

/** A polygon is the c and tan φ of each tangent in turn. */
export const POLYGON_SIZE = 2 * TANGENTS;

/** The share by which one tangent lies above another, at the stress where that other touches. */
function gapAt(tangents: Float64Array, line: number, other: number, stress: number): number {
  return (tangents[2 * line] + stress * tangents[2 * line + 1]) /
      (tangents[2 * other] + stress * tangents[2 * other + 1]) - 1;
}

/**
 * Tangents lie above their curve, by a gap that grows as the square of the distance. So over its own
 * side of the polygon, a tangent's mean gap is a twelfth of that at its neighbours, and it is lowered
 * by so much. The polygon is then within 1% of a power law with b = 0.7. This fills `tangents` with
 * the lines as they touch, and `polygon` with the lowered ones.
 */
function fillPolygon(
  tangentAt: (stress: number) => Tangent,
  stresses: readonly number[],
  tangents: Float64Array,
  polygon: Float64Array,
): void {
  for (let line = 0; line < TANGENTS; line++) {
    const { cohesion, tanFrictionAngle } = tangentAt(stresses[line]);
    tangents[2 * line] = cohesion;
    tangents[2 * line + 1] = tanFrictionAngle;
  }
  for (let line = 0; line < TANGENTS; line++) {
    const before = line > 0 ? line - 1 : 1, after = line + 1 < TANGENTS ? line + 1 : line - 1;
    const gap = (gapAt(tangents, line, before, stresses[before]) +
      gapAt(tangents, line, after, stresses[after])) / 2;
    const lowered = 1 - Math.max(0, gap || 0) / 12;
    polygon[2 * line] = tangents[2 * line] * lowered;
    polygon[2 * line + 1] = tangents[2 * line + 1] * lowered;
  }
}

/** What `applyEnvelopes` writes for each element. */
type Strengths = Record<"cohesion" | "tanFrictionAngle" | "polygons", Float64Array>;

/**
 * Sets the cohesion and friction of each element whose law depends on stress, and the polygon of
 * each with a curved one. For these, the two are only those of a tangent, for people to see.
 */
export function applyEnvelopes(
  { mesh, centres, places, fill, aboveCentres }: MeshedGround,
  model: Model,
  { valuesOf, water }: { valuesOf(name: PropertyName): ByMaterial; water: MeshWater },
  { cohesion, tanFrictionAngle, polygons }: Strengths,
): void {
  const envelopes = materialsOf(model).map((material) => lawOf(material).envelope);
  if (!envelopes.some(Boolean)) return;
  const loads = loadsOf(model), stresses = tangentStresses(model);
  const soilAbove = aboveCentres()(valuesOf("unitWeight"), water.wetting);
  const tangents = new Float64Array(POLYGON_SIZE), polygon = new Float64Array(POLYGON_SIZE);
  for (const envelope of new Set(envelopes.filter((each) => each !== undefined))) {
    const columns = envelope.parameters.map((name) => {
      const values = new Float64Array(cohesion.length);
      fill(valuesOf(name), values);
      return values;
    });
    const isCurved = envelope.stress === "normal";
    let last = -1, tangentAt!: (stress: number) => Tangent;
    mesh.material.forEach((material, element) => {
      if (envelopes[material] !== envelope) return;
      if (columns.some((values) => values[element] !== values[last])) {
        tangentAt = envelope.of(columns.map((values) => values[element]));
        if (isCurved) fillPolygon(tangentAt, stresses, tangents, polygon);
        last = element;
      }
      const x = centres.x[element], { depth, level } = places()[element];
      const vertical = soilAbove[element] + tractionAt(loads, x) + water.pondAt(x, level + depth) -
        Math.max(0, water.meanPressure(element));
      if (!isCurved) {
        ({ cohesion: cohesion[element], tanFrictionAngle: tanFrictionAngle[element] } = tangentAt(
          vertical,
        ));
        return;
      }
      let line = 0;
      while (line < TANGENTS - 1 && stresses[line] > vertical) line++;
      cohesion[element] = polygon[2 * line];
      tanFrictionAngle[element] = polygon[2 * line + 1];
      polygons.set(polygon, element * POLYGON_SIZE);
    });
  }
}
