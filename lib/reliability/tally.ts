/** What is kept of any number of margins, in constant memory. */
export interface Tally {
  readonly count: number;
  /** How many have g ≤ 0. */
  readonly failures: number;
  /** How many are NaN. */
  readonly unsolved: number;
  /** How many are finite, and so enter the moments. */
  readonly finite: number;
  readonly mean: number;
  /** Σ(g − mean)² */
  readonly squares: number;
}

export const EMPTY_TALLY: Tally = {
  count: 0,
  failures: 0,
  unsolved: 0,
  finite: 0,
  mean: 0,
  squares: 0,
};

export function tally(margins: Float64Array): Tally {
  let failures = 0, unsolved = 0, finite = 0, sum = 0, squares = 0;
  for (const g of margins) {
    if (g <= 0) failures++;
    if (Number.isNaN(g)) unsolved++;
    if (Number.isFinite(g)) {
      finite++;
      sum += g;
    }
  }
  const mean = finite ? sum / finite : 0;
  for (const g of margins) if (Number.isFinite(g)) squares += (g - mean) ** 2;
  return { count: margins.length, failures, unsolved, finite, mean, squares };
}

/** The mean and standard deviation of the finite margins; null where there are too few. */
export interface Moments {
  readonly mean: number | null;
  readonly sd: number | null;
}

export function momentsOf({ finite, mean, squares }: Tally): Moments {
  return {
    mean: finite > 0 ? mean : null,
    sd: finite > 1 ? Math.sqrt(squares / (finite - 1)) : null,
  };
}

/** The tally of two sets together, by the pairwise update of Chan, Golub and LeVeque (1983). */
export function combine(first: Tally, second: Tally): Tally {
  const finite = first.finite + second.finite;
  const difference = second.mean - first.mean, share = finite ? second.finite / finite : 0;
  return {
    count: first.count + second.count,
    failures: first.failures + second.failures,
    unsolved: first.unsolved + second.unsolved,
    finite,
    mean: first.mean + difference * share,
    squares: first.squares + second.squares + difference ** 2 * first.finite * share,
  };
}
