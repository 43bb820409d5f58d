// Direct Monte Carlo for a very rare failure, with most of the work left undone.
//
// A realisation can fail only if it lies far out along one of a few directions in the space of the
// normals. Its components along those directions are independent of all its others, so they are
// drawn first. The rest are drawn, and the slope solved, only if it passes that screen. The count
// is that of plain Monte Carlo, but for any failure that the screen misses, and failures from
// subset simulation test for those.

import { binomialInterval, type LimitState, standardNormals } from "slipfield";
import { type Risk, riskOf } from "../common/rows.ts";

export interface Screened extends Risk {
  readonly failures: number;
  /** How many realisations passed the screen, and so were solved. */
  readonly solved: number;
  /** How many known failures tested the screen, and how many of them it would have missed. */
  readonly tested: number;
  readonly missed: number;
}

/** How many directions the screen has, and how far out along one a realisation must lie. */
const DIRECTIONS = 8, THRESHOLD = 3;
/** The step in a normal that clears the rounding of single precision. */
const STEP = 0.05;
const DRAWN_AT_ONCE = 100_000, SOLVED_AT_ONCE = 64;

function dot(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

function addTo(target: Float64Array, multiple: number, vector: Float64Array): void {
  for (let at = 0; at < target.length; at++) target[at] += multiple * vector[at];
}

function unit(vector: Float64Array): Float64Array {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((each) => each / length);
}

/** The margins of some realisations. */
function marginsOf(state: LimitState, rows: readonly ArrayLike<number>[]): number[] {
  const margins = [];
  for (let first = 0; first < rows.length; first += SOLVED_AT_ONCE) {
    const batch = rows.slice(first, first + SOLVED_AT_ONCE);
    const normals = new Float64Array(batch.length * state.dimension);
    batch.forEach((row, at) => normals.set(row, at * state.dimension));
    margins.push(...state.evaluate(normals).g);
  }
  return margins;
}

/** The direction in which the margin falls fastest at a point. */
function descentAt(state: LimitState, point: readonly number[]): Float64Array {
  const moved = point.map((value, at) => point.with(at, value + STEP));
  const [here, ...others] = marginsOf(state, [point, ...moved]);
  return unit(Float64Array.from(others, (margin) => here - margin));
}

/** Orthonormal vectors that span the directions, by Gram and Schmidt. */
function basisOf(directions: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const direction of directions) {
    const rest = direction.slice();
    for (const vector of basis) addTo(rest, -dot(rest, vector), vector);
    if (dot(rest, rest) > 1e-6) basis.push(unit(rest));
  }
  return basis;
}

/** Half of the `failing` realisations lay the screen, and the other half test it. */
export async function screenedMonteCarlo(
  state: LimitState,
  failing: readonly (readonly number[])[],
  { samples, seed }: { samples: number; seed: number },
): Promise<Screened> {
  const half = Math.ceil(failing.length / 2),
    testing = failing.slice(half),
    directions: Float64Array[] = [];
  const scoreOf = (point: readonly number[]): number =>
    Math.max(0, ...directions.map((each) => dot(each, point)));
  while (directions.length < DIRECTIONS) {
    const leastCovered = failing.slice(0, half).reduce((worst, each) =>
      scoreOf(each) < scoreOf(worst) ? each : worst
    );
    directions.push(descentAt(state, leastCovered));
  }
  const basis = basisOf(directions), { length } = basis, { dimension } = state;
  const weights = directions.map((direction) =>
    Float64Array.from(basis, (vector) => dot(direction, vector))
  );

  function passes(components: Float64Array, start: number): boolean {
    for (const row of weights) {
      let score = 0;
      for (let at = 0; at < length; at++) score += row[at] * components[start + at];
      if (score > THRESHOLD) return true;
    }
    return false;
  }
  let failures = 0, solved = 0;
  for (let first = 0; first < samples; first += DRAWN_AT_ONCE) {
    const count = Math.min(DRAWN_AT_ONCE, samples - first), passed = [];
    const components = standardNormals({ seed, purpose: "screen" }, {
      first,
      count,
      dimension: length,
    });
    for (let row = 0; row < count; row++) {
      if (!passes(components, row * length)) continue;
      const normals = standardNormals({ seed, purpose: "rest" }, {
        first: first + row,
        count: 1,
        dimension,
      });
      basis.forEach((vector, at) =>
        addTo(normals, components[row * length + at] - dot(normals, vector), vector)
      );
      passed.push(normals);
    }
    solved += passed.length;
    failures += marginsOf(state, passed).filter((margin) => !(margin > 0)).length;
    await new Promise((resolve) => setTimeout(resolve));
  }
  return {
    ...riskOf({ pf: failures / samples, interval: binomialInterval(failures, samples) }),
    failures,
    solved,
    tested: testing.length,
    missed: testing.filter((point) => scoreOf(point) <= THRESHOLD).length,
  };
}
