/** A correlation function, with the facts by which a generator of fields chooses its algorithm. */
export interface Kernel {
  /**
   * The correlation ρ at a lag whose components along the two axes, each divided by its scale of
   * fluctuation, are a and b (Vanmarcke 1983). Along either axis it must integrate to 1.
   */
  rho(a: number, b: number): number;
  /** Whether ρ(a, b) = ρ(a, 0)·ρ(0, b), which lets a whole grid be factored a row at a time. */
  readonly separable: boolean;
  /** Whether ρ is so flat at zero lag that the covariance of nearby cells is all but singular. */
  readonly smooth: boolean;
  /** A lag, in scales of fluctuation, beyond which ρ is below 1e-13. */
  readonly reach: number;
  /** The lag along an axis at which ρ is the same as at (a, b). The default is √(a² + b²). */
  equivalentLag?(a: number, b: number): number;
}
