// Runs the benchmarks: every `name.bench.ts` in this folder, or those whose names are given.
//   deno task bench [NAME...]

import { availableParallelism, cpus } from "node:os";
import { tableText } from "../../lib/notebook/table.ts";
import { filesBelow } from "../develop/project_files.ts";
import type { Comparison } from "./measure.ts";

const files = filesBelow("scripts/bench").filter((path) => path.endsWith(".bench.ts"))
  .filter((path) => Deno.args.length === 0 || Deno.args.some((name) => path.includes(name)));
if (files.length === 0) {
  console.error(`No benchmark is named ${Deno.args.join(" or ")}.`);
  Deno.exit(2);
}

if (files.length === 1) {
  const { compare } = await import(`../../${files[0]}`) as { compare(): Promise<Comparison[]> };
  const rows = (await compare()).map(({ target, ...row }) => ({
    ...row,
    target: target === undefined ? "" : `${target}: ${row.ratio >= target ? "met" : "MISSED"}`,
  }));
  console.log(`${tableText(rows, 3)}\n`);
} else {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Deno ${Deno.version.deno}\n`);
  // Each has a process to itself, since code that has run on other models is compiled differently.
  for (const path of files) {
    const args = ["run", "-A", import.meta.filename!, path];
    if (!(await new Deno.Command(Deno.execPath(), { args }).spawn().status).success) Deno.exit(1);
  }
}
