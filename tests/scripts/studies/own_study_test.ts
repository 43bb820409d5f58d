import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { markdownHtml } from "../../../scripts/reproduce/site/markdown.ts";
import { notebookText, slipfield, temporaryFolder } from "../../helpers.ts";

const reader = (folder) => (path) => Deno.readTextFileSync(join(folder.path, "results", path));

Deno.test("the template runs from any folder, and its page has each verdict by its figure", async () => {
  using folder = temporaryFolder();
  const run = (...args) => slipfield(args, { cwd: folder.path }), read = reader(folder);
  assertEquals((await run("init", "--template", "study")).code, 0);
  const { code, stdout, stderr } = await run("reproduce", "study.ipynb", "--workers", "1");
  assertEquals(code, 0, stderr);
  assertStringIncludes(stdout, "study: numbers: 1 reproduced, 1 inconclusive");
  assertEquals(JSON.parse(read("study/claims.json")).length, 2);
  assertStringIncludes(read("study/figure-2.svg"), "Probability of failure");
  assertEquals(read("study/figure-2.csv").trim().split("\n").length, 5);
  const sections = read("study/index.html").match(/<section.*?<\/section>/gs);
  assertMatch(sections[0], /figure-1.svg[^]*figure-1.csv[^]*reproduced[^]*1.356/);
  assertMatch(sections[1], /figure-2.svg[^]*inconclusive/);
  assertMatch(
    read("index.html"),
    /href="study\/index.html">A study of my own[^]*Write the findings/,
  );
});

Deno.test("notebooks run side by side, with their own modules, and one that fails is named", async () => {
  using folder = temporaryFolder();
  folder.write("side.ts", `export { spaced as steps } from "slipfield";`);
  folder.write("count.txt", "3");
  folder.write(
    "my study.ipynb",
    notebookText(`import { steps } from "./side.ts";
      import { showTable, stored } from "slipfield/notebook";
      const count = Number(Deno.readTextFileSync("count.txt"));
      const draw = await stored(count, () => Math.random());
      await showTable(steps(0, 1, count).map((step) => ({ step, draw })));`),
  );
  folder.write("broken.ipynb", notebookText("const a = 1;", "throw new Error('<b>')"));
  const run = (...names) =>
    slipfield(["reproduce", ...names, "--workers", "2", "--store", "kept"], { cwd: folder.path });
  const { code, stderr } = await run("broken.ipynb", "my study.ipynb"), read = reader(folder);
  assertEquals(code, 1);
  assertStringIncludes(stderr, "broken.ipynb failed in code cell 2 of 2");
  assert(!read("broken/index.html").includes("Error: <b>"));
  assertStringIncludes(read("index.html"), `"my%20study/index.html"`);
  const table = read("my study/unnamed-table-1.csv");
  assertMatch(table, /^step,draw\n0,.*\n0.5,/);
  await run("my study.ipynb");
  assertEquals(read("my study/unnamed-table-1.csv"), table);
});

Deno.test("a notebook that is missing, is none or would be overwritten is refused", async () => {
  using folder = temporaryFolder();
  Deno.mkdirSync(join(folder.path, "mine"));
  folder.write("mine/mine.ipynb", notebookText("1"));
  folder.write("list.ipynb", "[]");
  const causes = { "lost.ipynb": "cannot be read", "list.ipynb": "is not a notebook" };
  for (const [path, cause] of Object.entries({ ...causes, "mine/mine.ipynb": "replaced" })) {
    const { code, stderr } = await slipfield(["reproduce", path, "--out", "."], {
      cwd: folder.path,
    });
    assertEquals(code, 2, stderr);
    assertStringIncludes(stderr, cause);
  }
  assert(!existsSync(join(folder.path, "index.html")));
});

Deno.test("prose loads nothing and runs nothing, and its equations become MathML", () => {
  const html = markdownHtml(
    "<script>a</script>\n\n![b](https://example.org/b.png) [c](javascript:alert(1)) $x_1^2$",
  );
  assert(!/<script|<img|href/.test(html), html);
  assertStringIncludes(html, "<msubsup>");
});
