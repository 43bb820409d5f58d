import { assert, assertEquals, assertLess, assertStringIncludes, assertThrows } from "@std/assert";
import { InputError, randomField } from "slipfield";
import { arrange, curveChart, fieldChart, sliderChart } from "slipfield/charts";
import { renderSvg } from "../../lib/notebook/render.ts";

const GRID = { left: 500_000, bottom: 100, cellSize: [2, 1], columns: 3, rows: 2 };
const [DARKEST, LIGHTEST] = ["rgb(68, 1, 84)", "rgb(253, 231, 37)"];

/** The left side, the top and the colour of each cell, in pixels. */
async function cellsOf(chart) {
  const marks = (await renderSvg(chart)).matchAll(
    /<path d="M([-\d.]+),([-\d.]+)h[^"]*" fill="(rgb[^"]*)"/g,
  );
  return [...marks].map((
    [, x, y, colour],
  ) => [Math.round(Number(x)), Math.round(Number(y)), colour]);
}

Deno.test("each cell is drawn in its place and colour, and an empty one is not", async () => {
  const map = { grid: GRID, values: [1e-7, null, 5e-7, null, 9e-7, null] };
  const cells = await cellsOf(fieldChart(map, { width: 300, domain: [1e-7, 5e-7] }));
  assertEquals(cells.map(([x, , colour]) => [x, colour]), [[0, DARKEST], [200, LIGHTEST], [
    100,
    LIGHTEST,
  ]]);
  assert(cells[0][1] - cells[2][1] === 50);
});

Deno.test("a map of 4,800 cells is small enough for twenty in a notebook", () => {
  const options = { size: [30, 10], cellSize: [0.25, 0.25] };
  const map = randomField({ kernel: "gaussian", scales: [9, 2] }, options).sample(0);
  assertLess(JSON.stringify(fieldChart(map), null, 1).length, 60_000);
});

Deno.test("a slider shows one frame at a time, in every panel, and its label stays text", async () => {
  const frames = [0, 1].map((value) => ({
    label: `"] + ${value} <b>`,
    chart: arrange([
      fieldChart({ grid: GRID, values: new Array(6).fill(value) }, { domain: [0, 1] }),
      curveChart([{ x: 0, y: 0 }, { x: 1, y: value }], { x: { field: "x" }, y: { field: "y" } }),
    ]),
  }));
  for (const [start, colour] of [DARKEST, LIGHTEST].entries()) {
    const chart = sliderChart(frames, { name: "Value", start });
    assertEquals((await cellsOf(chart)).map((cell) => cell[2]), new Array(6).fill(colour));
    assertStringIncludes(await renderSvg(chart), `"] + ${start} &lt;b&gt;`);
  }
});

Deno.test("a curve keeps its own frame's colour, whatever the other frames name theirs", async () => {
  const frames = ["soft", "stiff"].map((name) => {
    const rows = [0, 1].map((x) => ({ x, name }));
    const options = { x: { field: "x" }, y: { field: "x" }, series: { field: "name" } };
    return { label: name, chart: curveChart(rows, options) };
  });
  for (const start of [0, 1]) {
    const svg = await renderSvg(sliderChart(frames, { name: "Clay", start }));
    assertEquals(svg.match(/"line mark" d="[^"]*" stroke="(#\w+)"/)[1], "#0072b2");
  }
});

Deno.test("what cannot be drawn is refused", () => {
  const map = { grid: GRID, values: new Array(6).fill(0) };
  assertThrows(() => fieldChart({ fs: 1 }), InputError, "realisation");
  assertThrows(() => fieldChart({ grid: GRID, values: [1] }), InputError, "6 cells");
  assertThrows(() => fieldChart(map, { colours: "reds" }), InputError, "colours");
  assertThrows(() => fieldChart(map, { log: true }), InputError, "above 0");
  assertThrows(() => sliderChart([], { name: "Nothing" }), InputError, "frames");
});
