import type { PointForce } from "../../geometry/loads.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import type { LoadedSoil } from "./problem.ts";

/** The two-point Gauss rule on 0 to 1. Each point has weight ½, and cubics come out exactly. */
export const GAUSS_POINTS: readonly number[] = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

/** In kN/m³. */
const TYPICAL_UNIT_WEIGHT = 20;

/**
 * The length of ground over which a line load is spread, in m. On no width it would punch through
 * any soil, so it takes the side of a square of soil that weighs as much as it does.
 */
export function bearingWidth({ vertical, horizontal }: PointForce): number {
  return Math.sqrt(Math.hypot(vertical, horizontal) / TYPICAL_UNIT_WEIGHT);
}

type Visit = (edge: number, along: number, forceX: number, forceY: number) => void;

function spreadAlongGround({ x, y, groundNodes }: Mesh, force: PointForce, visit: Visit): void {
  const distances = [0];
  let centre = 0, level = -Infinity;
  for (let edge = 0; edge + 1 < groundNodes.length; edge++) {
    const from = groundNodes[edge], to = groundNodes[edge + 1];
    const length = Math.hypot(x[to] - x[from], y[to] - y[from]);
    const share = (force.x - x[from]) / (x[to] - x[from]),
      here = y[from] + share * (y[to] - y[from]);
    // At a vertical step, the load stands on the top.
    if (share > -1e-9 && share < 1 + 1e-9 && here > level) {
      [centre, level] = [distances[edge] + share * length, here];
    }
    distances.push(distances[edge] + length);
  }
  const half = bearingWidth(force) / 2;
  const first = Math.max(0, centre - half), last = Math.min(distances.at(-1)!, centre + half);
  for (let edge = 0; edge + 1 < distances.length; edge++) {
    const start = Math.max(first, distances[edge]);
    const width = Math.min(last, distances[edge + 1]) - start, part = width / (last - first) / 2;
    if (width <= 0) continue;
    for (const share of GAUSS_POINTS) {
      const along = (start + share * width - distances[edge]) /
        (distances[edge + 1] - distances[edge]);
      visit(edge, along, part * force.horizontal, -part * force.vertical);
    }
  }
}

/**
 * Turns the pond, the tractions and the line loads into point forces in kN/m that do the same work
 * on any linear or quadratic movement of an edge. Edge k runs from `groundNodes[k]` to the next, and
 * `along` goes from 0 to 1 on it.
 */
export function groundForces(
  mesh: Mesh,
  loads: Pick<LoadedSoil, "pondPressure" | "tractions" | "pointForces">,
  visit: Visit,
): void {
  const { x, y, groundNodes } = mesh, { pondPressure, tractions, pointForces = [] } = loads;
  for (const force of pointForces) spreadAlongGround(mesh, force, visit);
  for (let edge = 0; edge + 1 < groundNodes.length; edge++) {
    const left = x[groundNodes[edge]], run = x[groundNodes[edge + 1]] - left;
    const rise = y[groundNodes[edge + 1]] - y[groundNodes[edge]];
    if (pondPressure && (pondPressure[edge] || pondPressure[edge + 1])) {
      for (const along of GAUSS_POINTS) {
        const pressure = pondPressure[edge] * (1 - along) + pondPressure[edge + 1] * along;
        visit(edge, along, pressure * rise / 2, -pressure * run / 2);
      }
    }
    for (const { from, to, pressure, pressureTo } of tractions) {
      const start = Math.max(from, left), width = Math.min(to, left + run) - start;
      if (width <= 0) continue;
      for (const share of GAUSS_POINTS) {
        const at = start + share * width;
        const here = pressure + (pressureTo - pressure) * (at - from) / (to - from);
        visit(edge, (at - left) / run, 0, -here * width / 2);
      }
    }
  }
}
