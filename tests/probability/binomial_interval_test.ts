import { assertAlmostEquals } from "@std/assert";
import { binomialInterval } from "slipfield";

/** The probability of exactly k events in n trials. */
function binomial(k, n, p) {
  let ways = 1;
  for (let i = 0; i < k; i++) ways *= (n - i) / (i + 1);
  return ways * p ** k * (1 - p) ** (n - k);
}

Deno.test("each end of the interval leaves 2.5% of the binomial distribution beyond the count", () => {
  for (const [count, trials] of [[1, 10], [5, 20], [17, 200]]) {
    const [low, high] = binomialInterval(count, trials);
    const atMost = (most, p) =>
      Array.from({ length: most + 1 }, (_, k) => binomial(k, trials, p)).reduce((a, b) => a + b);
    assertAlmostEquals(1 - atMost(count - 1, low), 0.025, 1e-9);
    assertAlmostEquals(atMost(count, high), 0.025, 1e-9);
  }
});
