import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
} from "@std/assert";
import { standardDeviation } from "simple-statistics";
import { fosm, InputError, latinHypercube, limitState, monteCarlo, normalCdf } from "slipfield";

const normal = (mean, sd) => ({ distribution: "normal", mean, sd });
// R − S is normal with mean 10 and sd 5, so β = 2.
const margin = limitState([normal(30, 4), normal(20, 3)], ([r, s]) => r - s), exact = normalCdf(-2);

Deno.test("intervals hold the exact pf about 95% of the time, and strata cut scatter", async () => {
  const scatter = [];
  for (const method of [monteCarlo, latinHypercube]) {
    const runs = [];
    for (let seed = 0; seed < 200; seed++) runs.push(await method(margin, { samples: 1000, seed }));
    const holding = runs.filter(({ interval: [low, high] }) => low <= exact && exact <= high);
    assertGreater(holding.length, 183);
    scatter.push(standardDeviation(runs.map(({ mean }) => mean)));
  }
  assertAlmostEquals(scatter[0], 5 / Math.sqrt(1000), 0.03);
  assertLess(scatter[1], scatter[0] / 10);
});

Deno.test("more samples extend a Monte Carlo run", async () => {
  const run = async (samples) =>
    (await monteCarlo(margin, { samples, keepRealisations: true })).realisations.g;
  assertEquals((await run(9000)).slice(0, 101), await run(101));
});

Deno.test("unsolved realisations are counted, and widen the interval", async () => {
  const state = limitState([normal(0, 1)], ([x]) => x > 0 ? NaN : 1);
  const { unsolved, failures, interval, warnings } = await latinHypercube(state, { samples: 100 });
  assertEquals([unsolved, failures, interval[0]], [50, 0, 0]);
  assertGreater(interval[1], 0.5);
  assert(warnings[0].includes("50 of 100"));
});

Deno.test("with no failure there is still an upper bound", async () => {
  const { pf, beta, interval } = await monteCarlo(limitState([normal(0, 1)], () => 1));
  assertEquals([pf, beta], [0, null]);
  assertAlmostEquals(interval[1], 3.69e-4, 1e-6);
});

Deno.test("FOSM is exact for a linear margin, and uses two moments alone", async () => {
  assertAlmostEquals((await fosm(margin)).pf, exact);
  const skewed = limitState(
    [{ distribution: "lognormal", mean: 10, sd: 3 }, { distribution: "gumbel", mean: 5, sd: 1 }],
    ([a, b]) => a * b - 20,
  );
  assertAlmostEquals((await fosm(skewed)).beta, 30 / Math.hypot(5 * 3, 10 * 1));
});

Deno.test("a misspelt option and a margin that is no number are refused", async () => {
  await assertRejects(() => monteCarlo(margin, { sample: 5 }), InputError, "sample");
  await assertRejects(() => monteCarlo(margin, { samples: 0 }), InputError, "samples is 0");
  await assertRejects(() => monteCarlo(limitState([normal(0, 1)], () => true)), InputError, "true");
});
