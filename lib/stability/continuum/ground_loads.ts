import type { Mesh } from "../../geometry/mesh/mesh.ts";
import type { LoadedSoil } from "./problem.ts";

/** The two-point Gauss rule on 0 to 1. Each point has weight ½, and cubics come out exactly. */
export const GAUSS_POINTS: readonly number[] = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

/**
 * Turns the pond and the tractions into point forces in kN/m that do the same work on any linear
 * or quadratic movement of an edge. Edge k runs from `groundNodes[k]` to the next, and `along` goes
 * from 0 to 1 on it.
 */
export function groundForces(
  { x, y, groundNodes }: Mesh,
  { pondPressure, tractions }: Pick<LoadedSoil, "pondPressure" | "tractions">,
  visit: (edge: number, along: number, forceX: number, forceY: number) => void,
): void {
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
