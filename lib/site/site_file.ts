import { InputError } from "../errors.ts";
import { readInputFile } from "../files.ts";
import type { Vocabulary } from "./tables/headings.ts";
import { checkTableOptions, type TableOptions } from "./tables/options.ts";
import type { Contents } from "./tables/read_tables.ts";

export const MOST_BYTES = 100e6;

/**
 * Finds a file's tables and hands them to `interpret`. Any refusal names the file. The parsers are
 * loaded here, on first use, so that a program that reads no site data does not wait for them.
 */
export async function readSiteFile<Value>(
  path: string | URL,
  vocabulary: Vocabulary,
  options: TableOptions,
  interpret: (contents: Contents) => Value,
): Promise<Value> {
  checkTableOptions(options, vocabulary);
  const bytes = await readInputFile(path, MOST_BYTES);
  const { readTables } = await import("./tables/read_tables.ts");
  try {
    return interpret(await readTables(bytes, vocabulary, options));
  } catch (error) {
    // The error is kept, and not made anew, so that a NoTableError can still be told apart.
    if (error instanceof InputError) error.message = `${path}: ${error.message}`;
    throw error;
  }
}
