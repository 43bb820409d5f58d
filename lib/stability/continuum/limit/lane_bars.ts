// The pieces of bars in limit analysis. Each is one more stress point, with a single strain: its
// stretch. Its force is admissible from 0 to its capacity, so the projection is a clamp, and the
// rest of the iteration is that of `iteration.kernel.ts`. They are few, so this is plain code.

import { type Bar, barForce } from "../../../geometry/bars.ts";
import { type BarPiece, barPieces } from "../bar_pieces.ts";
import type { Body } from "../problem.ts";
import type { Elements } from "./elements.ts";
import * as at from "./layout.ts";

/** In K, a bar counts as a layer of soil this many elements thick. FS does not use it. */
const EQUIVALENT_THICKNESS = 4;
/** A force, in kN/m, that is too small to matter. */
const LEAST_FORCE = 1;
/** The x and y of four corners. */
const WEIGHTS = 8;

/** The kernel's memory, and the places in it of one lane's velocities and control numbers. */
export interface LaneMemory {
  readonly memory: Float32Array;
  readonly nodes: number;
  readonly control: number;
}

/** The most force that a piece can take at a trial factor, of which `reduction` is the inverse. */
function limitOf(capacity: number, isActive: number, reduction: number): number {
  return isActive ? capacity : capacity * reduction;
}

function clamped(force: number, limit: number): number {
  return force < 0 ? 0 : force > limit ? limit : force;
}

export class LaneBars {
  readonly pieces: readonly BarPiece[];
  /** Each piece's row of B, and what turns its force in kN/m into the kernel's scale. */
  readonly rows: Float64Array;
  readonly #forceScale: Float64Array;
  /** Where each weight's velocity lies among the nodes of a lane. */
  readonly #places: Int32Array;
  /** For each lane and piece: the trial force s, its capacity, and its bar's greatest capacity. */
  readonly trials: Float64Array[];
  readonly #capacities: Float64Array[];
  readonly #references: Float64Array[];
  readonly #active: Uint8Array;

  constructor({ mesh, bars }: Body, readonly elements: Elements) {
    const pieces = this.pieces = barPieces(mesh, bars), { area, metric } = elements;
    this.#forceScale = Float64Array.from(
      pieces,
      ({ element, length }) =>
        Math.sqrt(length / (EQUIVALENT_THICKNESS * Math.sqrt(area[element]) * metric[element])),
    );
    this.rows = Float64Array.from(
      pieces.flatMap(({ weights }, piece) => weights.map((each) => each / this.#forceScale[piece])),
    );
    this.#places = new Int32Array(this.rows.length);
    this.#active = new Uint8Array(pieces.length);
    [this.trials, this.#capacities, this.#references] = [0, 0, 0]
      .map(() => Array.from({ length: at.LANES }, () => new Float64Array(pieces.length)));
  }

  /** `rank` gives each node's place in the factor. */
  order(rank: Int32Array): void {
    this.#places.forEach((_, index) => {
      const { element } = this.pieces[Math.floor(index / WEIGHTS)];
      const node = this.elements.corners[4 * element + (index % WEIGHTS >> 1)];
      this.#places[index] = rank[node] * at.NODE_BYTES / 4 + index % 2 * at.LANES;
    });
  }

  load(lane: number, bars: readonly Bar[] = []): void {
    const greatest = new Float64Array(bars.length).fill(LEAST_FORCE);
    this.pieces.forEach(({ bar, fromHead }, piece) => {
      const { force } = barForce(bars[bar], fromHead);
      greatest[bar] = Math.max(greatest[bar], force);
      this.#capacities[lane][piece] = force * this.#forceScale[piece];
      this.#active[piece] = Number(bars[bar].active);
    });
    this.pieces.forEach(({ bar }, piece) =>
      this.#references[lane][piece] = greatest[bar] * this.#forceScale[piece]
    );
  }

  /** Adds |e|² and ½·d|e|²/dF to the control numbers at `sums` and after it. */
  project(lane: number, { memory, control }: LaneMemory, sums: number): void {
    const reduction = 1 / memory[control + at.FACTOR / 4];
    const trials = this.trials[lane], capacities = this.#capacities[lane], active = this.#active;
    let flow = 0, slope = 0;
    for (let piece = 0; piece < trials.length; piece++) {
      const limit = limitOf(capacities[piece], active[piece], reduction);
      const plastic = trials[piece] - clamped(trials[piece], limit);
      flow += plastic * plastic;
      if (plastic > 0 && !active[piece]) slope += plastic * limit * reduction;
    }
    memory[control + sums / 4] += flow;
    memory[control + sums / 4 + at.LANES] += slope;
  }

  /** Adds Bᵀ(k·e − σ) to the nodes. */
  assemble(lane: number, { memory, nodes, control }: LaneMemory): void {
    const reduction = 1 / memory[control + at.FACTOR / 4], k = memory[control + at.RESCALE / 4];
    const trials = this.trials[lane], rows = this.rows, places = this.#places;
    const capacities = this.#capacities[lane], active = this.#active;
    for (let piece = 0; piece < trials.length; piece++) {
      const force = clamped(trials[piece], limitOf(capacities[piece], active[piece], reduction));
      const push = k * (trials[piece] - force) - force;
      for (let index = piece * WEIGHTS; index < (piece + 1) * WEIGHTS; index++) {
        memory[nodes + places[index]] += rows[index] * push;
      }
    }
  }

  /** Moves s to σ + k·e + ω·r, and adds the pieces' part of each measure of the residual. */
  relax(lane: number, { memory, nodes, control }: LaneMemory): void {
    const reduction = 1 / memory[control + at.FACTOR / 4], k = memory[control + at.RESCALE / 4];
    const checked = 1 / memory[control + at.CHECKED_FACTOR / 4];
    const omega = memory[control + at.RELAXATION / 4], references = this.#references[lane];
    const trials = this.trials[lane], rows = this.rows, places = this.#places;
    const capacities = this.#capacities[lane], active = this.#active;
    let squares = 0, work = 0, worst = memory[control + at.OVERSTRESS / 4];
    for (let piece = 0; piece < trials.length; piece++) {
      let stretch = 0;
      for (let index = piece * WEIGHTS; index < (piece + 1) * WEIGHTS; index++) {
        stretch += rows[index] * memory[nodes + places[index]];
      }
      const force = clamped(trials[piece], limitOf(capacities[piece], active[piece], reduction));
      const plastic = k * (trials[piece] - force), residual = stretch - plastic;
      trials[piece] = force + plastic + omega * residual;
      squares += residual * residual;
      work += residual * stretch;
      const balanced = force + residual;
      const allowed = clamped(balanced, limitOf(capacities[piece], active[piece], checked));
      const excess = Math.abs(balanced - allowed);
      if (excess > worst * references[piece]) worst = excess / references[piece];
    }
    memory[control + at.RESIDUAL / 4] += squares;
    memory[control + at.RESIDUAL_WORK / 4] += work;
    memory[control + at.OVERSTRESS / 4] = worst;
  }
}
