/** A fitted process. It is plain JSON. */
export interface GaussianProcess {
  /** The mean of the training points. Every x here is measured from it. */
  readonly centre: readonly number[];
  /** The training points xᵢ, row after row. */
  readonly points: readonly number[];
  /** The prediction is the trend plus Σ weights[i]·exp(−|x − xᵢ|²/2ℓ²). */
  readonly weights: readonly number[];
  /** The trend at the centre and, if it is linear, its slope along each coordinate. */
  readonly trend: readonly number[];
  /** ℓ, in the units of the points. */
  readonly lengthScale: number;
  /** σ², in the units of the values squared. */
  readonly signalVariance: number;
  /** The variance of the noise, likewise. */
  readonly noiseVariance: number;
  /** The natural logarithm of the values' density under these hyperparameters. */
  readonly logLikelihood: number;
}
