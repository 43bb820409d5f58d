// What an engineer should know about a solution by finite elements.

import { levelAt, type Polyline } from "../../geometry/lines.ts";
import { cornersOf, elementCount, type Mesh } from "../../geometry/mesh/mesh.ts";
import { solverName } from "../../model/continuum_settings.ts";
import { marginalOf } from "../../model/material.ts";
import { materialsOf } from "../../model/section_of.ts";
import type { Material, Model } from "../../model/types/model.ts";
import { GREATEST_FS } from "../../stability/continuum/limit/run.ts";
import type { LoadedSoil } from "../../stability/continuum/problem.ts";

/** An error in FS, as a share of it, from which a result warns. */
export const NOTABLE_ERROR = 0.03;

/** A face that ravels below this share of the mesh's factor of safety is worth a warning. */
const NOTABLY_LOWER = 0.9;
/** A slip line has reached an end of the section if it comes within this many elements of it. */
const NEAR_AN_END = 1.5;

export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;
export const metres = (length: number): string => `${Number(length.toPrecision(3))} m`;

/** Whether over 1% of a field's cells have under a twentieth of its mean cohesion. */
function hasLooseBeds(material: Material): boolean {
  if (!material.correlation || typeof material.cohesion !== "object") return false;
  const { mean, cdf } = marginalOf(material, "cohesion", false);
  return cdf(mean / 20) > 0.01;
}

/** What holds for every realisation. */
export function modelWarnings(model: Model): string[] {
  const warnings = [], solver = solverName(model);
  const materials = materialsOf(model);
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

/** Whether a slip line runs into an end of the section where there is soil beside it. */
export function reachesAnEnd(model: Model, mesh: Mesh, lines: readonly Polyline[]): boolean {
  const { ground, bottom } = model.section, near = NEAR_AN_END * mesh.elementSize;
  return [ground![0][0], ground!.at(-1)![0]].some((end) =>
    lines.some((line) =>
      line.some(([x]) => Math.abs(x - end) < near && levelAt(ground!, x) - bottom! > 2 * near)
    )
  );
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
