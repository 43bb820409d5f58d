// Promise 1: a program written against a release keeps working.

import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../scripts/root.ts";
import { slipfield, temporaryFolder } from "../helpers.ts";
import commands from "./commands.json" with { type: "json" };
import names from "./names.json" with { type: "json" };

const DECLARATIONS = join(ROOT, "tests/released/declarations.ts");
const declared = Deno.readTextFileSync(DECLARATIONS);

/** A line that compiles only if the present `name` takes, or has, all that the released one did. */
function obligation(name, module) {
  const [, kind, generic] = declared.match(
    new RegExp(`(function|class|interface|type) ${name}\\b(<?)`),
  );
  if (generic) {
    return `type ${name} = ${kind === "function" ? "typeof " : ""}${module}.${name}<never>;`;
  }
  if (kind !== "function") return `type ${name} = Has<${module}.${name}, keyof released.${name}>;`;
  return `const ${name}: (...given: Parameters<typeof released.${name}>) => unknown = ${module}.${name};`;
}

Deno.test("every released name is exported, with its keys, and accepts what it did", async () => {
  using folder = temporaryFolder();
  const program = Object.entries(names).flatMap(([specifier, exported], at) => [
    `import * as module${at} from "${specifier}";`,
    ...exported.map((name) => `export ${obligation(name, `module${at}`)}`),
  ]);
  const file = folder.write(
    "program.ts",
    `import type * as released from "${pathToFileURL(DECLARATIONS)}";\n` +
      `type Has<Type, Keys extends keyof Type> = [Type, Keys];\n${program.join("\n")}`,
  );
  const args = ["check", "--quiet", "--config", join(ROOT, "deno.json"), file];
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  assert(success, new TextDecoder().decode(stderr));
});

Deno.test("every released command still has its flags and their choices", async () => {
  for (const [command, words] of Object.entries(commands)) {
    const { code, stdout } = await slipfield([command, "--help"]);
    assertEquals([code, words.filter((word) => !stdout.includes(word))], [0, []], command);
  }
});
