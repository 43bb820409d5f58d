import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { InputError, normalCdf } from "slipfield";
import {
  numberClaim,
  probabilityClaim,
  remark,
  statementClaim,
  toCsv,
  trendClaim,
} from "slipfield/notebook";
import { tableHtml } from "../../lib/notebook/table.ts";
import { verdictCounts } from "../../lib/notebook/verdicts.ts";
import { SEEDED } from "../helpers.ts";

Deno.test("a stated tolerance is kept, and an interval wider than it decides nothing", () => {
  const verdict = (ours, tolerance, interval) =>
    numberClaim("pf", { paper: 10, ours, tolerance, interval }).verdict;
  assertEquals(verdict(10.9, { absolute: 1 }), "reproduced");
  assertEquals(verdict(10, { absolute: 0 }), "reproduced");
  assertEquals(verdict(10.2, { absolute: 1 }, [9.9, 10.5]), "reproduced");
  assertEquals(verdict(10.2, { absolute: 1 }, [9, 11.4]), "inconclusive");
  assertEquals(verdict(11.1, { relative: 0.1 }), "differs");
  assertEquals(verdict(11.1, { relative: 0.1 }, [10.8, 12]), "inconclusive");
  assertEquals(verdict(4.9, { factor: 2 }), "differs");
  assertEquals(verdict(6, { factor: 2 }, [4, 9]), "reproduced");
  assertEquals(verdict(6, { factor: 2 }, [0, 9]), "inconclusive");
  assertEquals(verdict(0.89, { factor: 1.5 }, [2e-5, 38_728]), "inconclusive");
  assertEquals(verdict(NaN, { factor: 2 }), "differs");
});

Deno.test("a number agrees within 2% or one unit of its last digit", () => {
  const verdict = (paper, ours, lastDigit) => numberClaim("", { paper, ours, lastDigit }).verdict;
  assertEquals([verdict(1.204, 1.228), verdict(1.204, 1.229)], ["reproduced", "differs"]);
  assertEquals([verdict(0.6, 0.7), verdict(0.6, 0.71)], ["reproduced", "differs"]);
  assertEquals([verdict(5, 5.5), verdict(5, 5.5, 0.1)], ["reproduced", "differs"]);
  assertEquals([verdict(1.2e-7, 1.3e-7), verdict(1.2e-7, 1.4e-7)], ["reproduced", "differs"]);
  assertEquals(verdict(-50, -50.9), "reproduced");
});

Deno.test("a probability is judged by its reliability index, at any level", async () => {
  await fc.assert(
    fc.property(fc.double({ min: -3, max: 8, noNaN: true }), (beta) => {
      const verdict = (gap, margin) =>
        probabilityClaim("pf", {
          paper: normalCdf(-beta),
          ours: normalCdf(gap - beta),
          interval: [normalCdf(gap - margin - beta), normalCdf(gap + margin - beta)],
        }).verdict;
      assertEquals([verdict(0.14, 0.14), verdict(-0.14, 0.01)], ["reproduced", "reproduced"]);
      assertEquals([verdict(0, 0.16), verdict(0.16, 0.02)], ["inconclusive", "inconclusive"]);
      assertEquals([verdict(0.2, 0.04), verdict(-1, 0.8)], ["differs", "differs"]);
    }),
    SEEDED,
  );
  const unseen = (paper) => probabilityClaim("pf", { paper, ours: 0, interval: [0, 0.01] }).verdict;
  assertEquals([unseen(0.001), unseen(0.1)], ["inconclusive", "differs"]);
  assertThrows(() => unseen(7.9), InputError, "per cent");
  const inPerCent = { paper: 0.079, ours: 7.9, interval: [7, 9] };
  assertThrows(() => probabilityClaim("pf", inPerCent), InputError, "per cent");
});

Deno.test("a trend may reverse by its noise and no more", () => {
  const verdict = (curve, noise) =>
    trendClaim("pf", { shape: "rises", curves: [curve], noise }).verdict;
  assertEquals(verdict([1, 3, 2.9, 4], 0.2), "reproduced");
  assertEquals(verdict([1, 3, 2.9, 4], 0), "differs");
  assertEquals(verdict([1, 1.1], 0.2), "differs");
});

Deno.test("a sampled trend is inconclusive unless its intervals prove or contradict it", () => {
  const verdict = (shape, curve) =>
    trendClaim("pf", { shape, curves: [curve], intervals: [curve.map((y) => [y - 1, y + 1])] })
      .verdict;
  assertEquals(verdict("rises", [0, 5, 4.5, 9]), "reproduced");
  assertEquals(verdict("rises", [0, 1.5]), "inconclusive");
  assertEquals(verdict("rises", [0, 5, 3.5, 9]), "inconclusive");
  assertEquals(verdict("rises", [0, 5, 2.5, 9]), "differs");
  assertEquals(verdict("rises, then falls", [0, 5, 4]), "inconclusive");
  assertEquals(verdict("rises, then falls", [5, 0, 5]), "differs");
  assertEquals(verdict("rises", [0, NaN, 5]), "differs");
});

Deno.test("numbers, trends and arithmetic are counted apart, and remarks not at all", () => {
  const claims = [
    numberClaim("", { paper: 1.01, ours: 1 }),
    numberClaim("", { paper: 15, ours: 12, kind: "arithmetic" }),
    statementClaim("", { paper: "", ours: "", holds: null }),
    remark("", { paper: "far more", ours: 3 }),
  ];
  assertEquals(
    verdictCounts(claims),
    "numbers: 1 reproduced; trends: 1 inconclusive; arithmetic: 1 differs",
  );
});

Deno.test("users' text stays text in tables and spreadsheets", () => {
  const rows = [{ "<i>": "<script>", formula: "=1+1", negative: -2 }];
  assert(!/<script>|<i>/.test(tableHtml(rows)));
  assertEquals(toCsv(rows).split("\n")[1], `<script>,"'=1+1",-2`);
});
