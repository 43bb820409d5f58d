import { isDeepStrictEqual } from "node:util";
import { explorerHtml } from "../../lib/explorer/mod.ts";
import { InputError } from "../../lib/errors.ts";
import { decodeText } from "../../lib/files.ts";
import { parseModel } from "../../lib/model/parse_model.ts";
import type { Model } from "../../lib/model/types/model.ts";
import { type ModelFlags, modelOf } from "./model_flags.ts";
import { claimOutputs, writeOutput } from "./output_files.ts";

export interface ExploreFlags extends ModelFlags {
  readonly out: string;
  readonly force?: boolean;
}

/** The file's own text, with its comments, if that says all that the model does. */
async function asWritten(file: string, model: Model): Promise<Model | string> {
  const text = await decodeText(await Deno.readFile(file));
  try {
    return isDeepStrictEqual(parseModel(text), model) ? text : model;
  } catch (error) {
    if (error instanceof InputError) return model;
    throw error;
  }
}

export async function exploreCommand(file: string | undefined, flags: ExploreFlags): Promise<void> {
  const { out, force, set } = flags;
  if (!/\.html?$/i.test(out)) throw new InputError(`${out} must end in .html.`);
  if (file === undefined && set) throw new InputError("--set needs a model to change.");
  const model = file === undefined ? undefined : await asWritten(file, await modelOf(file, flags));
  claimOutputs([out], { force, inputs: file === undefined ? [] : [file] });
  writeOutput(out, await explorerHtml(model));
  console.log(`Wrote ${out}. Open it in a browser, or send it to anyone: it needs nothing else.`);
}
