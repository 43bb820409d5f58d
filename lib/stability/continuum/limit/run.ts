// One realisation's iteration in one lane. The factor F is an unknown of the iteration: before each
// step, Newton's method moves it so that the plastic flow |e| keeps a chosen size. Once the residual
// is zero, the stresses are admissible and in equilibrium and the velocities are a mechanism, so F
// is the factor of safety whatever that size was. The size only sets the speed.

import type { Lanes } from "./lanes.ts";
import * as at from "./layout.ts";

/** F stays within these. A slope that reaches one has a factor of safety beyond it. */
export const LEAST_FS = 0.01, GREATEST_FS = 100;
/** The range of FS in which one slope's stresses are like another's. */
const TYPICAL_FS = [0.1, 20];
/** The most that one Newton step changes F, as a share of it. */
const LONGEST_STEP = 0.2;
/** The Newton steps that fit F to the starting stresses. Each costs one projection, and no solve. */
const FIRST_STEPS = { fromRest: 4, resumed: 2 };

/** Where an iteration stood, from which a similar soil converges sooner than from rest. */
export interface Start {
  readonly stresses: Float32Array;
  readonly factor: number;
  readonly penalty: number;
  readonly loadSize: number;
}

/** Whether a slope of this FS gives a `Start`. The stresses of any other are worse than elastic ones. */
export function isWorthStartingFrom(fs: number): boolean {
  return fs > TYPICAL_FS[0] && fs < TYPICAL_FS[1];
}

/** What one iteration found. */
export interface Reading {
  /** False if the soil or its loads were not numbers, or have overflowed. */
  readonly finite: boolean;
  /** The factor of safety of the present velocities, to first order. It is smoother than F. */
  readonly fs: number;
  /** |r|/|e| */
  readonly residual: number;
  /** How far the worst element is beyond its strength, as a share, under stresses in equilibrium. */
  readonly overstress: number;
  /** d(ln|e|)/d(ln F). Where it is small, a small error in e is a large one in F. */
  readonly sensitivity: number;
}

/** A computation that yields whenever it needs the lanes to iterate. */
export type Steps<Value> = Generator<void, Value>;

/** What a run needs of the memory that it steers. A slope in three dimensions has it too. */
export type Steered = Pick<Lanes, "get" | "set" | "stresses" | "setStresses" | "measure">;

export class Run<Memory extends Steered = Lanes> {
  /** The trial factor of safety F. */
  factor = 1;
  /** The size ρ at which |e| is kept, as a share of `loadSize`. */
  penalty = 0;
  iterations = 0;
  /** The overstress is measured at F, or at this if it is less. */
  checkedFactor = Infinity;
  /** √(f·K⁻¹f), the size of the elastic stresses. */
  #loadSize = 0;

  constructor(readonly lanes: Memory, readonly lane: number) {}

  /** Chooses the flow rule: associated everywhere, or else each material's own. */
  setFlow(associated: boolean, relaxation: number): void {
    this.lanes.set(this.lane, at.ASSOCIATED, Number(associated));
    this.lanes.set(this.lane, at.RELAXATION, relaxation);
  }

  /** Starts from the elastic stresses, which is where one plain iteration from zero leads. */
  *fromRest(penalty: number): Steps<void> {
    const { lanes, lane } = this, relaxation = lanes.get(lane, at.RELAXATION);
    lanes.setStresses(lane);
    lanes.set(lane, at.RELAXATION, 1);
    lanes.set(lane, at.RESCALE, 1);
    this.#setFactor(1);
    lanes.measure(lane);
    yield;
    this.iterations++;
    lanes.set(lane, at.RELAXATION, relaxation);
    this.#loadSize = Math.sqrt(lanes.get(lane, at.RESIDUAL));
    this.penalty = penalty;
    this.#fitFactor(FIRST_STEPS.fromRest);
  }

  resume({ stresses, factor, penalty, loadSize }: Start): void {
    this.lanes.setStresses(this.lane, stresses);
    this.#setFactor(factor);
    this.penalty = penalty;
    this.#loadSize = loadSize;
    this.lanes.measure(this.lane);
    this.#fitFactor(FIRST_STEPS.resumed);
  }

  /** The present state, for other realisations to start from. */
  save(): Start {
    const { factor, penalty } = this;
    return { stresses: this.lanes.stresses(this.lane), factor, penalty, loadSize: this.#loadSize };
  }

  /** Multiplies the penalty by `rescale`, and iterates once. */
  *advance(rescale: number = 1): Steps<Reading> {
    const { lanes, lane } = this;
    this.#stepFactor();
    lanes.set(lane, at.RESCALE, rescale);
    lanes.set(lane, at.CHECKED_FACTOR, Math.min(this.factor, this.checkedFactor));
    this.penalty *= rescale;
    yield;
    this.iterations++;
    const flow = lanes.get(lane, at.USED_FLOW) * rescale ** 2;
    const slope = lanes.get(lane, at.USED_FLOW_SLOPE) * rescale;
    return {
      finite: Number.isFinite(flow + lanes.get(lane, at.RESIDUAL)),
      fs: this.factor - lanes.get(lane, at.RESIDUAL_WORK) / slope,
      residual: Math.sqrt(lanes.get(lane, at.RESIDUAL) / flow),
      overstress: lanes.get(lane, at.OVERSTRESS),
      sensitivity: slope * this.factor / flow,
    };
  }

  #setFactor(factor: number): void {
    this.factor = Math.min(Math.max(factor, LEAST_FS), GREATEST_FS);
    this.lanes.set(this.lane, at.FACTOR, this.factor);
  }

  /** One Newton step towards |e| = ρ·loadSize. If nothing flows yet, the soil is weakened. */
  #stepFactor(): void {
    const flow = Math.sqrt(this.lanes.get(this.lane, at.FLOW));
    const slope = this.lanes.get(this.lane, at.FLOW_SLOPE) / flow;
    const step = flow > 0 ? (this.penalty * this.#loadSize - flow) / slope / this.factor || 0 : 1;
    this.#setFactor(this.factor * (1 + Math.min(Math.max(step, -LONGEST_STEP), LONGEST_STEP)));
  }

  #fitFactor(steps: number): void {
    for (let step = 0; step < steps; step++) {
      this.#stepFactor();
      this.lanes.measure(this.lane);
    }
  }
}
