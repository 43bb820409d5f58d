// Subset simulation (Au and Beck 2001, Probabilistic Engineering Mechanics 16(4), 263–277).
//
// A rare failure is reached through a series of thresholds b₁ > b₂ > … > 0, each of which is common
// once the last has been passed:
//
//     pf = P(g ≤ b₁) · P(g ≤ b₂ | g ≤ b₁) ··· P(g ≤ 0 | g ≤ bₘ)
//
// Each threshold is the value below which the share p₀ of a level's samples lies. Those samples seed
// Markov chains, which fill the next level. A chain moves by conditional sampling (Papaioannou et al.
// 2015), which leaves the standard normal distribution as it is in any number of dimensions:
//
//     u′ = ρ·u + √(1 − ρ²)·ξ,  with ξ standard normal, and is taken only if g(u′) ≤ b

import { mean } from "simple-statistics";
import type { Margin } from "./form.ts";

/** What subset simulation finds. */
export interface SubsetResult {
  /** The probability of failure. */
  readonly pf: number;
  /** The thresholds b₁, b₂, … that led to it. */
  readonly thresholds: number[];
}

interface Sample {
  readonly normals: number[];
  readonly g: number;
}

/** Each seed grows into a chain of this length, so that p₀ is its inverse. */
const CHAIN_LENGTH = 10;
/** ρ. Nearer to 1, more moves are taken, but each explores less. */
const STEP_CORRELATION = 0.8;
const MOST_LEVELS = 30;

/** A standard normal from two uniform numbers (Box and Muller 1958). */
function standardNormal(random: () => number): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** The seed, and the states that follow it. A move that is refused repeats the state. */
function chainFrom(
  seed: Sample,
  margin: Margin,
  threshold: number,
  random: () => number,
): Sample[] {
  const chain = [seed], spread = Math.sqrt(1 - STEP_CORRELATION ** 2);
  while (chain.length < CHAIN_LENGTH) {
    const present = chain.at(-1)!;
    const normals = present.normals.map((u) =>
      STEP_CORRELATION * u + spread * standardNormal(random)
    );
    const g = margin(normals);
    chain.push(g <= threshold ? { normals, g } : present);
  }
  return chain;
}

/** `samples` is the size of a level, a multiple of ten. `random` gives numbers from 0 up to 1. */
export function subsetSimulation(
  margin: Margin,
  dimension: number,
  samples: number = 2000,
  random: () => number = Math.random,
): SubsetResult {
  let level = Array.from({ length: samples }, (): Sample => {
    const normals = Array.from({ length: dimension }, () => standardNormal(random));
    return { normals, g: margin(normals) };
  });
  const thresholds: number[] = [], seedCount = samples / CHAIN_LENGTH;
  while (thresholds.length < MOST_LEVELS) {
    level.sort((first, second) => first.g - second.g);
    const threshold = (level[seedCount - 1].g + level[seedCount].g) / 2;
    if (threshold <= 0) break;
    thresholds.push(threshold);
    level = level.slice(0, seedCount).flatMap((seed) => chainFrom(seed, margin, threshold, random));
  }
  const failingShare = mean(level.map(({ g }) => g <= 0 ? 1 : 0));
  return { pf: failingShare / CHAIN_LENGTH ** thresholds.length, thresholds };
}
