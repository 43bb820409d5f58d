// Reading a model, and the changes to it that flags ask for.

import { parse } from "yaml";
import { readModel, withRecordRead } from "../../lib/analysis/read_model.ts";
import { useParts } from "../../lib/analysis/use_parts.ts";
import { InputError, quote, within } from "../../lib/errors.ts";
import { checkModel } from "../../lib/model/check_model.ts";
import type { Model } from "../../lib/model/types/model.ts";
import { vary } from "../../lib/model/vary.ts";

export interface ModelFlags {
  /** Each is KEY=VALUE. */
  readonly set?: readonly string[];
  /** Modules of the user's own parts. */
  readonly parts?: readonly string[];
}

/** The two sides of KEY=VALUE. */
export function splitAssignment(flag: string, text: string): [key: string, value: string] {
  const at = text.indexOf("=");
  if (at < 1) throw new InputError(`${flag} ${quote(text)} must have the form KEY=VALUE.`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

/** A value as the model file would have it. */
export function parseValue(text: string): unknown {
  try {
    return parse(text, { logLevel: "error" });
  } catch (error) {
    throw new InputError(`${quote(text)} is not YAML: ${(error as Error).message.split("\n")[0]}`);
  }
}

/** The model in `file`, with what `--set` changes. An empty value removes its key. */
export async function modelOf(file: string, { set = [], parts = [] }: ModelFlags): Promise<Model> {
  for (const module of parts) await useParts(module);
  const model = await readModel(file), changes = set.map((text) => splitAssignment("--set", text));
  if (changes.length === 0) return model;
  const changed = within("With --set", () =>
    changes.reduce(
      (varied, [key, value]) => vary(varied, { [key]: value ? parseValue(value) : undefined }),
      model,
    ));
  const whole = await withRecordRead(changed, ".");
  return within("With --set", () => checkModel(whole));
}
