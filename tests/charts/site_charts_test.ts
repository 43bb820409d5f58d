import { assert, assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { siteStatistics, standardNormals } from "slipfield";
import { fluctuationChart, histogramChart, soundingChart, strengthChart } from "slipfield/charts";
import { renderSvg } from "../../lib/notebook/render.ts";

const noise = (count) => [...standardNormals({ seed: 1 }, { count: 1, dimension: count })];

Deno.test("A histogram has unit area, and its coloured bars are the failures", () => {
  const fs = [...noise(500).map((z) => 1.2 + 0.2 * z), 1, null];
  const { layer } = histogramChart(fs, { quantity: "FS", limit: 1 });
  const area = ({ data }) =>
    data.values.reduce((sum, bar) => sum + bar.density * (bar.to - bar.from), 0);
  assertAlmostEquals(area(layer[0]) + area(layer[1]), 1);
  assertAlmostEquals(area(layer[1]), fs.filter((each) => each !== null && each <= 1).length / 501);
  assertEquals(layer.at(-1).data.values[0].text, "n = 501, 1 missing");
});

Deno.test("A long trace keeps its peak, and is broken at a gap", () => {
  const depth = noise(5000).map((_, at) => at / 100 + (at < 2500 ? 0 : 3));
  const coneResistance = depth.map((_, at) => at === 1234 ? 40 : 5);
  const [{ layer: [trace] }] =
    soundingChart([{ name: "A", depth, coneResistance, gaps: [[24.99, 28]] }]).concat;
  const rows = trace.data.values;
  assert(rows.length <= 1000 && rows.some(({ value }) => value === 40));
  assert(rows.every(({ depth, piece }) => piece === Number(depth >= 28)));
});

Deno.test("Names from a user's file are drawn as text", async () => {
  const depth = noise(20).map((_, at) => at / 10), coneResistance = noise(20).map((z) => 5 + z);
  const soundings = ["constructor", "a\\", '"<b>'].map((name) => ({ name, depth, coneResistance }));
  const specimens = coneResistance.map((cohesion, at) => ({ cohesion, frictionAngle: 20 + at }));
  const { layers } = siteStatistics({ soundings, specimens, layers: [{ name: "<i>\\", top: 0 }] });
  const [layer] = layers;
  for (
    const chart of [
      soundingChart(soundings, { layers }),
      fluctuationChart(layer.fluctuations, { title: layer.name }),
      strengthChart(layer),
    ]
  ) {
    assertStringIncludes(await renderSvg(chart), "&lt;i&gt;");
  }
});
