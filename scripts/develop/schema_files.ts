// Writes all that follows from the model's schema: its types, its JSON Schema and the manual's tables.
//   deno task schema

import { join } from "node:path";
import * as z from "zod";
import { KEY_FACTS } from "../../lib/model/schema/keys.ts";
import { MODEL } from "../../lib/model/schema/model.ts";
import { ROOT } from "../root.ts";
import { formatted, table } from "./generated_text.ts";
import { describe, type Key, namedTypes, takesInputs } from "./model_keys.ts";

const TYPES_FILE = "lib/model/types/model.ts", KEYS_PAGE = "docs/model-keys.md";
export const SCHEMA_FILE = "data/model.schema.json";

/** Draft 7, which editors of both JSON and YAML read. */
function jsonSchema(): Promise<string> {
  const schema = z.toJSONSchema(MODEL, {
    target: "draft-7",
    io: "input",
    override({ zodSchema, jsonSchema }) {
      const facts = KEY_FACTS.get(zodSchema);
      if (facts) jsonSchema.description = describe(facts);
      if (facts?.default !== undefined) jsonSchema.default = facts.default;
    },
  });
  const heading = {
    title: "A slipfield model",
    description: "A slope, and what to compute for it. Units are m, kPa, kN/m³ and degrees. " +
      "Rules that involve several keys are checked when the model is read.",
  };
  return formatted(JSON.stringify({ ...heading, ...schema }, null, 2), "json");
}

/** A documentation comment, in lines that fit the page. */
function comment(text: string): string {
  const lines = text.match(/\S.{0,90}(?=\s|$)/g)!;
  return lines.length === 1 ? `/** ${text} */` : `/**\n * ${lines.join("\n * ")}\n */`;
}

function types(): Promise<string> {
  const all = namedTypes();
  const declarations = all.filter(({ declaredIn }) => !declaredIn).map((type) => {
    const members = type.keys?.map((key) =>
      `${comment(describe(key))}\nreadonly ${key.name}${key.isOptional ? "?" : ""}: ${key.type};`
    );
    const name = takesInputs(type) ? `${type.name}<Input = number>` : type.name;
    const body = members
      ? `interface ${name} {\n${members.join("\n")}\n}`
      : `type ${name} = ${type.definition};`;
    return `${comment(type.about!)}\nexport ${body}`;
  }).join("\n\n");
  const imports = all
    .filter(({ name, declaredIn }) =>
      declaredIn && new RegExp(`([:|=] |readonly |[[(])${name}\\b`).test(declarations)
    )
    .map(({ name, declaredIn }) => `import type { ${name} } from "../../${declaredIn}";`);
  const heading =
    "// The model file, as types. `deno task schema` writes this file from the schema.";
  return formatted([heading, imports.join("\n"), declarations].join("\n\n"), "ts");
}

function row(
  { name, isOptional, type, choices, about, unit = "", default: byDefault }: Key,
): string[] {
  const meaning = [
    about,
    ...choices ? [`It is one of ${choices.map((word) => `\`${word}\``).join(", ")}.`] : [],
    ...["Property", "Input"].includes(type) ? ["It may be [random](#a-distribution)."] : [],
  ];
  return [
    `\`${name}\``,
    unit,
    isOptional ? String(byDefault ?? "") : "Required",
    meaning.join(" "),
  ];
}

function keysPage(): Promise<string> {
  const sections = namedTypes().flatMap(({ name, path, about = "", keys }) => {
    if (!keys) return [];
    const title = name === "RandomVariable" ? "A distribution" : path ? `\`${path}\`` : "The model";
    return [`## ${title}`, about, table(["Key", "Unit", "Default", "Meaning"], keys.map(row))];
  });
  const opening = "These are all the keys of [the model file](model-file.md). `deno task schema` " +
    "writes this page from the schema that checks every model.";
  return formatted(["# The keys of a model", opening, ...sections].join("\n\n"), "md");
}

/** The text of each generated file, by its path from the root. */
export async function schemaFiles(): Promise<Record<string, string>> {
  return {
    [TYPES_FILE]: await types(),
    [SCHEMA_FILE]: await jsonSchema(),
    [KEYS_PAGE]: await keysPage(),
  };
}

if (import.meta.main) {
  for (const [path, text] of Object.entries(await schemaFiles())) {
    Deno.writeTextFileSync(join(ROOT, path), text);
  }
}
