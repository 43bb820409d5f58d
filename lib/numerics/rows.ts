// Sums over vectors, which are often the rows of one flat array.

/** Σ first[i]·second[i], over the length of the first. */
export function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index] * second[index];
  return sum;
}

/** target ← target + weight·source */
export function addScaled(target: Float64Array, weight: number, source: Float64Array): void {
  for (let index = 0; index < source.length; index++) target[index] += weight * source[index];
}

/** The rows of a flat array, as views of it. */
export function rowsOf(values: Float64Array, length: number): Float64Array[] {
  return Array.from(
    { length: values.length / length },
    (_, row) => values.subarray(row * length, (row + 1) * length),
  );
}
