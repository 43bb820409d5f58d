// Fields in three dimensions. The correlation is that of the section times one along the slope,
// ρ(dx, dy)·ρ(dz), so the covariance of all the cells is a Kronecker product and is never formed.
// Cells are numbered slice after slice.

import type { KernelChoice } from "../correlation/kernels.ts";
import { localAverageCovariance } from "../correlation/local_averages.ts";
import { type Entries, entryOf } from "../numerics/dense.ts";
import { reusedRoom } from "../numerics/room.ts";
import { addScaled } from "../numerics/rows.ts";
import { choleskyGenerator, factorCovariance } from "./cholesky.ts";
import type { FieldGenerator } from "./generator.ts";
import { type KrigingPlan, type Observation, planKriging } from "./kriging.ts";

/** The covariance of all the cells, as its two factors. */
export interface SolidCovariance {
  /** The cells of one slice, and their covariance. */
  readonly cells: number;
  readonly across: Entries;
  readonly slices: number;
  readonly along: Entries;
}

/** The covariance of a field's averages over slices, each `width` scales of fluctuation thick. */
export function sliceCovariance(choice: KernelChoice, slices: number, width: number): Entries {
  const table = new Float64Array(slices).map((_, apart) =>
    localAverageCovariance(choice, width, apart)
  );
  return (first, second) => table[Math.abs(first - second)];
}

/** Correlates each normal of a plane generator along the slope, and then generates every slice. */
export function solidGenerator(
  section: FieldGenerator,
  choice: KernelChoice,
  { slices, along }: Pick<SolidCovariance, "slices" | "along">,
): FieldGenerator {
  const lengthwise = choleskyGenerator(factorCovariance(choice, slices, along));
  const width = section.dimension, dimension = slices * width;
  const [lineRoom, sliceRoom] = [reusedRoom(), reusedRoom()];
  return {
    dimension,
    cells: slices * section.cells,
    generate(normals, room) {
      const lines = lengthwise.generate(normals, lineRoom), bySlice = sliceRoom(lines.length);
      for (let first = 0, from = 0; first < lines.length; first += dimension) {
        for (let normal = 0; normal < width; normal++) {
          for (let to = first + normal; to < first + dimension; to += width) {
            bySlice[to] = lines[from++];
          }
        }
      }
      return section.generate(bySlice, room);
    },
  };
}

/**
 * The kriging of `kriging.ts`, with W = C·Hᵀ·L⁻ᵀ applied a factor at a time and never stored. It
 * gives nothing if some observations determine another.
 */
export function solidKriging(
  observations: readonly Observation[],
  { cells, across, slices, along }: SolidCovariance,
  crossCorrelation: readonly (readonly number[])[],
): KrigingPlan | undefined {
  const sliceOf = (cell: number): number => Math.floor(cell / cells), count = observations.length;
  const spatial: Entries = (a, b) => across(a % cells, b % cells) * along(sliceOf(a), sliceOf(b));
  // A plan for no cells has the factor of the measurements, and no gains.
  const plan = planKriging(observations, 0, spatial, crossCorrelation);
  if (!plan) return undefined;
  const bySlice = Map.groupBy(observations.keys(), (index) => sliceOf(observations[index].cell));
  const inSection = observations.map(({ cell }) =>
    new Float64Array(cells).map((_, other) => across(other, cell % cells))
  );

  /** Overwrites v with L⁻ᵀ·v. */
  function substitute(values: Float64Array): void {
    const factor = plan!.factorWithErrors;
    for (let row = count - 1; row >= 0; row--) {
      values[row] /= entryOf(factor, row, row) - observations[row].sd;
      for (let at = 0; at < row; at++) values[at] -= entryOf(factor, row, at) * values[row];
    }
  }

  function addGains(misfits: Float64Array, fields: readonly Float64Array[]): void {
    const change = new Float64Array(cells);
    for (let row = 0; row < misfits.length / count; row++) {
      const weights = misfits.subarray(row * count, (row + 1) * count);
      substitute(weights);
      fields.forEach((field, property) => {
        for (const [measured, indices] of bySlice) {
          change.fill(0);
          for (const index of indices) {
            const shared = crossCorrelation[property][observations[index].property];
            addScaled(change, shared * weights[index], inSection[index]);
          }
          for (let slice = 0; slice < slices; slice++) {
            const first = (row * slices + slice) * cells;
            addScaled(field.subarray(first, first + cells), along(slice, measured), change);
          }
        }
      });
    }
  }
  return { ...plan, addGains };
}
