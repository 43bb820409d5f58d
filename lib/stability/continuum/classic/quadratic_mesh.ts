// Quadratic elements on a mesh: 8-node quadrilaterals with 2 × 2 Gauss points, and 6-node triangles
// with three. Edges stay straight, so the corners alone give the geometry.

import { cornersOf, elementCount, type Mesh } from "../../../geometry/mesh/mesh.ts";

export const NODES = 8;
export const POINTS = 4;

/** Every element has room for eight nodes and four points. A triangle's last point has no area. */
export interface QuadraticMesh {
  /** The mesh's own nodes, and then the middles of its edges, in m. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** For each element, corner and mid-edge nodes in turn, anticlockwise. A triangle ends −1, −1. */
  readonly nodes: Int32Array;
  /** The area that each point stands for, in m². */
  readonly area: Float64Array;
  /** ∂N/∂x and ∂N/∂y, in 1/m, for each node at each point. */
  readonly gradients: Float64Array;
  /** The node in the middle of the edge between two corners, if there is such an edge. */
  middle(from: number, to: number): number | undefined;
}

/** Shape functions at a Gauss point: each one's value, and its slopes along ξ and η. */
type Shapes = readonly (readonly [value: number, alongXi: number, alongEta: number])[];

export interface GaussPoint {
  readonly weight: number;
  /** One for each corner. */
  readonly linear: Shapes;
  /** One for each node. */
  readonly quadratic: Shapes;
}

const SQUARE = [[-1, -1], [0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0]];
const SQUARE_CORNERS = SQUARE.filter((_, at) => at % 2 === 0);

function inSquare(xi: number, eta: number): GaussPoint {
  return {
    weight: 1,
    linear: SQUARE_CORNERS.map(([a, b]) => {
      const across = 1 + a * xi, up = 1 + b * eta;
      return [across * up / 4, a * up / 4, b * across / 4];
    }),
    quadratic: SQUARE.map(([a, b]) => {
      const across = 1 + a * xi, up = 1 + b * eta;
      if (a === 0) return [(1 - xi * xi) * up / 2, -xi * up, b * (1 - xi * xi) / 2];
      if (b === 0) return [(1 - eta * eta) * across / 2, a * (1 - eta * eta) / 2, -eta * across];
      return [
        across * up * (a * xi + b * eta - 1) / 4,
        a * up * (2 * a * xi + b * eta) / 4,
        b * across * (a * xi + 2 * b * eta) / 4,
      ];
    }),
  };
}

function inTriangle(xi: number, eta: number): GaussPoint {
  const linear: Shapes = [[1 - xi - eta, -1, -1], [xi, 1, 0], [eta, 0, 1]];
  return {
    weight: 1 / 6,
    linear,
    // L(2L − 1) at a corner, and 4·L·M between it and the next.
    quadratic: linear.flatMap(([l, lXi, lEta], at): Shapes => {
      const [m, mXi, mEta] = linear[(at + 1) % 3];
      return [
        [l * (2 * l - 1), (4 * l - 1) * lXi, (4 * l - 1) * lEta],
        [4 * l * m, 4 * (l * mXi + m * lXi), 4 * (l * mEta + m * lEta)],
      ];
    }),
  };
}

const SQUARE_POINTS = SQUARE_CORNERS.map(([a, b]) => inSquare(a / Math.sqrt(3), b / Math.sqrt(3)));
const TRIANGLE_POINTS = [[1, 1], [4, 1], [1, 4]].map(([a, b]) => inTriangle(a / 6, b / 6));

export function gaussPointsOf({ corners }: Mesh, element: number): readonly GaussPoint[] {
  return corners[4 * element + 3] < 0 ? TRIANGLE_POINTS : SQUARE_POINTS;
}

export function quadraticMesh(mesh: Mesh): QuadraticMesh {
  const count = elementCount(mesh), x = [...mesh.x], y = [...mesh.y];
  const nodes = new Int32Array(NODES * count).fill(-1), area = new Float64Array(POINTS * count);
  const gradients = new Float64Array(2 * NODES * POINTS * count),
    middles = new Map<number, number>();
  const keyOf = (a: number, b: number): number => Math.min(a, b) * mesh.x.length + Math.max(a, b);

  for (let element = 0; element < count; element++) {
    const corners = cornersOf(mesh, element);
    corners.forEach((from, at) => {
      const to = corners[(at + 1) % corners.length], key = keyOf(from, to);
      if (!middles.has(key)) {
        middles.set(key, x.length);
        x.push((x[from] + x[to]) / 2);
        y.push((y[from] + y[to]) / 2);
      }
      nodes.set([from, middles.get(key)!], NODES * element + 2 * at);
    });
    gaussPointsOf(mesh, element).forEach(({ weight, linear, quadratic }, index) => {
      const slope = (values: number[], along: 1 | 2): number =>
        corners.reduce(
          (sum, node, at) => sum + linear[at][along] * (values[node] - values[corners[0]]),
          0,
        );
      const xXi = slope(x, 1), xEta = slope(x, 2), yXi = slope(y, 1), yEta = slope(y, 2);
      const jacobian = xXi * yEta - xEta * yXi, point = POINTS * element + index;
      area[point] = weight * jacobian;
      quadratic.forEach(([, alongXi, alongEta], node) => {
        gradients[2 * (NODES * point + node)] = (yEta * alongXi - yXi * alongEta) / jacobian;
        gradients[2 * (NODES * point + node) + 1] = (xXi * alongEta - xEta * alongXi) / jacobian;
      });
    });
  }
  return {
    x: Float64Array.from(x),
    y: Float64Array.from(y),
    nodes,
    area,
    gradients,
    middle: (from, to) => middles.get(keyOf(from, to)),
  };
}
