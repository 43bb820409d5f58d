import { assert, assertAlmostEquals, assertEquals, assertLess, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { sampleCorrelation } from "simple-statistics";
import { binomialInterval, InputError, normalCdf, standardNormals } from "slipfield";
import { latinHypercubeNormals } from "../../lib/probability/latin_hypercube.ts";
import { uniforms } from "../../lib/probability/streams.ts";
import { SEEDED } from "../helpers.ts";

const column = (values, dimension, at) => [...values].filter((_, i) => i % dimension === at);

Deno.test("a number depends on its seed, row and column alone", async () => {
  const size = fc.integer({ min: 1, max: 40 });
  await fc.assert(
    fc.property(fc.maxSafeNat(), size, size, size, (seed, row, dimension, extra) => {
      const wide = dimension + extra;
      const all = standardNormals({ seed }, { count: row + extra, dimension: wide });
      const one = standardNormals({ seed }, { first: row, count: 1, dimension });
      assertEquals(one, all.slice(row * wide, row * wide + dimension));
    }),
    SEEDED,
  );
});

Deno.test("normals have the normal distribution, far into both tails", () => {
  const values = standardNormals({ seed: 1 }, { count: 40_000, dimension: 100 });
  for (const z of [-4.2, -3.7, -3, -2, -1, -0.1, 0, 0.5, 1.5, 2.5, 3.7, 4.2]) {
    const p = normalCdf(z), below = values.reduce((count, value) => count + (value < z), 0);
    assertAlmostEquals(below, p * values.length, 4 * Math.sqrt(p * (1 - p) * values.length));
  }
});

Deno.test("columns, rows, seeds, purposes and groups are uncorrelated", () => {
  const rows = { count: 20_000, dimension: 2 }, base = standardNormals({ seed: 1 }, rows);
  const others = [
    column(base, 2, 1),
    column(standardNormals({ seed: 1 }, { ...rows, first: 1 }), 2, 0),
    ...[{ seed: 2 }, { seed: 2 ** 32 + 1 }, { seed: 1, purpose: "other" }, { seed: 1, group: 1 }]
      .map((stream) => column(standardNormals(stream, rows), 2, 0)),
  ];
  for (const other of others) {
    assertLess(Math.abs(sampleCorrelation(column(base, 2, 0), other)), 4 / Math.sqrt(rows.count));
  }
});

Deno.test("uniforms use all 53 bits", () => {
  const whole = [...uniforms({ seed: 3 }, { count: 1000, dimension: 4 })].map((u) => u * 2 ** 53);
  assert(whole.every((value) => Number.isInteger(value) && value >= 0 && value < 2 ** 53));
  assertAlmostEquals(whole.filter((value) => value % 2).length, 2000, 130);
});

Deno.test("a Latin hypercube has one point in every stratum, however it is cut up", async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 300 }), (seed, samples) => {
      const all = latinHypercubeNormals({ seed }, { count: samples, dimension: 3 }, samples);
      for (const at of [0, 1, 2]) {
        const strata = column(all, 3, at).map((z) => Math.floor(normalCdf(z) * samples));
        assertEquals(strata.sort((a, b) => a - b), [...Array(samples).keys()]);
      }
      const last = { first: samples - 1, count: 1, dimension: 3 };
      assertEquals(latinHypercubeNormals({ seed }, last, samples), all.slice(-3));
    }),
    SEEDED,
  );
});

Deno.test("the columns of a Latin hypercube are as uncorrelated as independent ones", () => {
  const count = 1000, dimension = 40;
  const all = latinHypercubeNormals({ seed: 1 }, { count, dimension }, count);
  const columns = Array.from({ length: dimension }, (_, at) => column(all, dimension, at));
  const squares = columns.flatMap((first, at) =>
    columns.slice(0, at).map((second) => sampleCorrelation(first, second) ** 2)
  );
  assertAlmostEquals(count * squares.reduce((a, b) => a + b) / squares.length, 1, 0.2);
});

Deno.test("an interval's ends leave 2.5% in each tail of the binomial", () => {
  const choose = (n, k) => k ? choose(n - 1, k - 1) * n / k : 1;
  const atMost = (k, p) =>
    k < 0 ? 0 : atMost(k - 1, p) + choose(50, k) * p ** k * (1 - p) ** (50 - k);
  for (const count of [1, 7, 25, 49]) {
    const [low, high] = binomialInterval(count, 50);
    assertAlmostEquals(1 - atMost(count - 1, low), 0.025);
    assertAlmostEquals(atMost(count, high), 0.025);
  }
  assertAlmostEquals(binomialInterval(0, 2e9)[1], -Math.log(0.025) / 2e9, 1e-14);
});

Deno.test("a seed that is no whole number is refused", () => {
  for (const seed of [-1, 0.5, NaN, 2 ** 53]) {
    assertThrows(() => standardNormals({ seed }, { count: 1, dimension: 1 }), InputError, "seed");
  }
});
