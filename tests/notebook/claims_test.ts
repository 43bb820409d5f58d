import { assert, assertEquals } from "@std/assert";
import { numberClaim, toCsv, trendClaim } from "slipfield/notebook";
import { tableHtml } from "../../lib/notebook/table.ts";

Deno.test("a number is reproduced only within its tolerance, or through its interval", () => {
  const verdict = (ours, tolerance, interval) =>
    numberClaim("pf", { paper: 10, ours, tolerance, interval }).verdict;
  assertEquals(verdict(10.9, { absolute: 1 }), "reproduced");
  assertEquals(verdict(11.1, { relative: 0.1 }), "differs");
  assertEquals(verdict(11.1, { relative: 0.1 }, [10.8, 12]), "reproduced");
  assertEquals(verdict(4.9, { factor: 2 }), "differs");
  assertEquals(verdict(NaN, { factor: 2 }), "differs");
});

Deno.test("a trend may reverse by its noise and no more", () => {
  const verdict = (curve, noise) =>
    trendClaim("pf", { shape: "rises", curves: [curve], noise }).verdict;
  assertEquals(verdict([1, 3, 2.9, 4], 0.2), "reproduced");
  assertEquals(verdict([1, 3, 2.9, 4], 0), "differs");
  assertEquals(verdict([1, 1.1], 0.2), "differs");
});

Deno.test("users' text stays text in tables and spreadsheets", () => {
  const rows = [{ "<i>": "<script>", formula: "=1+1", negative: -2 }];
  assert(!/<script>|<i>/.test(tableHtml(rows)));
  assertEquals(toCsv(rows).split("\n")[1], `<script>,"'=1+1",-2`);
});
