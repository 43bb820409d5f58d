// What is asked of every study. Each has a test file of its own, so that they run side by side.

import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertLess,
  assertStringIncludes,
} from "@std/assert";
import { join } from "node:path";
import { UNEXPLAINED } from "../../../lib/notebook/claims.ts";
import { claimsOf, exhibitNames } from "../../../scripts/reproduce/collect.ts";
import {
  findingsOf,
  joined,
  outputsOf,
  readNotebook,
} from "../../../scripts/reproduce/notebook_file.ts";
import { studyPath, verdictsPath } from "../../../scripts/reproduce/studies.ts";
import { slipfield, temporaryFolder } from "../../helpers.ts";

const MOST_LINES_IN_A_CELL = 28;

/** `headlines` has our value at quick scale for some claims, by their text. */
export function testStudy(study, headlines) {
  const committed = readNotebook(studyPath(study));

  Deno.test(`${study} runs at quick scale, and shows all that is committed`, async () => {
    using out = temporaryFolder();
    const flags = ["--out", out.path, "--workers", "1"];
    const { code, stderr } = await slipfield(["reproduce", study, ...flags]);
    assertEquals(code, 0, stderr);
    const read = (name) => Deno.readTextFileSync(join(out.path, study, name));
    const names = exhibitNames(JSON.parse(read(`${study}.ipynb`))), page = read("index.html");
    assertEquals(names, exhibitNames(committed));
    for (const name of names) {
      assert(read(`${name}.csv`).trim().includes("\n"), `${name} has no data.`);
      if (!name.startsWith("figure")) continue;
      assertStringIncludes(page, `${name}.svg`);
      assert(!read(`${name}.svg`).includes("NaN"), `${name} draws NaN.`);
    }
    // A quick run shows the verdicts of the paper scale, with its own values beside them.
    const claims = JSON.parse(read("claims.json"));
    assertEquals(claims.map(({ quick: _, ...claim }) => claim), claimsOf(committed));
    for (const [text, value] of Object.entries(headlines)) {
      const { quick } = claims.find(({ claim }) => claim === text);
      assertAlmostEquals(quick, value, 1e-3 * Math.abs(value), text);
    }
  });

  Deno.test(`${study} is committed as an article at paper scale, with a reason for each difference`, () => {
    const scales = outputsOf(committed).flatMap(({ metadata }) => metadata?.slipfield?.scale ?? []);
    assertEquals(scales, ["paper"]);
    const claims = claimsOf(committed);
    assertEquals(claims.filter(({ reason }) => reason === UNEXPLAINED), []);
    assertEquals(new Set(claims.map(({ claim }) => claim)).size, claims.length);
    assertEquals(JSON.parse(Deno.readTextFileSync(verdictsPath(study))), claims);
    assert(findingsOf(committed).length > 0);
    for (const { cell_type, source } of committed.cells) {
      const lines = joined(source).split("\n");
      if (cell_type === "code") assert(lines.length <= MOST_LINES_IN_A_CELL, lines[0]);
    }
    const text = Deno.readTextFileSync(studyPath(study));
    assertLess(text.length, 4e6);
    assertLess(text.split("\n").length, 5000);
  });
}
