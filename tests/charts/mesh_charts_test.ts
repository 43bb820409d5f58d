import {
  assertAlmostEquals,
  assertEquals,
  assertLess,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { analyse, InputError } from "slipfield";
import { deformedMeshChart, meshChart, strainChart } from "slipfield/charts";
import { edgesPath, outlinePath } from "../../lib/charts/layers/mesh_paths.ts";
import { renderSvg } from "../../lib/notebook/render.ts";

const soil = { unitWeight: 20, cohesion: 10, frictionAngle: 30 };
const result = await analyse({
  version: 1,
  section: {
    ground: [[0, 15], [10, 15], [20, 5], [30, 5]],
    bottom: 0,
    layers: [{ material: "a<b" }, { material: "constructor", top: [[0, 9], [30, 2]] }],
  },
  materials: { "a<b": soil, constructor: { ...soil, cohesion: 12 } },
  stability: { method: "strength-reduction", elementSize: 0.25 },
});

/** The straight pieces of a path, as [x, y, run, rise]. */
function piecesOf(path) {
  return path.split("M").slice(1).flatMap((stroke) => {
    const [startX, startY, ...steps] = stroke.match(/-?\d+/g).map(Number), pieces = [];
    for (
      let at = 0, x = startX, y = startY;
      at < steps.length;
      x += steps[at++], y += steps[at++]
    ) {
      pieces.push([x, y, steps[at], steps[at + 1]]);
    }
    return pieces;
  });
}

Deno.test("an outline encloses its elements, holes left out, and each edge is drawn once", () => {
  const points = Array.from({ length: 36 }, (_, at) => [10 * (at % 6), 10 * Math.floor(at / 6)]);
  const cells = Array.from({ length: 25 }, (_, at) => at + Math.floor(at / 5))
    .map((node) => [node, node + 1, node + 7, node + 6]);
  for (const keep of [(at) => at !== 12, (at) => at % 2 === 0, (at) => at % 7 < 4]) {
    const kept = cells.filter((_, at) => keep(at)), pieces = piecesOf(outlinePath(kept, points));
    assertEquals(pieces.reduce((area, [x, , , rise]) => area + x * rise, 0), 100 * kept.length);
  }
  const pieces = piecesOf(edgesPath(cells, points));
  assertEquals(pieces.reduce((sum, [, , run, rise]) => sum + Math.hypot(run, rise), 0), 12 * 50);
});

Deno.test("each chart renders, at true scale, in a small part of a notebook's room", async () => {
  const charts = [
    [meshChart(result), "a&lt;b"],
    [meshChart(result, { shade: "frictionAngle" }), "Friction angle"],
    [strainChart(result), "Failure mode: middle"],
    [strainChart(result, { clusters: true, slipLines: false }), "Shear band"],
    [deformedMeshChart(result, { shade: "cohesion" }), "Cohesion c (kPa)"],
  ];
  for (const [chart, text] of charts) {
    const [across, up] = ["x", "y"].map((axis) => chart.layer[0].encoding[axis].scale.domain);
    assertAlmostEquals(chart.width / (across[1] - across[0]) * (up[1] - up[0]), chart.height, 1);
    assertLess(JSON.stringify(chart).length, 100_000);
    assertStringIncludes(await renderSvg(chart), text);
  }
});

Deno.test("what cannot be drawn is refused", () => {
  assertThrows(() => strainChart({ fs: 1.2 }), InputError, "strength-reduction");
  assertThrows(() => meshChart(result, { shade: "weight" }), InputError, 'shade is "weight"');
  assertThrows(() => meshChart(result, { widht: 300 }), InputError, "widht");
  assertThrows(() => deformedMeshChart(result, { magnification: -1 }), InputError, "magnification");
});
