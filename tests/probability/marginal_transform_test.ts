import { assertAlmostEquals, assertEquals } from "@std/assert";
import { distribution } from "slipfield";
import { marginalTransform } from "../../lib/probability/marginal_transform.ts";

const VARIABLES = [
  { distribution: "normal", mean: 120, cov: 0.3 },
  { distribution: "lognormal", mean: 120, cov: 0.3 },
  { distribution: "gumbel", mean: 120, cov: 0.3 },
  { distribution: "gamma", mean: 120, cov: 0.3 },
  { distribution: "gamma", mean: 120, cov: 2 },
  { distribution: "beta", mean: 120, cov: 0.3, min: 0, max: 250 },
  { distribution: "beta", mean: 100, cov: 1, min: 0, max: 250 },
  { distribution: "truncated-normal", mean: 120, cov: 0.3, min: 0, max: 1000 },
  { distribution: "uniform", min: 0, max: 40 },
];
const NORMALS = Float64Array.from({ length: 300 }, (_, index) => -11 + index * 0.0731);

Deno.test("every marginal is within 1e-9 of its exact transform, far into both tails", () => {
  for (const variable of VARIABLES) {
    const marginal = distribution(variable), values = NORMALS.slice();
    marginalTransform(marginal)(values);
    NORMALS.forEach((z, index) => {
      const exact = marginal.fromStandardNormal(z);
      assertAlmostEquals(values[index], exact, 1e-9 * Math.abs(exact), `${marginal.name} at ${z}`);
    });
  }
});

Deno.test("a value does not depend on what was transformed before it", () => {
  const marginal = distribution(VARIABLES[3]), used = marginalTransform(marginal);
  used(NORMALS.map((z) => z + 0.01));
  const [first, later] = [NORMALS.slice(), NORMALS.slice()];
  marginalTransform(marginal)(first);
  used(later);
  assertEquals(later, first);
});
