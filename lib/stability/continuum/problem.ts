// What both solvers of strength reduction take and give. Both are in plane strain, with the base
// fixed and the two ends of the section on rollers.

import type { Bar } from "../../geometry/bars.ts";
import type { PointForce, Traction } from "../../geometry/loads.ts";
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

/** Where a bar lies, and which way it acts. */
export interface BarLine extends Pick<Bar, "head" | "tail"> {
  /** Its number among the model's bars. */
  readonly index: number;
  /** For a pile, the direction of the sliding that it resists: 1 is to the right. */
  readonly resists?: 1 | -1;
}

/** Elements whose strength is the least of several lines τ = c + σ′·tan φ, and not one. */
export interface Faceted {
  /** How many lines each element has; 0 if it has just its own cohesion and friction. */
  readonly counts: Uint8Array;
  /** 1 for an element whose lines include the cut-off of tension. */
  readonly cracked: Uint8Array;
}

/** A cut-off of tension is the Mohr–Coulomb line of φ = 90°. This is tan 88°, which stands for it. */
export const NO_TENSION = 30;

/** What no realisation changes. */
export interface Body {
  readonly mesh: Mesh;
  /** By the numbers in `mesh.material`. */
  readonly materials: readonly MaterialBehaviour[];
  /** The size in m of the smallest slide that the mesh is graded to show. */
  readonly leastSlide?: number;
  /** Only limit analysis reads the bars and the faceted elements. */
  readonly bars?: readonly BarLine[];
  readonly faceted?: Faceted;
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
  /** In place of `porePressure` where it steps between materials: four values for each element. */
  readonly cornerPressure?: Float64Array;
  /** The c in kPa and tan φ of each line of the body's `faceted` elements, one after another. */
  readonly facets?: Float64Array;
  /** At each of `mesh.groundNodes`, in kPa. It acts normal to the ground. */
  readonly pondPressure?: Float64Array;
  readonly tractions: readonly Traction[];
  readonly pointForces?: readonly PointForce[];
  /** The capacities of all the model's bars. */
  readonly bars?: readonly Bar[];
  /** The horizontal body force as a share of the soil's weight, positive towards +x. */
  readonly kh: number;
  /** The soil's weight is multiplied by 1 + kv. */
  readonly kv: number;
}

/** The same soil with its strength, and that of its passive bars, divided by `divisor`. */
export function weakened<Soil extends Omit<LoadedSoil, "kh">>(soil: Soil, divisor: number): Soil {
  const divided = (values: Float64Array): Float64Array => values.map((each) => each / divisor);
  return {
    ...soil,
    cohesion: divided(soil.cohesion),
    tanFrictionAngle: divided(soil.tanFrictionAngle),
    facets: soil.facets && divided(soil.facets),
    bars: soil.bars?.map((bar) =>
      bar.active ? bar : {
        ...bar,
        tensile: bar.tensile / divisor,
        bond: bar.bond / divisor,
        headCapacity: bar.headCapacity / divisor,
        shear: bar.shear && bar.shear / divisor,
      }
    ),
  };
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
