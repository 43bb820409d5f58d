// The two shortcuts that the studies take, on problems whose answers are known.

import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { limitState, normalCdf, standardNormals, subsetSimulation } from "slipfield";
import { screenedMonteCarlo } from "../../../notebooks/low-probability/screened_sampling.ts";
import { corrected, counted, momentsOf } from "../../../notebooks/common/control_variate.ts";

Deno.test("a biased, noisy coarse model gives the fine model's pf, within its interval", () => {
  // The fine margin is normal with mean 0.2 and sd 0.15.
  const truth = normalCdf(-0.2 / 0.15), runs = 100, found = [];
  for (let seed = 1; seed <= runs; seed++) {
    const [own, noise] = ["own", "noise"]
      .map((purpose) => standardNormals({ seed, purpose }, { count: 1, dimension: 1032 }));
    const fine = own.map((normal) => 0.2 + 0.15 * normal);
    const coarse = fine.map((margin, at) => 0.05 + 1.1 * margin + 0.03 * noise[at]);
    const sample = corrected(coarse.subarray(32), coarse.subarray(0, 32), fine.subarray(0, 32));
    found.push({ ...counted(sample), ...momentsOf(sample) });
  }
  assertAlmostEquals(found.reduce((sum, { pf }) => sum + pf, 0) / runs, truth, 0.004);
  for (const [name, value] of Object.entries({ pf: truth, mean: 1.2, sd: 0.15 })) {
    const holding = found.filter((run) => run[`${name}Low`] < value && value < run[`${name}High`]);
    assertGreater(holding.length, 88, name);
  }
});

Deno.test("screened sampling finds both ways of failing, and solves few samples", async () => {
  const unit = { distribution: "normal", mean: 0, sd: 1 }, samples = 1e6;
  const state = limitState(
    Array(12).fill(unit),
    (x) => 3.5 - Math.max(x[0], (x[1] + x[2]) / Math.SQRT2),
  );
  const failing = (await subsetSimulation(state)).failing.map((row) => [...row]);
  const found = await screenedMonteCarlo(state, failing, { samples, seed: 1 });
  const truth = 1 - normalCdf(3.5) ** 2;
  assert(found.pfLow < truth && truth < found.pfHigh, `${found.pf} for ${truth}`);
  assertEquals(found.missed, 0);
  assertLess(found.solved, samples / 100);
});
