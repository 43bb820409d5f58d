import type { VtkMesh } from "../../geometry/vtk.ts";
import type { Slide } from "../../model/types/solid.ts";
import { speedsBetween } from "../../stability/solid/sliding_mass.ts";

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
