// Sorts a mesh's elements into square buckets, so that finding a point tries only a few of them.

import { elementCount, type Mesh } from "./mesh.ts";

/** Buckets are numbered row by row from the lower left corner of the mesh. */
export interface Buckets {
  /** That corner and the side of a bucket, in m. */
  readonly left: number;
  readonly bottom: number;
  readonly size: number;
  readonly columns: number;
  readonly rows: number;
  /** Bucket b holds those from `elements[starts[b]]` up to `elements[starts[b + 1]]`. */
  readonly starts: Int32Array;
  readonly elements: Int32Array;
  /** The column or the row that is nearest to a point. */
  columnOf(x: number): number;
  rowOf(y: number): number;
}

/** The first of the buckets along one axis, their number, and the one nearest to a coordinate. */
function axis(values: Float64Array, size: number): [number, number, (value: number) => number] {
  const least = values.reduce((a, b) => Math.min(a, b));
  const last = Math.floor((values.reduce((a, b) => Math.max(a, b)) - least) / size);
  return [
    least,
    last + 1,
    (value) => Math.min(last, Math.max(0, Math.floor((value - least) / size))),
  ];
}

/** An element goes into every bucket that its bounding box meets. */
export function elementBuckets(mesh: Mesh, size: number): Buckets {
  const [left, columns, columnOf] = axis(mesh.x, size), [bottom, rows, rowOf] = axis(mesh.y, size);
  const across = new Int32Array(mesh.x.map(columnOf)), up = new Int32Array(mesh.y.map(rowOf));
  function forEachBucket(element: number, visit: (bucket: number, element: number) => void): void {
    const { corners } = mesh, at = 4 * element, a = corners[at], b = corners[at + 1];
    const c = corners[at + 2], d = corners[at + 3] < 0 ? c : corners[at + 3];
    const first = Math.min(across[a], across[b], across[c], across[d]);
    const last = Math.max(across[a], across[b], across[c], across[d]);
    const highest = Math.max(up[a], up[b], up[c], up[d]);
    for (let row = Math.min(up[a], up[b], up[c], up[d]); row <= highest; row++) {
      for (let column = first; column <= last; column++) visit(row * columns + column, element);
    }
  }

  // A counting sort: find where each bucket ends, and then fill it backwards to its start.
  const starts = new Int32Array(rows * columns + 1), count = elementCount(mesh);
  const tally = (bucket: number): number => starts[bucket]++;
  for (let element = 0; element < count; element++) forEachBucket(element, tally);
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const elements = new Int32Array(starts.at(-1)!);
  const place = (bucket: number, element: number): number => elements[--starts[bucket]] = element;
  for (let element = count - 1; element >= 0; element--) forEachBucket(element, place);
  return { left, bottom, size, columns, rows, starts, elements, columnOf, rowOf };
}
