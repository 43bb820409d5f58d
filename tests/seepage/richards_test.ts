import { assert, assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { crossSection } from "../../lib/geometry/cross_section.ts";
import { meshSection } from "../../lib/geometry/mesh/section.ts";
import { soilState } from "../../lib/seepage/soil_curves.ts";
import {
  DAM_DISCHARGE,
  rectangle,
  rectangularDam,
  solveFlow,
  srivastava,
  SRIVASTAVA_HEADS,
  tracy,
  TRACY_HEADS,
} from "./exact_cases.ts";

Deno.test("Tracy's heads are approached at second order in the element size", () => {
  const [coarse, fine] = [tracy(0.5, 1e-4), tracy(0.25, 1e-4)];
  TRACY_HEADS.forEach((exact, at) => {
    assertAlmostEquals((4 * fine.heads[at] - coarse.heads[at]) / 3, exact, 0.002 * -exact);
  });
  assertLess(fine.balance.error, 1e-6);
});

Deno.test("Srivastava and Yeh's heads are approached as the tolerance falls", () => {
  const errors = [1e-2, 1e-4, 1e-6].map((tolerance) => {
    const { heads, balance } = srivastava(0.5, tolerance);
    assertLess(balance.error, 1e-6);
    assertAlmostEquals(balance.inflow, 0.9 * 0.5 * 20, 1e-9);
    return Math.max(...heads.map((head, at) => Math.abs(head - SRIVASTAVA_HEADS[at])));
  });
  assert(errors[0] > errors[1] && errors[1] > errors[2], `${errors}`);
  assertLess(errors[2], 0.002);
});

Deno.test("a rectangular dam passes Dupuit's discharge, and seeps above its tailwater", () => {
  const dam = rectangularDam(0.25, 1000), { inflow, outflow } = dam.states[0].flows;
  assertAlmostEquals(outflow, DAM_DISCHARGE, 0.003);
  assertAlmostEquals(inflow, outflow, 1e-6 * outflow);
  // Polubarinova-Kochina's solution puts the top of the seepage face near 4 m.
  assertEquals(dam.headsAt(10, 3.5), [0]);
  assertLess(dam.headsAt(10, 4.5)[0], 0);
});

Deno.test("a linear head is exact on a mesh of triangles and skewed quadrilaterals", () => {
  const ground = [[0, 7.3], [3.1, 7.3], [3.1, 6], [9.4, 2.2], [13, 2.9]];
  const mesh = meshSection(crossSection({ ground, bottom: 0, layers: [{ material: 0 }] }), 0.7);
  const edge = new Set([...mesh.groundNodes, ...mesh.baseNodes, ...mesh.sideNodes]
    .map((node) => `${mesh.x[node]} ${mesh.y[node]}`));
  const linear = (x, y) => 40 + 0.7 * x - 2 * y;
  const { states: [{ heads }], iterations } = solveFlow(mesh, {
    soil: { conductivity: 3, alpha: 0.01 },
    open: (x, y) => edge.has(`${x} ${y}`) && { head: linear(x, y) },
    guess: () => 20,
    days: [0],
  });
  heads.forEach((head, node) => assertAlmostEquals(head, linear(mesh.x[node], mesh.y[node]), 1e-8));
  assert(iterations <= 2, "One factorisation solves a linear problem.");
});

Deno.test("layers in series pass water as their harmonic mean does", () => {
  const layers = [{ material: 0 }, { material: 1, top: [[0, 1]] }];
  const mesh = meshSection(crossSection({ ground: [[0, 4], [2, 4]], bottom: 0, layers }), 0.5);
  const soil = {
    conductivity: [1, 1e-4],
    alpha: [1, 1],
    drainable: [0.3, 0.3],
    specificStorage: [0, 0],
  };
  const open = (_, y) => y === 0 ? { head: 1 } : y === 4 && { head: 2 };
  const { states: [{ flows }] } = solveFlow(mesh, { soil, open, guess: () => 1, days: [0] });
  assertAlmostEquals(flows.outflow, 2 * (6 - 1) / (3 / 1 + 1 / 1e-4), 1e-10);
});

for (const exponent of [1.1, 1.72, 4]) {
  Deno.test(`steady rain on van Genuchten's soil with n = ${exponent} follows Darcy's law`, () => {
    const alpha = 0.8, share = 0.02, size = 0.02;
    const flow = solveFlow(rectangle(size, 2, size), {
      soil: { conductivity: 1, alpha, exponent },
      open: (_, y) => y === 0 ? { head: 0 } : y === 2 && { supply: share * size / 2 },
      guess: () => 0,
      days: [0],
    });
    let suction = 0; // dψ/dy = 1 − q/K, stepped up from the water table
    for (let step = 0; step < 20_000; step++) {
      suction += 1e-4 * (1 - share / soilState(alpha * suction, exponent).relativeConductivity);
    }
    assertAlmostEquals(-flow.headsAt(0, 2)[0], suction, 1e-3 * suction);
    const { saturation } = soilState(alpha * suction, exponent);
    assertAlmostEquals(Math.min(...flow.states[0].saturation), saturation, 1e-3);
  });
}

Deno.test("compressible soil drains as Terzaghi's layer does", () => {
  const days = [0.05, 0.2, 1]; // also the time factors, since cᵥ/H² is 1 a day
  const flow = solveFlow(rectangle(0.02, 1, 0.02), {
    soil: { conductivity: 0.001, alpha: 1, specificStorage: 0.001 },
    open: (_, y, day) => y === 1 && { head: day ? 1 : 2 },
    guess: (y) => 3 - y,
    days,
    tolerance: 1e-5,
  });
  flow.headsAt(0, 0).forEach((head, at) => {
    let excess = 0;
    for (let term = 0; term < 20; term++) {
      const root = (term + 0.5) * Math.PI;
      excess += 2 / root * Math.sin(root) * Math.exp(-(root ** 2) * days[at]);
    }
    assertAlmostEquals(head - 2, excess, 1e-3);
  });
  assertLess(flow.balance.error, 1e-6);
});

Deno.test("no step is longer than the longest allowed", () => {
  const still = { soil: { conductivity: 1, alpha: 1 }, guess: (y) => -y, days: [10] };
  const open = (_, y) => y === 0 && { head: 0 };
  const { steps, balance } = solveFlow(rectangle(1, 2, 1), { ...still, open, longestStep: 0.25 });
  assert(steps >= 40);
  assertLess(balance.error, 1e-6);
});
