import { assert, assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { form, limitState, normalCdf } from "slipfield";
import { SEEDED } from "../helpers.ts";
import { diagonal, holds, noise, ofNormals, plane } from "./problems.ts";

Deno.test("FORM is exact for a plane in 800 dimensions, on either side of the origin", async () => {
  for (const beta of [5.2, -1.5]) {
    const run = await form(plane(800, beta));
    assert(run.converged && holds(run, normalCdf(-beta)));
    assertAlmostEquals(run.beta, beta, 1e-6);
    assertAlmostEquals(run.designPoint[7], beta / Math.sqrt(800), 1e-6);
    assertAlmostEquals(run.sensitivities[7], 1 / Math.sqrt(800), 1e-6);
  }
});

Deno.test("lognormal resistance and load have the closed form's β, however g is written", async () => {
  const cov = fc.double({ min: 0.05, max: 0.6, noNaN: true });
  const margins = [([r, s]) => r - s, ([r, s]) => r / s - 1, ([r, s]) => 1e6 * (1 - (s / r) ** 2)];
  await fc.assert(
    fc.asyncProperty(fc.double({ min: 0.5, max: 4, noNaN: true }), cov, cov, async (mean, r, s) => {
      const variables = [[mean, r], [1, s]].map(([mean, cov]) => ({
        distribution: "lognormal",
        mean,
        cov,
      }));
      const [forR, forS] = [r, s].map((each) => Math.log1p(each * each));
      const exact = (Math.log(mean) - forR / 2 + forS / 2) / Math.sqrt(forR + forS);
      for (const margin of margins) {
        const { beta, converged, sensitivities } = await form(limitState(variables, margin));
        assert(converged);
        assertAlmostEquals(beta, exact, 1e-4);
        assertAlmostEquals(sensitivities[0] ** 2, forR / (forR + forS), 1e-3);
      }
    }),
    SEEDED,
  );
});

Deno.test("FORM converges where the plain iteration cycles", async () => {
  // g = x³ + y³ − 18. The nearest point of that curve is found by a scan along it.
  const normal = (mean) => ({ distribution: "normal", mean, sd: 5 });
  let nearest = Infinity;
  for (let x = -10; x < 10; x += 1e-4) {
    nearest = Math.min(nearest, Math.hypot(x - 10, Math.cbrt(18 - x ** 3) - 9.9) / 5);
  }
  const run = await form(limitState([normal(10), normal(9.9)], ([x, y]) => x ** 3 + y ** 3 - 18));
  assert(run.converged);
  assertAlmostEquals(run.beta, nearest, 1e-4);
});

Deno.test("a margin with no gradient at the origin still has its design point", async () => {
  const run = await form(ofNormals(2, ([x, y]) => 4.5 - Math.abs(x * y)));
  assertAlmostEquals(run.beta, 3, 1e-4);
  // Outside a circle, the interval's upper end is pf itself.
  const { interval } = await form(ofNormals(2, ([x, y]) => 16 - x * x - y * y));
  assertAlmostEquals(interval[1] / Math.exp(-8), 1, 1e-4);
});

Deno.test("a wide difference step clears a solver's noise", async () => {
  const margin = (u) => Math.expm1(0.15 * (3 - diagonal(u))) + noise(u, 1e-4);
  const run = await form(ofNormals(100, margin, { differenceStep: 0.05 }));
  assert(run.converged);
  assertAlmostEquals(run.beta, 3, 0.02);
});

Deno.test("FORM says when it has not converged, and gives no NaN", async () => {
  const margins = [
    () => 1,
    () => NaN,
    ([x]) => 1 + x * x,
    ([x]) => Math.exp(-x),
    ([x]) => x > 1 ? NaN : 3 - x,
  ];
  for (const margin of margins) {
    const run = await form(ofNormals(1, margin));
    assertEquals([run.converged, run.interval], [false, [0, 1]], `${margin}`);
    assertStringIncludes(run.warnings[0], "did not converge");
    assert(![run.pf, run.beta, ...run.designPoint, ...run.sensitivities].some(Number.isNaN));
  }
});
