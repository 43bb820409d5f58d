import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import * as fc from "fast-check";
import { mean, standardDeviation } from "simple-statistics";
import { InputError, monteCarlo, normalCdf, subsetSimulation } from "slipfield";
import { SEEDED } from "../helpers.ts";
import { diagonal, holds, ofNormals, overSeeds, parabola, plane } from "./problems.ts";

const SAMPLERS = ["conditional", "modified-metropolis"];

for (const sampler of SAMPLERS) {
  Deno.test(`${sampler} is unbiased, and its interval and cov are honest`, async () => {
    const problems = [
      { state: plane(8, 4.5), pf: normalCdf(-4.5) },
      parabola(2, 3, 2),
      // Two independent ways to fail.
      { state: ofNormals(2, (u) => 3.5 - Math.max(u[0], u[1])), pf: 1 - normalCdf(3.5) ** 2 },
    ];
    for (const { state, pf } of problems) {
      const runs = await overSeeds(
        80,
        (seed) => subsetSimulation(state, { samples: 500, seed, sampler }),
      );
      const scatter = standardDeviation(runs.map((run) => Math.log(run.pf)));
      assertAlmostEquals(mean(runs.map((run) => run.pf)) / pf, 1, 3 * scatter / Math.sqrt(80));
      assertGreater(runs.filter((run) => holds(run, pf)).length, 0.88 * 80);
      assertAlmostEquals(
        mean(runs.map((run) => Math.sqrt(Math.log1p(run.cov ** 2)))) / scatter,
        1,
        0.25,
      );
    }
  });
}

Deno.test("modified Metropolis takes N + m(1 − p₀)N evaluations, but for ties", async () => {
  const run = await subsetSimulation(plane(100, 4), { samples: 500, sampler: SAMPLERS[1] });
  assertAlmostEquals(run.evaluations, 500 + 450 * run.thresholds.length, 20);
});

Deno.test("the curve is the distribution of g, down to 1e-12", async () => {
  const { curve } = await subsetSimulation(plane(5, 7), { samples: 2000 });
  assertLess(curve[0].pf, 1e-11);
  assertEquals(curve.at(-1).pf, 1);
  curve.slice(1).forEach((point, at) => {
    assert(point.threshold > curve[at].threshold && point.pf > curve[at].pf);
  });
  const holding = curve.filter((point) => holds(point, normalCdf(point.threshold - 7)));
  assertGreater(holding.length, 0.85 * curve.length);
});

Deno.test("any settings give failing realisations that fail, whatever the batches", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.record({
        samples: fc.integer({ min: 10, max: 300 }),
        levelProbability: fc.double({ min: 0.01, max: 0.5, noNaN: true }),
        sampler: fc.constantFrom(...SAMPLERS),
        seed: fc.nat(),
      }),
      fc.integer({ min: 1, max: 6 }),
      fc.integer({ min: 1, max: 9 }),
      async (options, dimension, batchSize) => {
        const state = plane(dimension, 2.5), run = await subsetSimulation(state, options);
        assert(holds(run, run.pf) && run.interval[1] <= 1);
        assertEquals(run.failing.length > 0, run.pf > 0);
        run.failing.forEach((normals, at) => {
          assertEquals(state.evaluate(normals).g[0], run.realisations.g[at]);
          assert(run.realisations.g[at] <= 0);
        });
        const cut = await subsetSimulation(
          { ...state, batchSize, chunkSize: 3 * batchSize },
          options,
        );
        assertEquals([cut.curve, cut.failing], [run.curve, run.failing]);
      },
    ),
    SEEDED,
  );
});

Deno.test("a plateau, a staircase and a margin of ±1 give the right pf", async () => {
  const margins = [
    [(x) => Math.min(1, 3.5 - x), 3.5],
    [(x) => Math.ceil(4 * (3.5 - x)), 3.5],
    [(x) => x < 2.5 ? 1 : -1, 2.5],
    [(x) => x < 2 ? Infinity : 3.5 - x, 3.5],
  ];
  for (const [margin, beta] of margins) {
    const state = ofNormals(1, ([x]) => margin(x)), pf = normalCdf(-beta);
    const runs = await overSeeds(20, (seed) => subsetSimulation(state, { seed }));
    assertAlmostEquals(mean(runs.map((run) => run.pf)) / pf, 1, 0.25, `${margin}`);
    assertGreater(runs.filter((run) => holds(run, pf)).length, 16, `${margin}`);
  }
});

Deno.test("where nothing fails pf is 0, with a bound and the reason", async () => {
  const flat = await subsetSimulation(ofNormals(1, () => 1), { samples: 1000 });
  assertEquals([flat.pf, flat.beta, flat.failing], [0, null, []]);
  assertAlmostEquals(flat.interval[1], 1 - 0.025 ** (1 / 1000));
  assertStringIncludes(flat.warnings[0], "same margin");

  const far = await subsetSimulation(plane(2, 30), { samples: 200, leastProbability: 1e-6 });
  assertEquals([far.pf, far.interval[0]], [0, 0]);
  assert(far.interval[1] > 0 && far.interval[1] < 1e-4);
  assertStringIncludes(far.warnings[0], "leastProbability");
  assertEquals((await subsetSimulation(ofNormals(1, ([x]) => 1 + x * x), { samples: 200 })).pf, 0);
});

Deno.test("a likely or certain failure is plain Monte Carlo", async () => {
  for (const beta of [0.5, -100]) {
    const state = plane(3, beta), direct = await monteCarlo(state, { samples: 2000 });
    const { pf, interval, evaluations, mean } = await subsetSimulation(state);
    assertEquals([pf, interval, evaluations, mean], [
      direct.pf,
      direct.interval,
      2000,
      direct.mean,
    ]);
  }
});

Deno.test("unsolved realisations count as failures, and the interval allows for either", async () => {
  // Failure beyond u = 4, and no answer from 3.5 to 4.
  const state = ofNormals(1, ([x]) => x > 3.5 && x < 4 ? NaN : 4 - x);
  const run = await subsetSimulation(state, { samples: 5000 });
  assert(holds(run, normalCdf(-3.5)) && holds(run, normalCdf(-4)));
  assertAlmostEquals(run.pf / normalCdf(-3.5), 1, 0.4);
  assertStringIncludes(run.warnings[0], `${run.unsolved} of ${run.evaluations}`);
});

Deno.test("each part of g has its own probability", async () => {
  const [early, late] = [plane(2, 3.6), ofNormals(2, (u) => 3.2 + diagonal(u))];
  function evaluate(normals) {
    const parts = { early: early.evaluate(normals).g, late: late.evaluate(normals).g };
    return { g: parts.early.map((g, row) => Math.min(g, parts.late[row])), parts };
  }
  const { pf, parts } = await subsetSimulation({ dimension: 2, evaluate }, { samples: 10_000 });
  assert(holds(parts.early, normalCdf(-3.6)) && holds(parts.late, normalCdf(-3.2)));
  assertAlmostEquals(parts.early.pf + parts.late.pf, pf, 1e-15);
});

Deno.test("progress ends at its total, and a signal stops the run", async () => {
  const reports = [], stop = new AbortController();
  const { evaluations } = await subsetSimulation(plane(2, 4), {
    onProgress: (at) => reports.push(at),
  });
  assertEquals(reports.pop(), { done: evaluations, total: evaluations });
  assert(reports.every(({ done, total }) => done < total));
  const onProgress = () => stop.abort(new Error("enough"));
  await assertRejects(
    () => subsetSimulation(plane(2, 4), { signal: stop.signal, onProgress }),
    Error,
    "enough",
  );
});

Deno.test("bad settings are refused by name", async () => {
  const bad = {
    samples: 5,
    levelProbability: 0.9,
    sampler: "gibbs",
    leastProbability: NaN,
    levels: 3,
  };
  for (const [key, value] of Object.entries(bad)) {
    await assertRejects(() => subsetSimulation(plane(1, 1), { [key]: value }), InputError, key);
  }
});
