// A Gaussian process in place of any limit state.

import { type Control, CONTROL_KEYS, interruptible } from "../control.ts";
import { InputError, quote, requireInteger, requireKnownKeys } from "../errors.ts";
import { requireSeed } from "../probability/streams.ts";
import type { LimitState } from "../reliability/limit_state.ts";
import { sampleColumns } from "../reliability/sample_columns.ts";
import { DEFAULT_SEED } from "../reliability/sampling.ts";
import { type Accuracy, surrogateAccuracy } from "../surrogates/accuracy.ts";
import {
  fitGaussianSurrogate,
  type GaussianSurrogate,
  gaussianSurrogateState,
} from "../surrogates/gaussian_surrogate.ts";
import { SURROGATE_DEFAULTS, SURROGATE_RANGES } from "../surrogates/settings.ts";

/** The options of {@linkcode trainSurrogate}. */
export interface TrainingOptions extends Control {
  /** How many Latin hypercube realisations to learn from. Default 200. */
  readonly training?: number;
  /** How many further random ones to measure its accuracy on. Default 50. */
  readonly validation?: number;
  /** How many directions to keep. Default 1, or all if there are no more than six variables. */
  readonly directions?: number;
  /** Which random numbers. A reliability method with the same seed draws others. Default 1. */
  readonly seed?: number;
}

/** A limit state that predicts another's margins. */
export interface SurrogateLimitState extends LimitState {
  /** The error in g on realisations that it was not trained on. No interval of pf includes it. */
  readonly accuracy: Accuracy;
  /** The same for each part of g, if g has parts. */
  readonly partAccuracy?: Readonly<Record<string, Accuracy>>;
  /** How many of the training and validation realisations had no finite margin to learn from. */
  readonly unsolved: number;
  /** What was learnt, as plain JSON. */
  readonly trained: GaussianSurrogate;
}

/**
 * Evaluates a costly limit state a few hundred times, and gives a cheap one that any reliability
 * method takes. It is a Gaussian process along the directions of sliced inverse regression.
 *
 * @example
 * ```ts
 * import { assert, assertAlmostEquals } from "@std/assert";
 * import { form, limitState } from "slipfield";
 * const resistance = { distribution: "lognormal", mean: 4, cov: 0.2 } as const;
 * const load = { distribution: "gumbel", mean: 2, cov: 0.2 } as const;
 * const costly = limitState([resistance, load], ([r, s]) => r - s);
 * const cheap = await trainSurrogate(costly, { training: 60 });
 * assert(cheap.accuracy.rSquared > 0.999);
 * assertAlmostEquals((await form(cheap)).beta!, (await form(costly)).beta!, 0.01);
 * ```
 */
export async function trainSurrogate(
  state: LimitState,
  options: TrainingOptions = {},
): Promise<SurrogateLimitState> {
  if (typeof state?.evaluate !== "function") {
    throw new InputError(`state is ${quote(state)}; it must be a limit state.`);
  }
  requireKnownKeys("options", options, [
    "training",
    "validation",
    "directions",
    "seed",
    ...CONTROL_KEYS,
  ]);
  const { training = SURROGATE_DEFAULTS.training, validation = SURROGATE_DEFAULTS.validation } =
    options;
  const { directions, seed = DEFAULT_SEED } = options, signal = interruptible(options.signal);
  requireInteger("training", training, ...SURROGATE_RANGES.training);
  requireInteger("validation", validation, ...SURROGATE_RANGES.validation);
  requireInteger("directions", directions ?? 1, 1, state.dimension);
  requireSeed(seed);
  const after = (earlier: number) => (done: number): void =>
    options.onProgress?.({ done: earlier + done, total: training + validation });

  const design = { seed, purpose: "training", samples: training, stratified: true };
  const learnt = await sampleColumns(state, design, signal, after(0));
  const trained = fitGaussianSurrogate(learnt.normals(), state.dimension, learnt, { directions });
  const surrogate = gaussianSurrogateState(trained);

  const heldOut = { seed, purpose: "validation", samples: validation, stratified: false };
  const solved = await sampleColumns(state, heldOut, signal, after(training));
  const { g, parts } = surrogate.evaluate(solved.normals());
  const accuracy = surrogateAccuracy(g, solved.g);
  const partAccuracy = parts && Object.fromEntries(
    trained.parts.map((name) => [name, surrogateAccuracy(parts[name], solved.parts![name])]),
  );
  const unsolved = trained.unsolved + validation - accuracy.count;
  return { ...surrogate, accuracy, ...partAccuracy && { partAccuracy }, unsolved, trained };
}
