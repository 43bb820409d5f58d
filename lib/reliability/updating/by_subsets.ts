// Bayesian updating by subset simulation. The levels first close in on the region of the evidence,
// and their product is its probability. A whole level is then grown inside it, which is a sample of
// the posterior. From there the levels go on to failure, and their product alone is the posterior pf.

import { interruptible } from "../../control.ts";
import { eventWarnings } from "../estimate.ts";
import type { LimitState } from "../limit_state.ts";
import { descend, thinned } from "../subset/descend.ts";
import { growLevel } from "../subset/grow.ts";
import type { CurrentLevel, Level } from "../subset/level.ts";
import { columnsAt, curveOf, failureEstimate, roughnessWarnings } from "../subset/report.ts";
import { openRun } from "../subset/run.ts";
import { settingsOf, type SubsetOptions } from "../subset/subset_simulation.ts";
import { type LevelEstimator, levelEstimator } from "../subset/uncertainty.ts";
import { tally } from "../tally.ts";
import { ofMargin, partsOfMargin, REGION, type Update, type UpdatedEstimate } from "./given.ts";

/** A guess at how many levels an update takes, for its progress alone. */
const USUAL_LEVELS = 6;

/**
 * Estimates probabilities as shares of level number `entered`, the first inside the region. Its
 * chains resemble each other if their seeds came from one chain. So its samples are grouped both by
 * chain and by that family, and the wider of the two intervals is taken.
 */
function posteriorEstimator(levels: readonly Level[], entered: number): LevelEstimator {
  const [first, ...later] = levels.slice(entered), byChain = levelEstimator([first, ...later]);
  if (entered < 2) return byChain;
  const families = first.chains.map((chain) => levels[entered - 1].chains[first.seeds[chain]]);
  const byFamily = levelEstimator([{ ...first, chains: families }, ...later]);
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
  const onEvaluated = (done: number): void =>
    options.onProgress?.({ done, total: Math.max(USUAL_LEVELS * samples, done + samples) });
  const { run, first } = await openRun({ state, samples, seed, sampler, signal, onEvaluated });
  const levels: Level[] = [];

  const approach = await descend(run, levels, first, REGION, settings);
  const { pf: probability, interval } = levelEstimator(levels)(levels.length - 1, approach.reached);
  const evidence = { probability, interval };
  if (approach.reached.length === 0) {
    return { evidence, evaluations: run.evaluations, posterior: () => [] };
  }

  // A level that lies wholly inside the region is already a sample of the posterior.
  const isWhole = approach.reached.length === samples;
  if (isWhole) levels.pop();
  const entered = levels.length;
  const inside: CurrentLevel = {
    ...isWhole ? approach.level : await growLevel(run, entered, approach.level, REGION),
    probability: 1,
  };
  const all = Int32Array.from(inside.chains.keys());
  const posterior: Update["posterior"] = (most) => inside.normalsOf(thinned(all, most));
  if (posteriorOnly) return { evidence, evaluations: run.evaluations, posterior };

  const descent = await descend(run, levels, inside, 0, settings);
  const { level, reached, thresholds } = descent, { evaluations, events } = run;
  const estimator = posteriorEstimator(levels, entered), last = levels.length - 1 - entered;
  const columns = ofMargin(level.columns), posteriorColumns = ofMargin(inside.columns);
  const probabilityOf = (name: string): UpdatedEstimate =>
    failureEstimate(run, estimator, {
      level: last,
      margins: columns[name],
      whole: tally(posteriorColumns[name]),
    });
  const whole = probabilityOf("g");
  const parts = partsOfMargin(inside.columns).map((name) => [name, probabilityOf(name)]);
  const estimate = {
    ...whole,
    events,
    // An infinite margin is held at REGION, and a threshold just below that is no value of g.
    thresholds: thresholds.filter((threshold) => threshold < REGION / 2),
    curve: curveOf(levels.slice(entered), estimator).filter(({ threshold }) => threshold < REGION),
    ...parts.length > 0 && { parts: Object.fromEntries(parts) },
    ...keepRealisations && {
      failing: level.normalsOf(reached).map((row) => [...row]),
      realisations: columnsAt(columns, reached),
    },
    warnings: [
      ...approach.warnings.map((warning) => `On the way to the evidence: ${warning}`),
      ...roughnessWarnings(descent, whole.interval),
      ...whole.warnings,
      ...eventWarnings(events, evaluations),
    ],
  };
  return { estimate, evidence, evaluations, posterior };
}
