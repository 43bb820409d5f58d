import type { PreparedSlope } from "../solvers/prepared_slope.ts";

/**
 * Each random property's share Σα² of FORM's sensitivities. Of properties that are correlated, the
 * earlier one takes the share that they have in common.
 */
export function importanceOf(
  slope: PreparedSlope,
  sensitivities: readonly number[],
): Record<string, number> {
  return Object.fromEntries(
    slope.inputs().spans.map(({ name, first, count }) => [
      name,
      sensitivities.slice(first, first + count).reduce((sum, alpha) => sum + alpha * alpha, 0),
    ]),
  );
}
