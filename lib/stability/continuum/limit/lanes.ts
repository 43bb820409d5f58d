// The kernel's memory, which holds one mesh and four realisations, each in a lane of its own.
// Nothing passes between lanes, so an answer depends on neither its lane nor its neighbours.

import { Arena } from "../../../numerics/arena.ts";
import type { SparseFactor } from "../../../numerics/sparse/cholesky.ts";
import { panelCount, sparsePanels } from "../../../numerics/sparse/panels.ts";
import { type Body, type LoadedSoil, type Mechanism, NO_TENSION } from "../problem.ts";
import {
  type Elements,
  elementsOf,
  factorOf,
  mechanismOf,
  negligibleStrength,
  stressScales,
} from "./elements.ts";
import * as kernel from "./iteration.wasm";
import { LaneBars, type LaneMemory } from "./lane_bars.ts";
import * as at from "./layout.ts";
import { nodalForces } from "./nodal_forces.ts";

/** Of an element's trial stress: the mean, and the four of the deviator. */
const COMPONENTS = 5;
const EVERY_LANE = [...Array(at.LANES).keys()];
const STATE_STEP = at.STATE_BYTES / 4, NODE_STEP = at.NODE_BYTES / 4;

const arena = new Arena(kernel.memory);

type Addresses = Record<
  "panels" | "rows" | "shapes" | "states" | "forces" | "nodes" | "control" | "facets" | "facetsEnd",
  number
>;

/** The record of each element of several lines, with its lines still to be filled in. */
function facetRecords({ faceted }: Body, shapes: number, states: number): Int32Array {
  const records: number[] = [];
  faceted?.counts.forEach((count, element) => {
    if (count === 0) return;
    const record = new Int32Array((at.FACETS + count * at.FACET_BYTES) / 4);
    record[at.FACETED_STATE / 4] = states + element * at.STATE_BYTES;
    record[at.FACETED_SHAPE / 4] = shapes + element * at.SHAPE_BYTES;
    record[at.FACET_COUNT / 4] = count;
    for (const word of record) records.push(word);
  });
  return Int32Array.from(records);
}

function layOut(body: Body, elements: Elements, factor: SparseFactor): Addresses {
  const { count, corners, area, metric, gradients, hourglass } = elements;
  const nodeBytes = 2 * panelCount(factor) * at.NODE_BYTES, nodes = arena.reserve(nodeBytes);
  const { panels, rows } = sparsePanels(factor, nodes);
  const shapes = new Float32Array(count * at.SHAPE_BYTES / 4);
  const addresses = new Int32Array(shapes.buffer);
  for (let element = 0; element < count; element++) {
    const place = (offset: number): number => (element * at.SHAPE_BYTES + offset) / 4;
    const scale = Math.sqrt(area[element] * metric[element]);
    for (let index = 0; index < 4; index++) {
      const row = factor.rank[corners[4 * element + index]];
      addresses[place(at.CORNERS) + index] = nodes + row * at.NODE_BYTES;
      shapes[place(at.GRADIENTS) + index] = scale * gradients[4 * element + index];
      if (index < 3) shapes[place(at.HOURGLASS) + index] = scale * hourglass[3 * element + index];
    }
    shapes[place(at.DILATES)] = Number(body.materials[body.mesh.material[element]].dilates);
    shapes[place(at.LEAST_STRENGTH)] = negligibleStrength(elements, element);
    if (body.faceted?.cracked[element]) shapes[place(at.LEAST_STRENGTH)] *= NO_TENSION;
  }
  const placed = {
    nodes,
    panels: arena.put(panels),
    rows: arena.put(rows),
    shapes: arena.put(shapes),
    states: arena.put(new Uint8Array(count * at.STATE_BYTES)),
    forces: arena.put(new Uint8Array(nodeBytes)),
    control: arena.put(new Uint8Array(at.CONTROL_BYTES)),
  };
  const records = facetRecords(body, placed.shapes, placed.states), facets = arena.put(records);
  return { ...placed, facets, facetsEnd: facets + records.byteLength };
}

export class Lanes {
  readonly #elements: Elements;
  readonly #rank: Int32Array;
  readonly #forcesOf: (soil: LoadedSoil) => Float64Array;
  /** √(A/G), which turns a stress in kPa into the kernel's scale. */
  readonly #stressScale: Float64Array;
  readonly #bars: LaneBars;
  readonly #facetCounts?: Uint8Array;
  readonly #layOut: () => Addresses;
  #addresses!: Addresses;
  #memory!: Float32Array;

  constructor(body: Body) {
    const elements = this.#elements = elementsOf(body);
    const bars = this.#bars = new LaneBars(body, elements);
    const factor = factorOf(body.mesh, elements, bars);
    bars.order(this.#rank = factor.rank);
    this.#facetCounts = body.faceted?.counts;
    this.#forcesOf = nodalForces(body.mesh, elements);
    this.#stressScale = stressScales(elements);
    this.#layOut = () => layOut(body, elements, factor);
  }

  /** Takes the kernel's memory, which another mesh may have used. Call it before the rest. */
  open(): void {
    this.#addresses = arena.resident(this.#layOut);
    this.#memory = arena.float32(0, arena.top / 4);
  }

  /** One of a lane's numbers, by its offset in `layout.ts`. */
  get(lane: number, offset: number): number {
    return this.#memory[(this.#addresses.control + offset) / 4 + lane];
  }

  set(lane: number, offset: number, value: number): void {
    this.#memory[(this.#addresses.control + offset) / 4 + lane] = value;
  }

  /** Puts a realisation's strengths and loads into a lane. */
  load(lane: number, soil: LoadedSoil): void {
    const memory = this.#memory, scale = this.#stressScale, rank = this.#rank;
    const { cohesion, tanFrictionAngle } = soil, forces = this.#forcesOf(soil);
    let to = this.#addresses.states / 4 + lane;
    for (let element = 0; element < scale.length; element++, to += STATE_STEP) {
      memory[to + at.COHESION / 4] = cohesion[element] * scale[element];
      // The kernel divides by it, and −0 would put the apex of the cone on the wrong side.
      memory[to + at.TAN_FRICTION / 4] = Math.abs(tanFrictionAngle[element]);
    }
    for (let node = 0, first = this.#addresses.forces / 4 + lane; node < rank.length; node++) {
      memory[first + rank[node] * NODE_STEP] = forces[2 * node];
      memory[first + rank[node] * NODE_STEP + at.LANES] = forces[2 * node + 1];
    }
    this.#bars.load(lane, soil.bars);
    if (soil.facets) this.#loadFacets(lane, soil.facets);
  }

  #loadFacets(lane: number, facets: Float64Array): void {
    const memory = this.#memory, counts = this.#facetCounts!;
    let to = this.#addresses.facets / 4 + lane;
    for (let element = 0, from = 0; element < counts.length; element++) {
      if (counts[element] > 0) to += at.FACETS / 4;
      for (let line = 0; line < counts[element]; line++, to += at.FACET_BYTES / 4) {
        memory[to] = facets[from++] * this.#stressScale[element];
        memory[to + at.LANES] = Math.abs(facets[from++]);
      }
    }
  }

  /** Does one step of the bars' iteration in every lane. */
  #inBars(step: (bars: LaneBars, lane: number, memory: LaneMemory) => void): void {
    const { nodes, control } = this.#addresses, memory = this.#memory;
    for (let lane = 0; lane < at.LANES && this.#bars.pieces.length > 0; lane++) {
      step(this.#bars, lane, { memory, nodes: nodes / 4 + lane, control: control / 4 + lane });
    }
  }

  /** A copy of a lane's trial stresses, followed by the trial forces of its bars. */
  stresses(lane: number): Float32Array {
    const memory = this.#memory, first = (this.#addresses.states + at.TRIAL) / 4 + lane;
    const end = COMPONENTS * this.#elements.count, forces = this.#bars.trials[lane];
    return new Float32Array(end + forces.length).map((_, index) =>
      index >= end ? forces[index - end] : memory[
        first + Math.floor(index / COMPONENTS) * STATE_STEP + index % COMPONENTS * at.LANES
      ]
    );
  }

  /** Sets a lane's trial stresses; by default, to zero. */
  setStresses(lane: number, stresses?: Float32Array): void {
    const memory = this.#memory, end = COMPONENTS * this.#elements.count;
    let to = (this.#addresses.states + at.TRIAL) / 4 + lane;
    for (let from = 0; from < end; from += COMPONENTS, to += STATE_STEP) {
      for (let index = 0; index < COMPONENTS; index++) {
        memory[to + index * at.LANES] = stresses ? stresses[from + index] : 0;
      }
    }
    this.#bars.trials[lane].fill(0).set(stresses?.subarray(end) ?? []);
  }

  /** The velocities of a lane's last iteration, and their strain rates. */
  mechanism(lane: number): Mechanism {
    const memory = this.#memory, rank = this.#rank, first = this.#addresses.nodes / 4 + lane;
    const x = new Float64Array(rank.length), y = new Float64Array(rank.length);
    for (let node = 0; node < rank.length; node++) {
      x[node] = memory[first + rank[node] * NODE_STEP];
      y[node] = memory[first + rank[node] * NODE_STEP + at.LANES];
    }
    return mechanismOf(this.#elements, x, y);
  }

  /** Finds each plastic strain rate, and puts their sums in the control numbers at `sums`. */
  #project(sums: number): void {
    const { shapes, states, control } = this.#addresses;
    kernel.project(this.#elements.count, shapes, states, control, control + sums);
    this.#inBars((bars, lane, memory) => bars.project(lane, memory, sums));
  }

  /**
   * Brings `FLOW` and `FLOW_SLOPE` up to date in these lanes. The others keep the touching lines
   * that they had, so that no answer depends on when a neighbour was measured.
   */
  measure(...lanes: number[]): void {
    const { control, facets, facetsEnd } = this.#addresses;
    for (const lane of lanes) this.set(lane, at.MEASURED_FACTOR, this.get(lane, at.FACTOR));
    kernel.touchFacets(facets, facetsEnd, control);
    this.#project(at.FLOW);
  }

  /** Takes every lane one iteration on. */
  iterate(): void {
    const { panels, rows, shapes, states, forces, nodes, control } = this.#addresses;
    const { count } = this.#elements, pairs = Math.ceil(this.#rank.length / 2);
    this.#project(at.USED_FLOW);
    this.#memory.copyWithin(nodes / 4, forces / 4, forces / 4 + 2 * pairs * NODE_STEP);
    kernel.assemble(count, shapes, states, control);
    this.#inBars((bars, lane, memory) => bars.assemble(lane, memory));
    kernel.solveLanes(pairs, panels, rows, nodes);
    kernel.relax(count, shapes, states, control);
    this.#inBars((bars, lane, memory) => bars.relax(lane, memory));
    this.measure(...EVERY_LANE);
  }
}
