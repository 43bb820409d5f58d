// Promise 2: what a user stored with a release opens whole, and a model keeps its random numbers.
// A pinned number changes only as a correction, whose commit gives the reason.

import { assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { analyse, readModel } from "slipfield";
import { sectionChart } from "slipfield/charts";
import { saveChart } from "slipfield/notebook";
import { runChunks } from "../../lib/runs/run_chunks.ts";
import { chunkFinder } from "../../lib/runs/store.ts";
import { filesBelow } from "../../scripts/develop/project_files.ts";
import { temporaryFolder } from "../helpers.ts";
import models from "./models.json" with { type: "json" };
import result from "./result.json" with { type: "json" };

/** Processors differ in the last digit of a power, and an iteration can magnify that. */
const TOLERANCE = 1e-6;

/** Every value of `released` stands in `present` too, which may have gained keys. */
function assertKeeps(present, released, path) {
  if (typeof released === "number") {
    assertAlmostEquals(present, released, TOLERANCE * Math.abs(released) + 1e-12, path);
  } else if (typeof released !== "object" || released === null) {
    assertEquals(present, released, path);
  } else for (const key in released) assertKeeps(present?.[key], released[key], `${path}.${key}`);
}

for (const { name, model, released } of models) {
  Deno.test(`a released model keeps its numbers: ${name}`, async () => {
    using folder = temporaryFolder();
    const read = await readModel(folder.write("model.json", JSON.stringify(model)));
    const keepRealisations = "firstRealisations" in released;
    const { fs, surface, reliability } = await analyse(read, { workers: 1, keepRealisations });
    const firstRealisations = reliability?.realisations?.fs;
    assertKeeps({ ...reliability, fs, depth: surface.depth, firstRealisations }, released, name);
  });
}

Deno.test("a released result is drawn, and its model gives every one of its values again", async () => {
  using folder = temporaryFolder();
  await saveChart(sectionChart(result), join(folder.path, "section.svg"));
  const { slipfield: _release, warnings: _warnings, ...values } = result;
  assertKeeps(await analyse(result.model, { keepRealisations: true }), values, "result");
});

Deno.test("released chunks are not used by code that now gives another answer", async () => {
  using store = temporaryFolder();
  const entry = new URL("../runs/toy_worker.ts", import.meta.url);
  const job = { entry, data: 0, key: "", runHere: (input) => 2 * input };
  async function outputsAfter(released) {
    const find = chunkFinder({ ...job }, { store: store.path, code: "0123456789abcdef" });
    for (const [input, output] of released) find(input).keep(output, 1);
    const outputs = [],
      placement = { store: store.path, workers: 1, signal: new AbortController().signal };
    await runChunks(
      job,
      released.map(([input]) => input),
      (output) => outputs.push(output),
      placement,
    );
    return outputs;
  }
  assertEquals(await outputsAfter([[1, 2], [2, "recalled"]]), [2, "recalled"]);
  assertEquals(await outputsAfter([[3, 7], [4, "recalled"]]), [6, 8]);
});

Deno.test("a run resumes from a released store, and leaves its files as they were", async () => {
  using folder = temporaryFolder();
  const [released, empty] = ["released", "empty"].map((name) => join(folder.path, name));
  cpSync("tests/released/store", released, { recursive: true });
  const bytesIn = (store) =>
    Array.from(Deno.readDirSync(store), ({ name, isFile }) => {
      const path = join(store, name);
      return isFile ? Deno.statSync(path).size : bytesIn(path);
    }).reduce((sum, size) => sum + size, 0);
  const before = bytesIn(released);
  // The store holds the first six chunks of these eight.
  const model = { ...models[0].model, reliability: { method: "monte-carlo", samples: 8 * 4096 } };
  const resumed = await analyse(model, { store: released, workers: 1 });
  assertEquals(resumed, await analyse(model, { store: empty, workers: 1 }));
  assertGreater(bytesIn(released), before);
  assertLess(bytesIn(released) - before, bytesIn(empty) / 2);
  for (const path of filesBelow("tests/released/store")) {
    const copy = join(released, path.slice("tests/released/store".length));
    assertEquals(Deno.readFileSync(copy), Deno.readFileSync(path));
  }
});
