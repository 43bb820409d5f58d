// Finished chunks on disk. docs/clusters.md gives the format.
//
// A run's chunks are grouped in pages, a folder each, so memory holds one page however long the
// run is. Each writer appends to a file of its own, so runs share a store without locks. A record
// counts only if its checksum holds, so it is there either whole or not at all.

import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { InputError } from "../errors.ts";
import { decode, encode } from "./encoding.ts";
import type { Chunk, JobDescription } from "./job.ts";
import { RunError } from "./run_error.ts";

export const STORE_FORMAT = "v1";
const CHUNKS_IN_A_PAGE = 256;
const ENDING = ".chunks";
/** An output is kept if it is small, or has at most so many bytes for each second that it took. */
const SMALL_BYTES = 128e3, MOST_BYTES_A_SECOND = 5e6;

// A record is the mark, the output's length, the chunk's key, the output, and a digest of all four.
const MARK = Buffer.from("SFC1"), DIGEST_BYTES = 32;
const LENGTH_AT = MARK.length, KEY_AT = LENGTH_AT + 4, OUTPUT_AT = KEY_AT + DIGEST_BYTES;

function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex");
}

function record(key: string, output: Buffer): Buffer {
  const end = OUTPUT_AT + output.length, bytes = Buffer.allocUnsafe(end + DIGEST_BYTES);
  bytes.set(MARK);
  bytes.writeUInt32LE(output.length, LENGTH_AT);
  bytes.write(key, KEY_AT, "hex");
  bytes.set(output, OUTPUT_AT);
  bytes.write(digest(bytes.subarray(0, end)), end, "hex");
  return bytes;
}

/** The whole records in a file, as keys and outputs. Damage costs only the records it touches. */
function* recordsIn(bytes: Buffer): Generator<[string, Buffer]> {
  let start = bytes.indexOf(MARK);
  while (start >= 0 && start + OUTPUT_AT <= bytes.length) {
    const end = start + OUTPUT_AT + bytes.readUInt32LE(start + LENGTH_AT);
    const whole = end + DIGEST_BYTES <= bytes.length &&
      digest(bytes.subarray(start, end)) === bytes.toString("hex", end, end + DIGEST_BYTES);
    if (whole) {
      const key = bytes.toString("hex", start + KEY_AT, start + OUTPUT_AT);
      yield [key, bytes.subarray(start + OUTPUT_AT, end)];
    }
    start = bytes.indexOf(MARK, whole ? end + DIGEST_BYTES : start + 1);
  }
}

/** What `read` gives, or nothing: whatever cannot be read is computed again. */
function ifReadable<Item>(read: () => Iterable<Item>): Item[] {
  try {
    return [...read()];
  } catch {
    return [];
  }
}

/** Makes the store's folder, unless it is there. A path that cannot be one is refused. */
export function openStore(store: string): void {
  try {
    Deno.mkdirSync(store, { recursive: true });
  } catch (error) {
    const { AlreadyExists, NotADirectory, PermissionDenied } = Deno.errors;
    const wrongPath = [AlreadyExists, NotADirectory, PermissionDenied]
      .some((kind) => error instanceof kind);
    const message = `The store ${store} cannot be made a folder: ${(error as Error).message}`;
    throw wrongPath ? new InputError(message) : new RunError(message);
  }
}

/** Runs `write`, and turns its failure into a sentence that names the store and the cause. */
export function writingTo<Value>(store: string, write: () => Value): Value {
  try {
    return write();
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    const full = code === "ENOSPC" || code === "EDQUOT" || /no space|quota/i.test(message);
    throw new RunError(
      `The store ${store} cannot be written: ${full ? "the disk is full" : message}. ` +
        "What it holds is unharmed, and the same command goes on from there.",
      { cause: error },
    );
  }
}

/** Where a page lies. It is plain data, so that a cluster's task can open the same page. */
export interface PageAddress {
  readonly store: string;
  /** The version of the numerical code. */
  readonly code: string;
  /** A digest of that version and the job's key and data. */
  readonly job: string;
  /** The key of the page's first chunk. */
  readonly first: string;
}

/** A chunk, with its place in a store. */
export interface StoredChunk<Input, Output> extends Chunk<Input, Output> {
  readonly page: PageAddress;
  readonly key: string;
}

/** Reads a page, and gives the function that looks its chunks up. */
export function openPage<Input, Output>(
  page: PageAddress,
  worthKeeping: (bytes: number, seconds: number) => boolean = () => true,
): (input: Input, key?: string) => StoredChunk<Input, Output> {
  const { store, code, job, first } = page;
  const folder = join(store, STORE_FORMAT, code, first.slice(0, 2), first.slice(2, 32));
  const outputs = new Map(
    ifReadable(() => Deno.readDirSync(folder))
      .filter(({ name, isFile }) => isFile && name.endsWith(ENDING))
      .flatMap(({ name }) =>
        ifReadable(() => recordsIn(Buffer.from(Deno.readFileSync(join(folder, name)))))
      ),
  );
  let ownFile: string | undefined;
  function append(bytes: Buffer): void {
    if (!ownFile) Deno.mkdirSync(folder, { recursive: true });
    ownFile ??= join(folder, crypto.randomUUID() + ENDING);
    Deno.writeFileSync(ownFile, bytes, { append: true });
  }
  return (input, key = digest(job, encode(input))) => {
    const found = outputs.get(key);
    if (found) return { input, page, key, recall: () => decode(found) as Output };
    const keep = (output: Output, seconds: number): void => {
      const bytes = encode(output);
      if (worthKeeping(bytes.length, seconds)) writingTo(store, () => append(record(key, bytes)));
    };
    return { input, page, key, keep };
  };
}

/** Large outputs of cheap work, such as the states of fast Markov chains, would flood the disk. */
function costsMoreThanItsSpace(bytes: number, seconds: number): boolean {
  return bytes <= SMALL_BYTES || bytes <= MOST_BYTES_A_SECOND * seconds;
}

/** A job's data can be large, and a method that goes level by level runs one job many times. */
const jobDigests = new WeakMap<JobDescription, Map<string, string>>();

/** Gives the function that looks each of a job's inputs up, when it is handed them in order. */
export function chunkFinder<Input, Output>(
  description: JobDescription,
  { store, code }: { store: string; code: string },
): (input: Input) => StoredChunk<Input, Output> {
  const digests = jobDigests.get(description) ?? new Map<string, string>();
  const job = digests.get(code) ?? digest(code, encode([description.key, description.data]));
  jobDigests.set(description, digests.set(code, job));
  let index = 0, lookUp: ReturnType<typeof openPage<Input, Output>>;
  return (input) => {
    const key = digest(job, encode(input));
    if (index++ % CHUNKS_IN_A_PAGE === 0) {
      lookUp = openPage<Input, Output>({ store, code, job, first: key }, costsMoreThanItsSpace);
    }
    return lookUp(input, key);
  };
}

/** The versions of the code that have written to a store. */
export function codesIn(store: string): string[] {
  return ifReadable(() => Deno.readDirSync(join(store, STORE_FORMAT))).map(({ name }) => name);
}
