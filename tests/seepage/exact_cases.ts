// Three problems in Gardner's soil whose answers are known exactly.

import { crossSection } from "../../lib/geometry/cross_section.ts";
import { meshSection } from "../../lib/geometry/mesh/section.ts";
import { flowSolver } from "../../lib/seepage/richards.ts";

export function rectangle(width, height, elementSize) {
  const ground = [[0, height], [width, height]];
  return meshSection(crossSection({ ground, bottom: 0, layers: [{ material: 0 }] }), elementSize);
}

/**
 * Solves a soil, or one for each material; without an `exponent` it is Gardner's. `open(x, y, day)` gives a node's
 * `{ head }`, or `{ supply }` for a seepage face, or nothing if it is sealed.
 */
export function solveFlow(mesh, { soil, open, guess, days, tolerance = 1e-3, longestStep }) {
  const nodes = Int32Array.from(mesh.x.keys()).filter((at) => open(mesh.x[at], mesh.y[at], 0));
  function at(day) {
    const conditions = Array.from(nodes, (node) => open(mesh.x[node], mesh.y[node], day));
    return {
      heads: conditions.map(({ head = NaN }) => head),
      supply: conditions.map(({ supply = 0 }) => supply),
    };
  }
  const all = { exponent: 0, drainable: 0.3, specificStorage: 0, ...soil };
  const flow = flowSolver({
    mesh,
    zones: { ofElement: mesh.material, isGardner: () => !soil.exponent },
    boundary: { nodes, breaks: [], at },
    guess: mesh.y.map(guess),
    days,
    tolerance,
    longestStep,
  })(Object.fromEntries(Object.entries(all).map(([name, value]) => [name, [value].flat()])));
  function headsAt(x, y) {
    const node = mesh.x.findIndex((_, at) => Math.hypot(mesh.x[at] - x, mesh.y[at] - y) < 1e-9);
    return flow.states.map(({ heads }) => heads[node]);
  }
  return { ...flow, headsAt };
}

/** Tracy (2006): a dry 10 m square is wetted from the top. The heads in m at (5, 7.5). */
export const TRACY_HEADS = [-5.9707, -2.4333, -1.9243];

export function tracy(elementSize, tolerance) {
  const alpha = 0.25, dry = Math.exp(-10 * alpha);
  const wetted = (x) => Math.log(dry + (1 - dry) * Math.sin(Math.PI * x / 10)) / alpha;
  const flow = solveFlow(rectangle(10, 10, elementSize), {
    soil: { conductivity: 1, alpha, drainable: 0.45 - 0.15 },
    open: (x, y, day) =>
      (x === 0 || x === 10 || y === 0 || y === 10) && { head: y === 10 && day ? wetted(x) : -10 },
    guess: () => -10,
    days: [0.1, 0.5, 5],
    tolerance,
  });
  return { ...flow, heads: flow.headsAt(5, 7.5) };
}

/** Srivastava and Yeh (1991): rain rises from 0.1 to 0.9 cm/h. The heads in cm at half height. */
export const SRIVASTAVA_HEADS = [-14.1901, -5.4292];

/** In centimetres and hours, since the equations hold in any units. */
export function srivastava(elementSize, tolerance) {
  const flow = solveFlow(rectangle(elementSize, 100, elementSize), {
    soil: { conductivity: 1, alpha: 0.1, drainable: 0.4 - 0.06 },
    open: (_, y, hour) =>
      y === 0 ? { head: 0 } : y === 100 && { supply: (hour ? 0.9 : 0.1) * elementSize / 2 },
    guess: () => 0,
    days: [10, 20],
    tolerance,
  });
  return { ...flow, heads: flow.headsAt(0, 50) };
}

/** Charny proved Dupuit's discharge exact for a rectangular dam: (10² − 2²)/(2·10) m. */
export const DAM_DISCHARGE = 4.8;

/** The capillary fringe carries about (10 − 2)/(10α) m more, so α is large. */
export function rectangularDam(elementSize, alpha) {
  return solveFlow(rectangle(10, 11, elementSize), {
    soil: { conductivity: 1, alpha },
    open: (x, y) =>
      x === 0 ? y <= 10 && { head: 10 - y } : x === 10 && (y <= 2 ? { head: 2 - y } : {}),
    guess: (y) => Math.max(0, 10 - y),
    days: [0],
  });
}
