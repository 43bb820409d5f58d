// Bray and Travasarou's (2007, J. Geotech. Geoenviron. Eng. 133(4)) regression of how far a slope
// slides in a shallow crustal earthquake. With k = ln ky, s = ln Sa(1.5 Ts) and D in cm:
//
//     ln D = −1.10 − 2.83k − 0.333k² + 0.566ks + 3.04s − 0.244s² + 1.50Ts + 0.278(M − 7) ± 0.66
//     P(D = 0) = 1 − Φ(−1.76 − 3.22k − 0.484·Ts·k + 3.52s)

import { normalCdf } from "../../probability/normal.ts";

/** An earthquake for which there is no record. */
export interface EarthquakeScenario {
  /** Ts, the natural period of the sliding mass, in s. */
  readonly period: number;
  /** Sa at 1.5 Ts with 5% damping, in g. For a rigid mass it is the peak ground acceleration. */
  readonly spectralAcceleration: number;
  /** The moment magnitude. */
  readonly magnitude: number;
}

/** A displacement with its scatter. */
export interface DisplacementEstimate {
  /** The median displacement if the slope slides, in m. */
  readonly median: number;
  /** The range that holds 95% of such displacements, in m. */
  readonly interval: readonly [low: number, high: number];
  /** The probability that it slides less than 1 cm, which counts as none. */
  readonly probabilityOfNone: number;
}

const CONSTANT = -1.10, RIGID_CONSTANT = -0.22, SD_OF_LOG = 0.66;
/** In s. A mass with a shorter period is rigid. */
const RIGID_PERIOD = 0.05;
const NORMAL_QUANTILE_95 = 1.959964, METRES_IN_A_CENTIMETRE = 0.01;

/** The yield accelerations, in g, to which the regression was fitted. */
export const FITTED_YIELD_RANGE: readonly [number, number] = [0.02, 0.4];

/** The probability of sliding further than `displacement`, in m. */
export function exceedanceOf(
  scenario: EarthquakeScenario,
  yieldAcceleration: number,
  displacement: number,
): number {
  const { median, probabilityOfNone } = estimateDisplacement(scenario, yieldAcceleration);
  return (1 - probabilityOfNone) * normalCdf(Math.log(median / displacement) / SD_OF_LOG);
}

export function estimateDisplacement(
  { period, spectralAcceleration, magnitude }: EarthquakeScenario,
  yieldAcceleration: number,
): DisplacementEstimate {
  const k = Math.log(yieldAcceleration), s = Math.log(spectralAcceleration);
  const logMedian = (period < RIGID_PERIOD ? RIGID_CONSTANT : CONSTANT) - 2.83 * k -
    0.333 * k ** 2 + 0.566 * k * s + 3.04 * s - 0.244 * s ** 2 + 1.50 * period +
    0.278 * (magnitude - 7);
  const median = Math.exp(logMedian) * METRES_IN_A_CENTIMETRE;
  const spread = Math.exp(NORMAL_QUANTILE_95 * SD_OF_LOG);
  return {
    median,
    interval: [median / spread, median * spread],
    probabilityOfNone: normalCdf(1.76 + 3.22 * k + 0.484 * period * k - 3.52 * s),
  };
}
