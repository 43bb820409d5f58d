import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { InputError } from "slipfield";
import { exercise } from "slipfield/notebook";
import { Kernel } from "../../scripts/reproduce/kernel_client.ts";
import { ROOT } from "../../scripts/root.ts";

Deno.test("an exercise folds its answer, fills in its values, and keeps text as text", async () => {
  await using kernel = await Kernel.start(ROOT);
  const outputs = await kernel.execute(`import { exercise } from "slipfield/notebook";
    await exercise("Is <i>{soil}</i> safe?", "pf is\\n  {pf} ({interval}), for $5 or $6.", {
      soil: "</details>{pf}", pf: 1 / 3, interval: [1e-5, 0.5],
    });`);
  const { data } = outputs.find(({ data }) => data?.["text/html"]);
  assertEquals(
    data["text/plain"],
    "Exercise. Is <i></details>{pf}</i> safe?\nAnswer. pf is 0.333 (1×10⁻⁵ to 0.5), for $5 or $6.",
  );
  const [open, folded] = data["text/html"].split("<details>");
  assert(!open.includes("0.333") && !/<i>|<\/details>/.test(open) && !folded.includes("$"));
  assertStringIncludes(folded, "0.333");
});

Deno.test("an answer that was not computed is refused by name", async () => {
  for (const beta of [NaN, Infinity, null, undefined, [0, NaN]]) {
    await assertRejects(() => exercise("β?", "It is {beta}.", { beta }), InputError, "{beta}");
  }
  await assertRejects(() => exercise("β?", "{constructor}"), InputError, "{constructor}");
  await assertRejects(() => exercise("β?"), InputError, "answer");
});
