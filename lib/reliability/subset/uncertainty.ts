// The 95% interval of a probability from subset simulation, read from the run's family tree.
//
// Samples are not independent: those of one chain resemble each other, and so do chains whose
// seeds came from one chain. So the independent units are taken to be whole families, all that
// descends from one chain some levels back. If family f has a share wᶠ of the samples that count
// and began with a share vᶠ, then Var ln p ≈ ln(1 − Σvᶠ²) − ln(1 − Σwᶠ²) for the levels between
// (Lee and Whiteley 2018). Over many levels one family takes all and the formula fails, so each
// level's part of the variance is found within a window of levels (Olsson and Douc 2019).

import { binomialInterval, type Interval } from "../../probability/binomial_interval.ts";
import { studentQuantile } from "../student.ts";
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
interface Descent {
  /** Entry k is the variance of ln p that arises in this level and the k before it. */
  readonly variances: readonly number[];
  /** The effective number of this level's chains among them. */
  readonly families: number;
}

/** An estimate of the probability of some samples of one level. */
export interface Measured {
  readonly pf: number;
  readonly interval: Interval;
  /** The coefficient of variation of pf; null if it is 0. */
  readonly cov: number | null;
}

/** Gives the probability that any `samples` of level number `level` stand for. */
export function measurer(
  levels: readonly Level[],
): (level: number, samples: Int32Array) => Measured {
  const total = levels[0].chains.length;
  const evenly = levels.map(({ chains }) => concentration(chains));

  function descentOf(level: number, samples: Int32Array): Descent {
    const variances = [];
    const independent = 1 / samples.length - 1 / total;
    let families = 0;
    for (let back = level; back >= Math.max(0, level - WINDOW); back--) {
      const { chains, seeds } = levels[back], ancestors = samples.map((sample) => chains[sample]);
      const uneven = concentration(ancestors);
      const variance = uneven < 1 ? Math.log((1 - evenly[back]) / (1 - uneven)) : Infinity;
      if (back === level) families = 1 / uneven;
      variances.push(Math.min(variance, MOST_VARIANCE * (level - back + 1)));
      samples = ancestors.map((chain) => seeds[chain]);
    }
    // No chain does better than independent samples would.
    variances[0] = Math.max(variances[0], independent);
    return { variances, families };
  }
  const passed = levels.slice(1).map(({ seeds }, level) => descentOf(level, seeds));

  /** The variance of ln p, and the factor that takes p to the ends of its interval. */
  function scatterOf(descents: readonly Descent[]): { variance: number; factor: number } {
    let variance = 0, doubt = 0;
    descents.forEach(({ variances: [own], families }, level) => {
      const end = Math.min(level + WINDOW, descents.length - 1), { variances } = descents[end];
      const part = Math.max(own, variances[end - level] - (variances[end - level - 1] ?? 0));
      variance += part;
      doubt += part * part / families;
    });
    // The variance is itself estimated, with Satterthwaite's (1946) degrees of freedom.
    const freedom = Math.max(2, variance * variance / doubt);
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
      const region = Math.min(1, probability * scatterOf(passed.slice(0, level)).factor);
      return { pf, interval: [0, region * binomialInterval(0, seeds.length)[1]], cov: null };
    }
    const { variance, factor } = scatterOf([...passed.slice(0, level), descentOf(level, samples)]);
    const cov = Math.sqrt(Math.expm1(variance));
    return { pf, interval: [pf / factor, Math.min(1, pf * factor)], cov };
  };
}
