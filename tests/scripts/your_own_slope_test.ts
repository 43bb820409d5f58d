import { assert, assertEquals, assertLess } from "@std/assert";
import { join } from "node:path";
import { normalCdf } from "slipfield";
import { outputsOf } from "../../scripts/reproduce/notebook_file.ts";
import { runNotebook } from "../../scripts/reproduce/run_notebook.ts";
import { ROOT } from "../../scripts/root.ts";

Deno.test("your-own-slope runs, and its design meets the target with other random numbers", async () => {
  const { notebook, failure } = await runNotebook(join(ROOT, "notebooks/your-own-slope.ipynb"), {
    env: { SLIPFIELD_WORKERS: "1" },
  });
  assertEquals(failure, undefined);
  const [, [without, conditioned, bishop, elements], [design]] = outputsOf(notebook)
    .map(({ metadata }) => metadata?.slipfield?.rows).filter(Boolean);
  assertLess(conditioned["Sd of FS"], without["Sd of FS"]);
  assertLess(Math.abs(elements["Mean FS"] / bishop["Mean FS"] - 1), 0.02);
  // The angle has a sampling error of its own, as large as that of the check.
  const target = normalCdf(-3.8);
  assert(design["95% from"] / 1.5 < target && target < design.to * 1.5);
});
