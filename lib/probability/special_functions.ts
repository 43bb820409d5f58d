// The special functions of stdlib. Running their modules takes longer than a deterministic analysis
// does, so `import defer` puts that off until a function is first called.

import defer * as beta from "./special/beta.ts";
import defer * as error from "./special/error.ts";
import defer * as gamma from "./special/gamma.ts";

// Each wrapper puts the function in its own place, so that only the first call pays for the look-up.

/** The complementary error function. */
export let erfc = (x: number): number => (erfc = error.erfc)(x);

/** The inverse of the complementary error function. */
export let erfcinv = (y: number): number => (erfcinv = error.erfcinv)(y);

/** ln Γ(x). */
export let gammaln = (x: number): number => (gammaln = gamma.gammaln)(x);

/** The regularised lower incomplete gamma function P(shape, x). */
export let gammainc = (x: number, shape: number): number => (gammainc = gamma.gammainc)(x, shape);

/** The x at which P(shape, x), or with `upper` its complement, is p. */
export let gammaincinv = (p: number, shape: number, upper: boolean): number =>
  (gammaincinv = gamma.gammaincinv)(p, shape, upper);

/** The regularised incomplete beta function Iₓ(a, b). */
export let betainc = (x: number, a: number, b: number): number => (betainc = beta.betainc)(x, a, b);

/** The x at which Iₓ(a, b), or with `upper` its complement, is p. */
export let betaincinv = (p: number, a: number, b: number, upper: boolean): number =>
  (betaincinv = beta.betaincinv)(p, a, b, upper);
