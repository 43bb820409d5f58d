import { assertAlmostEquals, assertEquals } from "@std/assert";
import { claimsOf } from "../../../scripts/reproduce/collect.ts";
import { readNotebook } from "../../../scripts/reproduce/notebook_file.ts";
import { slipfield, temporaryFolder } from "../../helpers.ts";

Deno.test("Cho's benchmark runs from outside the checkout, and gives the committed verdicts", async () => {
  using folder = temporaryFolder();
  const path = "notebooks/cho-2010.ipynb";
  folder.write("cho.ipynb", Deno.readTextFileSync(path));
  const { code, stderr } = await slipfield(["reproduce", "cho.ipynb", "--workers", "1"], {
    cwd: folder.path,
  });
  assertEquals(code, 0, stderr);
  const claims = JSON.parse(Deno.readTextFileSync(`${folder.path}/results/cho/claims.json`));
  assertEquals(claims.map(({ verdict }) => verdict), Array(5).fill("reproduced"));
  claimsOf(readNotebook(path)).forEach(({ ours }, at) =>
    assertAlmostEquals(claims[at].ours, ours, 1e-3)
  );
});
