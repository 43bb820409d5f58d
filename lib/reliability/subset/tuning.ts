// The step of adaptive conditional sampling (Papaioannou, Betz, Zwirglmaier and Straub 2015):
// σᵢ = min(1, λ·sᵢ), where sᵢ is the spread of variable i and λ is steered by the acceptance.

export const FIRST_SCALE = 0.6;
const BEST_ACCEPTANCE = 0.44;
/** Near the best step, acceptance falls by about 1/2.5 for each unit of ln λ. */
const GAIN = 2.5;
const SEEDS_FOR_A_VARIABLE = 10;

/**
 * The standard deviation of each variable among the seeds, over the geometric mean of them all, so
 * that λ alone carries the size of the step from level to level. 1 if the seeds are too few to tell.
 */
export function seedSpread(seeds: readonly Float64Array[]): Float64Array {
  const [first] = seeds, count = seeds.length;
  if (count < SEEDS_FOR_A_VARIABLE * first.length) return first.map(() => 1);
  const spread = first.map((_, variable) => {
    const mean = seeds.reduce((sum, seed) => sum + seed[variable], 0) / count;
    const squares = seeds.reduce((sum, seed) => sum + (seed[variable] - mean) ** 2, 0);
    return Math.sqrt(squares / (count - 1)) || 1;
  });
  const typical = Math.exp(spread.reduce((sum, sd) => sum + Math.log(sd), 0) / spread.length);
  return spread.map((sd) => sd / typical);
}

/** λ after a level's group number `round` (from 1). It stops growing once every σᵢ is 1. */
export function adaptedScale(
  scale: number,
  { acceptance, round, spread }: { acceptance: number; round: number; spread: Float64Array },
): number {
  const adapted = scale * Math.exp(GAIN * (acceptance - BEST_ACCEPTANCE) / Math.sqrt(round));
  return Math.min(adapted, 1 / spread.reduce((least, sd) => Math.min(least, sd)));
}
