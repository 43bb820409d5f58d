// A model's water on a mesh: its pore pressure and ponds, and what they do to weight and strength.

import { levelAt, type Polyline } from "../../../geometry/lines.ts";
import { meanOf } from "../../../model/material.ts";
import { WATER_UNIT_WEIGHT } from "../../../model/properties.ts";
import { materialsOf } from "../../../model/section_of.ts";
import type { Material, Model } from "../../../model/types/model.ts";
import { radians } from "../../../numerics/angles.ts";
import type { LoadedSoil } from "../../../stability/continuum/problem.ts";
import { pondDepths } from "../../pond.ts";
import type { OutsideWater } from "../../section_solver.ts";
import type { ByMaterial } from "./element_values.ts";
import type { MeshedGround } from "./ground.ts";
import type { Wetting } from "./overburden.ts";

export interface MeshWater {
  readonly pressures: Pick<LoadedSoil, "porePressure" | "cornerPressure" | "pondPressure">;
  /** The mean pore pressure of an element, in kPa. */
  meanPressure(element: number): number;
  /** The pond's pressure on the ground at x, in kPa. */
  pondAt(x: number, ground: number): number;
  /** How wet the soil above each element's centre is; absent if that changes no weight. */
  readonly wetting?: Wetting;
  /** What water adds to each element's unit weight, in kN/m³, and suction to its cohesion, in kPa. */
  addTo(unitWeight: Float64Array, cohesion: Float64Array): void;
}

/** Where a material's pore pressure comes from. With neither, it is the outside water, or none. */
interface Source {
  readonly piezometricLine?: Polyline;
  readonly ru?: number;
}

const hasOwnWater = ({ piezometricLine, ru }: Material): boolean =>
  (piezometricLine ?? ru) !== undefined;

export function waterOn(
  { mesh, centres, aboveNodes }: MeshedGround,
  model: Model,
  unitWeights: ByMaterial,
  outside?: OutsideWater,
): MeshWater {
  const materials = materialsOf(model), common: Source = outside ? {} : model.water ?? {};
  const sources = materials.map((each): Source => hasOwnWater(each) ? each : common);
  const waterWeight = model.water?.unitWeight ?? WATER_UNIT_WEIGHT;
  /** The node at a corner of an element. A triangle repeats its third. */
  const corner = (element: number, at: number): number =>
    mesh.corners[4 * element + at] < 0
      ? mesh.corners[4 * element + 2]
      : mesh.corners[4 * element + at];

  // How much heavier each material is when wet, in kN/m³.
  const excess = materials.map(({ saturatedUnitWeight, unitWeight }) =>
    saturatedUnitWeight === undefined ? 0 : saturatedUnitWeight - meanOf(unitWeight)
  );
  /** The level up to which a material is wet over a point, whose outside water has this pressure. */
  function wetLevel(material: number, x: number, y: number, pressure: number = 0): number {
    const { piezometricLine, ru } = sources[material];
    if (piezometricLine) return levelAt(piezometricLine, x);
    if (ru !== undefined) return ru ? Infinity : -Infinity;
    return pressure > 0 ? y + pressure / waterWeight : -Infinity;
  }
  const wettingOf = (level: Wetting["level"]): Wetting | undefined =>
    excess.some(Boolean) ? { excess, level } : undefined;

  function atNodes(source: Source): Float64Array | undefined {
    const { piezometricLine: line, ru } = source;
    if (line) {
      return mesh.x.map((x, node) => waterWeight * Math.max(0, levelAt(line, x) - mesh.y[node]));
    }
    if (!ru) return source === common ? outside?.pressure : undefined;
    const wetting = wettingOf((material, node) =>
      wetLevel(material, mesh.x[node], mesh.y[node], outside?.pressure[node])
    );
    return aboveNodes()(unitWeights, wetting).map((stress) => ru * stress);
  }
  const porePressure = atNodes(common);
  const ofMaterial = sources.map((source) => source === common ? porePressure : atNodes(source));
  const pressureAt = (element: number, at: number): number =>
    ofMaterial[mesh.material[element]]?.[corner(element, at)] ?? 0;
  function meanPressure(element: number): number {
    const ofThree = pressureAt(element, 0) + pressureAt(element, 1) + pressureAt(element, 2);
    return mesh.corners[4 * element + 3] < 0 ? ofThree / 3 : (ofThree + pressureAt(element, 3)) / 4;
  }
  const levelOver = (material: number, element: number): number =>
    wetLevel(material, centres.x[element], centres.y[element], meanPressure(element));

  const pond = outside?.pondLevel ?? common.piezometricLine;
  const pondPressure = outside
    ? pondDepths(mesh, outside.pondLevel).map((depth) => waterWeight * depth)
    : pond === undefined
    ? undefined
    : Float64Array.from(mesh.groundNodes, (node) => porePressure![node]);

  return {
    pressures: {
      porePressure,
      pondPressure,
      cornerPressure: materials.some(hasOwnWater)
        ? Float64Array.from(mesh.corners, (_, at) => pressureAt(at >> 2, at % 4))
        : undefined,
    },
    meanPressure,
    pondAt: (x, ground) =>
      pond === undefined
        ? 0
        : waterWeight * Math.max(0, (typeof pond === "number" ? pond : levelAt(pond, x)) - ground),
    wetting: wettingOf(levelOver),
    addTo(unitWeight, cohesion) {
      materials.forEach(({ suctionFrictionAngle = 0, greatestSuction = Infinity }, material) => {
        const line = sources[material].piezometricLine;
        const suctionFriction = line ? Math.tan(radians(suctionFrictionAngle)) : 0;
        if (!excess[material] && !suctionFriction) return;
        mesh.material.forEach((which, element) => {
          if (which !== material) return;
          const level = levelOver(material, element), aboveWater = centres.y[element] - level;
          if (aboveWater < 0) unitWeight[element] += excess[material];
          else if (line) {
            cohesion[element] += Math.min(waterWeight * aboveWater, greatestSuction) *
              suctionFriction;
          }
        });
      });
    },
  };
}
