// The positive half of the 8-point Gauss–Legendre rule (Abramowitz and Stegun, table 25.4).
const NODES = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
const WEIGHTS = [0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763];

/** The integral of a smooth function, by the 8-point Gauss–Legendre rule on equal panels. */
export function integrate(
  integrand: (x: number) => number,
  from: number,
  to: number,
  panels: number = 1,
): number {
  const halfWidth = (to - from) / panels / 2;
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    const middle = from + (2 * panel + 1) * halfWidth;
    NODES.forEach((node, index) => {
      const offset = node * halfWidth;
      sum += WEIGHTS[index] * (integrand(middle - offset) + integrand(middle + offset));
    });
  }
  return sum * halfWidth;
}
