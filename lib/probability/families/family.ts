// What a family of distributions provides. Each transform x = F⁻¹(Φ(z)) should work from the nearer
// tail, because Φ(z) rounds to 1 beyond z = 8.3 while Φ(−z) stays exact.

/** The distribution of one variable, apart from the name of its family. */
export interface Marginal {
  /** Its mean; for a truncated normal, after truncation. */
  readonly mean: number;
  /** Its standard deviation; for a truncated normal, after truncation. */
  readonly sd: number;
  /** The probability density at x. */
  density(x: number): number;
  /** The probability of x or less. */
  cdf(x: number): number;
  /** The value that has the same probability below it as the standard normal z. */
  fromStandardNormal(z: number): number;
}

/** What a model states of a distribution. Those that the family does not take are NaN. */
export interface Parameters {
  readonly mean: number;
  readonly sd: number;
  readonly min: number;
  readonly max: number;
}

export interface Family {
  /** Whether it is stated by a mean with a cov or sd, by a min and a max, or by both. */
  readonly takes: readonly ("moments" | "ends")[];
  /** Whether it may be given a mean with a cov or sd, though it needs none. */
  readonly mayTakeMoments?: boolean;
  /** Whether its values are all above 0, so that its mean must be. */
  readonly positive?: boolean;
  /** The member that has these parameters. If there is none, it throws an `InputError`. */
  member(parameters: Parameters): Marginal;
  /** Transforms an array of normals in place, where a formula is faster than the usual table. */
  transformAll?(marginal: Marginal, normals: Float64Array): void;
}

/** power·ln x, taking 0·ln 0 as 0. */
export function logPower(x: number, power: number): number {
  return power === 0 ? 0 : power * Math.log(x);
}
