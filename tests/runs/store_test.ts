import {
  assert,
  assertEquals,
  assertGreater,
  assertLess,
  assertNotEquals,
  assertRejects,
} from "@std/assert";
import { copyFileSync, readdirSync, truncateSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as fc from "fast-check";
import { InputError, RunError } from "slipfield";
import { codeVersion } from "../../lib/runs/code_version.ts";
import { decode, encode } from "../../lib/runs/encoding.ts";
import { runChunks } from "../../lib/runs/run_chunks.ts";
import { SEEDED, temporaryFolder } from "../helpers.ts";

const count = (length) => [...Array(length).keys()];

function storeFiles(store) {
  return readdirSync(store, { recursive: true }).filter((name) => name.endsWith(".chunks"))
    .map((name) => join(store, name));
}

/** Multiplies `inputs` by `factor`, checks the products, and says how many it had to compute. */
async function computed(store, inputs, { factor = 3, workers = 1 } = {}) {
  let calls = 0;
  const outputs = [], entry = new URL("./toy_worker.ts", import.meta.url);
  const runHere = (input) => (calls++, factor * input);
  await runChunks({ entry, data: { factor }, key: String(factor), runHere }, inputs, (output) => {
    outputs.push(output);
  }, { store, workers, signal: new AbortController().signal });
  assertEquals(outputs, inputs.map((input) => factor * input));
  return calls;
}

Deno.test("encoding gives plain data back exactly", async () => {
  const anything = fc.anything({ withTypedArray: false }), doubles = fc.float64Array();
  await fc.assert(
    fc.property(anything, doubles, (value, array) => {
      const data = {
        value,
        arrays: [Uint8Array.of(10), array.subarray(1)],
        odd: [NaN, -0, -1 / 0],
      };
      assertEquals(decode(encode(data)), data);
    }),
    SEEDED,
  );
});

Deno.test("a store gives back what it has, and only to the job that made it", async () => {
  using store = temporaryFolder();
  assertEquals(await computed(store.path, count(600)), 600);
  assertEquals(await computed(store.path, count(600)), 0);
  assertEquals(await computed(store.path, count(700)), 100);
  assertEquals(await computed(store.path, count(10), { factor: 4 }), 10);
  assertEquals(await computed(false, count(10)), 10);
});

Deno.test("workers fill the same store, around what it has, also in two runs at once", async () => {
  using store = temporaryFolder();
  await computed(store.path, count(300).filter((input) => input % 50 < 40));
  await Promise.all([2, 1].map((workers) => computed(store.path, count(300), { workers })));
  const files = storeFiles(store.path);
  await computed(store.path, count(300), { workers: 2 });
  assertEquals(await computed(store.path, count(300)), 0);
  assertEquals(storeFiles(store.path), files);
});

Deno.test("a cut or a changed byte, wherever it is, costs only the records it touches", async () => {
  using store = temporaryFolder();
  await computed(store.path, count(3));
  const [file] = storeFiles(store.path), bytes = Deno.readFileSync(file), size = bytes.length / 3;
  for (let at = 0; at < bytes.length; at += 3) {
    const changed = bytes.with(at, bytes[at] ^ 1), cut = bytes.subarray(0, at);
    for (const [damaged, lost] of [[changed, 1], [cut, 3 - Math.floor(at / size)]]) {
      for (const each of storeFiles(store.path)) Deno.removeSync(each);
      Deno.writeFileSync(file, damaged);
      assertEquals(await computed(store.path, count(3)), lost, `at byte ${at}`);
    }
  }
});

Deno.test("another job's file, or any other, is not believed and not touched", async () => {
  using store = temporaryFolder();
  await computed(store.path, count(5));
  const [own] = storeFiles(store.path);
  await computed(store.path, count(5), { factor: 4 });
  copyFileSync(storeFiles(store.path).find((file) => file !== own), own);
  assertEquals(await computed(store.path, count(5)), 5);
  for (const file of storeFiles(store.path)) Deno.writeTextFileSync(file, "SFC1 notes ".repeat(20));
  assertEquals(await computed(store.path, count(5)), 5);
  assertEquals(Deno.readTextFileSync(own), "SFC1 notes ".repeat(20));
  await assertRejects(() => computed(own, count(5)), InputError, "cannot be made a folder");
});

Deno.test("a full disk is a clear error, and the run goes on from what was written", async () => {
  using store = temporaryFolder();
  const { writeFileSync } = Deno;
  let room = 20;
  Deno.writeFileSync = (path, bytes, options) => {
    writeFileSync(path, room > 0 ? bytes : bytes.subarray(0, 50), options);
    if (room-- <= 0) throw new Error("No space left on device (os error 28)");
  };
  try {
    for (const workers of [1, 2]) {
      const run = () => computed(store.path, count(50), { workers });
      await assertRejects(run, RunError, "the disk is full");
    }
  } finally {
    Deno.writeFileSync = writeFileSync;
  }
  assertEquals(await computed(store.path, count(50)), 30);
});

Deno.test("the code's version follows what a worker imports, and nothing else", async () => {
  const FILES = {
    "worker.ts": `import {\n  a,\n} from "./a.ts";\nimport type { T } from "./types.ts";`,
    "a.ts": `export { b } from "./b.wasm";\nexport const a = () => import("./later.ts");`,
    "b.wasm": "1",
    "later.ts": "",
    "types.ts": "",
    "chart.ts": `import "./a.ts";`,
  };
  async function versionWith(changes, edit) {
    using folder = temporaryFolder();
    for (const [name, text] of Object.entries({ ...FILES, ...changes })) {
      utimesSync(folder.write(name, text), 1, 1);
    }
    await edit?.(folder);
    return await codeVersion(pathToFileURL(join(folder.path, "worker.ts")));
  }
  const version = await versionWith({});
  assertEquals(await versionWith({ "chart.ts": "2", "types.ts": "2" }), version);
  for (const name of ["worker.ts", "a.ts", "b.wasm", "later.ts"]) {
    assertNotEquals(await versionWith({ [name]: FILES[name] + " " }), version, name);
  }
  // Code that is edited under a running program has no version, whenever that is noticed.
  assertEquals(await versionWith({}, (folder) => folder.write("later.ts", "2")), undefined);
  const edited = await versionWith({}, async (folder) => {
    assert(await codeVersion(pathToFileURL(join(folder.path, "worker.ts"))));
    truncateSync(join(folder.path, "b.wasm"));
  });
  assertEquals(edited, undefined);
});

Deno.test("large outputs of cheap work are left out", async () => {
  using store = temporaryFolder();
  const entry = new URL("./toy_worker.ts", import.meta.url);
  const job = { entry, data: 0, key: "", runHere: (length) => new Uint8Array(length) };
  const placement = { store: store.path, workers: 1, signal: new AbortController().signal };
  await runChunks(job, [1e5, 3e7], () => {}, placement);
  const { size } = Deno.statSync(storeFiles(store.path)[0]);
  assertGreater(size, 1e5);
  assertLess(size, 2e5);
});
