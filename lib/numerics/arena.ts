/** The first page of a kernel's memory is left to its constants. */
const PAGE_BYTES = 65_536;
const VECTOR_BYTES = 16;

type NumberArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

/**
 * Lays arrays out in a WebAssembly kernel's memory, one after another. Each starts on a vector
 * boundary and has a spare vector after it, so a SIMD loop may run past an odd end.
 */
export class Arena {
  readonly #memory: WebAssembly.Memory;
  #top = PAGE_BYTES;
  #resident?: { load: () => unknown; layout: unknown; top: number };

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
  }

  /** The address at which the next array will go; `release` takes it to free what follows. */
  get top(): number {
    return this.#top;
  }

  /** Frees everything from `top` on; by default, all. */
  release(top: number = PAGE_BYTES): void {
    this.#top = top;
    if (this.#resident && top < this.#resident.top) this.#resident = undefined;
  }

  /**
   * Frees everything but what `load` lays out, and gives what `load` returns. A thread has one
   * memory for each kernel, so `load` runs again only if something else has used that memory since.
   */
  resident<Layout>(load: () => Layout): Layout {
    if (this.#resident?.load !== load) {
      this.release();
      this.#resident = { load, layout: load(), top: this.#top };
    }
    this.#top = this.#resident.top;
    return this.#resident.layout as Layout;
  }

  /** The address of `bytes` of room, with whatever was left there. Earlier views may go stale. */
  reserve(bytes: number): number {
    const address = this.#top;
    this.#top += (Math.ceil(bytes / VECTOR_BYTES) + 1) * VECTOR_BYTES;
    const missing = this.#top - this.#memory.buffer.byteLength;
    if (missing > 0) this.#memory.grow(Math.ceil(missing / PAGE_BYTES));
    return address;
  }

  /** Copies `values` in, and gives their address. */
  put(values: NumberArray): number {
    const address = this.reserve(values.byteLength);
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    new Uint8Array(this.#memory.buffer).set(bytes, address);
    return address;
  }

  /** A view of `length` doubles at `address`, good until the next `reserve` or `put`. */
  float64(address: number, length: number): Float64Array {
    return new Float64Array(this.#memory.buffer, address, length);
  }

  /** A view of `length` singles at `address`, good until the next `reserve` or `put`. */
  float32(address: number, length: number): Float32Array {
    return new Float32Array(this.#memory.buffer, address, length);
  }

  /** A view of `length` integers at `address`, good until the next `reserve` or `put`. */
  int32(address: number, length: number): Int32Array {
    return new Int32Array(this.#memory.buffer, address, length);
  }
}
