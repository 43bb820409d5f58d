import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertLess,
  assertStringIncludes,
} from "@std/assert";
import { analyse, realisation, vary } from "slipfield";
import { sectionOf } from "../../lib/model/section_of.ts";
import { limitWarnings } from "../../lib/solvers/strength_reduction/graded_meshing.ts";
import { refine } from "../../lib/solvers/strength_reduction/refinement.ts";
import { defaultFieldCells } from "../../lib/solvers/strength_reduction/shared_mesh.ts";

const slope = (ground, soil, more = {}) => ({
  version: 1,
  section: { ground, bottom: 0, layers: [{ material: "soil" }] },
  materials: { soil: { unitWeight: 20, ...soil } },
  stability: { method: "strength-reduction" },
  ...more,
});
const lognormal = (mean, cov) => ({ distribution: "lognormal", mean, cov });
const PLAIN = slope([[0, 15], [10, 15], [20, 5], [30, 5]], { cohesion: 10, frictionAngle: 30 });
const ROAD_CUT = slope(
  [[0, 130], [60, 130], [360, 34], [362, 30], [420, 30]],
  { cohesion: 5, frictionAngle: 32 },
);

Deno.test("the default mesh meets known values within twice its own estimate of its error", async () => {
  const known = [
    ["the limit of uniform meshes", PLAIN, 1.2],
    ["the limit of uniform meshes on the cut alone", ROAD_CUT, 0.972],
    [
      "Prandtl",
      slope([[0, 30], [40, 30], [80, 10], [110, 10]], { cohesion: 100, frictionAngle: 0 }, {
        surcharges: [{ from: 20, to: 21, pressure: 600 }],
      }),
      (2 + Math.PI) / 6,
    ],
    [
      "tan φ/tan β",
      slope([[0, 10], [15, 10], [40, 5], [55, 5]], { cohesion: 0, frictionAngle: 30 }),
      5 * Math.tan(Math.PI / 6),
    ],
  ];
  for (const [source, model, expected] of known) {
    const { fs, meshError, warnings } = await analyse(model);
    assertAlmostEquals(fs / expected, 1, Math.min(0.005, 2 * meshError), source);
    assertEquals(warnings, [], source);
  }
});

Deno.test("flat clean sand does not ravel early on elements of a stated size", async () => {
  for (const run of [25, 50]) {
    const ground = [[0, 10], [15, 10], [15 + run, 5], [30 + run, 5]];
    const sand = slope(ground, { cohesion: 0, frictionAngle: 30 });
    const { fs } = await analyse(vary(sand, { "stability.elementSize": 0.5 }));
    assertAlmostEquals(fs / (run / 5 * Math.tan(Math.PI / 6)), 1, 0.04);
  }
});

Deno.test("a stated size reports its error, and names the feature that it misses", async () => {
  const missed = await analyse(vary(ROAD_CUT, { "stability.elementSize": 5 }));
  assert(missed.fs > 1.7);
  assertStringIncludes(missed.warnings.join(), "coarse for the face 4 m high");
  assertStringIncludes(missed.warnings.join(), "tend to 0.97");
  const fair = vary(PLAIN, { "stability.elementSize": 0.5 });
  const { fs, meshError, warnings } = await analyse(fair);
  assertAlmostEquals(meshError, fs / 1.2 - 1, 0.006);
  assertEquals(warnings, []);
  const random = await analyse(vary(fair, {
    "materials.soil.cohesion": lognormal(10, 0.3),
    reliability: { method: "monte-carlo", samples: 4 },
  }));
  assertStringIncludes(random.warnings.join(), "pf is too low");
});

Deno.test("realisations fail where the mean soil does not, without the mesh's bias", async () => {
  // At its mean the soil slides as a whole, at FS 1.2. With little cohesion, the step at the toe goes.
  const model = slope([[0, 25], [15, 25], [45, 7], [45.5, 5], [60, 5]], {
    cohesion: lognormal(8, 0.6),
    frictionAngle: 27,
  });
  const { fs, soil, mechanism } = await realisation(model, [-2]);
  const alone = await analyse(
    vary(model, { "materials.soil.cohesion": soil.properties.cohesion[0] }),
  );
  assertAlmostEquals(fs / alone.fs, 1, 0.015);
  assertLess(mechanism.volume, 5);
});

Deno.test("a realisation has one FS alone, in a batch and as a verdict", async () => {
  const model = vary(PLAIN, {
    "materials.soil.cohesion": lognormal(6, 0.3),
    "materials.soil.correlation": { kernel: "exponential", scales: [40, 4] },
    fields: { cellSize: [2, 0.5] },
    reliability: { method: "monte-carlo", samples: 24, seed: 1 },
  });
  const kept = async (changes) =>
    (await analyse(vary(model, changes), { keepRealisations: true, workers: 1 })).reliability;
  const { realisations: { fs }, failures } = await kept({});
  assert(failures > 4 && failures < 20);
  const verdicts = await kept({ "stability.verdictOnly": true });
  assertEquals(verdicts.realisations.failed, fs.map((each) => Number(each <= 1)));
  assertAlmostEquals((await realisation(model, 17)).fs, fs[17], 1e-14);
});

Deno.test("default cells are the released ones, unless those cannot hold the field", () => {
  const cellsFor = (scales) =>
    defaultFieldCells(
      vary(ROAD_CUT, {
        "materials.soil.cohesion": lognormal(6, 0.3),
        "materials.soil.correlation": { kernel: "exponential", scales },
      }),
      sectionOf(ROAD_CUT),
    );
  assertEquals(cellsFor([40, 5]), [2.5, 2.5]);
  assertEquals(cellsFor([40, 2]), [10, 0.5]);
});

/** Refines with a solver that gives these factors in turn, and whose mechanism fills the section. */
const refineThrough = (factors) =>
  refine({
    section: sectionOf(PLAIN),
    features: () => [],
    nodesAt: [],
    solve: (mesh) => ({ fs: factors.shift(), mechanism: { shearStrain: mesh.sizes.map(() => 1) } }),
  });

Deno.test("the limit on elements is a warning", () => {
  const refinement = refineThrough([2, 1.8, 1.6, 1.4, 1.2, 1, 0.9, 0.8]);
  assertStringIncludes(limitWarnings(refinement).join(), "limit on elements stopped the mesh");
});

Deno.test("refinement goes on past a mesh on which the solver does not converge", async () => {
  // The second mesh is one. The skin slides at (1 − ru/cos²β)·tan φ/tan β, and the first gives 1.21.
  const sand = slope(PLAIN.section.ground, { cohesion: 0, frictionAngle: 60 }, {
    water: { ru: 0.3 },
  });
  assertAlmostEquals((await analyse(sand)).fs, 0.4 * Math.sqrt(3), 0.01);
});

Deno.test("a factor of safety comes only from two solved meshes in a row", () => {
  const unsolved = refineThrough([1.2, NaN, 1.1, NaN, NaN]);
  assertEquals(unsolved.fs, NaN);
  assertStringIncludes(limitWarnings(unsolved).join(), "FS = 1.100");
  assertEquals(refineThrough([NaN, 0]).fs, 0);
  const stopped = refineThrough([1.21, 1.2, NaN, 1, NaN, NaN]);
  assertAlmostEquals(stopped.fs, 1.2 ** 2 / 1.21);
  assertStringIncludes(limitWarnings(stopped).join(), "did not converge on finer meshes");
});
