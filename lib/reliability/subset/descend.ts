// The loop of subset simulation: level after level, until enough samples lie at or below a goal.

import { growLevel } from "./grow.ts";
import { type CurrentLevel, type Level, nextThreshold, samplesBelow } from "./level.ts";
import type { Run } from "./run.ts";

export interface DescentSettings {
  readonly levelProbability: number;
  readonly leastProbability: number;
  /** Told of each new threshold and its probability, before its level is grown. */
  readonly onThreshold?: (threshold: number, probability: number) => void;
}

export interface Descent {
  /** The last level, and those of its samples that lie at or below the goal. */
  readonly level: CurrentLevel;
  readonly reached: Int32Array;
  readonly thresholds: number[];
  readonly warnings: string[];
}

const FEWEST_CHAINS = 10;
/** Ties can make levels that gain almost nothing, so there must be an end to them. */
const MOST_LEVELS = 400;

/** How many of a level's samples should seed the next: p₀·N. */
export function seedsWanted(samples: number, levelProbability: number): number {
  return Math.max(1, Math.round(levelProbability * samples));
}

/** At most `most` of the samples, evenly spread. */
export function thinned(samples: Int32Array, most: number): Int32Array {
  const count = Math.min(samples.length, most);
  return Int32Array.from(
    { length: count },
    (_, at) => samples[Math.floor(at * samples.length / count)],
  );
}

/** Goes down from `level`, and adds it and each later one to `levels`. */
export async function descend(
  run: Run,
  levels: Level[],
  level: CurrentLevel,
  goal: number,
  { levelProbability, leastProbability, onThreshold }: DescentSettings,
): Promise<Descent> {
  const { samples } = run, wanted = seedsWanted(samples, levelProbability);
  const thresholds: number[] = [], warnings: string[] = [], first = levels.length;
  let reached: Int32Array;
  while (true) {
    const { normalsOf: _, ...record } = level, { g } = level.columns;
    levels.push(record);
    reached = samplesBelow(g, goal);
    if (reached.length >= wanted) break;
    const threshold = nextThreshold(g, wanted);
    if (threshold === undefined) {
      warnings.push(
        `Every sample of subset simulation's level ${levels.length} has the same margin, so it ` +
          "has nothing to follow. Only an upper bound on pf is known.",
      );
      break;
    }
    const passing = samplesBelow(g, threshold).length, next = level.probability * passing / samples;
    if (passing === reached.length) break; // A plateau lies next to the goal.
    if (next < leastProbability || levels.length >= MOST_LEVELS) {
      const probability = level.probability.toPrecision(1);
      warnings.push(
        `Subset simulation stopped at a level of probability ${probability}, where ` +
          `${reached.length} samples fail. To go on, lower leastProbability.`,
      );
      break;
    }
    onThreshold?.(threshold, next);
    thresholds.push(threshold);
    level = await growLevel(run, levels.length, level, threshold);
  }
  const chains = Math.min(...levels.slice(Math.max(1, first)).map(({ seeds }) => seeds.length));
  if (chains < FEWEST_CHAINS) {
    warnings.push(
      `A level of subset simulation grew from only ${chains} of its samples, so pf and its ` +
        "interval are rough. Take more samples.",
    );
  }
  return { level, reached, thresholds, warnings };
}
