// The elements that have several lines of strength: those of a curved envelope, and those within the
// depth of a tension crack, which take no tension.

import { levelAt, type Point, type Polyline } from "../../../geometry/lines.ts";
import { distanceTo } from "../../../geometry/mesh/features.ts";
import { elementGeometry, type Mesh } from "../../../geometry/mesh/mesh.ts";
import { lawOf } from "../../../model/laws.ts";
import { WATER_UNIT_WEIGHT } from "../../../model/properties.ts";
import { materialsOf } from "../../../model/section_of.ts";
import type { Model } from "../../../model/types/model.ts";
import { type Faceted, NO_TENSION } from "../../../stability/continuum/problem.ts";
import { POLYGON_SIZE, TANGENTS } from "./envelopes.ts";
import type { MeshedGround } from "./ground.ts";
import type { MeshWater } from "./water.ts";

/** A crack holds water where the nearest ground is no nearer than this share of that overhead. */
const CLEAR_OF_A_FACE = 0.9;

export function facetedOf(model: Model, mesh: Mesh): Faceted | undefined {
  const curved = materialsOf(model).map((each) => lawOf(each).envelope?.stress === "normal");
  const depth = model.tensionCrack?.depth ?? 0;
  if (depth === 0 && !curved.includes(true)) return undefined;
  const { x, y } = elementGeometry(mesh);
  const cracked = Uint8Array.from(
    x,
    (_, at) => Number(levelAt(model.section.ground!, x[at]) - y[at] < depth),
  );
  const counts = cracked
    .map((cutOff, at) => curved[mesh.material[at]] ? TANGENTS + cutOff : 2 * cutOff);
  return { counts, cracked };
}

function isClearOfFaces(ground: Polyline, point: Point, depth: number): boolean {
  return ground.every((to, at) =>
    at === 0 || distanceTo({ from: ground[at - 1], to }, point) >= CLEAR_OF_A_FACE * depth
  );
}

/**
 * The pressure of the water in a crack at each element, in kPa. A continuum may crack in any
 * direction, so beside a steep face the water would lift off a skin that no vertical crack could.
 */
export function crackPressures({ centres, places }: MeshedGround, model: Model): Float64Array {
  const { depth = 0, waterDepth = 0 } = model.tensionCrack ?? {};
  const waterWeight = model.water?.unitWeight ?? WATER_UNIT_WEIGHT;
  return centres.x.map((x, element) => {
    const place = places()[element], head = place.depth - (depth - waterDepth);
    const isFilled = head > 0 && head < waterDepth &&
      isClearOfFaces(model.section.ground!, [x, place.level], place.depth);
    return isFilled ? waterWeight * head : 0;
  });
}

export interface FacetSources {
  readonly cohesion: Float64Array;
  readonly tanFrictionAngle: Float64Array;
  /** What suction adds to each element's cohesion, in kPa. `cohesion` has it already. */
  readonly fromSuction: Float64Array;
  readonly polygons: Float64Array;
  readonly crackPressure: Float64Array;
  readonly water: MeshWater;
}

/** Fills `facets` with the c and tan φ of every line, as `LoadedSoil` has them. */
export function fillFacets(
  { counts, cracked }: Faceted,
  { cohesion, tanFrictionAngle, fromSuction, polygons, crackPressure, water }: FacetSources,
  facets: Float64Array,
): void {
  let to = 0;
  function add(intercept: number, gradient: number): void {
    facets[to++] = intercept;
    facets[to++] = gradient;
  }
  for (let element = 0; element < counts.length; element++) {
    if (counts[element] === 0) continue;
    if (counts[element] < TANGENTS) add(cohesion[element], tanFrictionAngle[element]);
    else {
      for (let from = element * POLYGON_SIZE; from < (element + 1) * POLYGON_SIZE; from += 2) {
        add(polygons[from] + fromSuction[element], polygons[from + 1]);
      }
    }
    if (!cracked[element]) continue;
    // A crack opens where the total stress falls to the pressure of the water in it.
    const opening = crackPressure[element] &&
      Math.max(0, crackPressure[element] - water.meanPressure(element));
    add(-NO_TENSION * opening, NO_TENSION);
  }
}
