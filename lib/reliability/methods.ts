// The table of reliability methods, which the schema, the workers and the report all read.

import type { Control } from "../control.ts";
import type { Estimate } from "./estimate.ts";
import { EVALUATE } from "./evaluate_points.ts";
import { form } from "./form.ts";
import { fosm } from "./fosm.ts";
import { DIFFERENCES } from "./gradient.ts";
import type { LimitState } from "./limit_state.ts";
import { DEFAULT_LINES, LINES_RANGE, lineSampling } from "./line_sampling.ts";
import { LINES } from "./line_search.ts";
import type { Task } from "./perform.ts";
import { SAMPLE } from "./sample_chunk.ts";
import { DEFAULT_SAMPLES, DEFAULT_SEED, latinHypercube, monteCarlo } from "./sampling.ts";
import { CHAINS } from "./subset/chains.ts";
import { SUBSET_DEFAULTS, SUBSET_RANGES, subsetSimulation } from "./subset/subset_simulation.ts";

export interface MethodOptions extends Control {
  /** Only a method that `keeps` realisations is asked to. */
  readonly keepRealisations?: boolean;
}

export interface ReliabilityMethod {
  /** Every setting that it takes, with its default. */
  readonly defaults: Readonly<Record<string, number | string>>;
  /** The least and greatest number of `samples`, where it has limits of its own. */
  readonly sampleRange?: readonly [number, number];
  /** Which realisations it can keep: its whole sample, or the failures that it found. */
  readonly keeps?: "sample" | "failures";
  /** Whether it only counts failures, and so needs no more of g than its sign. */
  readonly counts?: boolean;
  /** Whether its sample is a Latin hypercube. */
  readonly stratified?: boolean;
  /** Whether it takes every variable as normal. */
  readonly secondMoment?: boolean;
  /** The tasks that it hands to workers. */
  readonly tasks: readonly Task<never, unknown>[];
  /** Runs it with its settings, and gives plain data with lists in place of typed arrays. */
  run(state: LimitState, options: MethodOptions): Promise<Estimate>;
}

const SAMPLING = {
  defaults: { samples: DEFAULT_SAMPLES, seed: DEFAULT_SEED },
  keeps: "sample",
  counts: true,
  tasks: [SAMPLE],
} as const;

const ROWS = {
  "monte-carlo": { ...SAMPLING, run: monteCarlo },
  "latin-hypercube": { ...SAMPLING, stratified: true, run: latinHypercube },
  "subset": {
    defaults: { ...SUBSET_DEFAULTS, seed: DEFAULT_SEED },
    sampleRange: SUBSET_RANGES.samples,
    keeps: "failures",
    tasks: [SAMPLE, CHAINS],
    async run(state, options) {
      const { thresholds, curve, failing, realisations, ...estimate } = await subsetSimulation(
        state,
        options,
      );
      const kept = options.keepRealisations &&
        { realisations, failing: failing.map((row) => [...row]) };
      return { ...estimate, thresholds, curve, ...kept };
    },
  },
  "line-sampling": {
    defaults: { samples: DEFAULT_LINES, seed: DEFAULT_SEED },
    sampleRange: LINES_RANGE,
    tasks: [DIFFERENCES, EVALUATE, LINES],
    async run(state, options) {
      const { direction: _direction, ...estimate } = await lineSampling(state, options);
      return estimate;
    },
  },
  "form": {
    defaults: {},
    tasks: [DIFFERENCES, EVALUATE],
    async run(state, options) {
      const { designPoint, sensitivities, ...estimate } = await form(state, options);
      return { ...estimate, designPoint: [...designPoint], sensitivities: [...sensitivities] };
    },
  },
  "fosm": { defaults: {}, secondMoment: true, tasks: [DIFFERENCES, EVALUATE], run: fosm },
} satisfies Record<string, ReliabilityMethod>;

export type ReliabilityMethodName = keyof typeof ROWS;

export const RELIABILITY_METHODS: Readonly<Record<ReliabilityMethodName, ReliabilityMethod>> = ROWS;

/** The row of the method that a model's `reliability` names, if it has one. */
export function methodOf(
  settings?: { method: ReliabilityMethodName },
): ReliabilityMethod | undefined {
  return settings && RELIABILITY_METHODS[settings.method];
}

/** Every task of every method. */
export const TASKS: readonly Task<never, unknown>[] = [
  ...new Set(Object.values(RELIABILITY_METHODS).flatMap(({ tasks }) => tasks)),
];

/** The tasks of which a run has all its inputs at once, and not round by round. */
export const BULK_TASKS: readonly string[] = [LINES.name, SAMPLE.name];
