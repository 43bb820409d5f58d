// Reading the files that users hand in.

import { InputError } from "./errors.ts";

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

/** Text in UTF-8, in UTF-16 with a byte-order mark, or failing those in Windows' Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
