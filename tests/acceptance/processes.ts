// What the acceptance tests share. They need more than Deno, so scripts in `.ci/` run them.

import { assertEquals } from "@std/assert";
import { setTimeout as sleep } from "node:timers/promises";

/** Runs a program that must succeed, and gives its standard output. */
export async function run([program, ...args], options = {}) {
  const { code, stdout, stderr } = await new Deno.Command(program, { args, ...options }).output();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  assertEquals(code, 0, `${program} ${args.join(" ")} failed:\n${output}\n${errors}`);
  return output;
}

/** Starts a server, which `await using` ends. `said` is what it has written so far. */
export function start([program, ...args], options = {}) {
  const child = new Deno.Command(program, {
    args,
    stdin: "null",
    stdout: "null",
    stderr: "piped",
    ...options,
  }).spawn();
  const server = {
    said: "",
    async [Symbol.asyncDispose]() {
      try {
        child.kill();
      } catch { /* It has ended already. */ }
      await child.status;
    },
  };
  child.stderr.pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (text) => void (server.said += text) }));
  return server;
}

/** Waits for `look` to give something. `failure` words the error if two minutes pass first. */
export async function until(look, failure) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await sleep(100)) {
    const found = await Promise.try(look).catch(() => undefined);
    if (found) return found;
  }
  throw new Error(failure());
}
