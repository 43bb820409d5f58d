// What limit equilibrium adds to a result.

import type { Point, Polyline } from "../../geometry/lines.ts";
import type { Circle } from "./model.ts";

/**
 * One slice, with all that is needed to check the factor of safety by hand. Forces are in kN per m
 * of slope. "Forward" is the direction of sliding.
 */
export interface Slice {
  /** The x of the middle of its base, in m. */
  readonly x: number;
  /** The y of the middle of its base, in m. */
  readonly y: number;
  /** b, in m. */
  readonly width: number;
  /** From the middle of its base up to the ground, in m. */
  readonly height: number;
  /** α in degrees, positive where the base falls forward. */
  readonly baseAngle: number;
  /** l, in m. */
  readonly baseLength: number;
  /** The material at its base. */
  readonly material: string;
  /** The mean c along its base in kPa, with ψ·tan φᵇ. For a curved envelope, its tangent's. */
  readonly cohesion: number;
  /** The friction angle whose tangent is the mean of tan φ along its base, in degrees. */
  readonly frictionAngle: number;
  /** u at the middle of its base, in kPa. Suction that adds strength is negative. */
  readonly porePressure: number;
  /** W, of the soil alone. */
  readonly weight: number;
  /** V, downwards: (1 + kv)·W, the surcharge, the pond, line loads and bars. */
  readonly verticalLoad: number;
  /** H, forward: kh·W, the push of standing water, line loads and bars. */
  readonly horizontalLoad: number;
  /** M, the moment of V and H about the middle of the base, in kN·m/m, positive if it tips the slice back. */
  readonly loadMoment: number;
  /** N, the total normal force on its base. */
  readonly normalForce: number;
  /** S, the shear force that its base mobilises. */
  readonly shearForce: number;
  /** E, on its forward side, less the pond's own pressure. Present with `intersliceRatio`. */
  readonly sideNormalForce?: number;
  /** X = λ·f·E, upwards on its forward side. Present with `intersliceRatio`. */
  readonly sideShearForce?: number;
}

/** What one bar of `reinforcement` gives on the slip surface. */
export interface BarForce {
  /** What its capacities allow there, in kN for each m along the slope; 0 if it gives nothing. */
  readonly force: number;
  /** The part of that which acts on the mass: all if it is active, and 1/FS if it is passive. */
  readonly mobilised: number;
  /**
   * The capacity that limits it. It is `uncrossed` if no base crosses it where it has any capacity,
   * and `slack` if the sliding would push it and not pull it.
   */
  readonly governs: "tensile" | "bond" | "head" | "shear" | "uncrossed" | "slack";
  /** Where the slip crosses it. */
  readonly point?: Point;
}

/** A circle that a search tried. */
export interface TrialSurface extends Circle {
  /** The x of its left end, in m. */
  readonly from: number;
  /** The x of its right end, in m. */
  readonly to: number;
  /** Its factor of safety. */
  readonly fs: number;
}

/** What a search met with. Surfaces on which nothing would slide are not counted. */
export interface SearchRecord {
  /** How many surfaces gave a factor of safety. */
  readonly solved: number;
  /** How many were left out because their normal forces or interslice angle were unreliable. */
  readonly inadmissible: number;
  /** How many were left out because the method found no solution. */
  readonly unconverged: number;
  /** A sample of the trial circles, lowest first. */
  readonly trials: readonly TrialSurface[];
}

/** What a method of slices adds to a solution. */
export interface SliceSolution {
  /** The way in which the mass slides. */
  readonly direction?: "left" | "right";
  /** The slices of the critical surface, from left to right. */
  readonly slices?: readonly Slice[];
  /** The point about which the ordinary method or Bishop's takes moments. */
  readonly pivot?: Point;
  /** λ of Spencer or Morgenstern–Price. For Spencer it is the tangent of the interslice angle. */
  readonly intersliceRatio?: number;
  /** Where E acts on each side that is in compression, from left to right. Present with λ. */
  readonly thrustLine?: Polyline;
  /** Janbu's f₀. The forces on the slices are those of FS/f₀. */
  readonly correctionFactor?: number;
  /** The force of each bar, in the model's order. Present with `reinforcement`. */
  readonly reinforcement?: readonly BarForce[];
  /** Present if the surface was searched for. */
  readonly search?: SearchRecord;
}
