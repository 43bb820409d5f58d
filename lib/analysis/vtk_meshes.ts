// Each part of a result as a mesh for ParaView.

import type { CellMap } from "../geometry/cell_grid.ts";
import type { Polyline } from "../geometry/lines.ts";
import type { VtkMesh } from "../geometry/vtk.ts";
import type { MechanismResult } from "../model/types/continuum.ts";
import type { SeepageResult } from "../model/types/seepage.ts";
import type { SoilMap } from "../model/types/soil.ts";
import type { Slide } from "../model/types/solid.ts";
import { speedsBetween } from "../stability/solid/sliding_mass.ts";

type Columns = Readonly<Record<string, CellMap["values"]>>;

/** The cells of a grid in which the first column has a value. */
export function gridMesh(
  { left, bottom, cellSize, columns }: CellMap["grid"],
  data: Columns,
): VtkMesh {
  const [first] = Object.values(data),
    kept = [...first.keys()].filter((cell) => first[cell] !== null);
  const numbers = new Map<number, number>(), width = columns + 1;
  const cells = kept.map((cell) => {
    const corner = cell + Math.floor(cell / columns);
    return [corner, corner + 1, corner + width + 1, corner + width].map((point) => {
      if (!numbers.has(point)) numbers.set(point, numbers.size);
      return numbers.get(point)!;
    });
  });
  const points = [...numbers.keys()].map((point) => [
    left + point % width * cellSize[0],
    bottom + Math.floor(point / width) * cellSize[1],
  ]);
  const cellData = Object.entries(data).map((
    [name, values],
  ) => [name, kept.map((cell) => values[cell])]);
  return { points, cells, dimension: 2, cellData: Object.fromEntries(cellData) };
}

export function soilMesh(
  { model, grid, materials, properties }: SoilMap,
  water?: CellMap,
): VtkMesh {
  const names = Object.keys(model.materials);
  const material = materials.map((name) => name === null ? null : names.indexOf(name));
  return gridMesh(grid, { material, ...properties, ...water && { porePressure: water.values } });
}

export function waterMesh({ nodes, elements, times }: SeepageResult): VtkMesh {
  const data = times.flatMap(({ day, porePressure, saturation }) =>
    Object.entries({ porePressure, saturation })
      .map(([name, values]) => [times.length > 1 ? `${name}, day ${day}` : name, values])
  );
  return { points: nodes, cells: elements, dimension: 2, pointData: Object.fromEntries(data) };
}

export function mechanismMesh(mechanism: MechanismResult, names: readonly string[]): VtkMesh {
  const { nodes, elements, materialNames, cohesion, frictionAngle, shearStrain } = mechanism;
  const material = mechanism.materials.map((number) => names.indexOf(materialNames[number]));
  return {
    points: nodes,
    cells: elements,
    dimension: nodes[0].length,
    pointData: { [mechanism.kind]: mechanism.movement },
    cellData: { material, cohesion, frictionAngle, shearStrain },
  };
}

export function linesMesh(lines: readonly Polyline[]): VtkMesh {
  let start = 0;
  const cells = lines.flatMap(({ length }) => {
    const first = (start += length) - length;
    return Array.from({ length: length - 1 }, (_, at) => [first + at, first + at + 1]);
  });
  return { points: lines.flat(), cells, dimension: 1 };
}

/** The mesh of a slope `length` m long, as hexahedra and wedges. `names` numbers the materials. */
export function slideMesh(slide: Slide, length: number, names: readonly string[]): VtkMesh {
  const { nodes, elements, velocity, cohesion, materialNames, leastSpeed } = slide;
  const cells = cohesion.flatMap((_, slice) =>
    elements.map((corners) => {
      // The first face of a hexahedron looks towards the second, and that of a wedge away from it.
      const face = corners.length === 3 ? corners.toReversed() : corners;
      return [slice, slice + 1].flatMap((plane) => face.map((node) => plane * nodes.length + node));
    })
  );
  const material = slide.materials.map((number) => names.indexOf(materialNames[number]));
  const sliding = velocity.slice(1).flatMap((ahead, slice) =>
    Array.from(
      speedsBetween(elements, velocity[slice], ahead),
      (speed) => Number(speed > leastSpeed),
    )
  );
  return {
    points: velocity.flatMap((_, plane) =>
      nodes.map(([x, y]) => [x, y, plane * length / cohesion.length])
    ),
    cells,
    dimension: 3,
    pointData: {
      velocity: velocity.flatMap((plane) =>
        nodes.map((_, node) => plane.slice(3 * node, 3 * node + 3))
      ),
    },
    cellData: {
      material: cohesion.flatMap(() => material),
      cohesion: cohesion.flat(),
      frictionAngle: slide.frictionAngle.flat(),
      shearStrain: slide.shearStrain.flat(),
      sliding,
    },
  };
}
