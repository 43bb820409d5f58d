// Puts a realisation's soil and water on to a mesh. An element takes the value at its centre or,
// in a graded mesh, the mean of the cells that it covers.

import { type CrossSection, levelIn, stripAt } from "../../geometry/cross_section.ts";
import { levelAt } from "../../geometry/lines.ts";
import { waterPressureAt } from "../../geometry/loads.ts";
import { elementGeometry, type Mesh } from "../../geometry/mesh/mesh.ts";
import { cohesionTrend, placeIn } from "../../model/laws.ts";
import { samplePoints } from "../../geometry/mesh/samples.ts";
import { loadsOf } from "../../model/loads.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import type { LoadedSoil } from "../../stability/continuum/problem.ts";
import { pondDepths } from "../pond.ts";
import type { OutsideWater } from "../section_solver.ts";

/** One row of a batch with its loads, but for kh. Its arrays are reused by the next call. */
export type SoilReader = (
  batch: SoilBatch,
  row: number,
  water?: OutsideWater,
) => Omit<LoadedSoil, "kh">;

type Layout = Pick<SectionSoil, "cells" | "cellAt" | "grid">;
type Name = "cohesion" | "tanFrictionAngle" | "unitWeight";

/** Points of the section, by their material and their cell in it. */
interface Places {
  readonly material: ArrayLike<number>;
  readonly cell: ArrayLike<number>;
}

/** How far to each side of a node to look for soil, in m, so that a vertical step has two sides. */
const ASIDE = 1e-6;

/** Fills `values` with a property at each place. */
function gather(
  { material, cell }: Places,
  properties: readonly (number | Float64Array)[],
  values: Float64Array,
): void {
  properties.forEach((property, which) => {
    if (typeof property === "number") {
      for (let at = 0; at < values.length; at++) if (material[at] === which) values[at] = property;
    } else {
      for (let at = 0; at < values.length; at++) {
        if (material[at] === which) values[at] = property[cell[at]];
      }
    }
  });
}

/** Gives a function that fills an array with a property of each element. */
function elementValues(
  mesh: Mesh,
  layout: Layout,
  centres: { x: Float64Array; y: Float64Array },
): (properties: readonly (number | Float64Array)[], values: Float64Array) => void {
  const placesOf = (
    material: Int32Array,
    { x, y }: Record<"x" | "y", ArrayLike<number>>,
  ): Places => ({
    material,
    cell: material.map((which, at) => layout.cellAt(which, x[at], y[at])),
  });
  const atCentres = placesOf(mesh.material, centres);
  if (!mesh.sizes || !layout.grid) {
    return (properties, values) => gather(atCentres, properties, values);
  }
  const points = samplePoints(mesh, layout.grid.cellSize),
    element = Int32Array.from(points.element);
  const places = placesOf(element.map((each) => mesh.material[each]), points);
  const samples = new Float64Array(element.length), counts = new Int32Array(mesh.material.length);
  for (const each of element) counts[each]++;
  return (properties, values) => {
    if (properties.every((each) => typeof each === "number")) {
      return gather(atCentres, properties, values);
    }
    gather(places, properties, samples);
    for (let each = 0, at = 0; each < values.length; each++) {
      let sum = 0;
      for (const end = at + counts[each]; at < end; at++) sum += samples[at];
      values[each] = sum / counts[each];
    }
  };
}

/** The soil above each node, in pieces no taller than `step`, with their lengths in m. */
function columnsAbove(
  mesh: Mesh,
  section: CrossSection,
  layout: Layout,
  step: number,
): Places & { node: number[]; length: number[] } {
  const [material, cell, node, length]: number[][] = [[], [], [], []];
  mesh.y.forEach((y, at) => {
    const sides = [mesh.x[at] - ASIDE, mesh.x[at] + ASIDE]
      .filter((x) => levelAt(section.ground, x) >= y - mesh.elementSize / 1000);
    for (const x of sides) {
      const strip = stripAt(section, x);
      for (const band of strip.bands) {
        const top = levelIn(strip, band.top, x), base = Math.max(y, levelIn(strip, band.base, x));
        const pieces = top > base ? Math.max(1, Math.round((top - base) / step)) : 0;
        for (let piece = 0, height = (top - base) / pieces; piece < pieces; piece++) {
          material.push(band.material);
          cell.push(layout.cellAt(band.material, x, base + (piece + 0.5) * height));
          node.push(at);
          length.push(height / sides.length);
        }
      }
    }
  });
  return { material, cell, node, length };
}

/** Gives a function from the unit weights to ru times the vertical stress at each node, in kPa. */
function ruPressure(
  model: Model,
  section: CrossSection,
  mesh: Mesh,
  layout: Layout,
): (unitWeights: readonly (number | Float64Array)[]) => Float64Array {
  const varies = Object.values(model.materials).some((each) => typeof each.unitWeight === "object");
  const step = varies && layout.grid ? layout.grid.cellSize[1] : Infinity, ru = model.water!.ru!;
  const columns = columnsAbove(mesh, section, layout, step), { node, length } = columns;
  const weights = new Float64Array(node.length), pressure = new Float64Array(mesh.x.length);
  return (unitWeights) => {
    gather(columns, unitWeights, weights);
    pressure.fill(0);
    for (let at = 0; at < node.length; at++) pressure[node[at]] += ru * weights[at] * length[at];
    return pressure;
  };
}

/** Without `soil`, it reads batches in which every property is a number. */
export function soilReader(
  model: Model,
  section: CrossSection,
  mesh: Mesh,
  soil?: SectionSoil,
): SoilReader {
  const names = materialNames(model), layout: Layout = soil ?? { cells: [], cellAt: () => 0 };
  const { x, y } = elementGeometry(mesh), { material } = mesh, loads = loadsOf(model);
  const fill = elementValues(mesh, layout, { x, y });
  const trendOf = names.map((name) => cohesionTrend(model.materials[name]));
  const trends = names.some((name) => model.materials[name].cohesionGradient)
    ? Array.from(
      material,
      (which, at) => trendOf[which](placeIn(section, which, x[at], y[at])),
    )
    : [];
  const [cohesion, tanFrictionAngle, unitWeight] = [0, 0, 0].map(() => new Float64Array(x.length));
  const onGround = (value: (node: number) => number): Float64Array =>
    Float64Array.from(mesh.groundNodes, value);
  const porePressure = loads.piezometricLine &&
    mesh.x.map((x, node) => waterPressureAt(loads, x, mesh.y[node]));
  const still = porePressure &&
    { porePressure, pondPressure: onGround((node) => porePressure[node]) };
  const fromWeight = model.water?.ru ? ruPressure(model, section, mesh, layout) : undefined;

  return (batch, row, water) => {
    const inRow = (name: Name): (number | Float64Array)[] =>
      batch.materials.map(({ [name]: values }, which) =>
        typeof values === "number" ? values : values.subarray(row * layout.cells[which])
      );
    fill(inRow("cohesion"), cohesion);
    fill(inRow("tanFrictionAngle"), tanFrictionAngle);
    fill(inRow("unitWeight"), unitWeight);
    trends.forEach(({ scale, shift }, at) => cohesion[at] = scale * cohesion[at] + shift);
    return {
      cohesion,
      tanFrictionAngle,
      unitWeight,
      tractions: loads.tractions,
      kv: loads.kv,
      ...still,
      ...fromWeight && { porePressure: fromWeight(inRow("unitWeight")) },
      ...water && {
        porePressure: water.pressure,
        pondPressure: pondDepths(mesh, water.pondLevel).map((depth) =>
          loads.waterUnitWeight * depth
        ),
      },
    };
  };
}
