// One realisation of a solid slope in the kernel's memory. The plane solver's `Run` steers it as
// if it were one lane of `Lanes`, so its methods take a lane's number, and ignore it.

import { Arena } from "../../numerics/arena.ts";
import {
  type Elements,
  elementsOf,
  factorOf,
  negligibleStrength,
  stressScales,
} from "../continuum/limit/elements.ts";
import * as control from "../continuum/limit/layout.ts";
import { nodalForces } from "../continuum/limit/nodal_forces.ts";
import type { Steered } from "../continuum/limit/run.ts";
import type { LoadedSoil } from "../continuum/problem.ts";
import * as kernel from "./iteration.wasm";
import * as at from "./layout.ts";
import { factorModes, type ModeFactors, type Pattern } from "./mode_factors.ts";
import {
  slicesWithWalls,
  type SoilBySlice,
  type SolidBody,
  type SolidMechanism,
} from "./problem.ts";
import { cornerShares, leverOf } from "./strains.ts";

/** The cohesion of the walls at rough ends, in the kernel's scale. No stress comes near it. */
const RIGID = 1e18;
/** Where, among a node's numbers, the force lies that works on ∂uz/∂z. */
const PUSH_ALONG = at.NODE_GRADIENT / 4 + 2 * at.LANES;

/** The addresses of one group of four slices. */
type Group = Readonly<Record<"trials" | "strengths" | "forces" | "nodes", number>>;

interface Addresses
  extends Readonly<Record<"shapes" | "modes" | "lines" | "roots" | "sums", number>> {
  readonly factors: ModeFactors;
  readonly groups: readonly Group[];
}

const arena = new Arena(kernel.memory);
/** The workspaces that are now in the kernel's memory, and the slope to which they belong. */
let resident: { slope?: object; addresses: WeakMap<Workspace, Addresses> } | undefined;

/** exp(−2πik/count) for each k, in every lane. */
function rootsOfUnity(count: number): Float32Array {
  return new Float32Array(2 * at.LANES * count).map((_, index) => {
    const angle = -2 * Math.PI * Math.floor(index / (2 * at.LANES)) / count;
    return index % (2 * at.LANES) < at.LANES ? Math.cos(angle) : Math.sin(angle);
  });
}

function shapesOf(elements: Elements, shares: Float64Array, rank: Int32Array): Float32Array {
  const { count, corners, area, metric, gradients, hourglass } = elements;
  const shapes = new Float32Array(count * at.SHAPE_BYTES / 4),
    places = new Int32Array(shapes.buffer);
  for (let element = 0; element < count; element++) {
    const first = element * at.SHAPE_BYTES / 4, scale = Math.sqrt(area[element] * metric[element]);
    for (let index = 0, from = 4 * element; index < 4; index++, from++) {
      places[first + at.CORNERS / 4 + index] = rank[corners[from]] * at.NODE_BYTES;
      shapes[first + at.GRADIENTS / 4 + index] = scale * gradients[from];
      shapes[first + at.SHARES / 4 + index] = scale * shares[from];
      if (index < 3) {
        shapes[first + at.HOURGLASS / 4 + index] = scale * hourglass[3 * element + index];
      }
    }
    shapes[first + at.LEAST_STRENGTH / 4] = negligibleStrength(elements, element);
  }
  return shapes;
}

export class Workspace implements Steered {
  readonly #body: SolidBody;
  readonly #slope: object;
  readonly #elements: Elements;
  readonly #pattern: Pattern;
  readonly #forcesOf: (soil: LoadedSoil) => Float64Array;
  /** √(A/G), which turns a stress in kPa into the kernel's scale. */
  readonly #stressScale: Float64Array;
  /** ∫ N dA for each corner of each element, in m². */
  readonly #cornerArea: Float64Array;
  /** The number of the section's nodes, rounded up to whole vectors. */
  readonly #nodes: number;
  /** The number of slices with the walls, and the place among them of the first slice of soil. */
  readonly #slices: number;
  readonly #firstSlice: number;
  /** Of one slice, in m. */
  readonly #thickness: number;
  /** What steers the iteration and what it finds, at the offsets of the plane's `layout.ts`. */
  readonly #control: Float64Array = new Float64Array(control.CONTROL_BYTES / 4);
  #addresses!: Addresses;
  #memory!: Float32Array;

  /** Workspaces with the same `slope`, which is any object, stay in memory side by side. */
  constructor(body: SolidBody, slope: object = body) {
    const { mesh } = body, elements = this.#elements = elementsOf(body);
    const { rank, starts, rows } = factorOf(mesh, elements);
    this.#body = body;
    this.#slope = slope;
    this.#pattern = { rank, starts, rows };
    this.#forcesOf = nodalForces(mesh, elements);
    this.#stressScale = stressScales(elements);
    this.#cornerArea = cornerShares(mesh, elements).map((share, corner) =>
      share * elements.area[corner >> 2]
    );
    this.#nodes = at.LANES * Math.ceil(rank.length / at.LANES);
    this.#slices = slicesWithWalls(body);
    this.#firstSlice = (this.#slices - body.slices) >> 1;
    this.#thickness = body.length / body.slices;
  }

  /** Takes the kernel's memory, and factors the matrices if they are not there. Call it first. */
  open(): void {
    if (resident?.slope !== this.#slope) {
      arena.release();
      resident = { slope: this.#slope, addresses: new WeakMap() };
    }
    this.#addresses = resident.addresses.get(this) ?? this.#layOut();
    resident.addresses.set(this, this.#addresses);
    this.#memory = arena.float32(0, arena.top / 4);
  }

  #layOut(): Addresses {
    const { mesh } = this.#body, elements = this.#elements, pattern = this.#pattern;
    const slices = this.#slices, count = slices / at.LANES, nodeBytes = this.#nodes * at.NODE_BYTES;
    const factors = factorModes(arena, { mesh, elements, pattern }, slices, this.#thickness);
    const zeros = (bytes: number): number => {
      const address = arena.reserve(bytes);
      arena.float32(address, bytes / 4).fill(0);
      return address;
    };
    const trials = zeros(count * elements.count * at.TRIAL_BYTES), nodes = zeros(count * nodeBytes);
    const groups = Array.from({ length: count }, (_, group) => {
      const strengths = zeros(elements.count * at.STRENGTH_BYTES);
      // Soil overwrites this in every slice but the walls'.
      for (let element = 0; element < elements.count; element++) {
        arena.float32(strengths + element * at.STRENGTH_BYTES + at.COHESION, at.LANES).fill(RIGID);
      }
      return {
        strengths,
        trials: trials + group * elements.count * at.TRIAL_BYTES,
        nodes: nodes + group * nodeBytes,
        forces: zeros(nodeBytes),
      };
    });
    return {
      factors,
      groups,
      shapes: arena.put(shapesOf(elements, cornerShares(mesh, elements), pattern.rank)),
      modes: zeros((count + 1) * this.#nodes * at.MODE_BYTES),
      lines: zeros((6 * (slices + at.LANES) + 8 * slices) * at.VECTOR),
      roots: arena.put(rootsOfUnity(2 * slices)),
      sums: zeros(at.SUMS_BYTES),
    };
  }

  get(_lane: number, offset: number): number {
    return this.#control[offset / 4];
  }

  set(_lane: number, offset: number, value: number): void {
    this.#control[offset / 4] = value;
  }

  /** Where in `#memory` a slice of soil has the first number of one of its arrays. */
  #start(slice: number, array: keyof Group): number {
    const place = this.#firstSlice + slice;
    return this.#addresses.groups[Math.floor(place / at.LANES)][array] / 4 + place % at.LANES;
  }

  /** Puts in a realisation's strengths and loads. Forces are for each metre along the slope. */
  load(soilOf: SoilBySlice): void {
    const memory = this.#memory, scale = this.#stressScale, { rank } = this.#pattern;
    const { corners } = this.#elements;
    for (let slice = 0; slice < this.#body.slices; slice++) {
      const soil = soilOf(slice),
        { cohesion, tanFrictionAngle, porePressure, cornerPressure } = soil;
      let to = this.#start(slice, "strengths");
      for (let element = 0; element < scale.length; element++, to += at.STRENGTH_BYTES / 4) {
        memory[to + at.COHESION / 4] = cohesion[element] * scale[element];
        // The kernel divides by it, and −0 would put the apex of the cone on the wrong side.
        memory[to + at.TAN_FRICTION / 4] = Math.abs(tanFrictionAngle[element]);
      }
      const forces = this.#forcesOf(soil), first = this.#start(slice, "forces");
      for (let node = 0; node < rank.length; node++) {
        const own = first + rank[node] * at.NODE_BYTES / 4;
        memory[own + at.NODE_MEAN / 4] = forces[2 * node];
        memory[own + at.NODE_MEAN / 4 + at.LANES] = forces[2 * node + 1];
        memory[own + PUSH_ALONG] = 0;
      }
      if (!porePressure && !cornerPressure) continue;
      // Pore pressure also works on ∂uz/∂z, and so pushes wherever it changes along the slope.
      for (let corner = 0; corner < corners.length; corner++) {
        const node = corners[corner], pressure = cornerPressure?.[corner] ?? porePressure![node];
        memory[first + rank[node] * at.NODE_BYTES / 4 + PUSH_ALONG] += pressure *
          this.#cornerArea[corner];
      }
    }
  }

  #trials(): Float32Array {
    const { groups } = this.#addresses;
    return arena.float32(
      groups[0].trials,
      groups.length * this.#elements.count * at.TRIAL_BYTES / 4,
    );
  }

  /** A copy of the trial stresses. */
  stresses(): Float32Array {
    return this.#trials().slice();
  }

  /** Sets the trial stresses; by default, to zero. */
  setStresses(_lane: number, stresses?: Float32Array): void {
    if (stresses) this.#trials().set(stresses);
    else this.#trials().fill(0);
  }

  /** The velocities of the last iteration, and the plastic strain rates. */
  mechanism(): SolidMechanism {
    const memory = this.#memory, { rank } = this.#pattern, { slices } = this.#body;
    const { count, area, metric } = this.#elements;
    const velocity = Array.from({ length: slices + 1 }, (_, plane) => {
      const slice = Math.min(plane, slices - 1), first = this.#start(slice, "nodes");
      const offset = (plane - slice - 0.5) * this.#thickness;
      const values = new Float32Array(3 * rank.length);
      for (let node = 0; node < rank.length; node++) {
        for (let axis = 0; axis < 3; axis++) {
          const own = first + rank[node] * at.NODE_BYTES / 4 + axis * at.LANES;
          values[3 * node + axis] = memory[own + at.NODE_MEAN / 4] +
            offset * memory[own + at.NODE_GRADIENT / 4];
        }
      }
      return values;
    });
    const shearStrain = Array.from({ length: slices }, (_, slice) => {
      const radii = this.#start(slice, "trials") + at.RADIUS / 4, values = new Float32Array(count);
      const flowing = this.#start(slice, "strengths") + at.FLOWING / 4;
      for (let element = 0; element < count; element++) {
        values[element] = memory[radii + element * at.TRIAL_BYTES / 4] *
          memory[flowing + element * at.STRENGTH_BYTES / 4] /
          Math.sqrt(area[element] * metric[element]);
      }
      return values;
    });
    return { velocity, shearStrain };
  }

  /** Adds the four lanes of one of the kernel's sums to one of the steering's numbers. */
  #collect(sum: number, into: number): void {
    const first = (this.#addresses.sums + sum) / 4;
    for (let lane = 0; lane < at.LANES; lane++) {
      this.#control[into / 4] += this.#memory[first + lane];
    }
  }

  #project({ trials, strengths }: Group, flow: number, slope: number): void {
    const factor = this.get(0, control.FACTOR);
    kernel.project(this.#elements.count, trials, strengths, factor, this.#addresses.sums);
    this.#collect(at.FLOW, flow);
    this.#collect(at.FLOW_SLOPE, slope);
  }

  #clear(...offsets: number[]): void {
    for (const offset of offsets) this.set(0, offset, 0);
  }

  /** Brings `FLOW` and `FLOW_SLOPE` up to date. */
  measure(): void {
    this.#clear(control.FLOW, control.FLOW_SLOPE);
    for (const group of this.#addresses.groups) {
      this.#project(group, control.FLOW, control.FLOW_SLOPE);
    }
  }

  /** Solves K·u = b: to the modes, a plane problem for each, and back. */
  #solve(): void {
    const { groups: [{ nodes }], modes, lines, roots, factors } = this.#addresses;
    const count = this.#nodes, slices = this.#slices, thickness = this.#thickness;
    function eachFourNodes(transform: typeof kernel.toModes): void {
      for (let node = 0; node < count; node += at.LANES) {
        const inSlices = nodes + node * at.NODE_BYTES, inModes = modes + node * at.MODE_BYTES;
        transform(count, slices, thickness, inSlices, inModes, lines, roots);
      }
    }
    eachFourNodes(kernel.toModes);
    factors.groups.forEach((blocks, group) => {
      const values = modes + group * count * at.MODE_BYTES;
      kernel.solveModes(this.#pattern.rank.length, factors.starts, factors.rows, blocks, values);
    });
    eachFourNodes(kernel.toSlices);
  }

  /** Takes one iteration. Each group is finished while it is still in the processor's cache. */
  iterate(): void {
    const { shapes, groups, sums } = this.#addresses, { count } = this.#elements;
    const [rescale, omega, checked] = [control.RESCALE, control.RELAXATION, control.CHECKED_FACTOR]
      .map((offset) => this.get(0, offset));
    const lever = leverOf(this.#thickness), nodeBytes = this.#nodes * at.NODE_BYTES;
    this.#clear(control.USED_FLOW, control.USED_FLOW_SLOPE, control.FLOW, control.FLOW_SLOPE);
    this.#clear(control.RESIDUAL, control.RESIDUAL_WORK, control.OVERSTRESS);
    for (const group of groups) {
      const { trials, strengths, forces, nodes } = group;
      this.#project(group, control.USED_FLOW, control.USED_FLOW_SLOPE);
      this.#memory.copyWithin(nodes / 4, forces / 4, (forces + nodeBytes) / 4);
      kernel.assemble(count, shapes, trials, strengths, nodes, rescale, lever);
    }
    this.#solve();
    for (const group of groups) {
      const { trials, strengths, nodes } = group;
      kernel.relax(count, shapes, trials, strengths, nodes, rescale, omega, checked, lever, sums);
      this.#collect(at.RESIDUAL, control.RESIDUAL);
      this.#collect(at.RESIDUAL_WORK, control.RESIDUAL_WORK);
      const worst = Math.max(...arena.float32(sums + at.OVERSTRESS, at.LANES));
      this.set(0, control.OVERSTRESS, Math.max(worst, this.get(0, control.OVERSTRESS)));
      this.#project(group, control.FLOW, control.FLOW_SLOPE);
    }
  }
}
