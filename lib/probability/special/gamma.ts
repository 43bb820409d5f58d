export { default as gammainc } from "@stdlib/math-base-special-gammainc";
export { default as gammaincinv } from "@stdlib/math-base-special-gammaincinv";
export { default as gammaln } from "@stdlib/math-base-special-gammaln";
