// What limit analysis in three dimensions takes and gives. The section's mesh is carried along z in
// equal slices. Its base is fixed, and its two sides are on rollers, as in the plane.

import type { Body, LoadedSoil } from "../continuum/problem.ts";
import { LANES } from "./layout.ts";

/** Rough ends hold the soil fast. Smooth ones stop it only from moving along the slope. */
export type Ends = "rough" | "smooth";

export interface Slicing {
  /** In m. */
  readonly length: number;
  /** With smooth ends, this must be a number that `transformable` leaves alone. */
  readonly slices: number;
  readonly ends: Ends;
}

export interface SolidBody extends Body, Slicing {}

/** One realisation, as the plane soil of each slice. Each is read at once, so arrays may be reused. */
export type SoilBySlice = (slice: number) => LoadedSoil;

/** How a slope moves as it collapses, at any scale. */
export interface SolidMechanism {
  /** For each node plane from z = 0, the x, y and z of each node of the section. */
  readonly velocity: Float32Array[];
  /** For each slice, the rate of plastic shear strain in each element. */
  readonly shearStrain: Float32Array[];
}

export interface SolidCollapse {
  /** As in the plane: NaN if the solver did not converge. */
  readonly fs: number;
  readonly iterations: number;
  readonly mechanism?: SolidMechanism;
}

/** The least count from `slices` on that fills whole vectors, and has no prime factor above 5. */
export function transformable(slices: number): number {
  for (let groups = Math.max(1, Math.ceil(slices / LANES));; groups++) {
    let left = groups;
    for (const prime of [2, 3, 5]) while (left % prime === 0) left /= prime;
    if (left === 1) return LANES * groups;
  }
}

/** The slices of the soil, and those of rigid, weightless wall that make its ends rough. */
export function slicesWithWalls({ slices, ends }: Slicing): number {
  return ends === "rough" ? transformable(slices + 2) : slices;
}
