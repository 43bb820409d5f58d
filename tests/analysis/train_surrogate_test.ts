import {
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
} from "@std/assert";
import {
  form,
  InputError,
  limitState,
  monteCarlo,
  subsetSimulation,
  trainSurrogate,
} from "slipfield";
import { normalCdf } from "../../lib/probability/normal.ts";

const STANDARD = { distribution: "normal", mean: 0, sd: 1 };
const along = (x) => x.reduce((sum, each) => sum + each, 0) / Math.sqrt(x.length);
/** It fails where a standard normal exceeds β, so pf = Φ(−β). */
const margin = (beta) => (x) => Math.exp(0.2 * (beta - along(x))) - 1;

Deno.test("every reliability method finds Φ(−β) on a surrogate of 50 variables", async () => {
  const surrogate = await trainSurrogate(limitState(Array(50).fill(STANDARD), margin(2)));
  assertGreater(surrogate.accuracy.rSquared, 0.98);
  assertEquals([surrogate.accuracy.count, surrogate.unsolved], [50, 0]);
  assertAlmostEquals((await form(surrogate)).beta, 2, 0.1);
  for (const estimate of [monteCarlo, subsetSimulation]) {
    assertAlmostEquals((await estimate(surrogate, { samples: 20_000 })).pf / normalCdf(-2), 1, 0.2);
  }
});

Deno.test("accuracy comes from unseen realisations, so a surrogate of noise is exposed", async () => {
  const noise = limitState(Array(50).fill(STANDARD), (x) => Math.sin(1e4 * x[0]));
  assertLess((await trainSurrogate(noise)).accuracy.rSquared, 0);
});

Deno.test("each part of g has its own process, and unsolved realisations are counted", async () => {
  let unsolved = 0;
  const state = {
    dimension: 10,
    evaluate(normals) {
      const column = (axis) => normals.filter((_, at) => at % 10 === axis);
      const first = column(0).map((x) => 2 - x);
      const second = column(1).map((x, row) => normals[10 * row + 2] > 1.5 ? NaN : 1.5 + x);
      unsolved += second.filter(Number.isNaN).length;
      return { g: first.map((g, row) => Math.min(g, second[row])), parts: { first, second } };
    },
  };
  const surrogate = await trainSurrogate(state);
  assertGreater(unsolved, 0);
  assertEquals(surrogate.unsolved, unsolved);
  assertGreater(surrogate.partAccuracy.second.rSquared, 0.99);
  assertEquals(JSON.parse(JSON.stringify(surrogate.trained)), surrogate.trained);
  const { pf, parts } = await monteCarlo(surrogate, { samples: 100_000 });
  assertAlmostEquals(parts.first.pf, normalCdf(-2), 0.003);
  assertAlmostEquals(pf, 1 - normalCdf(2) * normalCdf(1.5), 0.005);
});

Deno.test("training that cannot work is refused", async () => {
  const state = limitState([STANDARD], margin(1));
  await assertRejects(() => trainSurrogate(state, { training: 3 }), InputError, "training is 3");
  await assertRejects(
    () => trainSurrogate(state, { directions: 2 }),
    InputError,
    "directions is 2",
  );
  await assertRejects(
    () => trainSurrogate(limitState([STANDARD], () => NaN)),
    InputError,
    "0 of 200",
  );
});
