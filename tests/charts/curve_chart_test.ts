import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { InputError } from "slipfield";
import { curveChart } from "slipfield/charts";
import { renderSvg } from "../../lib/notebook/render.ts";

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
