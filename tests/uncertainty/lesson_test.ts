import { assert, assertEquals, assertLess } from "@std/assert";
import { join } from "node:path";
import { REPRODUCE_VARIABLE } from "../../lib/notebook/display.ts";
import { joined, outputsOf, readNotebook } from "../../scripts/reproduce/notebook_file.ts";
import { runNotebook } from "../../scripts/reproduce/run_notebook.ts";
import { ROOT } from "../../scripts/root.ts";
import { holds } from "./slopes.ts";

const PATH = join(ROOT, "notebooks", "lessons", "6-evidence.ipynb");

const exhibits = (notebook, kind) =>
  outputsOf(notebook).map(({ metadata }) => metadata?.slipfield).filter((it) => it?.kind === kind);

function checkStatements(notebook) {
  const [[prior, posterior, byHand], failures] = exhibits(notebook, "table").map(({ rows }) =>
    rows
  );
  const [means, annual, decades] = exhibits(notebook, "exercise").map(({ values }) => values);
  // By quadrature, these are 0.03161 and 0.009987.
  assert(holds(prior["95% interval"], 0.03161) && holds(posterior["95% interval"], 0.009987));
  assertEquals(byHand.pf, posterior.pf);
  assert(means.after > means.before && means.after < 1.05 * means.before);
  assert(holds(annual.interval, 0.009987));
  assertLess(decades.interval[1], decades.independent[0]);
  assertEquals([failures[0].Warned, failures[2].Warned], ["no", "yes"]);
  assertEquals(exhibits(notebook, "figure").length, 4);
}

Deno.test("the lesson on evidence computes what its prose says, and is saved as it ran", async () => {
  const env = { [REPRODUCE_VARIABLE]: "1", SLIPFIELD_WORKERS: "1" }; // The first spares the PNGs.
  const { notebook, failure } = await runNotebook(PATH, { env }), saved = readNotebook(PATH);
  assertEquals(failure, undefined);
  assertEquals(outputsOf(notebook).filter(({ output_type }) => output_type !== "display_data"), []);
  [notebook, saved].forEach(checkStatements);
  assertLess(Deno.statSync(PATH).size, 1.5e6);
  for (const { source, metadata } of saved.cells) {
    if (joined(source).includes("await exercise(")) assert(metadata.jupyter?.source_hidden);
  }
});
