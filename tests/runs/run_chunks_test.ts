import { assertEquals, assertRejects } from "@std/assert";
import { InputError } from "slipfield";
import { runChunks } from "../../lib/runs/run_chunks.ts";

async function run(factor, inputs, signal = new AbortController().signal) {
  const entry = new URL("./toy_worker.ts", import.meta.url), outputs = [];
  const job = { entry, data: { factor }, key: String(factor) };
  await runChunks(job, inputs, (output) => outputs.push(output), { workers: 3, signal });
  return outputs;
}

Deno.test("outputs arrive in order, also from runs that overlap", async () => {
  const inputs = [...Array(200).keys()];
  assertEquals(
    await Promise.all([run(2, inputs), run(3, inputs)]),
    [2, 3].map((factor) => inputs.map((input) => factor * input)),
  );
});

Deno.test("an error in a worker reaches the caller, and the pool goes on", async () => {
  await assertRejects(() => run(2, [1, "refuse", "spin"]), InputError, "refused in a worker");
  assertEquals(await run(5, [1, 2, 3]), [5, 10, 15]);
});

Deno.test("cancelling frees workers that are busy", async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort(new Error("enough")), 200);
  await assertRejects(() => run(2, ["spin", "spin", "spin"], controller.signal), Error, "enough");
  assertEquals(await run(7, [1, 2, 3]), [7, 14, 21]);
});

Deno.test("a worker that cannot start is an error, not a hang", async () => {
  const job = { entry: new URL("./absent.ts", import.meta.url), data: 0, key: "absent" };
  const placement = { workers: 2, signal: new AbortController().signal };
  await assertRejects(() => runChunks(job, [1, 2], () => {}, placement), Error);
});
