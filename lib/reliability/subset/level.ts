// One level of subset simulation: its samples, and the threshold that they set for the next.

/** Samples of the region below a threshold. They lie chain by chain, each chain in its order. */
export interface Level {
  /** The estimated probability of the region. */
  readonly probability: number;
  /** g, each part and each measure, for every sample. */
  readonly columns: Readonly<Record<string, Float64Array>>;
  /** The chain of each sample. At the first level, each sample is a chain by itself. */
  readonly chains: Int32Array;
  /** For each chain, the sample of the level before at which it starts. Empty at the first. */
  readonly seeds: Int32Array;
}

/** A level whose samples can still be rebuilt. */
export interface CurrentLevel extends Level {
  /** The normals of some samples, which are given in rising order. */
  normalsOf(samples: Int32Array): Float64Array[];
}

/** The samples, in rising order, whose value passes `test`. */
export function samplesWhere(values: Float64Array, test: (value: number) => boolean): Int32Array {
  const samples = [];
  for (let sample = 0; sample < values.length; sample++) {
    if (test(values[sample])) samples.push(sample);
  }
  return Int32Array.from(samples);
}

/** The samples at or below a threshold. An unsolved one is below every threshold. */
export function samplesBelow(g: Float64Array, threshold: number): Int32Array {
  return samplesWhere(g, (margin) => !(margin > threshold));
}

/** The margins from the least up, with unsolved ones first, as −∞. */
export function sortedMargins(g: Float64Array): Float64Array {
  return g.map((margin) => Number.isNaN(margin) ? -Infinity : margin).sort();
}

function justBelow(value: number): number {
  if (value === Infinity) return Number.MAX_VALUE;
  return value - Math.max(Math.abs(value) * Number.EPSILON, Number.MIN_VALUE);
}

/**
 * The threshold that keeps about `wanted` samples, or undefined if all have the same margin.
 *
 * It lies just below the next sample's margin, so that samples which tie there all go out together
 * and the share that is left is a true estimate (Bréhier, Gazeau, Goudenège, Lelièvre and Rousset
 * 2016). Where that would leave few, the tie is all kept instead, if that leaves anything out.
 */
export function nextThreshold(g: Float64Array, wanted: number): number | undefined {
  const sorted = sortedMargins(g), next = sorted[wanted], below = sorted.indexOf(next);
  if (2 * below < wanted && next < sorted.at(-1)!) return next;
  return below > 0 ? justBelow(next) : undefined;
}
