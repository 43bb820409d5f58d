/** The longer part of a length that is cut in the golden ratio. */
export const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/**
 * Where `objective` is least strictly between `low` and `high`, to within `tolerance`. A scan
 * finds the lowest valley and golden-section search (Kiefer 1953) narrows it.
 */
export function minimise(
  objective: (x: number) => number,
  [low, high]: readonly [number, number],
  { scanPoints = 30, tolerance = 1e-8 * (high - low) }: {
    scanPoints?: number;
    tolerance?: number;
  } = {},
): { x: number; value: number } {
  const step = (high - low) / (scanPoints + 1);
  const scan = Array.from(
    { length: scanPoints },
    (_, index) => objective(low + (index + 1) * step),
  );
  const lowest = scan.reduce((best, value, index) => value < scan[best] ? index : best, 0);

  // `near` and `far` bracket the minimum and may be in either order; x is the best point so far.
  let near = low + lowest * step, far = near + 2 * step;
  let x = far - GOLDEN_SHARE * (far - near), value = objective(x);
  while (Math.abs(far - near) > tolerance) {
    const trial = near + GOLDEN_SHARE * (far - near), trialValue = objective(trial);
    if (trialValue < value) [near, x, value] = [x, trial, trialValue];
    else [near, far] = [trial, near];
  }
  return { x, value };
}
