// Puts a realisation's soil, water and loads on to a mesh.

import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { cohesionTrend } from "../../model/laws.ts";
import type { CohesionTrend } from "../../model/laws/law.ts";
import { loadsOf } from "../../model/loads.ts";
import { materialsOf } from "../../model/section_of.ts";
import type { Model, PropertyName } from "../../model/types/model.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { MaterialBatch, SoilBatch } from "../../soil/soil.ts";
import type { LoadedSoil } from "../../stability/continuum/problem.ts";
import { once } from "../once.ts";
import type { OutsideWater } from "../section_solver.ts";
import type { ByMaterial, Layout } from "./soil/element_values.ts";
import { applyEnvelopes, POLYGON_SIZE } from "./soil/envelopes.ts";
import { crackPressures, facetedOf, fillFacets } from "./soil/facets.ts";
import { type MeshedGround, meshedGround } from "./soil/ground.ts";
import { type MeshWater, waterOn } from "./soil/water.ts";

/** One row of a batch with its loads, but for kh. Its arrays are reused by the next call. */
export type SoilReader = (
  batch: SoilBatch,
  row: number,
  water?: OutsideWater,
) => Omit<LoadedSoil, "kh">;

/** The trend of each element's cohesion; none if no material has a gradient. */
function trendsOn({ mesh, places }: MeshedGround, model: Model): CohesionTrend[] {
  const materials = materialsOf(model), trendOf = materials.map(cohesionTrend);
  if (!materials.some(({ cohesionGradient }) => cohesionGradient)) return [];
  return places().map((place, element) => trendOf[mesh.material[element]](place));
}

/** Without `soil`, it reads batches in which every property is a number. */
export function soilReader(
  model: Model,
  section: CrossSection,
  mesh: Mesh,
  soil?: SectionSoil,
): SoilReader {
  const layout: Layout = soil ?? { cells: [], cellAt: () => 0 };
  const ground = meshedGround(model, section, mesh, layout), faceted = facetedOf(model, mesh);
  const [cohesion, tanFrictionAngle, unitWeight, fromSuction] = [0, 0, 0, 0]
    .map(() => new Float64Array(mesh.material.length));
  const facets = faceted &&
    new Float64Array(2 * faceted.counts.reduce((sum, count) => sum + count, 0));
  const polygons = new Float64Array(faceted ? POLYGON_SIZE * mesh.material.length : 0);
  const crackPressure = once(() => crackPressures(ground, model));
  const trends = once(() => trendsOn(ground, model));
  let ownWater: MeshWater | undefined;

  return (batch, row, outside) => {
    const own = batch.modelOf?.(row) ?? model;
    const valuesOf = (name: PropertyName): ByMaterial =>
      batch.materials.map(({ [name as keyof MaterialBatch]: values = 0 }, which) =>
        typeof values === "number" ? values : values.subarray(row * layout.cells[which])
      );
    ground.fill(valuesOf("cohesion"), cohesion);
    ground.fill(valuesOf("tanFrictionAngle"), tanFrictionAngle);
    ground.fill(valuesOf("unitWeight"), unitWeight);
    (own === model ? trends() : trendsOn(ground, own))
      .forEach(({ scale, shift }, at) => cohesion[at] = scale * cohesion[at] + shift);

    const water = outside || own !== model || ground.weightVaries
      ? waterOn(ground, own, valuesOf("unitWeight"), outside)
      : ownWater ??= waterOn(ground, model, valuesOf("unitWeight"));
    const strength = { cohesion, tanFrictionAngle };
    applyEnvelopes(ground, own, { valuesOf, water }, { ...strength, polygons });
    water.addTo(unitWeight, fromSuction.fill(0));
    for (let at = 0; at < cohesion.length; at++) cohesion[at] += fromSuction[at];
    if (faceted) {
      const sources = { ...strength, fromSuction, polygons, crackPressure: crackPressure(), water };
      fillFacets(faceted, sources, facets!);
    }
    const { tractions, pointForces, bars, kv } = loadsOf(own);
    return {
      ...strength,
      unitWeight,
      facets,
      tractions,
      pointForces,
      bars,
      kv,
      ...water.pressures,
    };
  };
}
