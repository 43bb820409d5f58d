import { assert, assertEquals, assertLess } from "@std/assert";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { analyse, readModel, vary } from "slipfield";
import { ROOT } from "../../scripts/root.ts";
import { temporaryFolder } from "../helpers.ts";

const base = await readModel(join(ROOT, "data/models/infinite-undrained.yaml"));

function bytesIn(store) {
  return readdirSync(store, { recursive: true }).filter((name) => name.endsWith(".chunks"))
    .reduce((sum, name) => sum + statSync(join(store, name)).size, 0);
}

Deno.test("a run that is killed at several moments resumes to the same result", async () => {
  using folder = temporaryFolder(), store = temporaryFolder(), whole = temporaryFolder();
  const model = vary(base, { "reliability.samples": 600_000 });
  const expected = await analyse(model, { workers: 1, store: whole.path });
  const file = folder.write("model.json", JSON.stringify(model));
  for (const [share, workers] of [[0, "1"], [0.2, "2"], [0.4, "1"]]) {
    const child = new Deno.Command(Deno.execPath(), {
      args: ["run", "-qA", "scripts/slipfield.ts", "analyse", file, "--workers", workers],
      env: { SLIPFIELD_STORE: store.path },
      cwd: ROOT,
      stdout: "null",
    }).spawn();
    let ended = false;
    const status = child.status.finally(() => ended = true);
    while (!ended && bytesIn(store.path) <= share * bytesIn(whole.path)) await sleep(2);
    child.kill("SIGKILL");
    assert(!(await status).success);
  }
  assertLess(bytesIn(store.path), bytesIn(whole.path));
  assertEquals(await analyse(model, { workers: 2, store: store.path }), expected);
  // No chunk was done twice; a kill can at most have cut a record short.
  assertLess(bytesIn(store.path), bytesIn(whole.path) + 1000);
});

Deno.test("more samples reuse those in the store, and another seed or model does not", async () => {
  using store = temporaryFolder();
  async function bytesAdded(changes) {
    const model = vary(base, { "reliability.samples": 10 * 4096, ...changes });
    const before = bytesIn(store.path);
    assertEquals(
      await analyse(model, { workers: 1, store: store.path }),
      await analyse(model, { workers: 1 }),
    );
    return bytesIn(store.path) - before;
  }
  const chunk = await bytesAdded({}) / 10;
  const chunksAdded = async (changes) => Math.round(await bytesAdded(changes) / chunk);
  assertEquals(await chunksAdded({ title: "Renamed" }), 0);
  assertEquals(await chunksAdded({ "reliability.samples": 13 * 4096 }), 3);
  assertEquals(await chunksAdded({ "reliability.seed": 2 }), 10);
  assertEquals(await chunksAdded({ "materials.clay.cohesion.mean": 25.01 }), 10);
});

Deno.test("a whole result comes back from the store, for its own model and options alone", async () => {
  using store = temporaryFolder();
  const model = vary(await readModel(join(ROOT, "data/models/anisotropy.yaml")), {
    "fields.cellSize": [2, 2],
    "stability.elementSize": 2,
    "reliability.samples": 8,
  });
  const here = { workers: 1 }, kept = { ...here, store: store.path }, progress = [];
  const fresh = await analyse(model, kept);
  assertEquals(await analyse(model, { ...kept, onProgress: (step) => progress.push(step) }), fresh);
  assertEquals(progress, [{ done: 1, total: 1 }]);
  assert((await analyse(model, { ...kept, keepRealisations: true })).reliability.realisations);
  const other = vary(model, { "reliability.seed": 2 });
  assertEquals(await analyse(other, kept), await analyse(other, here));
});
