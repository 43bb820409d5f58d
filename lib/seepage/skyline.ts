// Where the entries of a sparse matrix lie in the skyline storage of `skyline.simd.ts`.

const ENTRY_BYTES = 16, COLUMN_BYTES = 2 * ENTRY_BYTES;

/** Two unknowns that appear in each other's equation. */
export interface Coupling {
  readonly from: number;
  readonly to: number;
}

export interface Skyline {
  /** The number of rows: that of the unknowns, made even. */
  readonly size: number;
  /** For each pair of rows, its first column and the offset in bytes of its column 0. */
  readonly profile: Int32Array;
  readonly bytes: number;
  /** The offset in bytes of one entry. */
  offsetOf(row: number, column: number): number;
}

/** The storage for `unknowns` that are numbered as they are to be eliminated. */
export function skyline(unknowns: number, couplings: readonly Coupling[]): Skyline {
  const size = unknowns + unknowns % 2, pairOf = (row: number): number => row - row % 2;
  const profile = Int32Array.from({ length: size }, (_, row) => pairOf(row));
  for (const { from, to } of couplings) {
    const pair = pairOf(Math.max(from, to));
    profile[pair] = Math.min(profile[pair], pairOf(Math.min(from, to)));
  }
  let bytes = 0;
  for (let pair = 0; pair < size; pair += 2) {
    profile[pair + 1] = bytes - profile[pair] * COLUMN_BYTES;
    bytes += (pair + 2 - profile[pair]) * COLUMN_BYTES;
  }
  function offsetOf(row: number, column: number): number {
    if (column > row) return offsetOf(column, row) + ENTRY_BYTES / 2;
    return profile[pairOf(row) + 1] + column * COLUMN_BYTES + row % 2 * ENTRY_BYTES;
  }
  return { size, profile, bytes, offsetOf };
}

/** Each point's place in a sweep along x or along y, whichever gives the lower skyline. */
export function sweepOrder(
  x: Float64Array,
  y: Float64Array,
  couplings: readonly Coupling[],
): Int32Array {
  const [alongX, alongY] = [[x, y], [y, x]].map(([major, minor]) => {
    const places = new Int32Array(x.length);
    Array.from(x.keys()).sort((a, b) => major[a] - major[b] || minor[a] - minor[b])
      .forEach((point, place) => places[point] = place);
    const moved = couplings.map(({ from, to }) => ({ from: places[from], to: places[to] }));
    return { places, bytes: skyline(x.length, moved).bytes };
  });
  return (alongX.bytes <= alongY.bytes ? alongX : alongY).places;
}
