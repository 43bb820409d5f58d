import { assert, assertLess } from "@std/assert";
import * as verification from "../../scripts/develop/verification_page.ts";

Deno.test("the published cases", async (test) => {
  const areas = await verification.runPublishedCases();
  for (const { title, outcomes } of areas) {
    await test.step(`${title}: each agrees, or says why it differs`, () => {
      for (const { name, value, published, agrees, note } of outcomes) {
        assert(agrees !== Boolean(note), `${name}: ${value} against ${published}. ${note ?? ""}`);
        if (note) assertLess(Math.abs(value / published - 1), 0.05, name);
      }
    });
  }
  await test.step("docs/verification.md is current", async () => {
    const page = Deno.readTextFileSync(verification.VERIFICATION_PAGE);
    assert(page === await verification.verificationPage(areas), "Run `deno task verification`.");
  });
});
