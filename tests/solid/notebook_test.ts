import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { join } from "node:path";
import { outputsOf, readNotebook } from "../../scripts/reproduce/notebook_file.ts";
import { runNotebook } from "../../scripts/reproduce/run_notebook.ts";
import { ROOT } from "../../scripts/root.ts";
import { temporaryFolder } from "../helpers.ts";

const PATH = join(ROOT, "notebooks/how-long-is-a-slope.ipynb"), saved = readNotebook(PATH);
const tablesOf = (notebook) =>
  outputsOf(notebook).map(({ metadata }) => metadata?.slipfield?.rows).filter(Boolean);

Deno.test("how-long-is-a-slope runs, and its saved mean soils are today's", async () => {
  using folder = temporaryFolder();
  const text = Deno.readTextFileSync(PATH), fewer = text.replace(": [100, 1];", ": [2, 1];");
  assert(fewer !== text);
  const { notebook, failure } = await runNotebook(folder.write("fewer.ipynb", fewer), {
    host: ROOT,
    env: { SLIPFIELD_WORKERS: "1", SLIPFIELD_SCALE: "quick" },
  });
  assertEquals(failure, undefined);
  assertEquals(outputsOf(notebook).length, outputsOf(saved).length);
  const [now, then] = [notebook, saved].map((each) => tablesOf(each).flat());
  now.forEach((row, at) =>
    assertAlmostEquals(row["FS of mean soil"], then[at]["FS of mean soil"], 0.003)
  );
});

Deno.test("its findings are what its saved tables show", () => {
  const [[plane], byLength, byScale] = tablesOf(saved),
    rounded = (value) => Number(value.toFixed(2));
  assertEquals([plane, byLength[0], byLength[4]].map(({ pf }) => rounded(pf)), [0.27, 0.02, 0.72]);
  const holdsPlane = ({ "95% interval": [low, high] }) => low < plane.pf && plane.pf < high;
  assertEquals(byLength.filter(holdsPlane).map((row) => row["Length (m)"]), [46]);
  assert(byLength.slice(2).every((row) => Math.abs(row["Median slide (m)"] - 20) <= 2));
  assertEquals([2, 4].map((at) => rounded(byLength[at]["Mean FS"])), [1.09, 0.95]);
  assertEquals([byScale[0].pf, byScale[2].pf, Math.max(...byScale.map(({ pf }) => pf))], [
    0.06,
    0.29,
    0.29,
  ]);
  assert(byLength.every((row) => row["Vanmarcke's pf"] < row.pf / 2));
  assert(byScale[0].pf > 2000 * byScale[0]["Vanmarcke's pf"]);
  assert([...byLength, ...byScale].every((row) => row.Unsolved === 0));
});
