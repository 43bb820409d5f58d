// One iteration of limit analysis on a slope of constant section. It is the plane iteration, whose
// plain form is `lib/textbook/limit_analysis.ts`, and docs/methods/three-dimensions.md derives the rest.
//
//     project, assemble   σ = the nearest admissible stress to s,  e = s − σ,  b = f + Bᵀ(e − σ)
//     toModes             b as cosines and sines along the slope
//     solveModes          Kₘ·uₘ = bₘ, a plane problem for each mode
//     toSlices, relax     s ← s + ω·(B·u − e)

export { assemble, project, relax } from "./elements.simd.ts";
export { combineTerms, factorModes, solveModes, storeModes } from "./modes.simd.ts";
export { toModes, toSlices } from "./transform.simd.ts";
