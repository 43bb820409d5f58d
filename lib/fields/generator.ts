/** A linear map from independent standard normals to a correlated Gaussian field on some cells. */
export interface FieldGenerator {
  /** How many standard normals one realisation takes. */
  readonly dimension: number;
  /** How many values one realisation has. */
  readonly cells: number;
  /** A row of `cells` values for each row of `dimension` normals, in a new array. */
  generate(normals: Float64Array): Float64Array;
}

/** No spatial variation: one value for a whole material. */
export const SINGLE_VALUE: FieldGenerator = {
  dimension: 1,
  cells: 1,
  generate: (normals) => normals.slice(),
};
