import { betaincinv } from "./special_functions.ts";

/** The t within ±t of which Student's distribution has 95% of its probability. */
export function studentQuantile(degreesOfFreedom: number): number {
  return Math.sqrt(degreesOfFreedom * (1 / betaincinv(0.05, degreesOfFreedom / 2, 0.5, false) - 1));
}
