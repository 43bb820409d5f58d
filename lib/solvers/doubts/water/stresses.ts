// The weight of the mean soil over a point, and the pore pressure there, on each day of an analysis.

import { type CrossSection, levelIn, stripAt } from "../../../geometry/cross_section.ts";
import { levelAt, type Point, type Polyline } from "../../../geometry/lines.ts";
import { tractionAt } from "../../../geometry/loads.ts";
import { pointLocator } from "../../../geometry/mesh/points.ts";
import { lawOf } from "../../../model/laws.ts";
import { loadsOf } from "../../../model/loads.ts";
import { meanMaterial } from "../../../model/material.ts";
import { materialsOf } from "../../../model/section_of.ts";
import type { Material, Model } from "../../../model/types/model.ts";
import { hasSeepage } from "../../../model/water.ts";

/** The stresses at a point, in kPa, less those of a pond's still water, which the soil does not feel. */
export interface Stresses {
  readonly vertical: number;
  readonly pore: number;
  /** Whether the strength of the soil there depends on its effective stress. */
  readonly frictional: boolean;
}

/** Gives the stresses at a point on each day. Water that does not change has the one day. */
export type StressesAt = (point: Point) => Stresses[];

/** The level of the open water on each day, and the pressure head at a point on each, in m. */
interface Water {
  readonly ponds: readonly (Polyline | undefined)[];
  headsAt(x: number, y: number): number[];
}

async function waterOf(model: Model, section: CrossSection): Promise<Water> {
  const line = model.water?.piezometricLine;
  if (!hasSeepage(model)) {
    return { ponds: [line], headsAt: (x, y) => [line ? levelAt(line, x) - y : 0] };
  }
  const flow = (await import("../../reservoir/section_flow.ts")).sectionFlow(model, section);
  const { states, ponds } = flow.solve(), locate = pointLocator(flow.mesh);
  return {
    ponds: ponds.map((pond) => typeof pond === "number" ? [[0, pond]] : pond),
    headsAt(x, y) {
      const { nodes, weights } = locate(x, y);
      return states.map(({ heads }) =>
        nodes.reduce((sum, node, corner) => sum + weights[corner] * heads[node], 0)
      );
    },
  };
}

/** The share of a vertical that is saturated, if the head runs straight between those at its ends. */
function saturatedShare(upperHead: number, lowerHead: number): number {
  const positive = Math.max(0, upperHead) + Math.max(0, lowerHead);
  return positive && positive / (Math.abs(upperHead) + Math.abs(lowerHead));
}

export async function stressFinder(model: Model, section: CrossSection): Promise<StressesAt> {
  const materials = materialsOf(model);
  const means = materials.map(meanMaterial), loads = loadsOf(model), { waterUnitWeight } = loads;
  const water = await waterOf(model, section), { ponds } = water;
  const always = (value: number): number[] => ponds.map(() => value);
  const ruOf = ({ piezometricLine, ru }: Material): number | undefined =>
    piezometricLine ? undefined : ru ?? model.water?.ru;
  const headsIn = ({ piezometricLine: own }: Material, x: number, y: number): number[] =>
    own ? always(levelAt(own, x) - y) : water.headsAt(x, y);

  /** A material's mean unit weight between two levels on each day, in kN/m³. */
  function unitWeights(material: number, x: number, levels: readonly number[]): number[] {
    const given = materials[material], ru = ruOf(given), { unitWeight } = means[material];
    const { saturatedUnitWeight: saturated } = given;
    if (saturated === undefined || ru === 0) return always(unitWeight);
    if (ru) return always(saturated);
    const [upper, lower] = levels.map((y) => headsIn(given, x, y));
    return upper.map((head, at) =>
      unitWeight + (saturated - unitWeight) * saturatedShare(head, lower[at])
    );
  }

  return ([x, y]) => {
    const strip = stripAt(section, x), ground = levelAt(section.ground, x), weights = always(0);
    const above = strip.bands.filter(({ top }) => levelIn(strip, top, x) > y);
    if (above.length === 0) return ponds.map(() => ({ vertical: 0, pore: 0, frictional: false }));
    for (const { material, top, base } of above) {
      const upper = levelIn(strip, top, x), lower = Math.max(y, levelIn(strip, base, x));
      unitWeights(material, x, [upper, lower])
        .forEach((unitWeight, at) => weights[at] += (upper - lower) * unitWeight);
    }
    const { material } = above.at(-1)!, given = materials[material];
    const ru = ruOf(given), heads = headsIn(given, x, y), traction = tractionAt(loads, x);
    const frictional = means[material].tanFrictionAngle > 0 || !!lawOf(given).envelope;
    return ponds.map((line, at) => {
      const pore = ru === undefined ? waterUnitWeight * Math.max(0, heads[at]) : ru * weights[at];
      const pond = Math.max(ground, line ? levelAt(line, x) : ground);
      const still = pond > ground ? waterUnitWeight * (pond - y) : 0;
      const vertical = weights[at] + traction + waterUnitWeight * (pond - ground) - still;
      return { vertical, pore: pore - still, frictional };
    });
  };
}
