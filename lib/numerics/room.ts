// Where a function puts a large array. A run that makes one for every batch leaves them faster than
// the collector frees them, and so grows by hundreds of megabytes. It reuses one instead.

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
