import { InputError, within } from "../errors.ts";
import { decodeText, readInputFile } from "../files.ts";
import type { Model } from "./model.ts";
import { checkModel } from "./schema/check_model.ts";

const MOST_BYTES = 20e6;

/**
 * Reads and checks a model file, in YAML or JSON. A key that stands twice is refused, and any
 * refusal names the file.
 */
export async function readModel(path: string | URL): Promise<Model> {
  const text = decodeText(await readInputFile(path, MOST_BYTES));
  const { parseDocument } = await import("yaml"); // JSON is a subset of YAML.
  return within(String(path), () => {
    const document = parseDocument(text, { merge: true, logLevel: "error" });
    const [problem] = [...document.errors, ...document.warnings];
    if (problem) throw new InputError(problem.message.trimEnd());
    let value: unknown;
    try {
      value = document.toJS();
    } catch (error) {
      throw new InputError((error as Error).message); // An alias is unknown, or expands hugely.
    }
    return checkModel(value);
  });
}
