import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { analyse, readModel } from "slipfield";
import { startingPoints } from "../../lib/explorer/write_page.ts";
import { filesBelow } from "../../scripts/develop/project_files.ts";
import { KernelProcess } from "../../scripts/jupyter/kernel_process.ts";
import { newMessage } from "../../scripts/jupyter/messages.ts";
import { claimsOf } from "../../scripts/reproduce/collect.ts";
import { readNotebook, writeNotebook } from "../../scripts/reproduce/notebook_file.ts";
import { ROOT } from "../../scripts/root.ts";
import { slipfield, temporaryFolder } from "../helpers.ts";
import { mockSlurm } from "../runs/mock_slurm.ts";
import { run } from "./processes.ts";

const NPM_INSTALL = ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline"];

const TYPED_SCRIPT = `
import { analyse, readModel, type Result } from "slipfield";
import { type Chart, curveChart } from "slipfield/charts";
import { saveChart } from "slipfield/notebook";
import * as textbook from "slipfield/textbook";

const result: Result = await analyse(await readModel("infinite.yaml"), { workers: 2 });
const chart: Chart = curveChart([{ a: 0, fs: result.fs }], { x: { field: "a" }, y: { field: "fs" } });
await saveChart(chart, "chart.png");
console.log(JSON.stringify(result));

// @ts-expect-error This passes only if the types are there, and are not \`any\`.
const _wrong: string = result.reliability!.pf;
// @ts-expect-error Likewise.
const _alsoWrong: string = Object.values(textbook)[0];
`;

/** The packages that the notebooks import. */
function notebookImports() {
  const texts = filesBelow("notebooks").map((path) => Deno.readTextFileSync(join(ROOT, path)));
  return new Set(texts.join().matchAll(/ from \\"([\w/@-]+)\\";/g).map(([, name]) => name));
}

/** A repository of the files as they are now, committed or not. */
async function copyProject(folder) {
  const listing = await run(
    ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    { cwd: ROOT },
  );
  for (const path of listing.split("\0").filter((path) => path && existsSync(join(ROOT, path)))) {
    cpSync(join(ROOT, path), join(folder, path));
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (
    const command of [["init"], ["add", "."], [...author, "commit", "--no-gpg-sign", "-m", "Copy"]]
  ) {
    await run(["git", ...command], { cwd: folder });
  }
}

/** Installs `source` in an empty folder, and uses it there: in every way, or only from a script. */
async function tryInstall(step, source, { inFull }) {
  using folder = temporaryFolder(), cache = temporaryFolder();
  // With an empty cache, nothing can come from the checkout's packages.
  const there = { cwd: folder.path, env: { DENO_DIR: cache.path } };
  const binary = (name) => join(folder.path, "node_modules", ".bin", name);
  const installed = (...args) => run([binary("slipfield"), ...args], there);
  folder.write("package.json", '{ "type": "module" }');
  await run([...NPM_INSTALL, source], { cwd: folder.path });

  await step("a script imports the library, with its types", async () => {
    await installed("init", "infinite.yaml", "--template", "infinite");
    folder.write("script.ts", TYPED_SCRIPT);
    const printed = await run([binary("deno"), "run", "--check", "-A", "script.ts"], there);
    assertEquals(
      JSON.parse(printed),
      await analyse(await readModel(join(folder.path, "infinite.yaml"))),
    );
  });

  if (!inFull) return;

  await step(
    "each kind of model gives the checkout's bytes, on workers, and a report",
    async () => {
      for (const kind of ["infinite", "slices", "finite-elements", "reservoir"]) {
        await installed("init", `${kind}.yaml`, "--template", kind, "--force");
        const samples = { infinite: 10_000, slices: 100, reservoir: 4 }[kind] ?? 8;
        const command = [
          "analyse",
          `${kind}.yaml`,
          "--json",
          "--set",
          `reliability.samples=${samples}`,
        ];
        assertEquals(
          await installed(...command, "--workers", "2", "--report", `${kind}.html`),
          (await slipfield([...command, "--workers", "1"], { cwd: folder.path })).stdout,
        );
      }
    },
  );

  await step("a task of a cluster fills the store, and a second run reuses it", async () => {
    using slurm = mockSlurm();
    const command = ["analyse", "infinite.yaml"],
      flags = ["--slurm", "--tasks", "1", "--store", slurm.store];
    const expected = await installed(...command);
    for (let time = 0; time < 2; time++) {
      assertEquals(await installed(...command, ...flags), expected);
    }
    assertEquals(slurm.jobs().length, 1);
  });

  await step("explore writes a whole page, with the model and the starting points", async () => {
    await installed("explore", "infinite.yaml", "--out", "explorer.html");
    const page = Deno.readTextFileSync(join(folder.path, "explorer.html"));
    const part = (id) => page.match(new RegExp(`<script id="${id}"[^>]*>([^]*?)</script>`))[1];
    const text = Deno.readTextFileSync(join(folder.path, "infinite.yaml"));
    assertEquals(JSON.parse(part("data")), { text, starts: startingPoints() });
    assertStringIncludes(part("engine"), "WebAssembly.Instance");
    assertStringIncludes(part("script"), "Another soil");
  });

  await step(
    "lab copies the notebooks out, and its kernel loads the library beside them",
    async () => {
      Deno.chmodSync(folder.write("jupyter-lab", "#!/bin/sh\npwd\n"), 0o755);
      const env = { ...there.env, PATH: folder.path + delimiter + Deno.env.get("PATH") };
      const opened = (await run([binary("slipfield"), "lab"], { ...there, env })).trim();
      assertEquals(dirname(opened), Deno.realPathSync(folder.path));
      const { argv } = JSON.parse(
        Deno.readTextFileSync(join(opened, ".jupyter/kernels/deno/kernel.json")),
      );
      await using kernel = await KernelProcess.start({
        command: argv.slice(0, -1),
        cwd: join(opened, "notebooks"),
        env: there.env,
      });
      const execute = async (code) =>
        (await kernel.request(newMessage(kernel.connection.key, "execute_request", { code }))).reply
          .content;
      const loaded = await execute(
        `${[...notebookImports()].map((name) => `import "${name}";`).join("\n")}
      import { analyse, readModel } from "slipfield";
      await analyse(await readModel("../data/templates/infinite.yaml"), { workers: 2 });`,
      );
      assertEquals(loaded.status, "ok", loaded.evalue);
      assertStringIncludes((await execute("({ cohesion 5 })")).evalue, "line 1");
    },
  );
}

Deno.test("an install from a tarball", async ({ step }) => {
  using project = temporaryFolder();
  await copyProject(project.path);
  const said = await run(["npm", "pack", "--silent"], { cwd: project.path });
  const tarball = join(project.path, said.trim().split("\n").at(-1));
  await tryInstall(step, tarball, { inFull: true });

  await step("a global one runs in another project's folder, and hides nobody's Deno", async () => {
    using prefix = temporaryFolder(), folder = temporaryFolder(), cache = temporaryFolder();
    await run([...NPM_INSTALL, "--global", "--prefix", prefix.path, tarball], { cwd: folder.path });
    assertEquals(readdirSync(join(prefix.path, "bin")), ["slipfield"]);
    folder.write("deno.json", '{ "imports": { "yaml": "./absent.ts" } }');
    const installed = (...args) =>
      run([join(prefix.path, "bin", "slipfield"), ...args], {
        cwd: folder.path,
        env: { DENO_DIR: cache.path },
      });
    await installed("init", "--template", "infinite");
    const flags = ["--workers", "2", "--store", "store", "--report", "slope.html"];
    assertStringIncludes(await installed("analyse", "slope.yaml", ...flags), "Probability");
    assertStringIncludes(await installed("reproduce", "infinite-slope"), "reproduced");
    assert(existsSync(join(folder.path, "results", "infinite-slope", "figure-5.svg")));
  });
});

Deno.test("an install from a git URL", async ({ step }) => {
  using project = temporaryFolder();
  await copyProject(project.path);
  // npm packs the same tarball from it, so the rest would be tried twice.
  await tryInstall(step, `git+${pathToFileURL(project.path)}`, { inFull: false });
});

Deno.test("the commands of docs/contributing.md run a study again, to its committed verdicts", async () => {
  using project = temporaryFolder();
  await copyProject(project.path);
  const page = Deno.readTextFileSync(join(ROOT, "docs/contributing.md"));
  const path = join(project.path, "notebooks/infinite-slope.ipynb");
  const verdicts = () => claimsOf(readNotebook(path)).map(({ claim, verdict }) => [claim, verdict]);
  const committed = verdicts(), notebook = readNotebook(path);
  for (const cell of notebook.cells.filter(({ outputs }) => outputs)) cell.outputs = [];
  writeNotebook(path, notebook);
  for (const [, commands] of page.matchAll(/^```sh\n([^]*?)\n```/gm)) {
    await run(["bash", "-ec", commands], { cwd: project.path });
  }
  assert(committed.length > 0);
  assertEquals(verdicts(), committed);
});

Deno.test("the library can be published", async () => {
  await run([Deno.execPath(), "publish", "--dry-run", "--allow-dirty"], { cwd: ROOT });
});
