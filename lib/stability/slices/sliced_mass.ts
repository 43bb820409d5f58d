import { HEADER_SIZE, SLICE_COUNT, SLICE_SIZE, TERM_COUNT, TERM_SIZE } from "./record.ts";
import { COSINE, FIRST_FACTOR, PAIRS, SECOND_FACTOR, SOURCE, TARGET } from "./record.ts";

/**
 * A sliding mass cut into slices: the record of `record.ts` while it is being written. A search
 * cuts a million of these in a few seconds, so one object is filled again and again.
 */
export class SlicedMass {
  /** The header, and then the slices. */
  values: Float64Array = new Float64Array(HEADER_SIZE + 128 * SLICE_SIZE);
  /** Each slice's column of the profile, and the material at its base. */
  columns: Int32Array = new Int32Array(128);
  materials: Int32Array = new Int32Array(128);
  count: number = 0;
  /** The terms, read as integers and as singles. */
  termIndices: Int32Array = new Int32Array(512 * TERM_SIZE);
  termFactors: Float32Array = new Float32Array(this.termIndices.buffer);
  #termDoubles = new Float64Array(this.termIndices.buffer);
  termCount: number = 0;
  /** The greatest vertical depth in m, and the area in m². */
  depth: number = NaN;
  area: number = NaN;
  /** The x of the upper and the lower end, in m. */
  entry: number = NaN;
  exit: number = NaN;

  clear(): void {
    this.count =
      this.termCount =
      this.depth =
      this.area =
        0;
  }

  /** Where the fields of a slice start in `values`. */
  offset(slice: number): number {
    return HEADER_SIZE + slice * SLICE_SIZE;
  }

  /** Adds a slice and gives its offset. The caller writes every field. */
  addSlice(column: number): number {
    if (this.count + 1 >= this.columns.length) this.#growSlices();
    this.columns[this.count] = column;
    return this.offset(this.count++);
  }

  /** Adds to one pair of sums of the last slice the soil's pair `source`, times two factors. */
  addTerm(pair: number, source: number, first: number, second: number): void {
    const at = this.termCount++ * TERM_SIZE;
    if (at >= this.termIndices.length) this.#growTerms();
    this.termIndices[at + SOURCE] = source;
    this.termIndices[at + TARGET] = (this.count - 1) * PAIRS + pair;
    this.termFactors[at + FIRST_FACTOR] = first;
    this.termFactors[at + SECOND_FACTOR] = second;
  }

  /** The size of the record. */
  get bytes(): number {
    return 8 * this.offset(this.count + this.count % 2) + 4 * TERM_SIZE * this.termCount;
  }

  /** Writes the record, with an even number of slices, from `start` on. */
  writeTo(memory: Float64Array, start: number): void {
    const { values, count, termCount } = this, end = this.offset(count + count % 2);
    values[SLICE_COUNT] = count;
    values[TERM_COUNT] = termCount;
    for (let at = this.offset(count); at < end; at++) values[at] = 0;
    values[this.offset(count) + COSINE] = 1;
    memory.set(values.subarray(0, end), start);
    memory.set(this.#termDoubles.subarray(0, termCount * TERM_SIZE / 2), start + end);
  }

  #growSlices(): void {
    const { values, columns, materials } = this, capacity = 2 * columns.length;
    (this.values = new Float64Array(this.offset(capacity))).set(values);
    (this.columns = new Int32Array(capacity)).set(columns);
    (this.materials = new Int32Array(capacity)).set(materials);
  }

  #growTerms(): void {
    const { termIndices } = this;
    (this.termIndices = new Int32Array(2 * termIndices.length)).set(termIndices);
    this.termFactors = new Float32Array(this.termIndices.buffer);
    this.#termDoubles = new Float64Array(this.termIndices.buffer);
  }
}
