import { assertEquals, assertGreater, assertMatch } from "@std/assert";
import { cpSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { VEGA_LITE_TYPE } from "../../lib/notebook/display.ts";
import { filesBelow } from "../../scripts/develop/project_files.ts";
import { freePorts } from "../../scripts/jupyter/kernel_process.ts";
import { outputsOf, readNotebook } from "../../scripts/reproduce/notebook_file.ts";
import { ROOT } from "../../scripts/root.ts";
import { temporaryFolder } from "../helpers.ts";
import { start, until } from "./processes.ts";

const OFFLINE = ["background-networking", "component-update", "sync", "quic"]
  .map((feature) => `--disable-${feature}`);

/** Runs `slipfield lab` in a copy of the project, and gives the address of a notebook there. */
async function startLab(stack, folder) {
  for (const name of ["lib", "scripts", "data", "notebooks", "deno.json", "deno.lock"]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  // JupyterLab otherwise draws only the cells that are in view.
  const settings = join(folder, "settings", "@jupyterlab", "notebook-extension");
  Deno.mkdirSync(settings, { recursive: true });
  Deno.writeTextFileSync(join(settings, "tracker.jupyterlab-settings"), '{"windowingMode":"none"}');
  const [port] = freePorts(1), token = crypto.randomUUID();
  const lab = stack.use(start([
    ...[Deno.execPath(), "run", "-A", "scripts/slipfield.ts", "lab"],
    ...["--no-browser", "--allow-root", "--ip=127.0.0.1", `--port=${port}`],
    `--IdentityProvider.token=${token}`,
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
  ], {
    cwd: folder,
    env: Object.fromEntries([
      ["JUPYTERLAB_SETTINGS_DIR", "settings"],
      ["JUPYTERLAB_WORKSPACES_DIR", "workspaces"],
      ["JUPYTER_CONFIG_DIR", "configuration"],
      ["JUPYTER_DATA_DIR", "jupyter-data"],
    ].map(([variable, name]) => [variable, join(folder, name)])),
  }));
  await until(() => lab.said.includes("is running at"), () => lab.said);
  return (path) => `http://127.0.0.1:${port}/doc/tree/${path}?token=${token}&reset`;
}

/** Clears a notebook's outputs, so that any chart must be new, and says how many it had. */
function clearOutputs(path) {
  const notebook = readNotebook(path);
  const charts = outputsOf(notebook).filter(({ data }) => data?.[VEGA_LITE_TYPE]).length;
  for (const cell of notebook.cells.filter(({ outputs }) => outputs)) {
    Object.assign(cell, { outputs: [], execution_count: null });
  }
  Deno.writeTextFileSync(path, JSON.stringify(notebook));
  return charts;
}

const IDLE = '.jp-Notebook-ExecutionIndicator[data-status="idle"]';

async function choose(page, menu, item) {
  await page.click(`.lm-MenuBar-itemLabel:text-is("${menu}")`);
  await page.click(`.lm-Menu-itemLabel:text-is("${item}")`);
}

/** A notebook for the Deno kernel, with a code cell for each of `sources`. */
function writeCells(path, sources) {
  const cells = sources.map((source) => ({
    cell_type: "code",
    source,
    metadata: {},
    outputs: [],
    execution_count: null,
  }));
  const metadata = { kernelspec: { name: "deno", display_name: "Deno" } };
  Deno.writeTextFileSync(path, JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 4 }));
}

async function runAllCells(page, charts) {
  await page.waitForSelector(IDLE);
  await choose(page, "Run", "Run All Cells");
  const failures = page.locator('[data-mime-type="application/vnd.jupyter.stderr"]');
  // A folded cell, such as an exercise's, shows no prompt.
  const lastPrompt = page.locator(".jp-CodeCell .jp-InputArea-prompt").last();
  await lastPrompt.filter({ hasText: /\d/ }).or(failures).first().waitFor({ state: "attached" });
  assertEquals(await failures.allTextContents(), []);
  await page.locator(".vega-embed canvas").nth(charts - 1).waitFor({ state: "attached" });
}

/** How many pixels of each chart's canvas have a colour, as no axis or label has. */
function colouredPixels(page) {
  return page.locator(".vega-embed canvas").evaluateAll((canvases) =>
    canvases.map((canvas) =>
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data
        .filter((red, at, data) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 20).length
    )
  );
}

Deno.test("real JupyterLab", async ({ step }) => {
  await using stack = new AsyncDisposableStack();
  const folder = stack.use(temporaryFolder()).path, addressOf = await startLab(stack, folder);
  const executablePath = Deno.env.get("PATH").split(delimiter)
    .map((place) => join(place, "chromium")).find(existsSync);
  const browser = await chromium.launch({ executablePath, args: OFFLINE });
  stack.defer(() => browser.close());
  async function runNotebook(path) {
    const charts = clearOutputs(join(folder, path)), page = await browser.newPage();
    page.setDefaultTimeout(300_000);
    await page.goto(addressOf(path));
    await runAllCells(page, charts);
    return { page, charts };
  }

  await step("shows a syntax error, and halts the cells that wait after it or a stop", async () => {
    writeCells(join(folder, "faults.ipynb"), [
      "let runs = 0;",
      `runs++;
      if (runs === 2) {
        const { limitState, monteCarlo } = await import("slipfield");
        console.log("Sampling");
        const state = limitState([{ distribution: "uniform", min: 0, max: 1 }], ([x]) => x);
        await monteCarlo(state, { samples: 2e9 });
      }`,
      "const soil = { cohesion 5 };",
      "console.log(`Old numbers after ${runs} runs`);",
    ]);
    const page = await browser.newPage(), cells = page.locator(".jp-CodeCell");
    page.setDefaultTimeout(120_000);
    const shown = (cell, text) =>
      cells.nth(cell).locator(".jp-OutputArea", { hasText: text }).waitFor();
    async function outputsAtRest() {
      await until(
        async () =>
          !(await cells.locator(".jp-InputArea-prompt").allTextContents()).join().includes("*"),
        () => "A cell still waits.",
      );
      return cells.locator(".jp-OutputArea").allTextContents();
    }
    await page.goto(addressOf("faults.ipynb"));
    await page.waitForSelector(IDLE);
    await choose(page, "Kernel", "Interrupt Kernel");
    await choose(page, "Run", "Run All Cells");
    await shown(2, "SyntaxError");
    assertEquals(await page.locator(".jp-Dialog").count(), 0); // It would tell of a kernel that died.
    assertMatch(
      (await outputsAtRest()).join("|"),
      /^\|[^|]*\|SyntaxError: At line 1[^]*cohesion 5[^]*~\s*\|$/,
    );

    await cells.nth(1).locator(".cm-content").click();
    await choose(page, "Run", "Run Selected Cell and All Below");
    await shown(1, "Sampling");
    await choose(page, "Kernel", "Interrupt Kernel");
    await shown(1, "interrupted");
    assertEquals((await outputsAtRest()).slice(2), ["", ""]);

    await cells.nth(3).locator(".cm-content").press("Control+Enter");
    await shown(3, "after 2 runs");
    await page.close();
  });

  await step("runs a study, and draws each of its charts live", async () => {
    const { page, charts } = await runNotebook("notebooks/infinite-slope.ipynb");
    const pixels = await colouredPixels(page);
    assertEquals(pixels.length, charts);
    assertGreater(Math.min(...pixels), 100);
    await page.close();
  });

  await step("runs a lesson, whose slider takes the arrow keys and shows no number", async () => {
    const lesson = filesBelow("notebooks")
      .find((path) =>
        path.includes("lessons/") &&
        Deno.readTextFileSync(join(ROOT, path)).includes("sliderChart(")
      );
    const { page } = await runNotebook(lesson);
    const chart = page.locator(".vega-embed:has(input[type=range])").first();
    const picture = () => chart.locator("canvas").evaluate((canvas) => canvas.toDataURL());
    const before = await picture(), slider = chart.locator("input[type=range]").first();
    await slider.press(
      await slider.evaluate(({ value, min }) => value === min ? "ArrowRight" : "ArrowLeft"),
    );
    await until(async () => await picture() !== before, () => "The chart did not change.");
    assertMatch(await chart.locator(".vega-bind").textContent(), /^\D+$/);
  });
});
