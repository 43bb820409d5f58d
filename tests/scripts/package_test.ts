import { assert, assertEquals } from "@std/assert";
import { filesBelow } from "../../scripts/develop/project_files.ts";
import { REPRODUCTION_PAGE, reproductionPage } from "../../scripts/develop/reproduction_page.ts";

const [deno, npm] = ["deno.json", "package.json"]
  .map((name) => JSON.parse(Deno.readTextFileSync(name)));
const packages = Object.entries(deno.imports).filter(([, target]) => target.startsWith("npm:"));

/** The packages that the files in `paths` name. */
function usedBy(paths) {
  const code = paths.filter((path) => /\.(tsx?|ipynb)$/.test(path))
    .map((path) => Deno.readTextFileSync(path)).join("\n");
  return packages.filter(([name]) =>
    new RegExp(`(from |import\\(|resolve\\(|ts-types=)\\\\?"${name}[\\\\"/]`).test(code)
  );
}

Deno.test("package.json has deno.json's version and exports, and what the product imports", () => {
  const shipped = ["lib", "scripts", "notebooks"].flatMap(filesBelow)
    .filter((path) => !/^scripts\/(bench|develop)/.test(path))
    // The explorer's page ships as a bundle.
    .filter((path) => !/^lib\/explorer\/(page\/|bundle|state\/histogram)/.test(path));
  const needed = usedBy(shipped).filter(([name]) => !name.startsWith("@types/"))
    .map(([name, target]) => [name, target.split("@").at(-1)]);
  assertEquals(npm.dependencies, Object.fromEntries(needed));
  assertEquals([npm.version, Object.keys(npm.exports)], [deno.version, Object.keys(deno.exports)]);
  const pinned = `DENO_VERSION=${npm.optionalDependencies.deno}\n`;
  assert(Deno.readTextFileSync(".ci/common.sh").includes(pinned));
});

Deno.test("deno.json lists no package that nothing uses", () => {
  assertEquals(usedBy(["lib", "scripts", "notebooks", "tests"].flatMap(filesBelow)), packages);
});

Deno.test("a task runs the user's Deno, and not the one that package.json brings", async () => {
  const args = ["task", "--quiet", "--eval", `deno eval "console.log(Deno.execPath())"`];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args }).output();
  assertEquals(new TextDecoder().decode(stdout).trim(), Deno.execPath());
});

Deno.test("docs/reproduction.md is current", async () => {
  const current = Deno.readTextFileSync(REPRODUCTION_PAGE) === await reproductionPage();
  assert(current, "The notebooks' claims have changed. Run `deno task reproduction`.");
});
