import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { within } from "../errors.ts";
import { decodeText, readInputFile } from "../files.ts";
import { checkModel } from "../model/check_model.ts";
import type { Model } from "../model/types/model.ts";
import { vary } from "../model/vary.ts";
import { readRecord } from "./earthquake.ts";

const MOST_BYTES = 20e6;

/** An unchecked model whose `seismic.record`, if that is a path from `folder`, has been read. */
export async function withRecordRead(value: unknown, folder: string): Promise<unknown> {
  const record = (value as Model | null)?.seismic?.record;
  if (typeof record !== "string") return value;
  return vary(value as Model, { "seismic.record": await readRecord(resolve(folder, record)) });
}

/**
 * Reads and checks a model file, in YAML or JSON. A key that stands twice is refused, and any
 * refusal names the file.
 */
export async function readModel(path: string | URL): Promise<Model> {
  const text = await decodeText(await readInputFile(path, MOST_BYTES));
  const { parseUnchecked } = await import("../model/parse_model.ts");
  const folder = dirname(path instanceof URL ? fileURLToPath(path) : path);
  const value = await withRecordRead(within(String(path), () => parseUnchecked(text)), folder);
  return within(String(path), () => checkModel(value));
}
