// The factor of safety of a slope as the least of its response surfaces.
//
// Few of the trial surfaces are ever critical. So a screen, learnt from a pilot sample, lists those
// that are, and only a realisation that they bring near to failure is tried on all.

import { Arena } from "../numerics/arena.ts";
import * as kernel from "./least_response.wasm";
import type { ResponseSurfaces } from "./response_surfaces.ts";

/** One random property over a batch. The variables are the cells of each property in turn. */
export interface PropertyValues {
  /** A row of `cells` values for each realisation. */
  readonly values: Float64Array;
  readonly cells: number;
  readonly mean: number;
}

export interface Screen {
  /** The surfaces that every realisation is tried on. */
  readonly surfaces: Int32Array;
  /** Where they give a factor of safety under this, all the others are tried too. */
  readonly cutoff: number;
}

/** These three are as in `least_response.kernel.ts`. */
const LANES = 16, TERM_BYTES = 16, SURFACE_BYTES = 12;
/** The cutoff is at least this far above 1, and else twice as far as the pilot's worst miss. */
const LEAST_MARGIN = 0.1;
const arena = new Arena(kernel.memory);

/** Where the kernel's table of variables, its surfaces and the list of them all lie. */
interface Layout {
  readonly table: number;
  readonly surfaces: number;
  readonly all: number;
}

function load(fitted: ResponseSurfaces, variableCount: number): Layout {
  const { constants, starts, variables, linear, square } = fitted;
  const table = arena.reserve((variableCount + 1) * LANES * 4);
  const terms = arena.reserve(variables.length * TERM_BYTES);
  const surfaces = arena.reserve(constants.length * SURFACE_BYTES);
  const all = arena.put(Int32Array.from(constants.keys()));
  const [integers, singles] = [arena.int32(0, arena.top / 4), arena.float32(0, arena.top / 4)];
  for (let term = 0, at = terms / 4; term < variables.length; term++, at += 4) {
    integers[at] = table + variables[term] * LANES * 4;
    singles[at + 1] = linear[term];
    singles[at + 2] = square?.[term] ?? 0;
  }
  for (let surface = 0, at = surfaces / 4; surface < constants.length; surface++, at += 3) {
    integers[at] = terms + starts[surface] * TERM_BYTES;
    integers[at + 1] = terms + starts[surface + 1] * TERM_BYTES;
    singles[at + 2] = constants[surface];
  }
  return { table, surfaces, all };
}

const loaders = new WeakMap<ResponseSurfaces, () => Layout>();

/** For some rows of the soil, the least factor of the `chosen` surfaces (default all), and which. */
export function leastResponses(
  fitted: ResponseSurfaces,
  soil: readonly PropertyValues[],
  { rows, chosen }: { rows: readonly number[]; chosen?: Int32Array },
): { factors: Float32Array; critical: Int32Array } {
  const variableCount = soil.reduce((sum, { cells }) => sum + cells, 0);
  if (!loaders.has(fitted)) loaders.set(fitted, load.bind(null, fitted, variableCount));
  const { table, surfaces, all } = arena.resident(loaders.get(fitted)!);
  const padded = new Int32Array(Math.ceil(rows.length / LANES) * LANES);
  padded.set(rows);
  const rowList = arena.put(padded), addresses = soil.map(({ values }) => arena.put(values));
  const list = chosen ? arena.put(chosen) : all, count = (chosen ?? fitted.constants).length;
  const least = arena.put(new Float32Array(padded.length).fill(Infinity));
  const critical = arena.put(padded), curved = Number(fitted.square !== undefined);
  for (let at = 0; at < padded.length * 4; at += LANES * 4) {
    let lines = table;
    soil.forEach(({ cells, mean }, property) => {
      kernel.fillLines(lines, addresses[property], cells, mean, rowList + at);
      lines += cells * LANES * 4;
    });
    kernel.lowerFactors(surfaces, list, count, least + at, critical + at, curved);
  }
  return {
    factors: arena.float32(least, rows.length).slice(),
    critical: arena.int32(critical, rows.length).slice(),
  };
}

function everyRow([{ values, cells }]: readonly PropertyValues[]): number[] {
  return Array.from({ length: values.length / cells }, (_, row) => row);
}

/** The least factor of safety of each realisation. */
export function screenedFactors(
  fitted: ResponseSurfaces,
  { surfaces: chosen, cutoff }: Screen,
  soil: readonly PropertyValues[],
): Float32Array {
  const every = everyRow(soil), { factors } = leastResponses(fitted, soil, { rows: every, chosen });
  const rows = every.filter((row) => factors[row] < cutoff);
  if (rows.length === 0) return factors;
  leastResponses(fitted, soil, { rows }).factors.forEach((exact, at) => factors[rows[at]] = exact);
  return factors;
}

/**
 * The screen holds every surface that is critical somewhere in the pilot, which should reach well
 * into failure. The later half of the pilot also tests the list as it grows: a miss is how far
 * above 1 the list so far puts a realisation that in truth fails.
 */
export function learnScreen(
  fitted: ResponseSurfaces,
  batches: number,
  pilot: (batch: number) => readonly PropertyValues[],
): Screen {
  const seen = new Set<number>(), listed = (): Int32Array => Int32Array.from(seen).sort();
  let miss = 0;
  for (let batch = 0; batch < batches; batch++) {
    const soil = pilot(batch), every = everyRow(soil);
    const { factors, critical } = leastResponses(fitted, soil, { rows: every });
    if (batch >= batches / 2) {
      const rows = every.filter((row) => factors[row] <= 1);
      const screened = leastResponses(fitted, soil, { rows, chosen: listed() }).factors;
      miss = screened.reduce((worst, factor) => Math.max(worst, factor - 1), miss);
    }
    for (const surface of critical) seen.add(surface);
  }
  return { surfaces: listed(), cutoff: 1 + Math.max(LEAST_MARGIN, 2 * miss) };
}
