// A user's correlation function, checked, with every fact that a generator needs derived from it.

import { InputError, quote } from "../../errors.ts";
import { cholesky } from "../../numerics/dense.ts";
import { integrate } from "../../numerics/integrate.ts";
import type { Kernel } from "./kernel.ts";

type Rho = Kernel["rho"];

/** Lags that lie on no axis and in no simple ratio, at which the function is tried. */
const PROBES = [[0.013, 0.021], [0.11, 0.07], [0.31, 0.43], [1.3, 0.6], [2.9, 4.1]] as const;
const ROUNDING = 1e-12, NEGLIGIBLE = 1e-13;
/** ρ is integrated over stretches that double, from and to these powers of 2, each in some panels. */
const FIRST_POWER = -24, LAST_POWER = 24, PANELS = 16;
/** The last stretch may hold at most this share of the integral, or that is taken as infinite. */
const MOST_IN_LAST_STRETCH = 1e-4;
/** The covariance is factored on square grids of this many cells a side, at each of these spacings. */
const SIDE = 14, SPACINGS = [0.05, 0.15, 0.4, 1], JITTER = 1e-8;
/** Over a short lag a rough ρ falls by about that lag, and a smooth one by about its square. */
const SHORT_LAG = 1e-4, MOST_SMOOTH_FALL = 1e-6;

function checkValues(rho: Rho): void {
  if (!(Math.abs(rho(0, 0) - 1) < ROUNDING)) {
    throw new InputError(`It gives ${quote(rho(0, 0))} at no lag, where a correlation is 1.`);
  }
  for (const [a, b] of PROBES) {
    const value = rho(a, b);
    if (typeof value !== "number" || !(Math.abs(value) <= 1)) {
      throw new InputError(`It gives ${quote(value)} at (${a}, ${b}); it must give from −1 to 1.`);
    }
    const mirrored = [rho(-a, b), rho(a, -b), rho(-a, -b)];
    if (mirrored.every((each) => Math.abs(each - value) < ROUNDING)) continue;
    throw new InputError(
      "It changes with the sign of a lag. Use Math.abs or Math.hypot, and tilt it with rotation.",
    );
  }
}

/** Twice the integral of ρ along one axis (Vanmarcke 1983). */
function scaleOfFluctuation(along: (lag: number) => number, axis: string): number {
  let sum = 2 ** FIRST_POWER, last = 0;
  for (let power = FIRST_POWER; power < LAST_POWER; power++) {
    sum += last = integrate(along, 2 ** power, 2 ** (power + 1), PANELS);
  }
  if (sum > 2 ** (FIRST_POWER + 4) && Math.abs(last) < MOST_IN_LAST_STRETCH * sum) return 2 * sum;
  throw new InputError(
    `Its integral along ${axis} is not a finite number above 0, so it has no scale of fluctuation.`,
  );
}

function checkPositiveDefinite(rho: Rho): void {
  for (const spacing of SPACINGS) {
    const lags = Float64Array.from(
      { length: SIDE * SIDE },
      (_, cell) => rho(spacing * (cell % SIDE), spacing * Math.floor(cell / SIDE)),
    );
    const covariance = (first: number, second: number): number =>
      lags[
        Math.abs(first % SIDE - second % SIDE) +
        SIDE * Math.abs(Math.floor(first / SIDE) - Math.floor(second / SIDE))
      ] + (first === second ? JITTER : 0);
    if (cholesky(SIDE * SIDE, covariance)) continue;
    throw new InputError(
      "It is not positive definite in two dimensions: no field has these correlations.",
    );
  }
}

/** A lag beyond which ρ is negligible at every doubling along both axes; Infinity if there is none. */
function reachOf(rho: Rho): number {
  for (let power = LAST_POWER; power >= 0; power--) {
    const lags = [1, 1.3, 1.7].map((share) => share * 2 ** power);
    if (lags.some((lag) => Math.abs(rho(lag, 0)) + Math.abs(rho(0, lag)) >= NEGLIGIBLE)) {
      return power === LAST_POWER ? Infinity : 2 ** (power + 1);
    }
  }
  return 1;
}

/**
 * Checks a user's function, and stretches it so that it integrates to 1 along each axis. The
 * function that is returned gives that kernel, but refuses if the user's has come to give other
 * values, as one that reads a variable can.
 */
export function ownKernel(given: Rho): () => Kernel {
  checkValues(given);
  const first = scaleOfFluctuation((lag) => given(lag, 0), "a");
  const second = scaleOfFluctuation((lag) => given(0, lag), "b");
  const rho: Rho = (a, b) => given(first * a, second * b);
  checkPositiveDefinite(rho);
  const kernel = {
    rho,
    separable: PROBES.every(([a, b]) => Math.abs(rho(a, b) - rho(a, 0) * rho(0, b)) < ROUNDING),
    smooth: 1 - Math.max(rho(SHORT_LAG, 0), rho(0, SHORT_LAG)) < MOST_SMOOTH_FALL,
    reach: reachOf(rho),
  };
  const probed = (): string => PROBES.map(([a, b]) => rho(a, b)).join(), asGiven = probed();
  return () => {
    if (probed() === asGiven) return kernel;
    throw new InputError(
      "A kernel gives other values than when it was given. Call useParts again.",
    );
  };
}
