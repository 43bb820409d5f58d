// The special functions of stdlib. Loading them takes longer than a deterministic analysis does, so
// each loads itself at its first call, and then takes its own place so that no later call pays.

import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
// Deno fetches only the packages that something imports, and these imports run no code.
import "@stdlib/math-base-special-betainc/package.json" with { type: "json" };
import "@stdlib/math-base-special-betaincinv/package.json" with { type: "json" };
import "@stdlib/math-base-special-erfc/package.json" with { type: "json" };
import "@stdlib/math-base-special-erfcinv/package.json" with { type: "json" };
import "@stdlib/math-base-special-gammainc/package.json" with { type: "json" };
import "@stdlib/math-base-special-gammaincinv/package.json" with { type: "json" };
import "@stdlib/math-base-special-gammaln/package.json" with { type: "json" };

function load<Exported>(url: string): Exported {
  return createRequire(url)(fileURLToPath(url));
}

/** The complementary error function. */
export let erfc = (x: number): number => {
  erfc = load(import.meta.resolve("@stdlib/math-base-special-erfc"));
  return erfc(x);
};

/** Its inverse. */
export let erfcinv = (y: number): number => {
  erfcinv = load(import.meta.resolve("@stdlib/math-base-special-erfcinv"));
  return erfcinv(y);
};

/** ln Γ(x). */
export let gammaln = (x: number): number => {
  gammaln = load(import.meta.resolve("@stdlib/math-base-special-gammaln"));
  return gammaln(x);
};

/** The regularised lower incomplete gamma function P(shape, x). */
export let gammainc = (x: number, shape: number): number => {
  gammainc = load(import.meta.resolve("@stdlib/math-base-special-gammainc"));
  return gammainc(x, shape);
};

/** The x at which P(shape, x), or with `upper` its complement, is p. */
export let gammaincinv = (p: number, shape: number, upper: boolean): number => {
  gammaincinv = load(import.meta.resolve("@stdlib/math-base-special-gammaincinv"));
  return gammaincinv(p, shape, upper);
};

/** The regularised incomplete beta function Iₓ(a, b). */
export let betainc = (x: number, a: number, b: number): number => {
  betainc = load(import.meta.resolve("@stdlib/math-base-special-betainc"));
  return betainc(x, a, b);
};

/** The x at which Iₓ(a, b), or with `upper` its complement, is p. */
export let betaincinv = (p: number, a: number, b: number, upper: boolean): number => {
  betaincinv = load(import.meta.resolve("@stdlib/math-base-special-betaincinv"));
  return betaincinv(p, a, b, upper);
};
