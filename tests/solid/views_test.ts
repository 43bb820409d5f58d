import { assert, assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { analyse, InputError, lengthEffect, normalCdf, realisation, vary } from "slipfield";
import {
  slideObliqueChart,
  slidePlanChart,
  slideSectionChart,
  strainChart,
} from "slipfield/charts";
import { vtkFiles } from "../../lib/analysis/save_vtk.ts";
import { slideMesh } from "../../lib/analysis/vtk_meshes.ts";
import { crossings } from "../../lib/charts/slide/slide_view.ts";
import { PLANE, RANDOM } from "./slopes.ts";

const one = await realisation(RANDOM, 0), { slide } = one;

Deno.test("a cut holds the soil that is there, and the charts refuse what they cannot draw", async () => {
  const crossed = crossings(slide, 13);
  assertEquals([crossed[0].low, crossed.at(-1).high], [0, 9]);
  assert(crossed.every(({ low }, at) => at === 0 || low === crossed[at - 1].high));
  const { layer: [{ data }] } = slideSectionChart(one, { at: 19.5, shade: "cohesion" });
  assertAlmostEquals(
    Math.max(...data.values.map(({ value }) => value)),
    Math.max(...slide.cohesion[9]),
    0.01,
  );
  for (const at of [0, 24]) slideSectionChart(one, { direction: "along", at });

  assertThrows(() => slideSectionChart(one, { at: 21 }), InputError, "from 0 to 20 m");
  assertThrows(() => slideSectionChart(one, { direction: "up" }), InputError, "across or along");
  assertThrows(() => slideObliqueChart(one, { shade: "colour" }), InputError, "shade");
  assertThrows(() => strainChart(one), InputError, "slideSectionChart");
  const plane = await analyse(PLANE);
  assertThrows(() => slidePlanChart(plane), InputError, "section.length");
});

Deno.test("the mesh for ParaView fills the slope, with every cell the right way out", () => {
  const { points, cells, cellData: { sliding } } = slideMesh(slide, 20, ["soil"]);
  const volumes = cells.map((cell) => {
    const face = cell.slice(0, cell.length / 2).map((point) => points[point]);
    const area = face.reduce((sum, [x, y], at) => {
      const [nextX, nextY] = face[(at + 1) % face.length];
      return sum + (x * nextY - nextX * y) / 2;
    }, 0);
    return (face.length === 3 ? -area : area) * (points[cell.at(-1)][2] - face[0][2]);
  });
  assert(volumes.every((volume) => volume > 0));
  assertAlmostEquals(volumes.reduce((a, b) => a + b), 20 * (8 * 14 + 10 * 9 + 6 * 4), 1e-6);
  const slid = volumes.reduce((sum, volume, at) => sum + sliding[at] * volume, 0);
  assertAlmostEquals(slid / slide.volume, 1, 0.02);
  assertEquals(Object.keys(vtkFiles(one, "a")), ["a-mechanism.vtu"]);
});

Deno.test("Vanmarcke's estimate follows his formulas for a semicircular slide", () => {
  // A semicircle of radius 5 m has d = 2A/L = 5 m, so with F = 1.25 the critical length is 25 m.
  const polyline = Array.from({ length: 401 }, (_, at) => at / 400 * Math.PI)
    .map((angle) => [10 - 5 * Math.cos(angle), 10 - 5 * Math.sin(angle)]);
  const plane = {
    model: vary(PLANE, {
      "section.ground": [[0, 10], [20, 10]],
      reliability: { method: "monte-carlo" },
    }),
    warnings: [],
    surface: { polyline },
    reliability: { mean: 1.25, sd: 0.25, evaluations: 1000 },
  };
  const { slideLength, mean, sd, pf, interval } = lengthEffect(plane, { length: 25, scale: 16 });
  [[slideLength, 25], [mean, 1.5], [sd, 0.2], [pf, normalCdf(-2.5)]]
    .forEach(([ours, byHand]) => assertAlmostEquals(ours / byHand, 1, 1e-3));
  assert(interval[0] < pf && pf < interval[1]);
  const long = lengthEffect(plane, { length: 1025, scale: 16 });
  const rate = Math.exp(-(2.5 ** 2) / 2) / (Math.PI * Math.sqrt(800));
  assertAlmostEquals(long.pf, 1 - normalCdf(2.5) * Math.exp(-1000 * rate), 1e-3);
  // Soil that is the same all along a very long slope gives the plane answer.
  assertAlmostEquals(lengthEffect(plane, { length: 1e6, scale: 1e9 }).pf, normalCdf(-1), 1e-4);
  assertThrows(() => lengthEffect(one, { length: 50, scale: 5 }), InputError, "plane");
  assertThrows(() => lengthEffect(plane, { length: 0, scale: 5 }), InputError, "length");

  // With no strength in its ends, a slide as long as the slope has β = 1, and so the plane pf.
  const options = { length: 16, scale: 16 };
  const changed = (changes) =>
    lengthEffect({ ...plane, model: vary(plane.model, changes) }, options);
  assertMatch(changed({}).warnings[1], /frictional soil.*pf is 0\.16\./);
  assertEquals(changed({ "materials.soil.frictionAngle": 0 }).warnings.length, 1);
  assertThrows(() => changed({ "reliability.method": "subset" }), InputError, "monte-carlo");
  const kh = { distribution: "lognormal", mean: 0.1, cov: 0.3 };
  assertThrows(() => changed({ "seismic.kh": kh }), InputError, "seismic.kh is random");
});
