import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { InputError } from "slipfield";
import { curveChart } from "slipfield/charts";
import { renderPng, renderSvg } from "../../lib/notebook/render.ts";

const rows = [1, 2, 3].map((x) => ({ "a.b[0]": x, pf: 10 ** (-3 * x), name: `<b>"clay"` }));
const x = { field: "a.b[0]" }, y = { field: "pf", log: true };

Deno.test("a chart draws columns of any name, and keeps text as text", async () => {
  const svg = await renderSvg(curveChart(rows, { x, y, series: { field: "name" } }));
  assertStringIncludes(svg, "10⁻⁹");
  assertStringIncludes(svg, "&lt;b&gt;");
  assert(!svg.includes("<b>") && !svg.includes("NaN"));
});

Deno.test("titles and labels never become code", async () => {
  for (const title of ['a\\" + (1 + 1) + "', "two\nlines", "constructor"]) {
    const named = rows.map((row) => ({ ...row, name: title }));
    const options = { x: { ...x, title }, y, series: { field: "name", title }, title };
    const svg = await renderSvg(curveChart(named, { ...options, marks: [{ label: title, rows }] }));
    assertStringIncludes(svg, title.slice(-5).replaceAll('"', "").trim());
  }
});

Deno.test("a column that no row has is refused", () => {
  assertThrows(() => curveChart(rows, { x, y: { field: "fs" } }), InputError, '"fs"');
});

Deno.test("lines and marks have a legend each", async () => {
  const overlays = { lines: [{ label: "exact", rows }], marks: [{ label: "paper", rows }] };
  const svg = await renderSvg(curveChart(rows, { x, y, ...overlays }));
  assertEquals(svg.match(/>(exact|paper)<\/text>/g).sort(), [">exact</text>", ">paper</text>"]);
});

Deno.test("dots fall where they belong, far from the origin too, and travel light", async () => {
  const at = (share) => ({ x: 5e6 + share, y: share });
  const cloud = Array.from({ length: 1001 }, (_, index) => at(index / 1000));
  const chart = curveChart([at(0), at(1)], {
    x: { field: "x", domain: [5e6, 5e6 + 1] },
    y: { field: "y" },
    width: 1000,
    dots: [{ label: "<all>", rows: [...cloud, { x: NaN, y: 1 }] }, { label: "none", rows: [] }],
  });
  const svg = await renderSvg(chart);
  const across = [...svg.matchAll(/translate\(([\d.]+),[^>]*fill="#8c8c8c"[^>]*opacity="0.7"/g)];
  assertEquals(across.map(([, pixel]) => Math.round(pixel)), [...cloud.keys()]);
  assertStringIncludes(svg, "&lt;all&gt;");
  assert(JSON.stringify(chart).length < 25_000);
});

Deno.test("what lies far beyond the axes is left out of a picture", async () => {
  const options = { x: { field: "x", domain: [0, 1] }, y: { field: "y", domain: [0, 1] } };
  const inside = [{ x: 0, y: 0 }, { x: 1, y: 1 }],
    { width, height } = await renderPng(curveChart(inside, options));
  for (const far of [[{ x: 0, y: 90 }, { x: 1, y: 99 }], [...inside, { x: 99, y: 1 }]]) {
    const picture = await renderPng(curveChart(far, options));
    assertEquals([picture.width, picture.height], [width, height]);
  }
});

Deno.test("a band is never stacked, as JupyterLab's Vega-Lite would do by default", () => {
  const banded = rows.map((row) => ({ ...row, low: 0, high: 1 }));
  const { encoding } = curveChart(banded, { x, y, band: ["low", "high"] }).layer[0];
  assertEquals([encoding.x.stack, encoding.y.stack], [null, null]);
});

Deno.test("columns never overwrite each other, or those that the chart adds", () => {
  for (const [across, up, series] of [["c'", "c*", "source"], ["_order", "source", "_series"]]) {
    const table = [1, 2].map((at) => ({ [across]: at, [up]: 10 * at, [series]: "ours" }));
    const options = { x: { field: across }, y: { field: up }, series: { field: series } };
    const [{ data, encoding }] = curveChart(table, options).layer;
    const drawn = ["x", "y", "color", "order"]
      .map((channel) => data.values.map((row) => row[encoding[channel].field]));
    assertEquals(drawn, [[1, 2], [10, 20], ["ours", "ours"], [0, 1]]);
    assertEquals([encoding.x.title, encoding.y.title, encoding.color.title], [across, up, series]);
  }
});

Deno.test("overlays that share a label keep their own rows", () => {
  const overlay = (label, count) => [{ label, rows: rows.slice(0, count) }];
  for (const label of ["paper", "computed"]) {
    const { layer } = curveChart(rows, {
      x,
      y,
      lines: overlay(label, 2),
      marks: overlay(label, 1),
    });
    assertEquals(layer.map(({ data }) => data.values.length), [3, 3, 2, 1]);
  }
});
