import { assert, assertAlmostEquals, assertEquals, assertGreater, assertThrows } from "@std/assert";
import { InputError, scaleOfFluctuation, standardNormals } from "slipfield";
import { smallCholesky } from "../../lib/numerics/small_cholesky.ts";

const METHODS = ["recursiveAveraging", "correlationFit"];
const SCALE = 0.5, RECORDS = 300;
const depthsTo = (thickness) => Array.from({ length: thickness * 10 }, (_, at) => 0.1 * at);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Records of known scale on a trend, by Cholesky's factor and not by the estimator's own recursion. */
function estimates(depth) {
  const factor = smallCholesky(
    depth.map((a) => depth.map((b) => Math.exp(-2 * Math.abs(a - b) / SCALE))),
  );
  return Array.from({ length: RECORDS }, (_, first) => {
    const u = standardNormals({ seed: 4 }, { first, count: 1, dimension: depth.length });
    const values = factor.map((row, at) =>
      row.reduce((sum, entry, k) => sum + entry * u[k], 3 + depth[at])
    );
    return scaleOfFluctuation(depth, values);
  });
}

// The median estimate over the true scale, as docs/site-data.md tabulates it.
const BIAS = [
  { scalesThick: 4, recursiveAveraging: 0.33, correlationFit: 0.36 },
  { scalesThick: 10, recursiveAveraging: 0.53, correlationFit: 0.62 },
  { scalesThick: 30, recursiveAveraging: 0.72, correlationFit: 0.84 },
  { scalesThick: 80, recursiveAveraging: 0.87, correlationFit: 0.93 },
];

function assertRecovers(results, method) {
  const found = results.map((result) => result[method]);
  assertAlmostEquals(
    median(found.map(({ corrected }) => corrected ?? Infinity)),
    SCALE,
    0.2 * SCALE,
  );
  const held = found.filter(({ interval: [low, high] }) =>
    low <= SCALE && SCALE <= (high ?? Infinity)
  );
  assertAlmostEquals(held.length / RECORDS, 0.95, 0.045);
}

for (const row of BIAS) {
  Deno.test(`In a layer ${row.scalesThick} scales thick the methods fall short, and the correction mends it`, () => {
    const results = estimates(depthsTo(row.scalesThick * SCALE));
    for (const method of METHODS) {
      assertRecovers(results, method);
      assertAlmostEquals(
        median(results.map((result) => result[method].scale)) / SCALE,
        row[method],
        0.05,
      );
    }
  });
}

Deno.test("Gaps between pushes do not spoil the recovery", () => {
  const results = estimates(depthsTo(20).filter((depth) => depth % 4 < 2.95));
  for (const method of METHODS) assertRecovers(results, method);
});

Deno.test("A sine wave has its closed-form variance function and correlation", () => {
  const depth = depthsTo(40), wave = 2 * Math.PI / 2;
  const { curves } = scaleOfFluctuation(depth, depth.map((z) => Math.sin(wave * z)), {
    trendDegree: 0,
  });
  for (const { distance, product, correlation } of curves.slice(0, 12)) {
    const gain = Math.sin(wave * distance / 2) / (distance / 0.1 * Math.sin(wave * 0.05));
    assertAlmostEquals(product, distance * gain ** 2, 0.01);
    assertAlmostEquals(correlation, Math.cos(wave * distance), 0.02);
  }
});

Deno.test("A trend of the removed degree changes nothing, and one left in inflates the scale", () => {
  const depth = depthsTo(5), noise = standardNormals({ seed: 1 }, { count: 1, dimension: 50 });
  const curved = depth.map((z, at) => noise[at] + 2 * z * z);
  const scale = (values, trendDegree) =>
    scaleOfFluctuation(depth, values, { trendDegree }).recursiveAveraging.scale;
  assertAlmostEquals(scale(curved, 2), scale(noise, 2));
  assertGreater(scale(curved, 0), 5 * scale(curved, 2));
});

Deno.test("A layer takes in its top and leaves out its bottom", () => {
  const depth = Array.from({ length: 40 }, (_, at) => at / 4);
  const result = scaleOfFluctuation(depth, depth.map((z) => z === 3 ? null : Math.sin(z * z)), {
    top: 2,
    bottom: 6,
  });
  assertEquals([result.top, result.bottom, result.count, result.spacing], [2, 5.75, 15, 0.25]);
  assert(result.curves.every(({ correlation }) => Number.isFinite(correlation)));
});

Deno.test("Too few readings, or readings with no scatter, are refused", () => {
  const depth = depthsTo(2);
  assertThrows(() => scaleOfFluctuation(depth, depth, { bottom: 0.5 }), InputError, "it takes 10");
  assertThrows(() => scaleOfFluctuation(depth, depth), InputError, "do not leave their trend");
  assertThrows(() => scaleOfFluctuation(depth, [1]), InputError, "20 depths but 1 values");
});
