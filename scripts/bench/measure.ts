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

async function secondsOnce(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The seconds that `work` takes: the least of `repeats` runs, after one to warm up. */
export async function secondsFor(work: () => unknown, repeats: number = 3): Promise<number> {
  await work();
  let least = Infinity;
  for (let run = 0; run < repeats; run++) least = Math.min(least, await secondsOnce(work));
  return least;
}

/**
 * The seconds of two works run in turn, from the round whose ratio is the median. A shared machine
 * drifts by more than a ratio near 2 can bear, and taking turns puts both under the same drift.
 */
export async function secondsInTurn(
  first: () => unknown,
  second: () => unknown,
  rounds: number = 21,
): Promise<[number, number]> {
  await first();
  await second();
  const pairs: [number, number][] = [];
  for (let round = 0; round < rounds; round++) {
    pairs.push([await secondsOnce(first), await secondsOnce(second)]);
  }
  return pairs.sort((a, b) => a[0] / a[1] - b[0] / b[1])[Math.floor(rounds / 2)];
}

/** A time with a unit that suits it. */
export function timeText(seconds: number): string {
  const [scale, unit] = seconds < 1e-3 ? [1e6, "µs"] : seconds < 1 ? [1e3, "ms"] : [1, "s"];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}
