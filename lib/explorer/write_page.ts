// The explorer as one file, with a model and the starting points in it.

import { existsSync } from "node:fs";
import { InputError } from "../errors.ts";
import { checkModel } from "../model/check_model.ts";
import { parseModel } from "../model/parse_model.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import { partsNamedIn } from "../own_parts.ts";
import { requirePlane } from "./engine/contract.ts";
import { type PageCode, pageText, type Start } from "./page_data.ts";
import { editable, plainText, yamlOf } from "./state/edit.ts";
import { MOST_MODEL_BYTES } from "./state/session.ts";

const DATA = new URL("../../data/", import.meta.url);
const GROUPS = { templates: "Templates", models: "The papers' slopes, and other examples" };
const DEFAULT_MODEL = new URL("templates/slices.yaml", DATA);
/** An installed package has this file, and a checkout builds the same when it is asked. */
const BUILT = new URL("./page_code.json", import.meta.url);

let code: Promise<PageCode> | undefined;

async function loadCode(): Promise<PageCode> {
  if (existsSync(BUILT)) return JSON.parse(await Deno.readTextFile(BUILT));
  return await (await import("./bundle.ts")).bundle();
}

/** Every template and example, but for those in three dimensions or that need another file. */
export function startingPoints(): Start[] {
  return Object.entries(GROUPS).flatMap(([folder, group]) =>
    [...Deno.readDirSync(new URL(folder, DATA))].map(({ name }) => name)
      .filter((name) => /\.(yaml|json)$/.test(name)).sort().flatMap((name) => {
        const text = Deno.readTextFileSync(new URL(`${folder}/${name}`, DATA));
        try {
          const { title = name, section } = parseModel(text);
          return section.length ? [] : { group, title, text: editable(text) };
        } catch (error) {
          if (error instanceof InputError) return [];
          throw error;
        }
      })
  );
}

/**
 * The explorer, as the text of one HTML file that works with no network and no server. It opens
 * with `model`, or else with a cutting in two clays. A model that is given as text keeps its
 * comments.
 */
export async function explorerHtml(model?: UncertainModel | string): Promise<string> {
  const given = model ?? await Deno.readTextFile(DEFAULT_MODEL);
  const checked = typeof given === "string" ? parseModel(given) : checkModel(given);
  requirePlane(checked);
  if (partsNamedIn(checked).length > 0) {
    throw new InputError("The model names a part of your own, whose code a page cannot hold.");
  }
  const text = typeof given === "string" ? editable(plainText(given)) : yamlOf(checked);
  if (new TextEncoder().encode(text).length > MOST_MODEL_BYTES) {
    throw new InputError(`The explorer opens models of up to ${MOST_MODEL_BYTES / 1e6} MB.`);
  }
  return pageText(await (code ??= loadCode()), { text, starts: startingPoints() });
}
