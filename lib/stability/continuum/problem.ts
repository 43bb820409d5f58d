// What both solvers of strength reduction take and give. Both are in plane strain, with the base
// fixed and the two ends of the section on rollers.

import type { Traction } from "../../geometry/loads.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";

/** What a material has in every realisation. */
export interface MaterialBehaviour {
  /** Whether flow is associated. If not, the dilation angle is 0. */
  readonly dilates: boolean;
  /** In kPa. */
  readonly youngsModulus: number;
  readonly poissonRatio: number;
  /** The mean cohesion over the mean unit weight, in m. Without it, the soil is taken to cohere. */
  readonly cohesionDepth?: number;
}

/** What no realisation changes. */
export interface Body {
  readonly mesh: Mesh;
  /** By the numbers in `mesh.material`. */
  readonly materials: readonly MaterialBehaviour[];
  /** The size in m of the smallest slide that the mesh is graded to show. */
  readonly leastSlide?: number;
}

/** One realisation, with all its loads. */
export interface LoadedSoil {
  /** For each element, in kPa, with any strength from suction. */
  readonly cohesion: Float64Array;
  /** For each element. */
  readonly tanFrictionAngle: Float64Array;
  /** The total unit weight of each element, in kN/m³. */
  readonly unitWeight: Float64Array;
  /** At each node, in kPa, compression positive. Absent when dry. */
  readonly porePressure?: Float64Array;
  /** At each of `mesh.groundNodes`, in kPa. It acts normal to the ground. */
  readonly pondPressure?: Float64Array;
  readonly tractions: readonly Traction[];
  /** The horizontal body force as a share of the soil's weight, positive towards +x. */
  readonly kh: number;
  /** The soil's weight is multiplied by 1 + kv. */
  readonly kv: number;
}

/** How a slope moves as it collapses. */
export interface Mechanism {
  /** For each node: a displacement in m, or a velocity of any scale from limit analysis. */
  readonly x: Float64Array;
  /** Likewise, upwards. */
  readonly y: Float64Array;
  /** The greatest engineering shear strain √((εx − εy)² + γxy²) of each element, or its rate. */
  readonly shearStrain: Float64Array;
}

/** One realisation, solved. */
export interface Collapse {
  /**
   * NaN if the solver did not converge. Where only the verdict was asked for, all that it tells is
   * whether it is above 1.
   */
  readonly fs: number;
  /** How many linear solves it took. */
  readonly iterations: number;
  readonly mechanism?: Mechanism;
}
