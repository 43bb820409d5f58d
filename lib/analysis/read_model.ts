import { within } from "../errors.ts";
import { decodeText, readInputFile } from "../files.ts";
import type { Model } from "../model/types/model.ts";

const MOST_BYTES = 20e6;

/**
 * Reads and checks a model file, in YAML or JSON. A key that stands twice is refused, and any
 * refusal names the file.
 */
export async function readModel(path: string | URL): Promise<Model> {
  const text = await decodeText(await readInputFile(path, MOST_BYTES));
  const { parseModel } = await import("../model/parse_model.ts");
  return within(String(path), () => parseModel(text));
}
