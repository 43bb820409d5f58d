// What an engineer should know about a solution by finite elements.

import { cornersOf, elementCount, type Mesh } from "../../geometry/mesh/mesh.ts";
import { solverName } from "../../model/continuum_settings.ts";
import { marginalOf } from "../../model/material.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Material, Model } from "../../model/types/model.ts";
import { FACTOR_RANGE } from "../../stability/continuum/limit/run.ts";
import type { LoadedSoil } from "../../stability/continuum/problem.ts";

/** A slope that is safer than this is reported as this. */
export const GREATEST_FS = FACTOR_RANGE[1];

/** A face that ravels below this share of the mesh's factor of safety is worth a warning. */
const NOTABLY_LOWER = 0.9;

/** Whether over 1% of a field's cells have under a twentieth of its mean cohesion. */
function hasLooseBeds(material: Material): boolean {
  if (!material.correlation || typeof material.cohesion !== "object") return false;
  const { mean, cdf } = marginalOf(material, "cohesion", false);
  return cdf(mean / 20) > 0.01;
}

/** What holds for every realisation. */
export function modelWarnings(model: Model): string[] {
  const warnings = [], solver = solverName(model);
  const materials = materialNames(model).map((name) => model.materials[name]);
  const approximate = materials.some((each) =>
    each.dilationAngle === 0 && (each.frictionAngle ?? each.tanFrictionAngle) !== 0
  );
  if (approximate && solver === "limit-analysis") {
    warnings.push(
      "For dilation 0, limit-analysis is approximate. Beside the viscoplastic solver, its factor " +
        "of safety averages 2 to 3% higher on the same elements, and 1 to 2% lower on elements of " +
        "half the size. One realisation can differ by 5%, or by over 10% in very uneven soil.",
    );
  }
  if (materials.some(hasLooseBeds)) {
    warnings.push(
      "The soil can have beds with almost no cohesion. One that comes out on the face ravels only " +
        "if several elements lie across it, so pf can rise much with smaller elements.",
    );
  }
  return warnings;
}

export function factorWarnings(fs: number, atEnd: boolean): string[] {
  if (fs >= GREATEST_FS) {
    return [`Nothing slides with the strength divided by ${GREATEST_FS}; FS is above that.`];
  }
  if (fs === 0) {
    return ["No strength would hold some of the soil: it has none, or the water lifts it."];
  }
  return atEnd ? ["The mechanism reaches an end of the section. Extend the ground there."] : [];
}

/**
 * A face of angle β without cohesion ravels at FS = tan φ/tan β, however short it is. A mesh can
 * show that only where the face is many elements long.
 */
export function ravellingWarnings(
  mesh: Mesh,
  { cohesion, tanFrictionAngle, porePressure }: Omit<LoadedSoil, "kh">,
  fs: number,
): string[] {
  const { x, y, groundNodes } = mesh,
    places = new Map(Array.from(groundNodes, (node, at) => [node, at]));
  let least = { fs: NOTABLY_LOWER * fs, x: NaN };
  for (let element = 0; element < elementCount(mesh); element++) {
    if (cohesion[element] > 0) continue;
    const corners = cornersOf(mesh, element);
    for (const from of corners.filter((node) => places.has(node))) {
      const to = groundNodes[places.get(from)! + 1],
        heldBySuction = (porePressure?.[from] ?? 0) < 0;
      if (!corners.includes(to) || heldBySuction) continue;
      const ravels = tanFrictionAngle[element] * Math.abs((x[to] - x[from]) / (y[to] - y[from]));
      if (ravels < least.fs) least = { fs: ravels, x: x[from] };
    }
  }
  return Number.isNaN(least.x) ? [] : [
    `Soil without cohesion comes out on the face at x = ${
      Number(least.x.toFixed(2))
    } m, where it ` +
    `ravels at FS = tan φ/tan β = ${least.fs.toFixed(2)}. The mesh is too coarse to show that.`,
  ];
}
