import { assert, assertAlmostEquals, assertThrows } from "@std/assert";
import { distribution, InputError, normalCdf } from "slipfield";
import { integrate } from "../../lib/numerics/integrate.ts";
import { marginalTransform } from "../../lib/probability/marginal_transform.ts";
import { normalDensity } from "../../lib/probability/normal.ts";

const moments = { mean: 120, cov: 0.3 }, ends = { min: 0, max: 300 };
const VARIABLES = [
  ...["normal", "lognormal", "gumbel", "gamma"].map((name) => ({ distribution: name, ...moments })),
  ...["beta", "truncated-normal"].map((name) => ({ distribution: name, ...moments, ...ends })),
  { distribution: "uniform", ...ends },
];

for (const variable of VARIABLES) {
  Deno.test(`the ${variable.distribution} transform, density and moments agree`, () => {
    const { mean, sd, cdf, density, fromStandardNormal } = distribution(variable);
    const expected = (of) =>
      integrate((z) => of(fromStandardNormal(z)) * normalDensity(z), -9, 9, 36);
    assertAlmostEquals(expected((x) => x), mean);
    assertAlmostEquals(Math.sqrt(expected((x) => (x - mean) ** 2)), sd);
    if (!/uniform|truncated/.test(variable.distribution)) assertAlmostEquals(sd, 36);
    const [from, to] = [-1, 2].map(fromStandardNormal);
    assertAlmostEquals(integrate(density, from, to, 20), normalCdf(2) - normalCdf(-1));
    for (const z of [-5, -2, 0, 1, 3]) assertAlmostEquals(cdf(fromStandardNormal(z)), normalCdf(z));
  });

  Deno.test(`the batched ${variable.distribution} transform is the exact one, and rises`, () => {
    const marginal = distribution(variable);
    const normals = Float64Array.from({ length: 241 }, (_, at) => at / 10 - 12.03);
    const values = normals.slice();
    marginalTransform(marginal)(values);
    normals.forEach((z, at) => {
      const exact = marginal.fromStandardNormal(z);
      assertAlmostEquals(values[at], exact, 1e-7 * (Math.abs(exact) + 1));
      assert(at === 0 || exact >= marginal.fromStandardNormal(normals[at - 1]));
    });
  });
}

Deno.test("the tails match closed forms beyond z = 8", () => {
  // Φ(−10) from Abramowitz and Stegun's Table 26.2. A gamma with cov 1 is exponential.
  const tail = 7.61985302416e-24, exponential = distribution({ ...VARIABLES[3], cov: 1 });
  assertAlmostEquals(normalCdf(-10), tail);
  assertAlmostEquals(exponential.fromStandardNormal(10), -120 * Math.log(tail));
  assertAlmostEquals(exponential.fromStandardNormal(-10), 120 * tail);
  const spread = 36 * Math.sqrt(6) / Math.PI;
  assertAlmostEquals(
    distribution(VARIABLES[2]).fromStandardNormal(10),
    120 - spread * (0.5772156649 + Math.log(tail)),
  );
});

Deno.test("a normal truncated far in its tail is nearly exponential", () => {
  const far = distribution({ distribution: "truncated-normal", mean: 0, sd: 1, min: 20, max: 30 });
  assertAlmostEquals(far.fromStandardNormal(0), 20 + Math.LN2 / 20, 2e-4);
});

Deno.test("a bad distribution is refused by its cause", () => {
  for (
    const [change, cause] of [
      [{ distribution: "frechet" }, "weibull"],
      [{ cov: -1 }, "cov is -1"],
      [{ sd: 3 }, "not both"],
      [{ mean: -5 }, "mean is -5"],
      [{ min: 0 }, "min"],
      [{ distribution: "beta", min: 100, max: 130 }, "needs an sd below"],
    ]
  ) assertThrows(() => distribution({ ...VARIABLES[1], ...change }), InputError, cause);
});

/** Pairs of z and x, worked out with mpmath. */
const QUANTILES = [[{ distribution: "gamma", mean: 19, cov: 0.037 }, [
  [-7, 14.486977539283338],
  [-1.5, 17.956527726365938],
  [1, 19.702839856993958],
  [7, 24.34471277575997],
]], [{ distribution: "gamma", mean: 19, cov: 0.02 }, [
  [-7, 16.460330042009293],
  [-1.5, 18.433196693485627],
  [1, 19.379974688924456],
  [7, 21.782813445893822],
]], [{ distribution: "gamma", mean: 19, cov: 0.001 }, [
  [-7, 18.86730384465659],
  [-1.5, 18.97150792042673],
  [1, 19.018999996833475],
  [7, 19.133304154990153],
]], [{ distribution: "truncated-normal", mean: 50, sd: 1, min: 3, max: 4 }, [
  [-7, 3.4087658809867216],
  [-1.5, 3.941240376339408],
  [1, 3.996246408375108],
  [7, 3.999999999999972],
]], [{ distribution: "truncated-normal", mean: -200, sd: 1, min: 0, max: 0.01 }, [
  [-7, 5.532992030273829e-15],
  [-1.5, 0.00029750437359836533],
  [1, 0.006500177622507621],
  [7, 0.009999999999959115],
]]];

Deno.test("narrow gammas and distant truncated normals meet 40-digit values", () => {
  for (const [variable, points] of QUANTILES) {
    const { sd, cdf, density, fromStandardNormal } = distribution(variable);
    for (const [z, x] of points) {
      assertAlmostEquals(fromStandardNormal(z), x, 1e-8 * sd);
      if (Math.abs(z) < 5) assertAlmostEquals(cdf(x), normalCdf(z), 1e-8);
    }
    const [from, to] = [-1, 2].map(fromStandardNormal);
    assertAlmostEquals(integrate(density, from, to, 20), normalCdf(2) - normalCdf(-1));
    const expected = (of) =>
      integrate((z) => of(fromStandardNormal(z)) * normalDensity(z), -8, 8, 16);
    const mean = expected((x) => x);
    assertAlmostEquals(distribution(variable).mean, mean, 1e-6 * sd);
    assertAlmostEquals(Math.sqrt(expected((x) => (x - mean) ** 2)), sd, 1e-6 * sd);
  }
});
