// Reading the files that users hand in.

import { isUtf8 } from "node:buffer";
import { InputError, quote } from "./errors.ts";

/** The bytes of a file. One that is missing, unreadable or over `mostBytes` is refused at once. */
export async function readInputFile(path: string | URL, mostBytes: number): Promise<Uint8Array> {
  try {
    const { size, isDirectory } = await Deno.stat(path);
    if (isDirectory) throw new InputError(`${path} is a folder; give a file.`);
    if (size > mostBytes) {
      throw new InputError(`${path} has ${size} bytes; the limit is ${mostBytes / 1e6} MB.`);
    }
    return await Deno.readFile(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (error instanceof Deno.errors.NotFound) throw new InputError(`${path} does not exist.`);
    throw new InputError(`${path} cannot be read: ${(error as Error).message}`);
  }
}

/** Among all the encodings that it knows, the detector misses GBK in a short file. */
const LIKELY_ENCODINGS = ["UTF-8", "UTF-16", "GB18030", "windows-1252"];

/** Text in the named `encoding`, or else in whichever it is of UTF-8, UTF-16, GBK and Latin-1. */
export async function decodeText(bytes: Uint8Array, encoding?: string): Promise<string> {
  // Loading the detector takes longer than a whole analysis, so plain UTF-8 does without it.
  if (encoding === undefined && (!isUtf8(bytes) || bytes.subarray(0, 16).includes(0))) {
    const [{ detect }, iconv] = await Promise.all([import("jschardet"), import("iconv-lite")]);
    // It names no encoding for text that is half zeros, which is UTF-16 with no byte-order mark.
    const found = detect(bytes, { detectEncodings: LIKELY_ENCODINGS }).encoding ?? "UTF-16";
    return iconv.default.decode(bytes, found);
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`The text cannot be read in the encoding ${quote(encoding)}.`);
  }
}
