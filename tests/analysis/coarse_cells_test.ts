import { assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { analyse, vary } from "slipfield";
import { coarseCellWarnings } from "../../lib/soil/field_cells.ts";

const clay = (cov, scale, kernel = "exponential") => ({
  unitWeight: 20,
  cohesion: { distribution: "lognormal", mean: 70, cov },
  frictionAngle: 0,
  correlation: { kernel, scales: [20, scale] },
});
const column = (material, cells) => ({
  version: 1,
  section: { infinite: { angle: 30, depth: 5, material: "clay", cells } },
  materials: { clay: material },
  stability: { method: "infinite-slope" },
  reliability: { method: "monte-carlo", samples: 4000 },
});
const coarse = ({ warnings }) => warnings.filter((text) => text.includes("coarse")).join();

Deno.test("coarse sublayers are warned of, with the shift that a finer run finds", async () => {
  const model = column(clay(0.3, 1), 12), given = await analyse(model);
  const finer = await analyse(vary(model, { "section.infinite.cells": 96 }));
  const [, percent] = coarse(given).match(/96 cells the mean FS is about (\d+)% lower/);
  assertAlmostEquals(percent / 100, 1 - finer.reliability.mean / given.reliability.mean, 0.02);
});

Deno.test("sublayers that change little bring no warning", async () => {
  for (
    const [material, cells] of [[clay(0.01, 1), 5], [clay(0.3, 1, "gaussian"), 100], [
      clay(0.3, 10),
      100,
    ]]
  ) {
    const model = vary(column(material, cells), { "reliability.samples": 10 });
    assertEquals(coarse(await analyse(model)), "");
  }
});

Deno.test("a section's coarse cells are warned of by what they do to the scatter", () => {
  const grid = { cellSize: [1, 1], columns: 40, rows: 400 };
  const said = (material, averaged) => coarseCellWarnings("clay", material, grid, averaged).join();
  // Along a long line, cells of one scale multiply the variance by coth(1), and so the sd by 1.146.
  assertMatch(said(clay(0.3, 1), false), /^Cells 1 m high .* 15% more/);
  // Vanmarcke's variance function is 0.568 there, so an average keeps 75% of the sd.
  assertMatch(said(clay(0.3, 1), true), /^Cells 1 m high .* 25% of/);
  assertEquals(said(clay(0.3, 3), false), "");
  assertEquals(said(clay(0.3, 1.5, "gaussian"), false), "");
  assertEquals(said(clay(0.03, 1), true), "");
});
