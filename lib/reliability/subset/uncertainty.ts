// The 95% interval of a probability from subset simulation, read from the run's family tree.
//
// Samples are not independent: those of one chain resemble each other, and so do chains whose
// seeds came from one chain. So the independent units are taken to be whole families, all that
// descends from one chain some levels back. If family f has a share wᶠ of the samples that count
// and began with a share vᶠ, then Var ln p ≈ ln(1 − Σvᶠ²) − ln(1 − Σwᶠ²) for the levels between
// (Lee and Whiteley 2018). Over many levels one family takes all and the formula fails, so each
// level's part of the variance is found within a window of levels (Olsson and Douc 2019).

import { binomialInterval, type Interval } from "../../probability/binomial_interval.ts";
import { studentQuantile } from "../../probability/student.ts";
import type { Level } from "./level.ts";

/** How many later levels a level's errors are followed through. */
const WINDOW = 2;
/** The variance of ln p for each level where one family takes all; a single sample gives π²/6. */
const MOST_VARIANCE = Math.PI ** 2 / 6;

/** Σw² over the chains, given the chain of each sample: the chance that two are of one family. */
function concentration(chains: Int32Array): number {
  const sorted = chains.toSorted();
  let squares = 0;
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (end < sorted.length && sorted[end] === sorted[start]) continue;
    squares += (end - start) ** 2;
    start = end;
  }
  return squares / sorted.length ** 2;
}

/** What is known of the samples that count at one level. */
interface Ancestry {
  /** Entry k is the variance of ln p that arises in this level and the k before it. */
  readonly variances: readonly number[];
  /** The effective number of this level's chains among them. */
  readonly families: number;
}

/** An estimate of the probability of some samples of one level. */
export interface LevelEstimate {
  readonly pf: number;
  readonly interval: Interval;
  /** The coefficient of variation of pf; null if it is 0. */
  readonly cov: number | null;
}

/** Estimates the probability of the event that holds at some `samples` of level number `level`. */
export type LevelEstimator = (level: number, samples: Int32Array) => LevelEstimate;

export function levelEstimator(levels: readonly Level[]): LevelEstimator {
  const total = levels[0].chains.length;
  // Σv² for each level. Σw², among the samples that count, is `atEnd` below.
  const atStart = levels.map(({ chains }) => concentration(chains));

  function ancestryOf(level: number, samples: Int32Array): Ancestry {
    const variances = [];
    const independent = 1 / samples.length - 1 / total;
    let families = 0;
    for (let back = level; back >= Math.max(0, level - WINDOW); back--) {
      const { chains, seeds } = levels[back], ancestors = samples.map((sample) => chains[sample]);
      const atEnd = concentration(ancestors);
      const variance = atEnd < 1 ? Math.log((1 - atStart[back]) / (1 - atEnd)) : Infinity;
      if (back === level) families = 1 / atEnd;
      variances.push(Math.min(variance, MOST_VARIANCE * (level - back + 1)));
      samples = ancestors.map((chain) => seeds[chain]);
    }
    // No chain does better than independent samples would.
    variances[0] = Math.max(variances[0], independent);
    return { variances, families };
  }
  const ofSeeds = levels.slice(1).map(({ seeds }, level) => ancestryOf(level, seeds));

  /** The variance of ln p, and the factor that takes p to the ends of its interval. */
  function scatterOf(ancestries: readonly Ancestry[]): { variance: number; factor: number } {
    let variance = 0, squaresOverFamilies = 0;
    ancestries.forEach(({ variances: [own], families }, level) => {
      const end = Math.min(level + WINDOW, ancestries.length - 1), { variances } = ancestries[end];
      const part = Math.max(own, variances[end - level] - (variances[end - level - 1] ?? 0));
      variance += part;
      squaresOverFamilies += part * part / families;
    });
    // The variance is itself estimated, with Satterthwaite's (1946) degrees of freedom.
    const freedom = Math.max(2, variance * variance / squaresOverFamilies);
    return {
      variance,
      factor: variance ? Math.exp(studentQuantile(freedom) * Math.sqrt(variance)) : 1,
    };
  }

  return (level, samples) => {
    const { probability, seeds } = levels[level], pf = probability * samples.length / total;
    if (seeds.length === 0) {
      const cov = pf ? Math.sqrt((1 - pf) / samples.length) : null;
      return { pf, interval: binomialInterval(samples.length, total), cov };
    }
    if (pf === 0) {
      // Of the chains, which are at worst one sample each, none reached the event.
      const region = Math.min(1, probability * scatterOf(ofSeeds.slice(0, level)).factor);
      return { pf, interval: [0, region * binomialInterval(0, seeds.length)[1]], cov: null };
    }
    const { variance, factor } = scatterOf([
      ...ofSeeds.slice(0, level),
      ancestryOf(level, samples),
    ]);
    const cov = Math.sqrt(Math.expm1(variance));
    return { pf, interval: [pf / factor, Math.min(1, pf * factor)], cov };
  };
}
