// Which input matters to failure. From samples, that is Sobol's total-effect index of the indicator
// of failure. By Jansen's (1999) formula it needs only the failing realisations:
//
//     S = P(it stands once that input is drawn afresh | it failed)/(1 − pf)
//
// All the normals of a field are drawn afresh together, so a field is one input.

import { interruptible } from "../control.ts";
import { InputError } from "../errors.ts";
import { checkModel } from "../model/check_model.ts";
import { thresholdOf } from "../model/schema/failure.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Result } from "../model/types/result.ts";
import { binomialInterval, type Interval } from "../probability/binomial_interval.ts";
import { standardNormals } from "../probability/streams.ts";
import { unsolvedWarnings } from "../reliability/estimate.ts";
import { evaluatePoints } from "../reliability/evaluate_points.ts";
import { methodOf } from "../reliability/methods.ts";
import { thinned } from "../reliability/subset/descend.ts";
import { tally } from "../reliability/tally.ts";
import type { RandomSoil } from "../soil/soil.ts";
import { prepareSlope } from "../solvers/prepare.ts";
import { analyse, type AnalyseOptions, slopeLimitState } from "./analyse.ts";
import { normalsOf } from "./realisation.ts";
import { effectiveCount } from "./risk.ts";

/** How much one input matters. */
export interface InputImportance {
  /** Its path in the model. */
  readonly input: string;
  /** From 0, if failure does not depend on it, to 1. */
  readonly index: number;
  /** From samples: the 95% interval of the index. */
  readonly interval?: Interval;
  /** From samples: the mean rise of FS in a failure when this input is drawn afresh, if FS is known. */
  readonly gain?: number | null;
}

/** A model's random inputs, ranked. */
export interface Importance {
  /** FORM's factors α² add up to 1. Total-effect indices add up to more where inputs act together. */
  readonly measure: "form" | "total-effect";
  /** The one that matters most is first. */
  readonly inputs: readonly InputImportance[];
  /** Whatever an engineer should know. */
  readonly warnings: readonly string[];
}

/** Each input costs a solution of up to this many failures, which gives its index to ±0.03. */
const MOST_FAILURES = 1000;

/** How many failures there are, and the normals of each. */
function failuresOf(
  { model, reliability }: Result,
  soil: RandomSoil,
): { count: number; normals(failure: number): ArrayLike<number> } {
  const { failing, realisations } = reliability!, threshold = thresholdOf(model);
  if (failing) return { count: failing.length, normals: (failure) => failing[failure] };
  const { fs, failed } = realisations!;
  const indices = [...(failed ?? fs).keys()]
    .filter((row) => failed ? failed[row] === 1 : (fs[row] ?? Infinity) <= threshold);
  return { count: indices.length, normals: (failure) => normalsOf(model, indices[failure], soil) };
}

async function fromSamples(result: Result, options: AnalyseOptions): Promise<Importance> {
  const { model, seed } = result, { pf } = result.reliability!, { workers, store, slurm } = options;
  const soil = (await prepareSlope(model)).inputs(), { dimension } = soil;
  const failures = failuresOf(result, soil), signal = interruptible(options.signal);
  if (failures.count === 0 || pf === 1) {
    throw new InputError(
      `importance needs realisations that fail and that stand, and pf is ${pf}. Use subset or form.`,
    );
  }
  const chosen = thinned(Int32Array.from({ length: failures.count }, (_, at) => at), MOST_FAILURES);
  const trials = Math.min(chosen.length, effectiveCount(result, failures.count));
  const state = await slopeLimitState(model, { workers, store, slurm });

  async function marginsWithout(first: number, count: number): Promise<Float64Array> {
    const found = await evaluatePoints(state, chosen.length, (point, row) => {
      row.set(failures.normals(chosen[point]));
      const fresh = standardNormals({ seed: seed!, purpose: "importance" }, {
        first: point,
        count: 1,
        dimension,
      });
      row.set(fresh.subarray(first, first + count), first);
    }, signal);
    return found.g;
  }
  const before = await marginsWithout(0, 0), inputs = [];
  const asIndex = (share: number): number => Math.min(1, share / (1 - pf));
  let unsolved = 0;
  for (const { name, first, count } of soil.spans) {
    const after = await marginsWithout(first, count),
      rises = tally(after.map((g, at) => g - before[at]));
    const share = after.filter((g) => g > 0).length / chosen.length;
    unsolved += tally(after).unsolved;
    inputs.push({
      input: name,
      index: asIndex(share),
      interval: [
        asIndex(binomialInterval(Math.floor(share * trials), trials)[0]),
        asIndex(binomialInterval(Math.ceil(share * trials - 1e-9), trials)[1]),
      ] as const,
      gain: rises.finite > 0 ? thresholdOf(model) * rises.mean : null,
    });
  }
  inputs.sort((a, b) => b.index - a.index || (b.gain ?? 0) - (a.gain ?? 0));
  const redrawn = unsolvedWarnings(unsolved, chosen.length * inputs.length)
    .map((warning) => `With inputs drawn afresh: ${warning}`);
  return { measure: "total-effect", inputs, warnings: [...result.warnings, ...redrawn] };
}

/**
 * Ranks a model's random inputs by how much they matter to failure: by FORM's importance factors if
 * that is its method, and else by the total-effect index of its sample. A field is one input. Of two
 * properties that are correlated, the earlier one takes what they have in common.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { readModel, vary } from "slipfield";
 * const model = vary(await readModel("data/models/infinite-undrained.yaml"), {
 *   "seismic.kv": { distribution: "normal", mean: 0, sd: 0.01 },
 * });
 * assertEquals((await importance(model)).inputs.at(-1)!.input, "seismic.kv");
 * ```
 */
export async function importance(
  model: UncertainModel,
  options: AnalyseOptions = {},
): Promise<Importance> {
  const checked = checkModel(model), keeps = methodOf(checked.reliability)?.keeps;
  if (!keeps && checked.reliability?.method !== "form") {
    throw new InputError(
      "importance needs reliability by form, monte-carlo, latin-hypercube or subset.",
    );
  }
  if (checked.evidence?.length) {
    throw new InputError(
      "importance draws inputs afresh, which evidence does not allow. Remove it.",
    );
  }
  const result = await analyse(checked, { ...options, keepRealisations: Boolean(keeps) });
  if (keeps) return await fromSamples(result, options);
  const inputs = Object.entries(result.reliability!.importance!)
    .map(([input, index]) => ({ input, index })).sort((a, b) => b.index - a.index);
  return { measure: "form", inputs, warnings: result.warnings };
}
