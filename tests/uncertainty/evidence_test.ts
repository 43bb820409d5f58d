import { assert, assertAlmostEquals, assertEquals, assertMatch, assertRejects } from "@std/assert";
import {
  analyse,
  InputError,
  normalCdf,
  realisation,
  slopeLimitState,
  soilStatistics,
  vary,
} from "slipfield";
import { reportHtml } from "../../lib/notebook/report/report.ts";
import { integrate } from "../../lib/numerics/integrate.ts";
import { normalDensity } from "../../lib/probability/normal.ts";
import { updateByCounting } from "../../lib/reliability/updating/by_counting.ts";
import { updateBySubsets } from "../../lib/reliability/updating/by_subsets.ts";
import { jointMargin } from "../../lib/reliability/updating/given.ts";
import { temporaryFolder } from "../helpers.ts";
import { BANK, CLAY, HERE, holds, logMoments, lognormal, weakerThan } from "./slopes.ts";

const at = (outcome, depth) => ({ outcome, with: { "section.infinite.depth": depth } });

Deno.test("the interval of the posterior pf holds the closed form", async () => {
  const cases = [
    [
      "monte-carlo",
      3.5,
      [at("stood", 3)],
      (weakerThan(35) - weakerThan(30)) / (1 - weakerThan(30)),
    ],
    ["subset", 1.2, [at("failed", 2)], weakerThan(12) / weakerThan(20)],
    [
      "subset",
      2.1,
      [at("stood", 2), at("failed", 3)],
      (weakerThan(21) - weakerThan(20)) / (weakerThan(30) - weakerThan(20)),
    ],
  ];
  for (const [method, depth, evidence, exact] of cases) {
    let held = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const reliability = { method, samples: 500, seed };
      const model = vary(CLAY, { "section.infinite.depth": depth, evidence, reliability });
      if (holds((await analyse(model, HERE)).reliability.interval, exact)) held++;
    }
    assert(held >= 8, `${method} at ${depth} m: ${held} of 10`);
  }
});

Deno.test("a past load is drawn afresh, while the soil and the model factor are shared", async () => {
  const model = vary(CLAY, {
    "seismic.kh": lognormal(0.4, 0.5),
    "stability.modelFactor": lognormal(1, 0.2),
    evidence: [{ outcome: "stood" }],
    "reliability.method": "latin-hypercube",
  });
  const [[soil, soilSd], [factor, factorSd], [kh, khSd]] = [[50, 0.3], [1, 0.2], [0.4, 0.5]]
    .map(([mean, cov]) => logMoments(mean, cov));
  function failsAt(z) {
    const yielding = Math.exp(soil + factor + z * Math.hypot(soilSd, factorSd)) / 25 - 1;
    return yielding > 0 ? normalCdf((kh - Math.log(yielding)) / khSd) : 1;
  }
  const expected = (of) => integrate((z) => of(failsAt(z), z) * normalDensity(z), -7, 7, 100);
  const stood = expected((p) => 1 - p), { reliability } = await analyse(model, HERE);
  assert(holds(reliability.interval, expected((p) => p * (1 - p)) / stood));
  assert(holds(reliability.evidence.interval, stood));
  assertEquals(
    reliability.prior,
    (await analyse(vary(model, { evidence: undefined }), HERE)).reliability,
  );
  const { inputs } = reliability.posterior, both = Math.hypot(soilSd, factorSd);
  const share = (soilSd / both) ** 2, rest = soilSd ** 2 * (1 - share) / 2;
  const cohesion = expected((p, z) => (1 - p) * Math.exp(soil + share * both * z + rest)) / stood;
  assertEquals(Object.keys(inputs), ["materials.clay.cohesion", "stability.modelFactor"]);
  assertAlmostEquals(inputs["materials.clay.cohesion"].mean, cohesion, 0.3);
});

Deno.test("a field is the same soil in a past of another shape", async () => {
  // Both pasts differ only where the given circle does not reach, so each repeats the present.
  const wider = {
    "section.ground": [[-7, 13], [0, 10], [10, 10], [20, 5], [33, 5]],
    "section.bottom": -3,
  };
  const column = vary(CLAY, {
    "section.infinite.cells": 20,
    "section.infinite.depth": 3.5,
    "materials.clay.correlation": { kernel: "exponential", scales: [1, 1] },
    "reliability.samples": 600,
  });
  for (const [model, entry] of [[BANK, { with: wider }], [column, at("stood", 3.85)]]) {
    const evidence = [{ ...entry, outcome: "stood" }];
    const { reliability } = await analyse(vary(model, { evidence }), HERE);
    assert(reliability.prior.failures > 15 && reliability.evidence.probability > 0.1);
    assertEquals(reliability.pf, 0);
  }
});

Deno.test("the posterior field is stronger where the slope was tested, anywhere it is computed", async () => {
  using store = temporaryFolder();
  const model = vary(BANK, {
    surcharges: [{ from: 0, to: 10, pressure: lognormal(15, 0.5) }],
    evidence: [{ outcome: "stood", with: { "seismic.kh": 0.1, surcharges: undefined } }],
    reliability: { method: "subset", samples: 300 },
  });
  const result = await analyse(model, { ...HERE, keepRealisations: true });
  const { pf, prior, posterior, failing, realisations } = result.reliability;
  assertEquals(result.model.evidence[0].with.surcharges, null);
  assert(pf < prior.pf / 5);
  const deepest = 15 + 7;
  assert(posterior.soil.mean.properties.cohesion[deepest] > 25);
  assertEquals(await soilStatistics(model, { samples: 300 }), posterior.soil);
  assertAlmostEquals((await realisation(model, failing[0])).fs, realisations.fs[0], 1e-5);
  assertMatch(await reportHtml(result, HERE), /Without the evidence.*agree with the evidence/s);

  const counted = vary(model, { reliability: { method: "monte-carlo", samples: 2100 } });
  const elsewhere = { workers: 2, store: store.path, keepRealisations: true };
  const here = await analyse(counted, { ...HERE, keepRealisations: true });
  assertEquals(await analyse(counted, elsewhere), here);
  const recalled = await analyse(vary(counted, { title: "From stored chunks" }), elsewhere);
  assertEquals(recalled.reliability.realisations, here.reliability.realisations);
  const { fs, realisation: index } = here.reliability.realisations;
  assertAlmostEquals((await realisation(counted, index[9])).fs, fs[9], 1e-5);
});

Deno.test("evidence that is all but impossible is reported as such", async () => {
  const model = vary(CLAY, { evidence: [at("failed", 1)], "reliability.samples": 1000 });
  const counted = await analyse(model, HERE);
  assertEquals([counted.reliability.pf, counted.reliability.interval], [1, [0, 1]]);
  assertMatch(counted.warnings[0], /None of 1000 .* all but impossible/);
  const { reliability, warnings } = await analyse(
    vary(model, { "reliability.method": "subset" }),
    HERE,
  );
  assert(holds(reliability.evidence.interval, weakerThan(10)));
  assertMatch(warnings[0], /all but impossible under the prior, with a probability of .*e-8/);
});

Deno.test("a past that was not solved counts only where that raises pf", () => {
  const present = [0.5, -0.5, -0.5, 0.5, NaN];
  const { parts } = jointMargin(
    Float64Array.of(NaN, NaN, 1, -1, -1),
    (rows) => ({ g: Float64Array.from(rows, (row) => present[row]) }),
  );
  assertEquals([...parts.given], [Infinity, NaN, Infinity, 0.5, NaN]);
  assertEquals([...parts.evidence], [1, -1, 1, -1, -1]);
});

/** Evidence that u₁ ≥ `least`, on a slope whose findings `of` takes from the values of u₂. */
const givenAbove = (least, of) => ({
  dimension: 2,
  chunkSize: 100,
  evaluate: (normals) =>
    jointMargin(
      normals.filter((_, at) => at % 2 === 0).map((u) => least - u),
      (rows) => of(Float64Array.from(rows, (row) => normals[2 * row + 1])),
    ),
});

Deno.test("parts and measures are reported though no sample of the first level agreed", async () => {
  const state = givenAbove(4.5, (u) => {
    const [early, late] = [2, 1].map((beta) => u.map((each) => beta - each));
    return { g: late, parts: { early, late }, measures: { depth: u } };
  });
  const { estimate } = await updateBySubsets(state, { keepRealisations: true });
  assertEquals(Object.keys(estimate.parts), ["early", "late"]);
  assert(holds(estimate.parts.early.interval, normalCdf(-2)));
  assert(holds(estimate.parts.late.interval, normalCdf(-1)));
  assertEquals([...estimate.realisations.depth], estimate.failing.map(([, u]) => u));
});

Deno.test("a measure that some chunks lack stays beside its own realisation", async () => {
  const state = givenAbove(1.5, (u) => {
    const depth = u.map((each) => each > 1.5 ? each : NaN);
    return { g: u, measures: depth.some(Number.isFinite) ? { depth } : {} };
  });
  const options = { seed: 1, samples: 3000, keepRealisations: true };
  const { g, depth } = (await updateByCounting(state, options)).estimate.realisations;
  assert(depth.some(Number.isFinite));
  assertEquals(depth, g.map((u) => u > 1.5 ? u : NaN));
});

Deno.test("evidence of another soil, or for a method that cannot weigh it, is refused", async () => {
  const stood = (changes) => ({ evidence: [{ outcome: "stood", with: changes }] });
  const cases = [
    [{ ...stood({}), reliability: { method: "form" } }, "cannot weigh evidence"],
    [stood({ "seismic.kx": 0.1 }), 'With evidence[0]: seismic has the unknown key "kx"'],
    [stood({ "materials.clay.correlation.scales": [5, 5] }), "correlation is changed"],
    [stood({ "materials.clay.cohesion": 20 }), "other random properties"],
    [
      { ...stood({ "section.ground[0][1]": 12 }), "materials.clay.cohesionGradient": 1 },
      "cohesionDatum",
    ],
    [
      { ...stood({}), "materials.clay.cohesion": 20, "seismic.kh": lognormal(0.1, 0.3) },
      "shares nothing",
    ],
  ];
  for (const [changes, text] of cases) {
    await assertRejects(() => analyse(vary(BANK, changes), HERE), InputError, text);
  }
  await assertRejects(() => slopeLimitState(vary(BANK, stood({}))), InputError, "cannot carry");
});
