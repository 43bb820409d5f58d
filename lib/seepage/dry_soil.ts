// Soil that is nearly dry passes too little water for a steady flow to fix its suction, which stays
// where Newton's method left it. In time it would come to rest over the water below.

import { cornersOf, type Mesh } from "../geometry/mesh/mesh.ts";
import type { FlowState } from "./richards.ts";

/** Soil below this effective saturation is nearly dry. */
const DRY = 1e-3;

/** Gives a function that makes the suction in a state's nearly dry soil hydrostatic. */
export function dryAtRest(mesh: Mesh): (state: FlowState) => FlowState {
  // Each node rests on the neighbour that lies most steeply below it, if any is lower.
  const { x, y } = mesh;
  const below = new Int32Array(x.length).fill(-1), dips = new Float64Array(x.length);
  for (const element of mesh.material.keys()) {
    const corners = cornersOf(mesh, element);
    for (const node of corners) {
      for (const other of corners) {
        const dip = Math.atan2(y[node] - y[other], Math.abs(x[node] - x[other]));
        if (dip > dips[node]) [dips[node], below[node]] = [dip, other];
      }
    }
  }
  const upwards = Array.from(x.keys()).filter((node) => below[node] >= 0).sort((a, b) =>
    y[a] - y[b]
  );
  return (state) => {
    const heads = state.heads.slice();
    for (const node of upwards) {
      if (state.saturation[node] >= DRY) continue;
      heads[node] = Math.min(heads[node], heads[below[node]] - (y[node] - y[below[node]]));
    }
    return { ...state, heads };
  };
}
