// What every benchmark shares: timing, and the rows of the report.

/** Two ways of doing the same work, timed in the same run. */
export interface Comparison {
  readonly work: string;
  readonly ours: string;
  readonly baseline: string;
  /** How many times better ours is. */
  readonly ratio: number;
  /** The least ratio that the project aims for. */
  readonly target?: number;
}

/** The seconds that `work` takes: the least of `repeats` runs, after one to warm up. */
export async function secondsFor(work: () => unknown, repeats: number = 3): Promise<number> {
  await work();
  let least = Infinity;
  for (let run = 0; run < repeats; run++) {
    const start = performance.now();
    await work();
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  return least;
}

/** A time with a unit that suits it. */
export function timeText(seconds: number): string {
  const [scale, unit] = seconds < 1e-3 ? [1e6, "µs"] : seconds < 1 ? [1e3, "ms"] : [1, "s"];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}
