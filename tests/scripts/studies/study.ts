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
import { outputsOf, readNotebook } from "../../../scripts/reproduce/notebook_file.ts";
import { studyPath } from "../../../scripts/reproduce/studies.ts";
import { slipfield, temporaryFolder } from "../../helpers.ts";

/** `headlines` has our value at quick scale for some claims, by their text. */
export function testStudy(study, headlines) {
  const committed = readNotebook(studyPath(study));

  Deno.test(`${study} runs at quick scale, and shows all that is committed`, async () => {
    using out = temporaryFolder();
    const { code, stderr } = await slipfield([
      "reproduce",
      study,
      "--out",
      out.path,
      "--workers",
      "1",
    ]);
    assertEquals(code, 0, stderr);
    const read = (name) => Deno.readTextFileSync(join(out.path, study, name));
    const names = exhibitNames(JSON.parse(read(`${study}.ipynb`)));
    assertEquals(names, exhibitNames(committed));
    const index = read("index.html");
    for (const name of names) {
      assert(read(`${name}.csv`).trim().includes("\n"), `${name} has no data.`);
      if (!name.startsWith("figure")) continue;
      assertStringIncludes(index, `${name}.svg`);
      assert(!read(`${name}.svg`).includes("NaN"), `${name} draws NaN.`);
    }
    const claims = JSON.parse(read("claims.json"));
    assertEquals(claims.length, claimsOf(committed).length);
    for (const [text, value] of Object.entries(headlines)) {
      const { ours } = claims.find(({ claim }) => claim === text);
      assertAlmostEquals(ours, value, 1e-3 * Math.abs(value), text);
    }
  });

  Deno.test(`${study} is committed at paper scale, with a reason for each difference`, () => {
    const scales = outputsOf(committed).flatMap(({ metadata }) => metadata?.slipfield?.scale ?? []);
    assertEquals(scales, ["paper"]);
    assertEquals(claimsOf(committed).filter(({ reason }) => reason === UNEXPLAINED), []);
    assertLess(Deno.statSync(studyPath(study)).size, 4e6);
  });
}
