// The weight of the soil above points of the section.

import { type CrossSection, levelIn, stripAt } from "../../../geometry/cross_section.ts";
import { levelAt } from "../../../geometry/lines.ts";
import { type ByMaterial, gather, type Layout } from "./element_values.ts";

/** How far to each side of a point to look for soil, in m, so that a vertical step has two sides. */
const ASIDE = 1e-6;

/** How much heavier each material is when wet, in kN/m³, and the level in m up to which it is. */
export interface Wetting {
  readonly excess: readonly number[];
  level(material: number, point: number): number;
}

export interface OverburdenOptions {
  /** The soil is summed in pieces no taller than this, in m. */
  readonly step: number;
  /** How far above the ground a point may be, in m, and still count as on it. */
  readonly slack: number;
}

/** Gives a function from the unit weights to the vertical stress at each point, in kPa. */
export function overburden(
  points: { readonly x: Float64Array; readonly y: Float64Array },
  section: CrossSection,
  layout: Layout,
  { step, slack }: OverburdenOptions,
): (unitWeights: ByMaterial, wetting?: Wetting) => Float64Array {
  const [material, cell, point, length, foot, height]: number[][] = [[], [], [], [], [], []];
  points.y.forEach((y, at) => {
    const sides = [points.x[at] - ASIDE, points.x[at] + ASIDE]
      .filter((x) => levelAt(section.ground, x) >= y - slack);
    for (const x of sides) {
      const strip = stripAt(section, x);
      for (const band of strip.bands) {
        const top = levelIn(strip, band.top, x), base = Math.max(y, levelIn(strip, band.base, x));
        const pieces = top > base ? Math.max(1, Math.round((top - base) / step)) : 0;
        for (let piece = 0, rise = (top - base) / pieces; piece < pieces; piece++) {
          material.push(band.material);
          cell.push(layout.cellAt(band.material, x, base + (piece + 0.5) * rise));
          point.push(at);
          length.push(rise / sides.length);
          foot.push(base + piece * rise);
          height.push(rise);
        }
      }
    }
  });
  const weights = new Float64Array(point.length), stress = new Float64Array(points.x.length);
  return (unitWeights, wetting) => {
    gather({ material, cell }, unitWeights, weights);
    stress.fill(0);
    for (let at = 0; at < point.length; at++) {
      if (wetting?.excess[material[at]]) {
        const wet = (wetting.level(material[at], point[at]) - foot[at]) / height[at];
        weights[at] += wetting.excess[material[at]] * Math.min(1, Math.max(0, wet));
      }
      stress[point[at]] += weights[at] * length[at];
    }
    return stress;
  };
}
