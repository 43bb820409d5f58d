import { FRESH, type Room } from "../numerics/room.ts";

/** A way to generate a field. */
export type GeneratorName =
  | "cholesky"
  | "karhunen-loeve"
  | "local-average"
  | "circulant"
  | "sequential";

/** Which generator to use. */
export interface GeneratorSettings {
  /** The default is `cholesky` where that is affordable, and else `circulant`. */
  readonly generator?: GeneratorName;
  /** How many Karhunen–Loève terms to keep. */
  readonly terms?: number;
  /** Instead of `terms`, the share of the variance that they must keep. Default 0.95. */
  readonly varianceShare?: number;
}

/** What a generator made of a field. */
export interface FieldSummary {
  /** The generator. */
  readonly generator: GeneratorName;
  /** How many cells the field has. */
  readonly cells: number;
  /** Where a covariance was factored, how many independent variables determine them. */
  readonly rank?: number;
  /** For `karhunen-loeve`, how many terms it kept. */
  readonly terms?: number;
  /** For `karhunen-loeve`, the share of the variance that they hold. */
  readonly varianceKept?: number;
  /** For `circulant`, the negative eigenvalues that were set to 0, as a share of the variance. */
  readonly clipped?: number;
  /** For `sequential`, the greatest error of a correlation, as checked from 16 cells to all others. */
  readonly covarianceError?: number;
}

/** A linear map from independent standard normals to a correlated Gaussian field on some cells. */
export interface FieldGenerator {
  /** How many standard normals one realisation takes. */
  readonly dimension: number;
  /** How many values one realisation has. */
  readonly cells: number;
  /** A row of `cells` values for each row of `dimension` normals, by default in a new array. */
  generate(normals: Float64Array, room?: Room): Float64Array;
}

/** The share of the variance that an expansion keeps, unless it is told another. */
export const DEFAULT_VARIANCE_SHARE = 0.95;

/** The most cells in a grid, and the most terms in an expansion. */
export const MOST_CELLS = 4e6, MOST_TERMS = 500;

/** No spatial variation: one value for a whole material. */
export const SINGLE_VALUE: FieldGenerator = {
  dimension: 1,
  cells: 1,
  generate(normals, room = FRESH) {
    const values = room(normals.length);
    values.set(normals);
    return values;
  },
};

/** The entries `picks` of each row of `values`, whose rows are `length` long. */
export function gather(
  values: Float64Array,
  length: number,
  picks: Int32Array,
  room: Room = FRESH,
): Float64Array {
  const count = values.length / length, picked = room(count * picks.length);
  for (let row = 0, to = 0; row < count; row++) {
    const start = row * length;
    for (let pick = 0; pick < picks.length; pick++) picked[to++] = values[start + picks[pick]];
  }
  return picked;
}
