// Reads a property on to a mesh. An element takes the value at its centre or, in a graded mesh, the
// mean of the cells that it covers.

import type { Mesh } from "../../../geometry/mesh/mesh.ts";
import { samplePoints } from "../../../geometry/mesh/samples.ts";
import type { SectionSoil } from "../../../soil/section_soil.ts";

export type Layout = Pick<SectionSoil, "cells" | "cellAt" | "grid">;

/** A property of each material: a number, or a value for each of its cells. */
export type ByMaterial = readonly (number | Float64Array)[];

/** Points of the section, by their material and their cell in it. */
export interface Places {
  readonly material: ArrayLike<number>;
  readonly cell: ArrayLike<number>;
}

/** Fills `values` with a property at each place. */
export function gather(
  { material, cell }: Places,
  properties: ByMaterial,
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
export function elementValues(
  mesh: Mesh,
  layout: Layout,
  centres: { x: Float64Array; y: Float64Array },
): (properties: ByMaterial, values: Float64Array) => void {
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
