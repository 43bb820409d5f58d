// K = BᵀB holds no soil property, so it is the same in every slice, and it falls exactly into one
// plane problem for each mode m = 0 … N along the slope:
//
//     Bₘ = cos(mπ/2N)·Bₐ + (2/h)·sin(mπ/2N)·B_d·S      S = −1 on ux and uy, and +1 on uz
//     Kₘ = (N/2)·BₘᵀBₘ, and twice that for m = 0 and N

import { checkpoint } from "../../control.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import type { Arena } from "../../numerics/arena.ts";
import type { SparseFactor } from "../../numerics/sparse/cholesky.ts";
import type { Elements } from "../continuum/limit/elements.ts";
import * as kernel from "./iteration.wasm";
import { BLOCK_BYTES, LANES, MODE_BYTES } from "./layout.ts";
import { cornerShares, strainsOf } from "./strains.ts";

/** The plane factor's order of nodes and its places of blocks, which every mode shares. */
export type Pattern = Pick<SparseFactor, "rank" | "starts" | "rows">;

/** Addresses in the kernel's memory, as `modes.simd.ts` reads them. */
export interface ModeFactors {
  readonly starts: number;
  readonly rows: number;
  /** The blocks of each group of four modes. */
  readonly groups: readonly number[];
}

/** A block has nine entries, and each has a term in cos², in cos·sin and in sin². */
const ENTRIES = 9, TERMS = 3;
/** Masks of the unknowns that are held at zero. */
const ROLLER = 0b001, FIXED = 0b111;

/** The pattern with each pivot at the head of its column, and without the blocks of fixed nodes. */
function withPivots(pattern: Pattern, held: Uint8Array): { starts: Int32Array; rows: Int32Array } {
  const starts = [0], rows: number[] = [];
  held.forEach((mask, column) => {
    const below = pattern.rows.subarray(pattern.starts[column], pattern.starts[column + 1]);
    rows.push(column, ...below.filter((row) => mask !== FIXED && held[row] !== FIXED));
    starts.push(rows.length);
  });
  return { starts: Int32Array.from(starts), rows: Int32Array.from(rows) };
}

/** The three terms of BₘᵀBₘ for one element, for each pair of its twelve unknowns. */
function elementTerms(strains: ReturnType<typeof strainsOf>, terms: Float64Array): void {
  terms.fill(0);
  for (const { mean, gradient } of strains) {
    const used = [];
    for (let i = 0; i < 12; i++) {
      if (i % 3 < 2) gradient[i] = -gradient[i];
      if (mean[i] || gradient[i]) used.push(i);
    }
    for (const i of used) {
      for (const j of used) {
        const at = TERMS * (12 * i + j);
        terms[at] += mean[i] * mean[j];
        terms[at + 1] += mean[i] * gradient[j] + gradient[i] * mean[j];
        terms[at + 2] += gradient[i] * gradient[j];
      }
    }
  }
}

/** Factors the matrix of every mode into the kernel's memory. `slices` counts the walls too. */
export function factorModes(
  arena: Arena,
  { mesh, elements, pattern }: { mesh: Mesh; elements: Elements; pattern: Pattern },
  slices: number,
  thickness: number,
): ModeFactors {
  const { rank } = pattern, held = new Uint8Array(rank.length);
  for (const node of mesh.sideNodes) held[rank[node]] = ROLLER;
  for (const node of mesh.baseNodes) held[rank[node]] = FIXED;
  const { starts, rows } = withPivots(pattern, held), count = ENTRIES * rows.length;
  const factors = {
    starts: arena.put(starts),
    rows: arena.put(rows.map((row) => row * MODE_BYTES)),
    groups: Array.from(
      { length: slices / LANES + 1 },
      () => arena.reserve(rows.length * BLOCK_BYTES),
    ),
  };
  const top = arena.top;
  const fixed = arena.put(held), work = arena.reserve(rows.length * BLOCK_BYTES);
  const weightsAt = arena.reserve(16 * TERMS), termsAt = arena.reserve(8 * TERMS * count);

  const terms = arena.float64(termsAt, TERMS * count).fill(0), own = new Float64Array(TERMS * 144);
  const shares = cornerShares(mesh, elements);
  for (let element = 0; element < elements.count; element++) {
    elementTerms(strainsOf(elements, shares, element, thickness), own);
    for (let pair = 0; pair < 16; pair++) {
      const i = pair >> 2, j = pair & 3, row = rank[elements.corners[4 * element + i]];
      const column = rank[elements.corners[4 * element + j]];
      if (row < column || held[row] === FIXED || held[column] === FIXED) continue;
      const to = TERMS * ENTRIES * rows.indexOf(row, starts[column]);
      for (let axis = 0; axis < 3; axis++) {
        const from = TERMS * (12 * (3 * i + axis) + 3 * j);
        for (let at = 0; at < 3 * TERMS; at++) terms[to + 3 * TERMS * axis + at] += own[from + at];
      }
    }
  }

  const weights = arena.float64(weightsAt, 2 * TERMS);
  for (let first = 0; first < slices + LANES; first += 2) {
    checkpoint();
    for (const lane of [0, 1]) {
      // The lanes beyond the last mode repeat it, and are given no forces.
      const mode = Math.min(first + lane, slices), angle = mode * Math.PI / (2 * slices);
      const cosine = Math.cos(angle), sine = 2 / thickness * Math.sin(angle);
      [cosine * cosine, cosine * sine, sine * sine].forEach((weight, term) =>
        weights[2 * term + lane] = weight * (mode % slices === 0 ? slices : slices / 2)
      );
    }
    kernel.combineTerms(count, termsAt, weightsAt, work);
    kernel.factorModes(rank.length, factors.starts, factors.rows, fixed, work);
    kernel.storeModes(count, work, factors.groups[Math.floor(first / LANES)] + 4 * (first % LANES));
  }
  arena.release(top);
  return factors;
}
