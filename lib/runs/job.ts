import type { CacheEntry } from "./remembered.ts";

/** What a worker needs to take up a job. */
export interface JobDescription {
  /** The module that a worker runs. It calls `serve`. */
  readonly entry: URL;
  /** What a worker prepares from: plain data and typed arrays. */
  readonly data: unknown;
  /** What the caller has built already. A worker that lacks it builds the same. */
  readonly cacheEntries?: readonly CacheEntry[];
  /** Text that differs whenever `data` means something different. */
  readonly key: string;
}

/** Work whose chunks can be done in any order, anywhere, with the same outputs. */
export interface Job<Input, Output> extends JobDescription {
  /** Does a chunk in the caller's thread, exactly as a worker would. */
  readonly runHere: (input: Input) => Output | Promise<Output>;
}

/** One piece of a job. */
export interface Chunk<Input, Output> {
  readonly input: Input;
  /** Gives the output, if it is known from an earlier run. */
  readonly recall?: () => Output;
  /** Saves the output, which took `seconds` to compute. */
  readonly keep?: (output: Output, seconds: number) => void;
}
