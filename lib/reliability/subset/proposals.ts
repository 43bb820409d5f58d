// The moves of a Markov chain. Each leaves the standard normal distribution as it is, so a chain
// that refuses every move out of a region samples that distribution within the region.

import { centredUniforms, standardNormals } from "../../probability/streams.ts";

/** How the chains of subset simulation move. */
export type Sampler = "conditional" | "modified-metropolis";

export const SAMPLERS = ["conditional", "modified-metropolis"] as const;

/** All that decides the moves of some chains. */
export interface Moves {
  readonly seed: number;
  readonly level: number;
  /** σ for each variable, in conditional sampling. Without it, modified Metropolis. */
  readonly spread?: Float64Array;
}

/** The candidates at one step of the chains from `first` on, which stand at the rows of `current`. */
export type Propose = (current: Float64Array, first: number, step: number) => Float64Array;

/** Conditional sampling (Papaioannou, Betz, Zwirglmaier and Straub 2015): √(1 − σ²)·u + σ·ξ. */
function conditional(seed: number, purpose: string, spread: Float64Array): Propose {
  const dimension = spread.length, kept = spread.map((sigma) => Math.sqrt(1 - sigma * sigma));
  return (current, first, step) => {
    const rows = { first, count: current.length / dimension, dimension };
    const candidates = standardNormals({ seed, purpose, group: step }, rows);
    for (let start = 0; start < candidates.length; start += dimension) {
      for (let variable = 0, at = start; variable < dimension; variable++, at++) {
        candidates[at] = kept[variable] * current[at] + spread[variable] * candidates[at];
      }
    }
    return candidates;
  };
}

/**
 * Modified Metropolis (Au and Beck 2001): each variable by itself tries a uniform step within ±1,
 * and takes it with probability min(1, φ(trial)/φ(u)).
 */
function modifiedMetropolis(seed: number, purpose: string, dimension: number): Propose {
  return (current, first, step) => {
    const rows = { first, count: current.length / dimension, dimension: 2 * dimension };
    const draws = centredUniforms({ seed, purpose, group: step }, rows);
    const candidates = current.slice();
    for (let at = 0; at < candidates.length; at++) {
      const u = current[at], trial = u + 2 * draws[2 * at], logRatio = (u * u - trial * trial) / 2;
      // eˣ ≥ 1 + x settles most cases without the exponential.
      const chance = draws[2 * at + 1] + 0.5;
      if (chance < 1 + logRatio || chance < Math.exp(logRatio)) candidates[at] = trial;
    }
    return candidates;
  };
}

export function proposer({ seed, level, spread }: Moves, dimension: number): Propose {
  const purpose = `subset level ${level}`;
  return spread ? conditional(seed, purpose, spread) : modifiedMetropolis(seed, purpose, dimension);
}
