import { assertStringIncludes } from "@std/assert";
import { headline } from "../../../scripts/develop/reproduction_page.ts";

Deno.test("the README counts the verdicts as the committed notebooks do", () => {
  assertStringIncludes(Deno.readTextFileSync("README.md").replaceAll(/\s+/g, " "), headline());
});
