// Bayesian updating by subset simulation. The levels first close in on the region of the evidence,
// and their product is its probability. A whole level is then grown inside it, which is a sample of
// the posterior. From there the levels go on to failure, and their product alone is the posterior pf.

import { interruptible } from "../../control.ts";
import {
  eventWarnings,
  fewFailuresWarnings,
  reliabilityIndex,
  unsolvedWarnings,
} from "../estimate.ts";
import type { LimitState } from "../limit_state.ts";
import { summariseSample } from "../sample_chunk.ts";
import { countedEstimate } from "../sampling.ts";
import { descend, thinned } from "../subset/descend.ts";
import { growLevel, type Run } from "../subset/grow.ts";
import { type CurrentLevel, firstLevel, type Level } from "../subset/level.ts";
import { curveOf, failureOf } from "../subset/report.ts";
import { settingsOf, type SubsetOptions } from "../subset/subset_simulation.ts";
import { FIRST_SCALE } from "../subset/tuning.ts";
import { type Measured, measurer } from "../subset/uncertainty.ts";
import { tally } from "../tally.ts";
import { ofMargin, partsOfMargin, REGION, type Update, type UpdatedEstimate } from "./given.ts";

/** A guess at how many levels an update takes, for its progress alone. */
const USUAL_LEVELS = 6;

/**
 * Measures samples of the levels from `entered` on, as shares of that one. Its chains resemble each
 * other if their seeds came from one chain, so the wider interval of the two ways to group them holds.
 */
function posteriorMeasurer(
  levels: readonly Level[],
  entered: number,
): (level: number, samples: Int32Array) => Measured {
  const [first, ...later] = levels.slice(entered), byChain = measurer([first, ...later]);
  if (entered < 2) return byChain;
  const families = first.chains.map((chain) => levels[entered - 1].chains[first.seeds[chain]]);
  const byFamily = measurer([{ ...first, chains: families }, ...later]);
  return (level, samples) => {
    const [one, other] = [byChain(level, samples), byFamily(level, samples)];
    return other.interval[1] > one.interval[1] ? other : one;
  };
}

/** `state` has the joint margin of `given.ts`. With `posteriorOnly`, it does not go on to failure. */
export async function updateBySubsets(
  state: LimitState,
  { posteriorOnly, ...options }: SubsetOptions & { readonly posteriorOnly?: boolean },
): Promise<Update> {
  const settings = settingsOf(options), { samples, seed, sampler, keepRealisations } = settings;
  const signal = interruptible(options.signal);
  let evaluations = 0;
  function onEvaluated(count: number): void {
    evaluations += count;
    const total = Math.max(USUAL_LEVELS * samples, evaluations + samples);
    options.onProgress?.({ done: evaluations, total });
  }
  const { events, whole: { unsolved }, ...opening } = await summariseSample(
    state,
    { seed, samples, keep: true },
    signal,
    (done) => onEvaluated(done - evaluations),
  );
  const run: Run = {
    state,
    seed,
    sampler,
    signal,
    onEvaluated,
    scale: FIRST_SCALE,
    unsolved,
    events,
  };
  const levels: Level[] = [];

  const approach = await descend(run, levels, firstLevel(state, seed, opening), REGION, settings);
  const { pf: probability, interval } = measurer(levels)(levels.length - 1, approach.reached);
  const evidence = { probability, interval };
  if (approach.reached.length === 0) return { evidence, evaluations, posterior: () => [] };

  const isWhole = approach.reached.length === samples;
  if (isWhole) levels.pop();
  const entered = levels.length;
  const inside: CurrentLevel = {
    ...isWhole ? approach.level : await growLevel(run, entered, approach.level, REGION),
    probability: 1,
  };
  const all = Int32Array.from(inside.chains.keys());
  const posterior: Update["posterior"] = (most) => inside.normalsOf(thinned(all, most));
  if (posteriorOnly) return { evidence, evaluations, posterior };
  const { level, reached, thresholds, warnings } = await descend(run, levels, inside, 0, settings);

  const measure = posteriorMeasurer(levels, entered), last = levels.length - 1 - entered;
  const columns = ofMargin(level.columns), posteriorColumns = ofMargin(inside.columns);
  function probabilityOf(name: string): UpdatedEstimate {
    const found = failureOf(measure, last, columns[name]), { unsolved } = run;
    const { mean, sd } = countedEstimate(tally(posteriorColumns[name]));
    const warnings = unsolvedWarnings(unsolved, evaluations), beta = reliabilityIndex(found.pf);
    return { ...found, beta, evaluations, unsolved, mean, sd, warnings };
  }
  const whole = probabilityOf("g");
  const parts = partsOfMargin(inside.columns).map((name) => [name, probabilityOf(name)]);
  const among = `${samples} samples of the last level`;
  const estimate = {
    ...whole,
    events,
    thresholds: thresholds.filter((threshold) => threshold < REGION / 2),
    curve: curveOf(levels.slice(entered), measure).filter(({ threshold }) => threshold < REGION),
    ...parts.length > 0 && { parts: Object.fromEntries(parts) },
    ...keepRealisations && {
      failing: level.normalsOf(reached).map((row) => [...row]),
      realisations: Object.fromEntries(
        Object.entries(columns).map(([name, values]) => [
          name,
          Float64Array.from(reached, (sample) => values[sample]),
        ]),
      ),
    },
    warnings: [
      ...approach.warnings.map((warning) => `On the way to the evidence: ${warning}`),
      ...warnings.length > 0
        ? warnings
        : fewFailuresWarnings(reached.length, among, whole.interval, "Take more samples."),
      ...whole.warnings,
      ...eventWarnings(events, evaluations),
    ],
  };
  return { estimate, evidence, evaluations, posterior };
}
