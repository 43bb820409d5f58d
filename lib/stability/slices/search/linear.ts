// The trial circles in frictionless soil of fixed weight. There a simplified method's factor of
// safety is a weighted sum of the strengths of the few cells that a circle crosses.

import { Arena } from "../../../numerics/arena.ts";
import { solveMass, workings } from "../equilibrium.ts";
import * as kernel from "../kernel/linear.wasm";
import * as field from "../kernel/record.ts";
import type { Soils } from "../problem.ts";
import type { SlicedMass } from "../sliced_mass.ts";
import { type Arc, massOf, type Slope } from "../slips.ts";
import { type Cluster, CLUSTER_SIZE } from "./clusters.ts";
import type { Screen } from "./screening.ts";

export interface LinearCircles {
  /** For each realisation, the least factor of safety by screening, and its circle. */
  least(soils: Soils, screen: Screen): { fs: Float64Array; circle: Int32Array };
  /** A row of every circle's factor of safety for each realisation. */
  factors(soils: Soils): Float32Array;
  /** Each circle's greatest depth in m, and its area in m². */
  readonly depth: Float64Array;
  readonly area: Float64Array;
}

const arena = new Arena(kernel.memory);
/** The kernel keeps this many sums at once, in single precision. */
const LANES = 16, ROW_BYTES = 4 * LANES;

/**
 * The weight w of each entry of the soil table in F = Σ w·c, where the entry `constant` stands for 1.
 * The present soil must have c = 1 everywhere.
 */
function weightsOf(slope: Slope, mass: SlicedMass, constant: number): Map<number, number> {
  const fs = solveMass(mass, slope.method, false);
  const { row, sums, barResistance } = workings(mass), resistance = row(field.ROW_RESISTANCE);
  const total = resistance.reduce((sum, term) => sum + term, barResistance),
    weights = new Map<number, number>();
  const add = (entry: number, weight: number): void => {
    if (weight !== 0) weights.set(entry, (weights.get(entry) ?? 0) + weight);
  };
  add(constant, fs * barResistance / total);
  const perCohesion = resistance.map((term, slice) => {
    const fixed = mass.value(slice, field.COHESION);
    const weight = fs * term / total / (fixed + sums[2 * slice * field.PAIRS]);
    add(constant, weight * fixed);
    return weight;
  });
  mass.forEachTerm((slice, source, factor) => add(source, perCohesion[slice] * factor));
  return weights;
}

/** A cluster as `sumCluster` reads it. A short one is filled up with copies of its representative. */
function packCluster(members: readonly Map<number, number>[]): Int32Array {
  const entries = [...new Set(members.flatMap((weights) => [...weights.keys()]))].sort((a, b) =>
    a - b
  );
  const start = 4 * Math.ceil((entries.length + 1) / 4);
  const packed = new Int32Array(start + LANES * entries.length),
    singles = new Float32Array(packed.buffer);
  packed[0] = entries.length;
  entries.forEach((entry, at) => {
    packed[1 + at] = entry * ROW_BYTES;
    for (let lane = 0; lane < CLUSTER_SIZE; lane++) {
      singles[start + LANES * at + lane] = (members[lane] ?? members[0]).get(entry) ?? 0;
    }
  });
  return packed;
}

function packRepresentative(weights: Map<number, number>): Int32Array {
  const packed = new Int32Array(2 * weights.size), singles = new Float32Array(packed.buffer);
  [...weights].forEach(([entry, weight], at) => {
    packed[2 * at] = entry * ROW_BYTES;
    singles[2 * at + 1] = weight;
  });
  return packed;
}

export function linearCircles(
  slope: Slope,
  circles: readonly Arc[],
  clusters: readonly Cluster[],
): LinearCircles {
  // There is no mesh here, so the first entry of its pore pressures is free to hold the constant.
  const { materials, pressure: constant } = slope.soil;
  const unit = { cohesion: 1, tanFrictionAngle: 0, unitWeight: NaN };
  slope.soil.load({ count: 1, materials: materials.map(() => unit) }, 0);
  const depth = new Float64Array(circles.length), area = new Float64Array(circles.length);
  const packed = clusters.map((cluster) => {
    const members = cluster.map((circle) => {
      const mass = massOf(slope, circles[circle]);
      [depth[circle], area[circle]] = [mass.depth, mass.area];
      return weightsOf(slope, mass, constant);
    });
    return { representative: packRepresentative(members[0]), block: packCluster(members) };
  });
  // The bytes of a single for each cluster, in whole vectors.
  const stride = 16 * Math.ceil(clusters.length / 4);

  function layOut(): Record<"blocks" | "starts" | "table" | "representatives", number> {
    const blocks = arena.put(Int32Array.from(packed, ({ block }) => arena.put(block)));
    let next = arena.reserve(
      packed.reduce((sum, { representative }) => sum + representative.byteLength, 0),
    );
    const starts = Int32Array.from([
      next,
      ...packed.map(({ representative }) => {
        arena.int32(next, representative.length).set(representative);
        return next += representative.byteLength;
      }),
    ]);
    const table = arena.put(new Float32Array(LANES * (constant + 1)).fill(1));
    const representatives = arena.put(new Float32Array(LANES * stride / 4).fill(Infinity));
    return { blocks, starts: arena.put(starts), table, representatives };
  }

  /** Puts up to 16 realisations from `first` on in the table, and gives how many. */
  function load({ count, materials: soils }: Soils, first: number): number {
    const { table } = arena.resident(layOut), lanes = Math.min(LANES, count - first);
    materials.forEach(({ strength, strengthCells: cells }, index) => {
      const { cohesion } = soils[index], start = table + strength * ROW_BYTES;
      if (typeof cohesion === "number") return arena.float32(start, LANES * cells).fill(cohesion);
      const rows = cohesion.subarray(first * cells, (first + lanes) * cells);
      kernel.transpose(arena.put(rows), lanes, cells, start);
    });
    return lanes;
  }

  function least(
    soils: Soils,
    { clusterRatios }: Screen,
  ): { fs: Float64Array; circle: Int32Array } {
    const fs = new Float64Array(soils.count), circle = new Int32Array(soils.count);
    for (let first = 0; first < soils.count; first += LANES) {
      const lanes = load(soils, first),
        { blocks, starts, table, representatives } = arena.resident(layOut);
      const ratios = arena.reserve(stride);
      arena.float32(ratios, clusters.length).set(clusterRatios);
      kernel.sumRepresentatives(starts, clusters.length, table, ratios, representatives, stride);
      for (let lane = 0; lane < lanes; lane++) {
        const row = representatives + lane * stride, soil = table + 4 * lane;
        fs[first + lane] = kernel.leastFactor(blocks, row, stride, soil);
        const winner = kernel.lastWinner();
        circle[first + lane] = clusters[Math.floor(winner / CLUSTER_SIZE)][winner % CLUSTER_SIZE];
      }
    }
    return { fs, circle };
  }

  function factors(soils: Soils): Float32Array {
    const all = new Float32Array(soils.count * circles.length);
    for (let first = 0; first < soils.count; first += LANES) {
      const lanes = load(soils, first), { blocks, table } = arena.resident(layOut);
      const out = arena.reserve(ROW_BYTES), sums = arena.float32(out, LANES);
      const addresses = arena.int32(blocks, clusters.length);
      clusters.forEach((members, index) => {
        for (let lane = 0; lane < lanes; lane++) {
          kernel.sumCluster(addresses[index], table + 4 * lane, out);
          const row = (first + lane) * circles.length;
          for (let at = 0; at < members.length; at++) all[row + members[at]] = sums[at];
        }
      });
    }
    return all;
  }
  return { least, factors, depth, area };
}
