import { assert, assertAlmostEquals } from "@std/assert";
import * as fc from "fast-check";
import { sectionOf } from "../../../lib/model/section_of.ts";
import { sliceSlope } from "../../../lib/solvers/slices/slices.ts";
import { meshSection } from "../../../lib/geometry/mesh/section.ts";
import { SEEDED } from "../../helpers.ts";
import {
  anySlope,
  assertNear,
  deepCircle,
  factorOf,
  SOIL,
  transformed,
  uniform,
} from "./slopes.ts";

/** The solution of `model` under a pressure that is given at the nodes of `mesh`. */
function solvedUnder(model, pressureAt, pondLevel, mesh = meshSection(sectionOf(model), 0.8)) {
  const pressure = mesh.x.map((x, node) => pressureAt(x, mesh.y[node]));
  return sliceSlope(model, sectionOf(model), mesh).solve(undefined, { pondLevel, pressure });
}

Deno.test("pore pressure from a mesh acts as a piezometric line, and suction as cohesion", async () => {
  for (const method of ["bishop", "morgenstern-price"]) {
    const stability = { method }, model = uniform({ stability });
    const drowned = await factorOf({ ...model, water: { piezometricLine: [[0, 18]] } });
    assertNear(solvedUnder(model, (_, y) => 9.81 * (18 - y), 18).fs, drowned, 1e-3);
    const soil = { ...SOIL, cohesion: 10 + 8 * Math.tan(Math.PI / 6) };
    const stronger = await factorOf(uniform({ soil, stability }));
    assertNear(solvedUnder(model, () => -8, 0).fs, stronger, 1e-3);
  }
});

Deno.test("a plane is interpolated exactly and a bowl from nearby nodes, facing either way", () => {
  fc.assert(
    fc.property(anySlope, fc.constantFrom(1, -1), ({ water: _, ...dry }, across) => {
      const stability = { method: "bishop", surface: deepCircle(dry) };
      const model = transformed({ ...dry, stability }, across, [7, -3]);
      const plane = (x, y) => 0.2 * x - 0.3 * y, bowl = (x, y) => (x * x + y * y) / 1000;
      for (const [pressureAt, tolerance] of [[plane, 1e-5], [bowl, 0.8 ** 2 / 1000]]) {
        for (const { x, y, porePressure } of solvedUnder(model, pressureAt, -3).slices) {
          assertAlmostEquals(porePressure, pressureAt(x, y), tolerance);
        }
      }
    }),
    { ...SEEDED, numRuns: 10 },
  );
});

Deno.test("a base that the mesh leaves out takes the pressure at the mesh's nearest point", () => {
  const surface = { circle: { x: 20, y: 20, radius: 16 } };
  const lower = meshSection(sectionOf(uniform({ ground: [[0, 8], [30, 8]] })), 0.8);
  const { slices } = solvedUnder(uniform({ stability: { surface } }), (x, y) => x - y, 0, lower);
  assert(slices.some(({ y }) => y > 9) && slices.some(({ y }) => y < 7));
  for (const { x, y, porePressure } of slices) {
    assertAlmostEquals(porePressure, x - Math.min(y, 8), 1e-5);
  }
});
