// Every reliability method through `analyse`, on the solver and on its surrogates.

import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { analyse, InputError, normalCdf, realisation, slopeLimitState, vary } from "slipfield";
import { temporaryFolder } from "../helpers.ts";
import { holds } from "../reliability/problems.ts";

const SURFACES = { method: "response-surface" }, PROCESS = { method: "gaussian-process" };
const CIRCLE = { method: "bishop", surface: { circle: { x: 17, y: 20, radius: 16 } } };
const CLAY = {
  version: 1,
  section: {
    ground: [[0, 15], [10, 15], [20, 5], [30, 5]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: {
    soil: {
      unitWeight: 20,
      cohesion: { distribution: "normal", mean: 55, cov: 0.2 },
      frictionAngle: 0,
      correlation: { kernel: "exponential", scales: [20, 6] },
    },
  },
  fields: { cellSize: [5, 2.5] },
  stability: { method: "bishop", trialSurfaces: 200, refine: false },
};

const reliabilityOf = async (model, reliability, options) =>
  (await analyse(vary(model, { reliability }), { workers: 1, ...options })).reliability;

for (const surrogate of [undefined, SURFACES, PROCESS]) {
  Deno.test(`each method has the closed form's pf on ${surrogate?.method ?? "the solver"}`, async () => {
    // With φ = 0 and one normal cohesion, FS is normal too, with the same cov.
    const model = vary(CLAY, { "materials.soil.correlation": undefined, "fields": undefined });
    const pf = normalCdf((1 / (await analyse(model)).fs - 1) / 0.2);
    for (const method of ["fosm", "form", "line-sampling"]) {
      const found = await reliabilityOf(model, { method, surrogate });
      assertAlmostEquals(found.pf / pf, 1, 0.01, method);
    }
    for (const method of ["monte-carlo", "latin-hypercube", "subset"]) {
      const found = await reliabilityOf(model, { method, samples: 20_000, surrogate });
      assertAlmostEquals(found.pf / pf, 1, 4 * Math.sqrt(1 / pf / 20_000), method);
    }
  });
}

Deno.test("one circle through a normal field is a plane, which every method finds", async () => {
  const model = vary(CLAY, { "stability": CIRCLE, "materials.soil.cohesion.mean": 80 });
  const { pf } = await reliabilityOf(model, { method: "fosm" });
  assertLess(pf, 1e-4);
  for (const surrogate of [undefined, SURFACES]) {
    const first = await reliabilityOf(model, { method: "form", surrogate });
    assertAlmostEquals(first.pf / pf, 1, 0.01);
    assertAlmostEquals(first.importance["materials.soil.cohesion"], 1);
    assert(holds(await reliabilityOf(model, { method: "subset", surrogate }), pf));
  }
});

Deno.test("in clay the surfaces fail just where the solver does, whatever the model holds", async () => {
  // In one process, so that a fit kept from one model would be wrong for the next.
  const changes = [
    {},
    { "seismic": { kh: 0.1 } },
    { "materials.soil.unitWeight": 23 },
    { "materials.soil.cohesionGradient": 0.5 },
    { "materials.soil.cohesion.distribution": "lognormal", "materials.soil.cohesion.cov": 0.4 },
    { "materials.soil.correlation.scales": [40, 20] },
    { "materials.soil.measurements": [{ property: "cohesion", x: 15, y: 5, value: 35 }] },
    { "fields.cellSize": [2.5, 2.5] },
  ];
  const sample = { method: "monte-carlo", samples: 2000 }, keep = { keepRealisations: true };
  for (const change of changes) {
    const model = vary(vary(CLAY, { "materials.soil.cohesion.mean": 45 }), change);
    const solved = await reliabilityOf(model, sample, keep);
    const fitted = await reliabilityOf(model, { ...sample, surrogate: SURFACES }, keep);
    assertGreater(solved.failures, 20);
    assertAlmostEquals(fitted.failures, solved.failures, 1, JSON.stringify(change));
    assertLess(fitted.surrogate.rmse, 0.002);
  }
});

Deno.test("with friction or weight the surfaces err, and the result says by how much", async () => {
  const random = (mean, cov) => ({ distribution: "lognormal", mean, cov });
  const model = vary(CLAY, {
    "materials.soil.cohesion": random(12, 0.3),
    "materials.soil.frictionAngle": random(28, 0.2),
    "materials.soil.unitWeight": random(20, 0.05),
    "reliability": { method: "monte-carlo", samples: 2000 },
  });
  const solved = (await analyse(model, { keepRealisations: true })).reliability;
  const { reliability, warnings, settings } = await analyse(
    vary(model, { "reliability.surrogate": { ...SURFACES, validation: 400 } }),
    { keepRealisations: true },
  );
  const { training, solves, rmse } = reliability.surrogate;
  assertEquals([training, solves], [
    2 * 3 * settings.fields.materials.soil.cells + 1,
    training + 400,
  ]);
  const errors = reliability.realisations.fs.map((fs, at) => fs - solved.realisations.fs[at]);
  assertAlmostEquals(rmse / (Math.hypot(...errors) / Math.sqrt(2000)), 1, 0.4);
  assert(rmse > 1e-4 && rmse < 0.02);
  assert(holds(solved, reliability.pf));
  assert(warnings.some((warning) => warning.includes("surrogate's error")));
});

Deno.test("subset simulation returns realisations that fail when solved again", async () => {
  for (const surrogate of [undefined, SURFACES]) {
    const settings = { method: "subset", samples: 300, surrogate };
    const { failing, realisations, curve, thresholds } = await reliabilityOf(CLAY, settings, {
      keepRealisations: true,
    });
    assert(thresholds.length > 0 && thresholds.every((fs) => fs > 1));
    assert(curve[0].fs < 1 && curve.at(-1).pf === 1);
    assertEquals(failing.length, realisations.fs.length);
    const { g } = (await slopeLimitState(CLAY)).evaluate(Float64Array.from(failing.flat()));
    realisations.fs.forEach((fs, at) => assertAlmostEquals(g[at] + 1, fs, 1e-3));
    assertLess((await realisation(CLAY, failing[0])).fs, 1.001);
  }
});

Deno.test("workers and a store change nothing, and a result is plain JSON", async () => {
  using store = temporaryFolder();
  const methods = [
    { method: "subset", samples: 10_000 },
    { method: "line-sampling", samples: 1000 },
    { method: "monte-carlo", samples: 10_000, surrogate: SURFACES },
    { method: "subset", samples: 5000, surrogate: PROCESS },
  ];
  for (const settings of methods) {
    const alone = await reliabilityOf(CLAY, settings);
    assertEquals(JSON.parse(JSON.stringify(alone)), alone);
    for (const workers of [2, 1]) {
      assertEquals(await reliabilityOf(CLAY, settings, { workers, store: store.path }), alone);
    }
  }
});

Deno.test("settings that do not suit the method are refused by name", async () => {
  const surfaces = { method: "subset", surrogate: SURFACES };
  const refused = [
    [{ reliability: { method: "form", samples: 10 } }, "reliability.samples"],
    [{ reliability: { method: "subset", samples: 5 } }, "reliability.samples"],
    [{ reliability: { method: "monte-carlo", sampler: "conditional" } }, "reliability.sampler"],
    [{ reliability: { ...surfaces, surrogate: { ...SURFACES, training: 50 } } }, "2N + 1"],
    [{ reliability: surfaces, stability: { method: "strength-reduction" } }, "gaussian-process"],
    [
      { reliability: surfaces, stability: { method: "spencer", surface: "noncircular" } },
      "noncircular",
    ],
  ];
  for (const [change, text] of refused) {
    const error = await assertRejects(() => analyse(vary(CLAY, change)), InputError);
    assertStringIncludes(error.message, text);
  }
  await assertRejects(
    () => reliabilityOf(CLAY, { method: "form" }, { keepRealisations: true }),
    InputError,
    "keepRealisations",
  );
});
