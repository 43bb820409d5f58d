import { assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import { Kernel } from "../../scripts/reproduce/kernel_client.ts";
import { runNotebook } from "../../scripts/reproduce/run_notebook.ts";
import { ROOT } from "../../scripts/root.ts";
import { notebookText, temporaryFolder } from "../helpers.ts";

Deno.test("a failing cell stops its notebook, and is named", async () => {
  using folder = temporaryFolder();
  const text = notebookText("const a = 1;", "throw new Error('broken')", "a");
  const { failure, notebook } = await runNotebook(folder.write("study.ipynb", text));
  assertMatch(failure, /^study.ipynb failed in code cell 2 of 3[^]*broken/);
  assertEquals(notebook.cells[2].outputs, []);
});

Deno.test("a cell with a syntax error stops its notebook, and its line is named", async () => {
  using folder = temporaryFolder();
  const text = notebookText("let soil = 1;", "// Stronger.\nsoil = { cohesion 5 };", "soil");
  const { failure, notebook } = await runNotebook(folder.write("study.ipynb", text));
  assertMatch(failure, /failed in code cell 2 of 3[^]*SyntaxError: .*line 2/);
  assertEquals(notebook.cells[2].outputs, []);
});

Deno.test("SIGINT stops a cell's work, and keeps the kernel", {
  ignore: Deno.build.os === "windows",
}, async () => {
  await using kernel = await Kernel.start(ROOT);
  await kernel.execute(`import { analyse, readModel, vary } from "slipfield";
    import { progressBar } from "slipfield/notebook";
    const model = await readModel("data/models/infinite-undrained.yaml");`);
  for (const workers of [1, 2]) {
    const outputs = await kernel.execute(
      `await analyse(vary(model, { "reliability.samples": 2e9 }),
        { workers: ${workers}, onProgress: progressBar("Sampling") })`,
      () => kernel.signal("SIGINT"),
    );
    assertStringIncludes(JSON.stringify(outputs), "interrupted");
  }
  const after = await kernel.execute(`console.log((await analyse(model)).reliability.evaluations);
    await new Promise((resolve) => setTimeout(resolve, 100));`);
  assertStringIncludes(JSON.stringify(after), "5000");
});

Deno.test("long cells and outputs cross whole, and a kernel that dies says so", async () => {
  await using kernel = await Kernel.start(ROOT);
  for (const length of [0, 255, 256, 70_000, 1_000_000]) {
    const text = "φ".repeat(length);
    const [output] = await kernel.execute(
      `await Deno.jupyter.display({ "text/plain": "${text}" }, { raw: true });
      await new Promise((resolve) => setTimeout(resolve, 100));`,
    );
    assertEquals(output.data["text/plain"], text);
  }
  await assertRejects(
    () => kernel.execute("Deno.kill(Deno.pid, 'SIGKILL')"),
    Error,
    "kernel ended",
  );
  await assertRejects(() => kernel.execute("1"), Error, "kernel ended");
});

Deno.test("kernels that have ended can be collected without a crash", async () => {
  const program = `import { Kernel } from "./scripts/reproduce/kernel_client.ts";
    for (let round = 0; round < 4; round++) {
      await using kernel = await Kernel.start(".");
      await kernel.execute("1");
      gc();
    }`;
  const { code, signal } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "--v8-flags=--expose-gc", program],
    cwd: ROOT,
  }).output();
  assertEquals({ code, signal }, { code: 0, signal: null });
});
