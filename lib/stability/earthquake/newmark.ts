// Newmark's (1965) rigid block. It rests on the slope until the ground's acceleration a passes the
// yield acceleration ky. It then accelerates downhill at (a − ky)·g, until it comes to rest again.
// a is linear between samples, so every step is integrated exactly.

/** The ground's horizontal acceleration through an earthquake. */
export interface GroundMotion {
  /** The time between samples, in s. */
  readonly step: number;
  /** In g. */
  readonly accelerations: readonly number[];
}

/** How a block slides under a record. */
export interface NewmarkSliding {
  /** How far it has gone when it stops, in m. It is Infinity if the yield acceleration is 0. */
  readonly displacement: number;
  /** 1 if the record's positive accelerations drive it, and −1 if the negative ones do. */
  readonly polarity: 1 | -1;
  /** How far it has gone at each sample, in m. */
  readonly history: readonly number[];
}

/** In m/s². */
export const GRAVITY = 9.80665;

/** The first time at which v + a·t + j·t²/2 falls to 0, for a block that is moving; or Infinity. */
function timeToRest(velocity: number, acceleration: number, jerk: number): number {
  const discriminant = acceleration ** 2 - 2 * jerk * velocity;
  if (discriminant < 0) return Infinity;
  const root = Math.sqrt(discriminant);
  if (acceleration < 0) return 2 * velocity / (root - acceleration);
  return jerk < 0 ? -(acceleration + root) / jerk : Infinity;
}

/** The sliding under one polarity of a record, for a yield acceleration in g. */
export function slide(
  { step, accelerations }: GroundMotion,
  yieldAcceleration: number,
  polarity: 1 | -1,
): NewmarkSliding {
  const excess = accelerations.map((value) => (polarity * value - yieldAcceleration) * GRAVITY);
  const history = [0];
  let velocity = 0, distance = 0;
  function advance(acceleration: number, jerk: number, time: number): void {
    distance += velocity * time + acceleration * time ** 2 / 2 + jerk * time ** 3 / 6;
    velocity = Math.max(0, velocity + acceleration * time + jerk * time ** 2 / 2);
  }
  for (let sample = 1; sample < excess.length; sample++) {
    const start = excess[sample - 1], end = excess[sample], jerk = (end - start) / step;
    const moving = velocity > 0 || start > 0 ? timeToRest(velocity, start, jerk) : 0;
    advance(start, jerk, Math.min(moving, step));
    if (moving < step) {
      velocity = 0;
      if (end > 0) advance(0, jerk, end / jerk); // It sets off again within the step.
    }
    history.push(distance);
  }
  // After the record the ground is still, and the block slows at ky·g.
  const coasting = velocity && velocity ** 2 / (2 * yieldAcceleration * GRAVITY);
  return {
    displacement: yieldAcceleration > 0 ? distance + coasting : Infinity,
    polarity,
    history,
  };
}

/** The sliding under the worse polarity of a record, for a yield acceleration in g. */
export function slidingBlock(record: GroundMotion, yieldAcceleration: number): NewmarkSliding {
  const forward = slide(record, yieldAcceleration, 1);
  const reversed = slide(record, yieldAcceleration, -1);
  return reversed.displacement > forward.displacement ? reversed : forward;
}

/** In g. */
export function peakAcceleration({ accelerations }: GroundMotion): number {
  return accelerations.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** Bisection then finds the acceleration to 1e-12 of the peak. */
const HALVINGS = 40;

/** The least yield acceleration, in g, at which the block slides no more than `displacement` m. */
export function yieldAccelerationFor(record: GroundMotion, displacement: number): number {
  let low = 0, high = peakAcceleration(record);
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    if (slidingBlock(record, middle).displacement > displacement) low = middle;
    else high = middle;
  }
  return high;
}
