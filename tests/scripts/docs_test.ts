// `deno test --doc` runs the TypeScript examples. These run the commands and the models.

import { assert } from "@std/assert";
import { existsSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "yaml";
import { analyse } from "slipfield";
import { filesBelow } from "../../scripts/develop/project_files.ts";
import { studyNames } from "../../scripts/reproduce/studies.ts";
import { ROOT } from "../../scripts/root.ts";
import { documentedCommand, temporaryFolder } from "../helpers.ts";

const pages = ["README.md", ...filesBelow("docs").filter((path) => path.endsWith(".md"))];
const read = (page) => Deno.readTextFileSync(join(ROOT, page));
const blocks = (page, language) =>
  [...read(page).matchAll(/^```(\w+)\n([^]*?)\n```/gm)]
    .filter((match) => match[1] === language).map((match) => match[2]);

for (const page of ["README.md", "docs/guide.md", "docs/site-data.md", "docs/explorer.md"]) {
  Deno.test(`the slipfield commands of ${page} run`, async () => {
    using folder = temporaryFolder();
    symlinkSync(join(ROOT, "data"), join(folder.path, "data"), "junction");
    const commands = blocks(page, "sh").flatMap((block) => block.replaceAll("\\\n", "").split("\n"))
      .flatMap((line) => line.match(/^(?:deno task )?slipfield ([^#]*)/)?.[1] ?? []);
    assert(commands.length > 0);
    // The tests in studies/ run this command for every study.
    const isStudy = (command) =>
      studyNames().some((name) => command.trim() === `reproduce ${name}`);
    for (const command of commands.filter((command) => !isStudy(command))) {
      await documentedCommand(command, folder.path);
    }
  });
}

Deno.test("each step of the guide runs on the model of init", async () => {
  using folder = temporaryFolder();
  await documentedCommand("init slope.yaml", folder.path);
  const steps = [...read("docs/guide.md").matchAll(/^\d\. .*`(--set [^`]*)`/gm)];
  assert(steps.some(([, flags]) => flags.includes("strength-reduction")));
  for (const [, flags] of steps) {
    await documentedCommand(`analyse slope.yaml --set reliability.samples=1 ${flags}`, folder.path);
  }
});

Deno.test("the model of docs/model-file.md runs, also with the measurements of the fields page", async () => {
  const model = parse(blocks("docs/model-file.md", "yaml")[0]);
  model.reliability.samples = 100;
  const plain = await analyse(model);
  Object.assign(model.materials.clay, parse(blocks("docs/methods/fields.md", "yaml")[0]));
  assert((await analyse(model)).reliability.sd < plain.reliability.sd);
});

Deno.test("every link between pages leads to a file and a heading", () => {
  const anchor = (heading) => heading.toLowerCase().replaceAll(/[^\w -]/g, "").replaceAll(" ", "-");
  for (const page of pages) {
    for (const [link, file, heading] of read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert(existsSync(join(ROOT, target)), `${page}: ${link}`);
      if (!heading) continue;
      const headings = [...read(target).matchAll(/^#+ (.*)/gm)].map(([, text]) => anchor(text));
      assert(headings.includes(heading), `${page}: ${link}`);
    }
  }
});
