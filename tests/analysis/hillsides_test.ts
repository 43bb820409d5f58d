import { assertEquals } from "@std/assert";
import { compareMethods, hillside, KINDS } from "./hillsides.ts";

Deno.test("neither default method is over 8% above the other on a hillside, unless it says so", async () => {
  for (const [index, kind] of KINDS.entries()) {
    assertEquals((await compareMethods(hillside(index, kind))).silent, [], kind);
  }
});

Deno.test("a narrow load is searched by polylines though the least circle is the hillside's", async () => {
  assertEquals((await compareMethods(hillside(298, "load"))).silent, []);
});
