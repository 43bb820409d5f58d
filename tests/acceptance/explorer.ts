import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertNotEquals,
  assertStringIncludes,
} from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "fflate";
import { parse } from "yaml";
import { launchChromium, placeOf, settled } from "../../scripts/develop/chromium.ts";
import { slipfield, temporaryFolder } from "../helpers.ts";

const MARKUP = "</script><img src=x onerror=alert(1)>";
const SMALL_MESH = `version: 1
title: ${JSON.stringify(MARKUP)}
section: { ground: [[0, 8], [6, 8], [16, 3], [22, 3]], bottom: 0, layers: [{ material: "<b>" }] }
materials:
  "<b>":
    unitWeight: 20
    cohesion: { distribution: lognormal, mean: 18, cov: 0.3 }
    frictionAngle: 0
    correlation: { kernel: exponential, scales: [20, 4] }
stability: { method: strength-reduction, elementSize: 1 }
reliability: { method: monte-carlo, samples: 70 }
`;

const button = (page, name) => page.getByRole("button", { name, exact: true });
const shownFs = (page) => page.locator("#fs").textContent();

Deno.test("the explorer in Chromium, offline", async ({ step }) => {
  await using stack = new AsyncDisposableStack();
  const folder = stack.use(temporaryFolder()), there = { cwd: folder.path }, troubles = [];
  const written = await slipfield(["explore", "--out", "page.html"], there);
  assertEquals(written.code, 0, written.stderr);
  const path = join(folder.path, "page.html"), browser = await launchChromium();
  stack.defer(() => browser.close());
  assert(Deno.statSync(path).size < 4e6);

  /** Opens an address in a browser that has seen nothing before. */
  async function visit(address, options = {}) {
    const page = await (await browser.newContext({ offline: true, ...options })).newPage();
    page.setDefaultTimeout(120_000);
    page.on("pageerror", ({ message }) => troubles.push(message));
    page.on("console", (said) => said.type() === "error" && troubles.push(said.text()));
    page.on(
      "request",
      (asked) => /^(file|blob|data):/.test(asked.url()) || troubles.push(asked.url()),
    );
    await page.goto(address);
    await settled(page);
    return page;
  }

  async function saved(page, what) {
    const download = page.waitForEvent("download");
    await button(page, "Save").click();
    await page.getByRole("button", { name: what }).click();
    return Deno.readTextFileSync(await (await download).path());
  }

  /** Holds the finished run, and each of its realisations, to the command line's. */
  async function assertRunIsCommandLines(page) {
    await page.waitForSelector('.estimate[data-status="done"], .refused');
    const csv = await saved(page, "The realisations"), samples = csv.trim().split("\n").length - 1;
    folder.write("model.yaml", await saved(page, "The model"));
    const { stdout, stderr } = await slipfield([
      ...["analyse", "model.yaml", "--json", "--workers", "1", "--force"],
      ...["--realisations", "own.csv", "--set", `reliability.samples=${samples}`],
    ], there);
    assert(stdout, stderr);
    const { fs, reliability, warnings } = JSON.parse(stdout);
    await settled(page);
    assertEquals(await shownFs(page), `FS = ${fs.toFixed(3)}`);
    assert(reliability.pf > 0);
    assertEquals(await page.locator("#pf").textContent(), `pf = ${+reliability.pf.toPrecision(3)}`);
    assertEquals((await page.locator(".warnings li").allTextContents()).sort(), warnings.sort());
    // Two releases of V8 may round a sine or an exponential differently in its last digit.
    const [ours, theirs] = [csv, Deno.readTextFileSync(join(folder.path, "own.csv"))]
      .map((text) => text.trim().split("\n").map((line) => line.split(",")));
    assertEquals(ours[0], theirs[0]);
    for (let row = 1; row <= samples; row++) {
      assertAlmostEquals(+ours[row][1], +theirs[row][1], 1e-6);
    }
    return samples;
  }

  const address = pathToFileURL(path).href, page = await visit(address);
  const first = await shownFs(page);
  let dragged, link;

  await step("FS follows a point while it is still held", async () => {
    const [x, y] = await placeOf(page, "Ground, point 2");
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 70, y - 5, { steps: 3 });
    await settled(page);
    assertNotEquals(dragged = await shownFs(page), first);
    await page.mouse.up();
  });

  await step(
    "a run can be stopped, and is then the command line's for as many samples",
    async () => {
      await page.getByLabel("Samples").fill("100000");
      await page.keyboard.press("Enter");
      await button(page, "Run").click();
      await page.waitForSelector(".bar.fails");
      await button(page, "Stop").click();
      assert(await assertRunIsCommandLines(page) < 100_000);
    },
  );

  await step("a bar shows one of its slopes, which can be saved as a chart", async () => {
    await page.locator(".bar.fails").first().click();
    await settled(page);
    assert(Number((await shownFs(page)).slice(5)) <= 1);
    const chart = await saved(page, "The section");
    assertStringIncludes(chart, "Cohesion c (kPa)");
    assert(!chart.includes("handle"));
  });

  await step("a reload finds the work, and a mistake leaves the last good picture", async () => {
    await page.reload();
    await settled(page);
    assertEquals(await shownFs(page), dragged);
    await button(page, "Model as YAML").click();
    await page.locator(".cm-line", { hasText: "bottom: 0" }).click({ position: { x: 3, y: 8 } });
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.type("x");
    assertStringIncludes(await page.locator(".mistake").first().textContent(), "Line 9");
    assertEquals(await page.locator(".cm-lintRange-error").first().textContent(), "xbottom");
    assertEquals(await shownFs(page), dragged);
    await page.keyboard.press("Control+z");
    await page.locator(".mistake").first().waitFor({ state: "detached" });
    await button(page, "Share").click();
    link = await page.getByLabel("Link", { exact: true }).inputValue();
    await page.close();
  });

  const phone = await visit(link, { viewport: { width: 360, height: 740 }, hasTouch: true });

  await step("the link opens on a phone, where a finger and the keys move a point", async () => {
    assertEquals(await shownFs(phone), dragged);
    assertEquals(await phone.evaluate(() => document.documentElement.scrollWidth), 360);
    const toe = async () => parse(await saved(phone, "The model")).section.ground[2];
    const [x, y] = await placeOf(phone, "Ground, point 3");
    const screen = await phone.context().newCDPSession(phone);
    const touch = (type, ...touchPoints) =>
      screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x, y: y + 8 });
    await touch("touchMove", { x: x + 30, y: y + 8 });
    await touch("touchEnd");
    await button(phone, "Ground, point 3").press("ArrowUp");
    const [across, up] = await toe();
    assert(across > 33 && up > 6, `The toe is at ${across}, ${up}.`);
  });

  await step("finite elements agree too, and a model's markup stays text", async () => {
    await phone.locator("input[type=file]").setInputFiles(folder.write("mesh.yaml", SMALL_MESH));
    await phone.getByRole("heading", { name: MARKUP }).waitFor();
    await button(phone, "Run").click();
    assertEquals(await assertRunIsCommandLines(phone), 70);
    assert(await phone.locator(".strain path").count() > 0);
    const again = await visit(
      pathToFileURL(folder.write("again.html", await saved(phone, "This page"))).href,
    );
    assertEquals(await again.locator("h1").textContent(), MARKUP);
    assertEquals(await again.locator("img").count(), 0);
    await again.close();
  });

  await step("a method that draws no sample claims no level of confidence", async () => {
    await phone.getByLabel("Reliability method").selectOption("fosm");
    await button(phone, "Run").click();
    const estimate = await phone.locator('.estimate[data-status="done"]').textContent();
    assert(estimate.endsWith("evaluations") && !estimate.includes("95%"), estimate);
  });

  await step("a link that unpacks to too much is refused", async () => {
    const packed = deflateSync(new Uint8Array(1e6)).toBase64({ alphabet: "base64url" });
    await phone.goto(`${address}#model=${packed}`);
    assertStringIncludes(await phone.locator(".notice p").textContent(), "too large");
    assertEquals(await phone.locator("h1").textContent(), MARKUP);
  });

  assertEquals(troubles, []);
});
