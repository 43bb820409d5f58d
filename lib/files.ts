// Reading the files that users hand in.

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

/** UTF-16 shows in its byte-order mark, or in the zero that is half of each plain letter. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 2000), zeros = [0, 0];
  start.forEach((byte, index) => zeros[index % 2] += Number(byte === 0));
  const [even, odd] = zeros;
  if (Math.abs(even - odd) > start.length / 4) return odd > even ? "utf-16le" : "utf-16be";
}

/**
 * A common Chinese character is two bytes above 127. In Western text such a byte stands alone, or
 * at most in a pair inside a word, as in "Größe".
 */
function looksChinese(bytes: Uint8Array): boolean {
  let chinese = 0, western = 0;
  for (let start = 0, end = 0; start < bytes.length; start = ++end) {
    while (bytes[end] > 127) end++;
    if (end === start) continue;
    const run = end - start, afterLetter = /[a-z]/i.test(String.fromCharCode(bytes[start - 1]));
    if (run === 1 || (run === 2 && afterLetter && bytes[start] >= 0xc0)) western += run;
    else chinese += run;
  }
  return chinese > western;
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text in the named `encoding`, or else in whichever it is of UTF-8, UTF-16, GBK and Latin-1. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  if (encoding !== undefined) {
    const text = strictly(encoding, bytes);
    if (text !== undefined) return text;
    throw new InputError(`The text cannot be read in the encoding ${quote(encoding)}.`);
  }
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const certain = marked ? "utf-8" : wideEncoding(bytes);
  if (certain) return new TextDecoder(certain).decode(bytes);
  return strictly("utf-8", bytes) ??
    new TextDecoder(looksChinese(bytes) ? "gb18030" : "windows-1252").decode(bytes);
}
