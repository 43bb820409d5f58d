// Writes data/model.schema.json from the schema that checks every model.
//   deno task schema

import { join } from "node:path";
import * as z from "zod";
import { MODEL } from "../../lib/model/check_model.ts";
import { ROOT } from "../root.ts";
import { formatted } from "./generated_text.ts";

export const SCHEMA_FILE: string = join(ROOT, "data", "model.schema.json");

/** Draft 7, which editors of both JSON and YAML read. */
export function jsonSchema(): Promise<string> {
  const schema = z.toJSONSchema(MODEL, { target: "draft-7", io: "input" });
  const heading = {
    title: "A slipfield model",
    description: "A slope, and what to compute for it. Units are m, kPa, kN/m³ and degrees. " +
      "Rules that involve several keys are checked when the model is read.",
  };
  return formatted(JSON.stringify({ ...heading, ...schema }, null, 2), "json");
}

if (import.meta.main) Deno.writeTextFileSync(SCHEMA_FILE, await jsonSchema());
