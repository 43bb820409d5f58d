import { assert, assertAlmostEquals, assertEquals, assertGreater } from "@std/assert";
import { assertStringIncludes, assertThrows } from "@std/assert";
import { analyse, InputError, readModel, seepage } from "slipfield";
import { flowNetChart, sectionChart } from "slipfield/charts";
import { signedArea } from "../../lib/geometry/lines.ts";
import { renderSvg } from "../../lib/notebook/render.ts";
import { SOIL, uniform } from "../stability/slices/slopes.ts";

const cutting = await analyse(await readModel("data/models/layered-cutting.yaml"));
const dam = await readModel("data/models/zoned-dam.json");
const paths = (svg) => svg.match(/<path/g).length;

Deno.test("a metre is as long across as up, whatever size is asked for", () => {
  for (const options of [{}, { width: 200 }, { height: 120 }]) {
    for (const source of [cutting, dam]) {
      const { width, height, layer: [{ encoding }] } = sectionChart(source, options);
      const [across, up] = [encoding.x, encoding.y].map(({ scale: { domain: [a, b] } }) => b - a);
      assertAlmostEquals(height, width * up / across, 1);
      assert(width <= (options.width ?? 560) && height <= (options.height ?? 340));
    }
  }
});

Deno.test("each material is drawn with its own area, where a later region cuts others", () => {
  const rows = sectionChart(dam).layer.find(({ encoding }) => encoding.fill).data.values;
  const areas = {};
  for (const points of Object.values(Object.groupBy(rows, ({ _line }) => _line))) {
    const name = points[0].material.split(":")[0];
    areas[name] = (areas[name] ?? 0) + Math.abs(signedArea(points.map(({ x, y }) => [x, y])));
  }
  assertAlmostEquals(areas.core, 16 * 12 + 14 * 21, 0.01);
  assertAlmostEquals(areas.alluvium, 150 * 12 - 16 * 12, 0.01);
  assertAlmostEquals(areas.rockfill, 115 * 11 - 14 * 21, 0.01);
});

Deno.test("a result shows its factor of safety, loads, trial circles or slices", async () => {
  const svg = await renderSvg(sectionChart(cutting));
  for (const text of [`FS = ${cutting.fs.toFixed(3)}`, "20 kPa", "Trial FS", "clay: c 12 kPa"]) {
    assertStringIncludes(svg, text);
  }
  const bare = paths(await renderSvg(sectionChart(cutting, { trials: false })));
  assertGreater(paths(svg), bare + cutting.search.trials.length - 1);
  const sliced = await renderSvg(sectionChart(cutting, { slices: true }));
  assertGreater(paths(sliced), bare + cutting.slices.length - 1);
  assertEquals(sliced.includes("NaN") || svg.includes("NaN"), false);
});

Deno.test("the names of materials stay text", async () => {
  const names = ["<b>'a\"\\", "constructor"], model = uniform();
  model.section.layers = [{ material: names[0] }, { material: names[1], top: [[0, 4]] }];
  model.materials = Object.fromEntries(names.map((name) => [name, SOIL]));
  const svg = await renderSvg(sectionChart(model, { title: "</svg>" }));
  for (const text of ["&lt;b&gt;", "constructor: c 10", "&lt;/svg&gt;"]) {
    assertStringIncludes(svg, text);
  }
});

Deno.test("what has no section, and a wrong option, are refused", async () => {
  const infinite = await readModel("data/models/infinite-undrained.yaml");
  assertThrows(() => sectionChart(infinite), InputError, "infiniteSlopeChart");
  assertThrows(() => sectionChart(analyse), InputError, "draws a model");
  assertThrows(() => sectionChart(dam, { trial: true }), InputError, "trial");
  assertThrows(() => sectionChart(dam, { width: -5 }), InputError, "width is -5");
  const flow = await seepage(await readModel("data/templates/zoned-dam.yaml"));
  assertThrows(() => flowNetChart(flow, { width: 0 }), InputError, "width is 0");
});
