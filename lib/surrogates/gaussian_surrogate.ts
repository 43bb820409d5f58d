// A stand-in for a limit state: one reduced process for each part of its margin g.

import { InputError } from "../errors.ts";
import {
  fitReducedProcess,
  predictReducedProcesses,
  type ReducedProcess,
} from "./reduced_process.ts";
import type { ReductionOptions } from "./sliced_inverse_regression.ts";

/** The margins of some realisations. If there are parts, g is the least of them. */
export interface Margins {
  readonly g: Float64Array;
  readonly parts?: Readonly<Record<string, Float64Array>>;
}

/** A trained surrogate. It is plain JSON. */
export interface GaussianSurrogate {
  /** How many standard normals it takes. */
  readonly dimension: number;
  /** The names of the parts of g, such as days. There are none if g was fitted whole. */
  readonly parts: readonly string[];
  /** One for each part, or one for g. */
  readonly fitted: readonly ReducedProcess[];
  /** How many training realisations lacked a finite margin, and so could not be learnt from. */
  readonly unsolved: number;
}

/** A `LimitState`, written out again because this folder may not import `lib/reliability/`. */
export interface SurrogateState {
  readonly dimension: number;
  readonly differenceStep: number;
  readonly batchSize: number;
  evaluate(normals: Float64Array): Margins;
}

/** Fewer leave nothing to fit, once a trend in several directions is taken out. */
const LEAST_TRAINING = 10;

export function fitGaussianSurrogate(
  normals: Float64Array,
  dimension: number,
  { g, parts = {} }: Margins,
  options: ReductionOptions = {},
): GaussianSurrogate {
  const names = Object.keys(parts), responses = names.length > 0 ? Object.values(parts) : [g];
  const fitted = responses.map((values) => {
    const rows = [...values.keys()].filter((row) => Number.isFinite(values[row]));
    if (rows.length < LEAST_TRAINING) {
      throw new InputError(
        `${rows.length} of ${values.length} training realisations have a finite margin; a ` +
          `surrogate needs at least ${LEAST_TRAINING}.`,
      );
    }
    return fitReducedProcess(
      rows.map((row) => normals.subarray(row * dimension, (row + 1) * dimension)),
      rows.map((row) => values[row]),
      options,
    );
  });
  const unsolved = g.filter((_, row) => responses.some((each) => !Number.isFinite(each[row])));
  return { dimension, parts: names, fitted, unsolved: unsolved.length };
}

export function gaussianSurrogateState(trained: GaussianSurrogate): SurrogateState {
  const { dimension, parts, fitted } = trained;
  return {
    dimension,
    // A process that fits almost exactly has large weights of both signs, whose sum is rounded.
    differenceStep: 1e-3,
    batchSize: Math.min(1024, 2 * Math.ceil(16_384 / dimension)),
    evaluate(normals: Float64Array): Margins {
      const margins = predictReducedProcesses(fitted, normals);
      if (parts.length === 0) return { g: margins[0] };
      const g = margins[0].slice();
      for (const each of margins) {
        for (let row = 0; row < g.length; row++) g[row] = Math.min(g[row], each[row]);
      }
      return { g, parts: Object.fromEntries(parts.map((name, at) => [name, margins[at]])) };
    },
  };
}
