import { assertAlmostEquals } from "@std/assert";
import { fosm, limitState, subsetSimulation } from "slipfield";

const marginOf = (mean) => limitState([{ distribution: "normal", mean, sd: 1 }], ([x]) => x);

Deno.test("FOSM's interval ends at Cantelli's bound, which a two-point distribution reaches", async () => {
  // A margin of 0 one time in five, and else 2.5, has the mean 2 and the sd 1.
  assertAlmostEquals((await fosm(marginOf(2))).interval[1], 1 / 5, 1e-6);
  assertAlmostEquals((await fosm(marginOf(-2))).interval[0], 4 / 5, 1e-6);
});

Deno.test("subset simulation that ends at its first level has the cov of a binomial count", async () => {
  const { pf, cov } = await subsetSimulation(marginOf(0), { samples: 1000 });
  assertAlmostEquals(cov, Math.sqrt(1000 * pf * (1 - pf)) / (1000 * pf), 1e-9);
});
