// Strength that depends on stress, on a mesh. A law of the vertical stress gives each element a
// cohesion. A curved envelope becomes a polygon of tangents, which the solver follows as its own
// stresses change.

import { tractionAt } from "../../../geometry/loads.ts";
import { lawOf } from "../../../model/laws.ts";
import type { Tangent } from "../../../model/laws/law.ts";
import { loadsOf } from "../../../model/loads.ts";
import { meanOf } from "../../../model/material.ts";
import type { Model, PropertyName } from "../../../model/types/model.ts";
import type { ByMaterial } from "./element_values.ts";
import { materialsOf, type MeshedGround } from "./ground.ts";
import type { MeshWater } from "./water.ts";

/** A polygon has this many tangents, at stresses that fall by this ratio from the section's greatest. */
export const TANGENTS = 10;
const STRESS_RATIO = 2.2;

/** The stresses of the tangents in kPa, from the weight of the deepest soil downwards. */
function tangentStresses(model: Model): number[] {
  const { ground, bottom } = model.section;
  const depth = Math.max(...ground!.map(([, y]) => y)) - bottom!;
  const weight = Math.max(...materialsOf(model).map(({ unitWeight }) => meanOf(unitWeight)));
  return Array.from({ length: TANGENTS }, (_, rung) => weight * depth / STRESS_RATIO ** rung);
}

/**
 * Tangents lie above their curve, by a gap that grows as the square of the distance. So over its own
 * side of the polygon, a tangent's mean gap is a twelfth of that at its neighbours, and it is lowered
 * by so much. The polygon is then within 1% of a power law with b = 0.7.
 */
function polygonOf(tangentAt: (stress: number) => Tangent, stresses: readonly number[]): Tangent[] {
  const tangents = stresses.map((stress) => tangentAt(stress));
  const strength = (line: number, at: number): number =>
    tangents[line].cohesion + stresses[at] * tangents[line].tanFrictionAngle;
  return tangents.map(({ cohesion, tanFrictionAngle }, line) => {
    const [before, after] = [line > 0 ? line - 1 : 1, line + 1 < TANGENTS ? line + 1 : line - 1];
    const gap = (strength(line, before) / strength(before, before) +
          strength(line, after) / strength(after, after)) / 2 - 1;
    const lowered = 1 - Math.max(0, gap || 0) / 12;
    return { cohesion: cohesion * lowered, tanFrictionAngle: tanFrictionAngle * lowered };
  });
}

/**
 * Sets the cohesion and friction of each element whose law depends on stress, and gives the polygons
 * of those with a curved one. For these, the two are only those of a tangent, for people to see.
 */
export function applyEnvelopes(
  { mesh, centres, places, fill, aboveCentres }: MeshedGround,
  model: Model,
  { valuesOf, water }: { valuesOf(name: PropertyName): ByMaterial; water: MeshWater },
  { cohesion, tanFrictionAngle }: Record<"cohesion" | "tanFrictionAngle", Float64Array>,
): (readonly Tangent[] | undefined)[] {
  const envelopes = materialsOf(model).map((material) => lawOf(material).envelope);
  if (!envelopes.some(Boolean)) return [];
  const loads = loadsOf(model), stresses = tangentStresses(model);
  const soilAbove = aboveCentres()(valuesOf("unitWeight"), water.wetting);
  const polygons = new Array<Tangent[] | undefined>(cohesion.length);
  for (const envelope of new Set(envelopes.filter((each) => each !== undefined))) {
    const columns = envelope.parameters.map((name) => {
      const values = new Float64Array(cohesion.length);
      fill(valuesOf(name), values);
      return values;
    });
    let last = -1, tangentAt!: (stress: number) => Tangent, polygon: Tangent[] | undefined;
    mesh.material.forEach((material, element) => {
      if (envelopes[material] !== envelope) return;
      if (columns.some((values) => values[element] !== values[last])) {
        tangentAt = envelope.of(columns.map((values) => values[element]));
        polygon = envelope.stress === "normal" ? polygonOf(tangentAt, stresses) : undefined;
        last = element;
      }
      const x = centres.x[element], { depth, level } = places()[element];
      const vertical = soilAbove[element] + tractionAt(loads, x) + water.pondAt(x, level + depth) -
        Math.max(0, water.meanPressure(element));
      const line = polygon?.find((_, rung) => stresses[rung] <= vertical) ?? polygon?.at(-1) ??
        tangentAt(vertical);
      cohesion[element] = line.cohesion;
      tanFrictionAngle[element] = line.tanFrictionAngle;
      polygons[element] = polygon;
    });
  }
  return polygons;
}
