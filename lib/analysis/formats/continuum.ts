// What strength reduction adds to a model and to its result.

/** The keys of a material for strength reduction. */
export interface ContinuumProperties {
  /** 0, or absent for associated flow. */
  readonly dilationAngle?: 0;
  /** In kPa, for displacements. */
  readonly youngsModulus?: number;
  /** For displacements. */
  readonly poissonRatio?: number;
}

/** The keys of `stability` for strength reduction. */
export interface ContinuumSettings {
  /** In m. The default suits the section. */
  readonly elementSize?: number;
  /** Default `limit-analysis` for associated flow, and `viscoplastic` for dilation 0. */
  readonly solver?: "limit-analysis" | "viscoplastic";
}

/** What strength reduction adds to a solution. */
export interface ContinuumSolution {
  /** How the slope fails. */
  readonly mechanism?: object;
}
