// The loads on the soil's skeleton, as forces at the nodes. The solver works in effective stress,
// so pore pressure is a load: ∫ u·∇N dA. Every integral is exact, so that a slope under still water
// has just the forces of a dry one at buoyant weight.

import type { Mesh } from "../../../geometry/mesh/mesh.ts";
import { GAUSS_POINTS, groundForces } from "../ground_loads.ts";
import type { LoadedSoil } from "../problem.ts";
import type { Elements } from "./elements.ts";

/** ∫ Nᵢ dA for each corner i of each element, and ∫ Nⱼ·∇Nᵢ dA for each pair, x before y. */
function integralsOf({ x, y }: Mesh, { corners }: Elements): [Float64Array, Float64Array] {
  const shares = new Float64Array(corners.length), pushes = new Float64Array(8 * corners.length);
  for (const [s, t] of GAUSS_POINTS.flatMap((s) => GAUSS_POINTS.map((t) => [s, t]))) {
    const shape = [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t];
    const byS = [t - 1, 1 - t, t, -t], byT = [s - 1, -s, s, 1 - s];
    for (let at = 0; at < corners.length; at += 4) {
      let xS = 0, xT = 0, yS = 0, yT = 0;
      for (let i = 1; i < 4; i++) {
        const run = x[corners[at + i]] - x[corners[at]], rise = y[corners[at + i]] - y[corners[at]];
        xS += byS[i] * run;
        xT += byT[i] * run;
        yS += byS[i] * rise;
        yT += byT[i] * rise;
      }
      for (let i = 0; i < 4; i++) {
        shares[at + i] += shape[i] * (xS * yT - xT * yS) / 4;
        for (let j = 0; j < 4; j++) {
          pushes[8 * (at + i) + j] += shape[j] * (byS[i] * yT - byT[i] * yS) / 4;
          pushes[8 * (at + i) + 4 + j] += shape[j] * (byT[i] * xS - byS[i] * xT) / 4;
        }
      }
    }
  }
  return [shares, pushes];
}

/** Gives a function from a soil to its x and y force at each node in kN/m, good until its next call. */
export function nodalForces(mesh: Mesh, elements: Elements): (soil: LoadedSoil) => Float64Array {
  const { corners } = elements, [shares, pushes] = integralsOf(mesh, elements);
  const forces = new Float64Array(2 * mesh.x.length), ownPlaces = corners.map((_, at) => at);

  function add(node: number, x: number, y: number): void {
    forces[2 * node] += x;
    forces[2 * node + 1] += y;
  }

  /** `places` says where each corner of each element has its value in `pressure`. */
  function addPorePressure(pressure: Float64Array, places: Int32Array): void {
    for (let at = 0; at < corners.length; at++) {
      let x = 0, y = 0;
      for (let j = 0, first = at - at % 4; j < 4; j++) {
        x += pushes[8 * at + j] * pressure[places[first + j]];
        y += pushes[8 * at + 4 + j] * pressure[places[first + j]];
      }
      add(corners[at], x, y);
    }
  }

  return (soil) => {
    const { unitWeight, kh, kv, porePressure, cornerPressure } = soil;
    forces.fill(0);
    for (let at = 0; at < corners.length; at++) {
      const weight = unitWeight[at >> 2] * shares[at];
      add(corners[at], kh * weight, -(1 + kv) * weight);
    }
    if (cornerPressure) addPorePressure(cornerPressure, ownPlaces);
    else if (porePressure) addPorePressure(porePressure, corners);
    groundForces(mesh, soil, (edge, along, x, y) => {
      add(mesh.groundNodes[edge], (1 - along) * x, (1 - along) * y);
      add(mesh.groundNodes[edge + 1], along * x, along * y);
    });
    return forces;
  };
}
