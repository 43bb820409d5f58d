import { addScaled, dot } from "../numerics/rows.ts";
import { centredColumns, meanOf, type Samples } from "./samples.ts";

/** A column with less than this share of its squares left follows from those already chosen. */
const COLLINEAR = 1e-8;
/** A gain below this share of the values' squares is rounding. */
const NEGLIGIBLE_GAIN = 1e-12;

/**
 * The coordinates that best explain the values, at least one and at most `most`, by forward
 * selection in linear regression. One of d is taken if its t² exceeds 2·ln d, which is
 * about what the best of pure noise would reach (Foster and George 1994).
 */
export function forwardSelection(samples: Samples, most: number): number[] {
  const { columns } = centredColumns(samples), level = meanOf(samples.values);
  const residual = samples.values.map((value) => value - level), chosen: number[] = [];
  const total = dot(residual, residual), lengths = columns.map((column) => dot(column, column));
  while (chosen.length < most) {
    // Each column has lost its part along those chosen, so this is its gain in explained squares.
    const gains = columns.map((column, axis) => {
      const left = dot(column, column);
      return left > COLLINEAR * lengths[axis] ? dot(column, residual) ** 2 / left : -1;
    });
    const best = gains.reduce((top, gain, axis) => gain > gains[top] ? axis : top, 0);
    const noise = (dot(residual, residual) - gains[best]) / (residual.length - chosen.length - 2);
    const threshold = 2 * Math.log(columns.length) * noise;
    if (chosen.length > 0 && gains[best] <= Math.max(threshold, NEGLIGIBLE_GAIN * total)) break;
    chosen.push(best);
    const taken = columns[best].slice(), square = dot(taken, taken);
    for (const each of [residual, ...columns]) addScaled(each, -dot(each, taken) / square, taken);
  }
  return chosen;
}
