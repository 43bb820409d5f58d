import { quantile, tickStep } from "d3-array";

/** The realisations whose factor of safety is above `from` and at most `to`. */
export interface Bar {
  readonly from: number;
  readonly to: number;
  readonly fails: boolean;
  /** Whether it also holds all that are safer. */
  readonly open: boolean;
  readonly indices: number[];
}

/** About how many bars there are. None is wider than 1, so a wide sample may have up to the most. */
const BARS = 36, MOST_BARS = 4 * BARS;
/** The safest realisations beyond this share go into the last bar, and do not stretch the axis. */
const SHARE_IN_VIEW = 0.995;

/**
 * The bars of a sample. The `threshold` of failure is always an edge, so that a bar fails or stands
 * as a whole. NaN was not solved and is in no bar. A sample of verdicts, each ±Infinity, has two
 * bars.
 */
export function barsOf(factors: Float64Array, threshold: number = 1): Bar[] {
  // The threshold is moved to 1, where every bar of width 1/perUnit has an edge.
  const shift = threshold - 1, sample = factors.map((fs) => fs - shift);
  const finite = sample.filter(Number.isFinite);
  const low = finite.reduce((least, fs) => Math.min(least, fs), 1);
  const high = Math.max(1, quantile(finite, SHARE_IN_VIEW) ?? 1);
  const perUnit = high > low ? Math.ceil(1 / tickStep(low, high, BARS) - 1e-9) : 1;
  const first = Math.ceil(low * perUnit), last = Math.max(perUnit + 1, Math.ceil(high * perUnit));
  const bars = Array.from({ length: Math.min(last - first + 1, MOST_BARS) }, (_, at) => ({
    from: (first + at - 1) / perUnit + shift,
    to: (first + at) / perUnit + shift,
    fails: first + at <= perUnit,
    open: false,
    indices: [] as number[],
  }));
  sample.forEach((fs, index) => {
    if (Number.isNaN(fs)) return;
    const at = Math.max(0, Math.ceil(fs * perUnit) - first);
    const bar = bars[Math.min(bars.length - 1, at)];
    bar.indices.push(index);
    bar.open ||= at >= bars.length;
  });
  return bars;
}
