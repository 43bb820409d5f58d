import { assert, assertAlmostEquals, assertEquals, assertLess, assertRejects } from "@std/assert";
import { join } from "node:path";
import {
  analyse,
  InputError,
  readModel,
  realisation,
  soilMap,
  soilStatistics,
  vary,
} from "slipfield";
import { ROOT } from "../../scripts/root.ts";

const SLOPE = {
  version: 1,
  section: {
    ground: [[0, 15], [10, 15], [20, 5], [30, 5]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: {
    soil: {
      unitWeight: 20,
      cohesion: { distribution: "normal", mean: 15, sd: 2 },
      frictionAngle: 30,
      correlation: { kernel: "exponential", scales: [20, 4] },
    },
  },
  fields: { cellSize: [2, 1] },
  stability: { method: "bishop", surface: { circle: { x: 19, y: 19, radius: 14 } } },
  reliability: { method: "monte-carlo", samples: 70, seed: 3 },
};
const cellAt = (x, y) => Math.floor(y) * 15 + Math.floor(x / 2);

Deno.test("a realisation is the one that the analysis sampled, on any number of workers", async () => {
  for (const method of ["monte-carlo", "latin-hypercube"]) {
    const model = vary(SLOPE, { "reliability.method": method });
    const { reliability } = await analyse(model, { keepRealisations: true, workers: 1 });
    for (const index of [0, 69]) {
      assertAlmostEquals(
        (await realisation(model, index)).fs,
        reliability.realisations.fs[index],
        1e-9,
      );
    }
  }
  const many = vary(SLOPE, {
    "reliability.samples": 9000,
    "materials.soil.measurements": [{ property: "cohesion", x: 9, y: 11, value: 13 }],
  });
  assertEquals(await analyse(many, { workers: 2 }), await analyse(many, { workers: 1 }));
});

Deno.test("a realisation rebuilt on any shape of surface is no safer than it was when sampled", async () => {
  const model = vary(await readModel(join(ROOT, "data/models/two-clays.yaml")), {
    stability: { method: "spencer", surface: "noncircular", trialSurfaces: 300 },
    reliability: { method: "monte-carlo", samples: 9, seed: 1 },
  });
  const { reliability } = await analyse(model, { keepRealisations: true });
  // In the last and the seventh, a thorough search alone ends over 0.5% higher.
  for (const index of [0, 6, 8]) {
    assertLess((await realisation(model, index)).fs, reliability.realisations.fs[index] + 1e-12);
  }
});

Deno.test("FORM's design point is a realisation that just fails", async () => {
  const model = vary(SLOPE, {
    reliability: { method: "form" },
    "materials.soil.frictionAngle": 17,
  });
  const { reliability } = await analyse(model, { workers: 1 });
  assertAlmostEquals((await realisation(model, reliability.designPoint)).fs, 1, 1e-3);
});

Deno.test("a map has the soil where it lies, with its trend, and nothing above the ground", async () => {
  const model = vary(SLOPE, { "materials.soil.cohesionGradient": 2 });
  const { materials, properties } = await soilMap(model, new Array(155).fill(0));
  assertAlmostEquals(properties.cohesion[cellAt(3, 10.5)], 15 + 2 * 4.5, 1e-12);
  assertAlmostEquals(properties.frictionAngle[0], 30, 1e-12);
  assertEquals([materials[0], materials[cellAt(25, 10)], properties.cohesion[cellAt(25, 10)]], [
    "soil",
    null,
    null,
  ]);
});

Deno.test("an infinite slope's map gives its factor of safety by hand", async () => {
  const model = vary(await readModel(join(ROOT, "data/models/infinite-undrained.yaml")), {
    seismic: undefined,
  });
  const { fs, soil: { grid, properties } } = await realisation(model, 4);
  const shear = Math.sin(2 * model.section.infinite.angle * Math.PI / 180) / 2;
  const factors = properties.cohesion.map((cohesion, row) =>
    cohesion / (properties.unitWeight[row] * (grid.rows - row) * grid.cellSize[1] * shear)
  );
  assertAlmostEquals(fs, Math.min(...factors), 1e-9);
});

Deno.test("a measurement narrows the scatter around it as kriging says", async () => {
  const reading = { property: "cohesion", x: 5, y: 10.5, value: 18 };
  const model = vary(SLOPE, { "materials.soil.measurements": [reading] });
  const { mean, sd } = await soilStatistics(model, { samples: 2000 });
  for (const below of [0, 1, 8]) {
    const cell = cellAt(5, 10.5 - below),
      rho = Math.exp(-below / 2),
      exact = 2 * Math.sqrt(1 - rho * rho);
    assertAlmostEquals(
      mean.properties.cohesion[cell],
      15 + 3 * rho,
      4 * exact / Math.sqrt(2000) + 1e-5,
    );
    assertAlmostEquals(sd.properties.cohesion[cell], exact, 4 * exact / Math.sqrt(4000) + 1e-5);
  }
  assertLess(sd.properties.unitWeight[0], 1e-12);
});

Deno.test("a realisation that does not exist is refused", async () => {
  const stratified = vary(SLOPE, { "reliability.method": "latin-hypercube" });
  await assertRejects(() => soilMap(stratified, 70), InputError, "from 0 to 69");
  await assertRejects(() => soilMap(SLOPE, [1, 2]), InputError, "155 numbers");
  await assertRejects(() => soilMap(SLOPE, undefined), InputError, "which");
  const fixed = vary(SLOPE, {
    "materials.soil.cohesion": 10,
    "materials.soil.correlation": undefined,
    reliability: undefined,
  });
  await assertRejects(() => realisation(fixed, 0), InputError, "fixed number");
  assert(
    (await soilMap(vary(SLOPE, { "materials.soil.correlation": undefined }), 0)).grid.columns > 20,
  );
});
