import { assert, assertAlmostEquals, assertEquals, assertMatch, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { sampleCorrelation } from "simple-statistics";
import {
  analyse,
  distribution,
  InputError,
  normalCdf,
  realisation,
  slopeLimitState,
  soilProfile,
  soilStatistics,
  standardNormals,
  vary,
} from "slipfield";
import { sectionChart } from "slipfield/charts";
import { reportHtml } from "../../lib/notebook/report/report.ts";
import { columnMaterial } from "../../lib/soil/column_soil.ts";
import { randomSoil } from "../../lib/soil/soil.ts";
import { SEEDED } from "../helpers.ts";
import { BANK, CLAY, HERE, holds, logMoments, lognormal, normal, weakerThan } from "./slopes.ts";

const FIELD = { kernel: "exponential", scales: [1, 1] };

Deno.test("an infinite slope with any inputs random is the fixed slope at their values", async () => {
  const inputs = {
    "section.infinite.angle": normal(30, 4),
    "section.infinite.depth": lognormal(3, 0.3),
    "materials.clay.cohesionGradient": lognormal(2, 0.5),
    "seismic.kh": lognormal(0.1, 0.5),
    "seismic.kv": normal(0, 0.05),
    "stability.modelFactor": lognormal(1.05, 0.1),
  };
  const waters = [{ "water.ru": normal(0.2, 0.05) }, { "water.rise": normal(1, 1) }, {
    "water.rise": 1,
  }];
  const chosen = fc.subarray(Object.entries(inputs), { minLength: 1 });
  const soils = fc.constantFrom(8, lognormal(8, 0.3));
  await fc.assert(
    fc.asyncProperty(chosen, fc.constantFrom(...waters), soils, async (random, water, cohesion) => {
      const model = vary(CLAY, {
        "section.infinite.cells": 7,
        "materials.clay": { unitWeight: 19, cohesion, frictionAngle: 28 },
        "reliability.samples": 5,
        ...Object.fromEntries(random),
        ...water,
      });
      const { reliability } = await analyse(model, { ...HERE, keepRealisations: true });
      const one = await realisation(model, 3), profile = soilProfile(model, 3);
      const fixed = vary(one.model, { reliability: undefined });
      const same = typeof cohesion === "number" ? await analyse(fixed) : await realisation(
        fixed,
        standardNormals({ seed: 1 }, { first: 3, count: 1, dimension: 1 }),
      );
      assertAlmostEquals(one.fs, same.fs, 1e-9);
      assertAlmostEquals(one.surface.depth, same.surface.depth, 1e-9);
      assertAlmostEquals(reliability.realisations.fs[3], one.fs, 1e-12);
      assertAlmostEquals(profile.at(-1).depth, one.model.section.infinite.depth, 1e-9);
    }),
    { ...SEEDED, numRuns: 30 },
  );
});

Deno.test("a field stays where it is when the depth of firm ground changes", async () => {
  const model = vary(CLAY, {
    "section.infinite": { angle: 45, depth: lognormal(2, 0.2), material: "clay", cells: 20 },
    "materials.clay.correlation": FIELD,
  });
  const { dimension } = await slopeLimitState(model, HERE);
  const soil = [...standardNormals({ seed: 2 }, { count: 1, dimension: dimension - 1 })];
  const [thin, thick] = [-2, 2].map((z) => soilProfile(model, [...soil, z]));
  assert(thick.length > 2 * thin.length);
  assertEquals(thin.slice(0, -1), thick.slice(0, thin.length - 1));
  for (const [z, profile] of [[-2, thin], [2, thick]]) {
    const least = Math.min(...profile.map(({ cohesion, depth }) => cohesion / (10 * depth)));
    assertAlmostEquals((await realisation(model, [...soil, z])).fs, least, 1e-9);
  }
  assertEquals((await soilStatistics(model, { samples: 5 })).mean.grid.rows, 20);
});

Deno.test("a threshold and a model factor give the closed form by every method", async () => {
  const [[soil, soilSd], [factor, factorSd]] = [logMoments(50, 0.3), logMoments(1.05, 0.1)];
  const exact = normalCdf((Math.log(1.3 * 25) - soil - factor) / Math.hypot(soilSd, factorSd));
  const model = vary(CLAY, { "stability.modelFactor": lognormal(1.05, 0.1) });
  const run = (settings) =>
    analyse(vary(model, { reliability: { ...settings, failure: { fs: 1.3 } } }), HERE);
  for (const method of ["monte-carlo", "latin-hypercube", "subset", "line-sampling"]) {
    const { fs, reliability } = await run({ method });
    assertAlmostEquals(fs, 2.1, 1e-12);
    assert(holds(reliability.interval, exact), method);
    if (reliability.mean) assertAlmostEquals(reliability.mean, 2.1, 0.05);
  }
  const { pf, importance } = (await run({ method: "form" })).reliability;
  assertAlmostEquals(pf, exact, 1e-6);
  assertAlmostEquals(importance["stability.modelFactor"], 1 / (1 + (soilSd / factorSd) ** 2), 1e-5);
  assertAlmostEquals(
    (await run({ method: "fosm" })).reliability.sd,
    2.1 * Math.hypot(0.3, 0.1),
    1e-6,
  );
  const surrogate = { method: "gaussian-process", training: 30, validation: 5 };
  const cheap = (await run({ method: "form", surrogate })).reliability;
  assertAlmostEquals(cheap.pf, exact, 0.003);
  assert(
    cheap.surrogate.heldOut.solved.every((fs, at) =>
      Math.abs(fs - cheap.surrogate.heldOut.predicted[at]) < 0.1
    ),
  );
});

Deno.test("a model factor keeps the warning of a weak seam", async () => {
  const model = vary(BANK, {
    "section.layers": [
      { material: "clay" },
      { material: "seam", top: [[0, 4.5]] },
      { material: "clay", top: [[0, 4.2]] },
    ],
    materials: {
      clay: { unitWeight: 20, cohesion: 20, frictionAngle: 25 },
      seam: { unitWeight: 20, cohesion: 0, frictionAngle: 6 },
    },
    stability: { method: "bishop", trialSurfaces: 200 },
    reliability: undefined,
  });
  const plain = await analyse(model),
    factored = await analyse(vary(model, { "stability.modelFactor": 0.9 }));
  assertAlmostEquals(factored.fs, 0.9 * plain.fs, 1e-12);
  assertMatch(factored.warnings.join(), /Before the model factor: .*circular/);
  assertEquals(factored.warnings.length, plain.warnings.length);
});

Deno.test("a realisation fails by displacement exactly if its own block slides too far", async () => {
  const accelerations = Array.from({ length: 200 }, (_, at) => 0.9 * Math.sin(at / 8));
  const model = vary(CLAY, {
    "seismic.record": { step: 0.02, accelerations },
    reliability: { method: "form", failure: { displacement: 0.5 } },
  });
  const { fs, reliability } = await analyse(model, HERE);
  assertAlmostEquals(fs, 2, 1e-12);
  const [cohesion] = (await realisation(model, reliability.designPoint)).soil.properties.cohesion;
  const limiting = vary(model, { "materials.clay.cohesion": cohesion, reliability: undefined });
  assertAlmostEquals((await analyse(limiting)).displacement, 0.5, 1e-4);
  assertAlmostEquals(reliability.pf, weakerThan(cohesion), 1e-6);
});

Deno.test("under a scenario, pf is Bray and Travasarou's exceedance, averaged over the soil", async () => {
  const scenario = { period: 0.4, spectralAcceleration: 0.48, magnitude: 7.2 };
  const cohesion = { distribution: "uniform", min: 26, max: 32 };
  const model = vary(CLAY, {
    "materials.clay.cohesion": cohesion,
    seismic: { scenario },
    "reliability.failure": { displacement: 0.1 },
  });
  let exact = 0;
  for (let step = 0.5; step < 20; step++) {
    const fixed = { "materials.clay.cohesion": 26 + 0.3 * step, reliability: undefined };
    const { median, probabilityOfNone } = (await analyse(vary(model, fixed))).displacementEstimate;
    exact += (1 - probabilityOfNone) * normalCdf(Math.log(median / 0.1) / 0.66) / 20;
  }
  const { interval } = (await analyse(model, { workers: 2, store: false })).reliability;
  assert(holds(interval, exact), `${exact} ${interval}`);
});

Deno.test("measurements of a plain variable give the conjugate update, and doubt their scatter", async () => {
  const measured = (...values) =>
    vary(CLAY, {
      "materials.clay.cohesion": normal(50, 12),
      "materials.clay.measurements": values.map((value) => ({
        property: "cohesion",
        value,
        sd: 6,
      })),
      reliability: { method: "form" },
    });
  const precision = 1 / 144 + 3 / 36, mean = (50 / 144 + 128 / 36) / precision;
  const { reliability, warnings } = await analyse(measured(42, 47, 39), HERE);
  assertAlmostEquals(reliability.beta, (mean - 25) * Math.sqrt(precision), 1e-5);
  assertEquals(warnings.filter((text) => text.includes("measurements")), []);
  assertMatch((await analyse(measured(20, 75, 39), HERE)).warnings.join(), /scatter 4.7 times/);
  assertMatch(
    (await analyse(measured(110, 112), HERE)).warnings.join(),
    /standard deviations from/,
  );
});

Deno.test("Weibull's distribution has its moments, and is Rayleigh's at a shape of 2", () => {
  const rayleigh = distribution({
    distribution: "weibull",
    mean: 1,
    cov: Math.sqrt(4 / Math.PI - 1),
  });
  assertAlmostEquals(rayleigh.cdf(1.3), 1 - Math.exp(-Math.PI / 4 * 1.69), 1e-12);
  assertAlmostEquals(rayleigh.density(1), Math.PI / 2 * Math.exp(-Math.PI / 4), 1e-12);
  const exponential = distribution({ distribution: "weibull", mean: 3, cov: 1 });
  for (const z of [-9, 0.3, 9]) {
    const exact = z < 0 ? -3 * Math.log1p(-normalCdf(z)) : -3 * Math.log(normalCdf(-z));
    assertAlmostEquals(exponential.fromStandardNormal(z) / exact, 1, 1e-10);
  }
});

Deno.test("a correlation of values is that of the draws, or is refused with its range", async () => {
  const correlated = (value) =>
    vary(CLAY, {
      "materials.clay.cohesion": lognormal(50, 1),
      "materials.clay.unitWeight": lognormal(20, 0.5),
      "materials.clay.crossCorrelation": [{
        between: ["cohesion", "unitWeight"],
        value,
        of: "values",
      }],
    });
  const model = correlated(-0.5), soil = randomSoil([columnMaterial(model)], false, model);
  const [clay] = soil.realise(standardNormals({ seed: 1 }, { count: 1e5, dimension: 2 })).materials;
  assertAlmostEquals(sampleCorrelation([...clay.cohesion], [...clay.unitWeight]), -0.5, 0.01);
  // Between lognormals it runs from (e^(−σσ′) − 1)/(cov·cov′) to (e^(σσ′) − 1)/(cov·cov′).
  await assertRejects(() => analyse(correlated(-0.8)), InputError, "from -0.65 to 0.963");
});

Deno.test("a realisation is drawn and reported with its own water and loads", async () => {
  const model = vary(BANK, {
    water: { piezometricLine: [[0, 4]], rise: normal(0, 0.5) },
    surcharges: [{ from: 2, to: 9, pressure: lognormal(10, 0.3) }],
    "materials.clay": {
      unitWeight: 20,
      cohesion: 10,
      frictionAngle: 15,
      cohesionGradient: normal(1, 0.1),
    },
    reliability: { method: "monte-carlo", samples: 4, failure: { fs: 1.5 } },
  });
  const one = await realisation(model, [0, 2, 0]);
  assertEquals([one.inputs["water.rise"], one.model.water.piezometricLine], [1, [[0, 5]]]);
  assertAlmostEquals(one.porePressure.values[0], 9.81 * (5 - one.soil.grid.cellSize[1] / 2), 1e-9);
  const drawn = JSON.stringify([sectionChart(model), sectionChart(one)]);
  assert(!/object Object|NaN|"[xy]":null/.test(drawn));
  const html = await reportHtml(await analyse(model, { ...HERE, keepRealisations: true }), HERE);
  assertMatch(html, /It has water.rise = .*at or below 1.5 fail.*surcharges\[0\].pressure/s);
});

Deno.test("what could not be honoured is refused by name", async () => {
  const verdict = { stability: { method: "strength-reduction", verdictOnly: true } };
  const reading = { property: "cohesion", value: 20, sd: 2 };
  const cases = [
    [BANK, { ...verdict, "reliability.failure.fs": 1.2 }, "failure.fs needs its value"],
    [BANK, { ...verdict, "stability.modelFactor": 0.9 }, "modelFactor needs its value"],
    [
      BANK,
      { "reliability.surrogate.method": "response-surface", "reliability.failure.fs": 2 },
      "only at FS = 1",
    ],
    [BANK, { "reliability.failure.displacement": 1 }, "needs either seismic.record"],
    [BANK, { "materials.clay.correlation.kernel": "matern" }, "needs smoothness"],
    [BANK, { "materials.clay.correlation.smoothness": 1 }, "exponential cannot use"],
    [BANK, { "materials.clay.measurements": [reading] }, "needs x and y"],
    [BANK, {
      "materials.clay.measurements": [{ ...reading, x: 5, y: 5 }],
      "materials.clay.cohesionGradient": normal(1, 0.1),
    }, "Fit the gradient"],
    [CLAY, { "materials.clay.measurements": [{ ...reading, sd: 0 }] }, "needs an sd above 0"],
    [CLAY, { "materials.clay.measurements": [{ ...reading, x: 1, y: 1 }] }, "needs correlation"],
  ];
  for (const [model, changes, text] of cases) {
    await assertRejects(() => analyse(vary(model, changes), HERE), InputError, text);
  }
});
