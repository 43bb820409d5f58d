import { assertAlmostEquals, assertEquals, assertLess, assertThrows } from "@std/assert";
import {
  distribution,
  fitDistributions,
  fittedProbability,
  InputError,
  kolmogorovCritical,
  kolmogorovSmirnov,
  standardNormals,
} from "slipfield";
import { simulatedCritical } from "../../lib/probability/fit_distributions.ts";

function samples(variable, count, size) {
  const { fromStandardNormal } = distribution(variable);
  const values = standardNormals({ seed: 3 }, { count, dimension: size }).map(fromStandardNormal);
  return Array.from({ length: count }, (_, row) => values.subarray(row * size, (row + 1) * size));
}

/** Within three standard errors of a binomial count. */
function assertShare(count, trials, expected) {
  assertAlmostEquals(count / trials, expected, 3 * Math.sqrt(expected * (1 - expected) / trials));
}

Deno.test("The critical D is that of Miller's (1956) table", () => {
  const table = [[5, 0.56328], [10, 0.40925], [20, 0.29408], [40, 0.21012], [100, 0.13403]];
  for (const [count, exact] of table) {
    assertAlmostEquals(kolmogorovCritical(count), exact, exact * 0.05 / count);
  }
});

Deno.test("D is taken on both sides of each step, and at ties", () => {
  const even = distribution({ distribution: "uniform", min: 0, max: 1 });
  assertAlmostEquals(kolmogorovSmirnov([0.9, 0.6, 0.7, 0.8, 0.95], even).statistic, 0.6);
  assertAlmostEquals(kolmogorovSmirnov([0.1, 0.1, 0.1, 0.1, 0.9], even).statistic, 0.7);
});

Deno.test("The p-value of a true distribution is uniform", () => {
  const variable = { distribution: "gumbel", mean: 10, sd: 3 };
  const pValues = samples(variable, 20000, 15)
    .map((sample) => kolmogorovSmirnov(sample, distribution(variable)).pValue);
  for (const level of [0.05, 0.5]) {
    assertShare(pValues.filter((value) => value < level).length, 20000, level);
  }
});

Deno.test("The corrected test rejects a true family 5% of the time, and the plain one hardly ever", () => {
  for (const family of ["normal", "lognormal"]) {
    const fits = samples({ distribution: family, mean: 30, cov: 0.5 }, 1500, 60)
      .map((sample) => fitDistributions(sample, { families: [family] })[0]);
    assertShare(fits.filter((fit) => !fit.correctedAccepted).length, 1500, 0.05);
    assertLess(fits.filter((fit) => !fit.accepted).length, 5);
  }
});

Deno.test("The simulated critical D of a normal is Lilliefors' (1967)", () => {
  const normal = distribution({ distribution: "normal", mean: 5, sd: 2 });
  for (const [count, tabulated] of [[10, 0.258], [20, 0.190], [400, 0.886 / 20]]) {
    assertAlmostEquals(simulatedCritical(normal, count), tabulated, 0.04 * tabulated);
  }
});

Deno.test("A large sample's own family fits best", () => {
  const families = ["normal", "lognormal", "gamma"];
  for (const family of families) {
    const [sample] = samples({ distribution: family, mean: 30, cov: 0.22 }, 1, 8000);
    const [{ variable }] = fitDistributions(sample, { families });
    assertEquals(variable.distribution, family);
    assertAlmostEquals(variable.sd, 6.6, 0.2);
  }
});

Deno.test("The fitted probability's interval holds the exact pf 95% of the time", () => {
  const variable = { distribution: "lognormal", mean: 2.5, cov: 0.45 };
  const exact = distribution(variable).cdf(1);
  const held = samples(variable, 600, 200).map(fittedProbability)
    .filter(({ interval: [low, high] }) => low < exact && exact < high);
  assertShare(held.length, 600, 0.95);
});

Deno.test("Unsolved realisations are counted, and a zero leaves only the normal", () => {
  const { unsolved, fits, beta } = fittedProbability([0, 1, null, 2, 3, NaN, 4]);
  assertEquals([unsolved, fits.length], [2, 1]);
  assertAlmostEquals(beta, 1 / Math.sqrt(2.5));
});

Deno.test("A sample that is short, constant or infinite is refused", () => {
  assertThrows(() => fitDistributions([1, 2]), InputError, "needs 5");
  assertThrows(() => fitDistributions([2, 2, 2, 2, 2]), InputError, "scatter");
  assertThrows(() => fittedProbability([1, 2, 3, 4, Infinity]), InputError, "Value 5");
});
