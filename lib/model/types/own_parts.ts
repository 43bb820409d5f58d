// The parts that a user may supply, as types.

import type { Model, PropertyName } from "./model.ts";
import type { Surface } from "./surface.ts";

/**
 * The correlation ρ at a lag whose parts along the two axes are a and b. It is stretched along each
 * axis until it integrates to 1, so that a model's `scales` are always scales of fluctuation.
 */
export type OwnKernel = (a: number, b: number) => number;

/** A quantile function: the value that has this probability below it. */
export type OwnDistribution = (probability: number) => number;

/** The soil at a point, with each property that its material has. */
export interface SoilPoint extends Readonly<Record<PropertyName, number>> {
  /** Across the section, in m. It is 0 in an infinite slope. */
  readonly x: number;
  /** Its level, in m. An infinite slope has its ground at 0. */
  readonly y: number;
  /** Below the ground, in m. */
  readonly depth: number;
}

/** Changes or replaces what a material's own fields drew. */
export interface OwnGenerator {
  /** How many standard normals of its own a realisation takes. Default 0. */
  readonly normals?: number;
  /** Given those, it gives the function that sets some random properties at the centre of a cell. */
  draw(normals: number[]): (drawn: SoilPoint) => Partial<Record<PropertyName, number>>;
}

/** A solved realisation, as a criterion of failure sees it. */
export interface SolvedSlope {
  /** Its factor of safety, with the model factor. */
  readonly fs: number;
  /** The greatest depth of its critical surface, in m. */
  readonly depth: number;
  /** The volume above that surface, in m³ for each m along the slope, or each m² of an infinite one. */
  readonly volume: number;
  /** Each random input that is no property of a soil, by its path, as in "seismic.kh". */
  readonly inputs: Readonly<Record<string, number>>;
}

/** Gives the factor of safety that counts in place of the solver's. Infinity never fails. */
export type OwnCriterion = (slide: SolvedSlope) => number;

/** One realisation, as a solver of your own sees it. */
export interface OwnSlope {
  /** The model, with each load and level at its value in this realisation. */
  readonly model: Model;
  /** The soil at a point, with friction in both its forms and cohesion with its rise with depth. */
  soilAt(x: number, y: number): SoilPoint;
}

/** What a solver of your own finds. */
export interface OwnSolution {
  /** The factor of safety. NaN counts as not solved. */
  readonly fs: number;
  /** The surface that gives it, for charts. */
  readonly surface?: Surface;
  /** The volume that slides, for `risk` and for a criterion. */
  readonly volume?: number;
}

/** A way to find the factor of safety. */
export interface OwnSolver {
  /** The optional keys that it reads, such as "seismic" or "water". A model with others is refused. */
  readonly takes?: readonly string[];
  /** The factor of safety of one realisation, alone or with more. */
  solve(slope: OwnSlope): number | OwnSolution;
}

/** Parts of your own, each by its name. A module gives them as its exports. */
export interface OwnParts {
  /** For a material's `correlation.kernel`. */
  readonly kernels?: Readonly<Record<string, OwnKernel>>;
  /** For any `distribution`. */
  readonly distributions?: Readonly<Record<string, OwnDistribution>>;
  /** For a material's `generator`. */
  readonly generators?: Readonly<Record<string, OwnGenerator>>;
  /** For `reliability.failure.criterion`. */
  readonly criteria?: Readonly<Record<string, OwnCriterion>>;
  /** For `stability.method`. */
  readonly solvers?: Readonly<Record<string, OwnSolver>>;
}
