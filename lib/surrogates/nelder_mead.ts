// The simplex search for a maximum in two variables (Nelder and Mead 1965).

/** A point, and the value there of the function that is to be made greatest. */
export interface Vertex {
  readonly at: readonly number[];
  readonly value: number;
}

const MOST_STEPS = 100;
/** The search ends when the best and worst corners are this near, in value or in place. */
const TOLERANCE = 0.003;

/** The local maximum that is reached from the triangle `start`. */
export function nelderMead(evaluate: (at: readonly number[]) => Vertex, start: Vertex[]): Vertex {
  let triangle = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const [best, middle, worst] = triangle.sort((a, b) => b.value - a.value);
    const width = Math.max(...best.at.map((x, axis) => Math.abs(x - worst.at[axis])));
    if (best.value - worst.value < TOLERANCE || width < TOLERANCE) break;
    const towards = (from: readonly number[], share: number): Vertex =>
      evaluate(from.map((x, axis) => x + share * (worst.at[axis] - x)));
    const centre = best.at.map((x, axis) => (x + middle.at[axis]) / 2);
    // The worst corner is reflected, and that step is then expanded or contracted. If none of these
    // betters it, the triangle shrinks towards its best corner.
    let next = towards(centre, -1);
    if (next.value > best.value) {
      const further = towards(centre, -2);
      if (further.value > next.value) next = further;
    } else if (next.value <= middle.value) {
      next = towards(centre, next.value > worst.value ? -0.5 : 0.5);
    }
    triangle = next.value > worst.value
      ? [best, middle, next]
      : [best, evaluate(centre), towards(best.at, 0.5)];
  }
  return triangle.reduce((best, each) => each.value > best.value ? each : best);
}
