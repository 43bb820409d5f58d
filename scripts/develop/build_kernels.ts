// Compiles each `name.kernel.ts` into the `name.wasm` beside it.
//   deno task kernels [--check] [PART_OF_A_NAME...]
// With --check it writes nothing, and fails if a committed file differs from a fresh build.

import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import { ROOT } from "../root.ts";
import { filesBelow } from "./project_files.ts";

// Relaxed SIMD stays off, because its results may differ between processors.
const FLAGS = ["-O3", "--runtime", "stub", "--noAssert", "--enable", "simd"];

async function compile(source: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([source, ...FLAGS, "--outFile", "kernel.wasm"], {
    // Deno's imports end in ".ts", to which the compiler adds its own.
    readFile(name: string): string | null {
      const path = join(ROOT, name.replace(/\.ts\.ts$/, ".ts"));
      if (!existsSync(path)) return null;
      // `deno fmt` deletes decorators on functions, so kernels write theirs as comments.
      return Deno.readTextFileSync(path).replaceAll(/^\/\/ @inline$/gm, "@inline");
    },
    writeFile(_name: string, contents: Uint8Array | string): void {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw new Error(`${source} does not compile:\n${stderr}`);
  return binary;
}

const checking = Deno.args.includes("--check");
const filters = Deno.args.filter((argument) => argument !== "--check");
for (const source of filesBelow("lib").filter((path) => path.endsWith(".kernel.ts"))) {
  if (filters.length && !filters.some((filter) => source.includes(filter))) continue;
  const target = join(ROOT, source.replace(/\.kernel\.ts$/, ".wasm"));
  const binary = await compile(source);
  if (existsSync(target) && Buffer.from(binary).equals(Deno.readFileSync(target))) continue;
  if (checking) {
    console.error(`${source} does not build to the committed bytes; run deno task kernels.`);
    Deno.exitCode = 1;
  } else {
    Deno.writeFileSync(target, binary);
    console.log(`Built ${source}`);
  }
}
