// Where a function puts a large array. If a run makes a new one for every batch, they pile up faster
// than the garbage collector frees them, by hundreds of megabytes. So it reuses one instead.

/** Gives an array of `length` doubles, whose contents may be anything. */
export type Room = (length: number) => Float64Array;

/** A new array each time. */
export const FRESH: Room = (length) => new Float64Array(length);

/** The same memory each time, so what is put there is good until the next call. */
export function reusedRoom(): Room {
  let memory = new Float64Array(0);
  return (length) => {
    if (memory.length < length) memory = new Float64Array(length);
    return memory.subarray(0, length);
  };
}
