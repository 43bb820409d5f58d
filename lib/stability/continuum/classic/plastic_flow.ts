// The viscoplastic iteration at one strength: solve elastically, let the soil flow, and repeat.

import { checkpoint } from "../../../control.ts";
import { Arena } from "../../../numerics/arena.ts";
import type { ElasticBody } from "./elastic_body.ts";
import * as kernel from "./plastic_flow.wasm";

const arena = new Arena(kernel.memory);

/** The strength of each element, as reduced for one trial. */
export interface Strength {
  readonly sinFriction: Float64Array;
  readonly sinDilation: Float64Array;
  /** c·cos φ, in kPa. */
  readonly intercept: Float64Array;
}

/** When a slope has come to rest, and when it has failed. */
export interface StoppingRule {
  /** The iterations after which a moving slope has failed. */
  readonly ceiling: number;
  /** At rest, no displacement changes in an iteration by more than this share of the largest. */
  readonly tolerance: number;
}

export interface Flow {
  readonly stands: boolean;
  readonly iterations: number;
  /** The largest component of displacement, in m. It is NaN if the soil or its loads were. */
  readonly displacement: number;
  /** In m, as x and y for each node. */
  readonly displacements: Float64Array;
  /** The same halfway to the ceiling; zeros if the slope came to rest before. */
  readonly halfway: Float64Array;
}

/** Puts `loads` on the unstressed body all at once, and iterates until it rests or has failed. */
export function flowUnder(
  body: ElasticBody,
  { sinFriction, sinDilation, intercept }: Strength,
  loads: Float64Array,
  { ceiling, tolerance }: StoppingRule,
): Flow {
  const columns = [body.lame, body.shearModulus, sinFriction, sinDilation, intercept];
  const count = body.lame.length, { length } = loads, halfway = new Float64Array(length);
  arena.release();
  const soil = arena.put(new Float64Array(5 * count).map((_, at) => columns[at % 5][at / 5 | 0]));
  // A triangle's two spare nodes have no gradient, so any node will do for them.
  const nodes = arena.put(body.nodes.map((node) => 16 * Math.max(node, 0)));
  const gradients = arena.put(body.gradients), areas = arena.put(body.area);
  const shed = arena.put(new Float64Array(4 * body.area.length)), forces = arena.put(loads);
  const unmoved = arena.put(halfway);
  let current = arena.put(halfway), previous = arena.put(halfway);

  for (let iterations = 1;; iterations++) {
    checkpoint();
    const displacements = arena.float64(current, length);
    displacements.set(arena.float64(forces, length));
    body.solve(displacements);
    const largest = kernel.greatestGap(length / 2, current, unmoved);
    const rests = kernel.greatestGap(length / 2, current, previous) <= tolerance * largest;
    if (rests || iterations >= ceiling) {
      const sound = displacements.every(Number.isFinite), displacement = sound ? largest : NaN;
      const stands = rests && sound;
      return { stands, iterations, displacement, displacements: displacements.slice(), halfway };
    }
    if (iterations === ceiling >> 1) halfway.set(displacements);
    kernel.flow(count, soil, nodes, gradients, areas, shed, current, forces);
    [current, previous] = [previous, current];
  }
}
