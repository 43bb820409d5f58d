import { assertAlmostEquals, assertGreater, assertLess } from "@std/assert";
import { targetCovariance } from "../../lib/fields/plan.ts";
import { box, build, exactCovariance, worstError } from "./covariance.ts";

function errorsOf(correlation, patch) {
  const generator = build(correlation, patch, { generator: "sequential" });
  const target = targetCovariance(correlation, patch, "sequential");
  const actual = worstError(exactCovariance(generator), target, patch.cells.length);
  return { actual, reported: generator.summary.covarianceError };
}

Deno.test("sequential simulation is exact while every earlier cell is a neighbour", () => {
  const tilted = { kernel: "exponential", scales: [9, 2], rotation: 30 };
  assertAlmostEquals(errorsOf(tilted, box(7, 4, [1, 1])).actual, 0, 1e-12);
});

Deno.test("sequential simulation follows tilted beds, and reports its own error", () => {
  const { grid, cells } = box(36, 20, [0.5, 0.5]);
  const patch = { grid, cells: cells.filter((cell) => cell % 36 + cell / 36 < 42) };
  for (const axes of [{ scales: [40, 4] }, { scales: [4, 40], skew: 150 }, { scales: [2, 2] }]) {
    const { actual, reported } = errorsOf({ kernel: "exponential", ...axes }, patch);
    assertLess(actual, 0.015);
    assertGreater(reported, actual / 2);
    assertLess(reported, actual * 2);
  }
});
