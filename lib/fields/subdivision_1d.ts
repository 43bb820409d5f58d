// Local average subdivision on a line (Fenton and Vanmarcke 1990, J. Eng. Mech. 116(8)).
//
// A few coarse cells are drawn from their exact covariance. Each stage then halves every cell: the
// left half is its best linear estimate from the parent and the parent's neighbours, plus noise
// of the variance that remains, and the right half is whatever keeps the parent's average.
//
// The neighbour on the left is the half just drawn, where the original takes that half's parent.
// This keeps the correlation across the boundaries of parents, of which the original loses some.

import type { KernelChoice } from "../correlation/kernels.ts";
import { localAverageCovariance } from "../correlation/local_averages.ts";
import { Arena } from "../numerics/arena.ts";
import { FRESH } from "../numerics/room.ts";
import { lastRegression, smallCholesky } from "../numerics/small_cholesky.ts";
import { isOwn } from "../own_parts.ts";
import type { FieldGenerator } from "./generator.ts";
import * as kernel from "./subdivision_1d.wasm";

/** A line of equal cells, and the correlation along it. */
export interface Line extends KernelChoice {
  /** The scale of fluctuation, in m. */
  readonly scale: number;
  /** The length of the line, in m. */
  readonly length: number;
  readonly cells: number;
}

/** The numbers that subdivision needs, which no realisation changes. */
export interface SubdivisionPlan {
  /** The Cholesky factor of the coarse cells' covariance. */
  readonly factor: number[][];
  /** For each parent of each stage in turn: the weights of previous, parent, next and noise. */
  readonly weights: number[][];
}

const MOST_COARSE_CELLS = 32;
/** Nothing is known of how well halving follows a user's kernel, so the usual line is drawn exactly. */
const MOST_COARSE_CELLS_IF_OWN = 128;
/** This trace of white noise keeps the nearly singular Gaussian covariance safely factorable. */
const NUGGET = 1e-9;
/** A parent and its two neighbours have this many halves, and so lags between them. */
const NEARBY_HALVES = 6;
const arena = new Arena(kernel.memory);

/** The weights for a parent whose neighbours, itself included, lie at `offsets` from it. */
function halvingWeights(covariance: readonly number[], offsets: readonly number[]): number[] {
  // Each variable is the average of some halves, numbered from this parent's left half, which is
  // the last variable and the one to be estimated.
  const known = offsets.map((offset) => offset < 0 ? [-1] : [2 * offset, 2 * offset + 1]);
  const variables = [...known, [0]];
  const between = (first: number[], second: number[]): number =>
    first.flatMap((i) => second.map((j) => covariance[Math.abs(i - j)]))
      .reduce((sum, value) => sum + value) / (first.length * second.length);
  const factor = smallCholesky(variables.map((a) => variables.map((b) => between(a, b))));
  const weights = lastRegression(factor), noise = weights.pop()!;
  return [...[-1, 0, 1].map((offset) => weights[offsets.indexOf(offset)] ?? 0), noise];
}

/** Plans the stages. Where `cells` is not coarse cells × 2ⁿ, the line runs on past its end. */
export function planSubdivision(line: Line): SubdivisionPlan {
  const { scale, length, cells } = line;
  const mostCoarse = isOwn(line.kernel) ? MOST_COARSE_CELLS_IF_OWN : MOST_COARSE_CELLS;
  const stages = Math.max(0, Math.ceil(Math.log2(cells / mostCoarse)));
  let size = Math.ceil(cells / 2 ** stages), width = length / cells * 2 ** stages / scale;
  const covariances = (count: number): number[] =>
    Array.from({ length: count }, (_, apart) => localAverageCovariance(line, width, apart));

  const coarse = covariances(size);
  coarse[0] *= 1 + NUGGET;
  const factor = smallCholesky(coarse.map((_, i) => coarse.map((_, j) => coarse[Math.abs(i - j)])));
  const weights: number[][] = [];
  for (let stage = 0; stage < stages; stage++, size *= 2) {
    width /= 2;
    const fine = covariances(NEARBY_HALVES);
    const inner = halvingWeights(fine, [0, -1, 1]);
    weights.push(halvingWeights(fine, [0, 1]));
    for (let parent = 1; parent < size - 1; parent++) weights.push(inner);
    weights.push(halvingWeights(fine, [0, -1]));
  }
  return { factor, weights };
}

/** Generates the averages, over the cells of `line`, of a Gaussian process of unit variance. */
export function subdivision1d(line: Line): FieldGenerator {
  const plan = planSubdivision(line), { cells } = line;
  const factor = Float64Array.from(plan.factor.flatMap((row, index) => row.slice(0, index + 1)));
  const weights = Float64Array.from(plan.weights.flat());
  const dimension = plan.factor.length + plan.weights.length;
  const load = (): number[] => [arena.put(factor), arena.put(weights)];
  return {
    dimension,
    cells,
    generate(normals, room = FRESH) {
      const count = normals.length / dimension;
      const [factorAddress, weightsAddress] = arena.resident(load);
      const fields = arena.reserve(count * cells * 8);
      kernel.subdivide(
        arena.put(normals),
        fields,
        count,
        dimension,
        cells,
        plan.factor.length,
        factorAddress,
        weightsAddress,
        arena.reserve(3 * (dimension + 1) * 16),
      );
      const values = room(count * cells);
      values.set(arena.float64(fields, values.length));
      return values;
    },
  };
}
