// A mesh as vertex-centred finite volumes: a store of water at each node, and links between them.
//
// Quadrilaterals are cut into triangles. Across a triangle, the flow between two corners is
// ½ cot(the third angle) times conductivity times the difference in head. That is exact for any
// linear head, and on rectangles it is the five-point stencil. Soil whose vertical conductivity is
// r times its horizontal one conducts √r times as well in all directions, once its widths are
// multiplied by √r.

import type { Mesh } from "../geometry/mesh/mesh.ts";
import type { Coupling } from "./skyline.ts";

/** The part of a node's volume that lies in one zone of soil. */
export interface Portion {
  readonly node: number;
  readonly zone: number;
  /** In m³ per m. */
  volume: number;
}

/** A path for water between two nodes, through one zone. */
export interface Link extends Coupling {
  readonly zone: number;
  /** The flow per unit of conductivity and of head. */
  shape: number;
}

export interface ControlVolumes {
  readonly portions: readonly Portion[];
  readonly links: readonly Link[];
}

/** A link weaker than this is rounding, as on the diagonal of a rectangle at survey coordinates. */
const NEGLIGIBLE_SHAPE = 1e-7;

/** The cotangent of the angle at `corner`, and the area of the triangle, taken anticlockwise. */
function angleAt(
  { x, y }: Mesh,
  corner: number,
  next: number,
  last: number,
  widthScale: number,
): { cotangent: number; area: number } {
  const [ax, ay] = [widthScale * (x[next] - x[corner]), y[next] - y[corner]];
  const [bx, by] = [widthScale * (x[last] - x[corner]), y[last] - y[corner]];
  const cross = ax * by - ay * bx;
  return { cotangent: (ax * bx + ay * by) / cross, area: cross / 2 / widthScale };
}

/** The factor on an element's widths that makes its soil conduct equally in all directions. */
function widthScaleOf({ material }: Mesh, element: number, ratios?: readonly number[]): number {
  return Math.sqrt(ratios?.[material[element]] ?? 1);
}

/** An element's triangles. Delaunay's diagonal is the one whose link is not negative. */
export function trianglesOf(mesh: Mesh, element: number, ratios?: readonly number[]): number[][] {
  const [a, b, c, d] = mesh.corners.subarray(4 * element, 4 * element + 4);
  const widthScale = widthScaleOf(mesh, element, ratios);
  if (d < 0) return [[a, b, c]];
  const atB = angleAt(mesh, b, c, a, widthScale), atD = angleAt(mesh, d, a, c, widthScale);
  const fromAToC = atB.area > 0 && atD.area > 0 && atB.cotangent + atD.cotangent >= 0;
  return fromAToC ? [[a, b, c], [a, c, d]] : [[a, b, d], [b, c, d]];
}

/**
 * `zones` gives each element's soil. Elements of one zone share their portions and links. `ratios`
 * gives each material's vertical conductivity over its horizontal one, which is 1 without it.
 */
export function controlVolumes(
  mesh: Mesh,
  zones: Int32Array,
  ratios?: readonly number[],
): ControlVolumes {
  const portions = Array.from(mesh.x, (): Portion[] => []);
  const links = Array.from(mesh.x, (): Link[] => []);
  zones.forEach((zone, element) => {
    const corners = mesh.corners.subarray(4 * element, 4 * element + 4);
    const widthScale = widthScaleOf(mesh, element, ratios);
    let area = 0;
    for (const triangle of trianglesOf(mesh, element, ratios)) {
      triangle.forEach((corner, at) => {
        const next = triangle[(at + 1) % 3], last = triangle[(at + 2) % 3];
        const angle = angleAt(mesh, corner, next, last, widthScale);
        const shape = widthScale * angle.cotangent / 2;
        const from = Math.min(next, last), to = Math.max(next, last);
        const link = links[from].find((each) => each.to === to && each.zone === zone);
        if (link) link.shape += shape;
        else links[from].push({ from, to, zone, shape });
        area += angle.area / 3;
      });
    }
    const nodes = corners.filter((node) => node >= 0), volume = area / nodes.length;
    for (const node of nodes) {
      const portion = portions[node].find((each) => each.zone === zone);
      if (portion) portion.volume += volume;
      else portions[node].push({ node, zone, volume });
    }
  });
  return {
    portions: portions.flat(),
    links: links.flat().filter(({ shape }) => Math.abs(shape) > NEGLIGIBLE_SHAPE),
  };
}
