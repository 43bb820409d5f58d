import { assertAlmostEquals, assertLess } from "@std/assert";
import { standardNormals, varianceFunction } from "slipfield";
import { targetCovariance } from "../../lib/fields/plan.ts";
import { box, build, exactCovariance, worstError } from "./covariance.ts";

const AVERAGES = { generator: "local-average" };

// The meshes of Li et al. (2019): H = 10 m and 50 m at H/20, with δh = 40 m and Θ from 0.01 to 10.
const LOESS = [[0.5, 0.1], [0.5, 100], [2.5, 0.5]];

Deno.test("subdivision has the covariances of local averages, also at the loess study's extremes", () => {
  for (const [size, vertical] of LOESS) {
    const correlation = { kernel: "exponential", scales: [40, vertical] };
    const patch = box(60, 28, [size, size]), field = build(correlation, patch, AVERAGES);
    const actual = exactCovariance(field), variance = varianceFunction(correlation, [size, size]);
    for (let cell = 0; cell < field.cells; cell++) {
      assertAlmostEquals(actual(cell, cell), variance, 0.003 * variance);
    }
    const expected = targetCovariance(correlation, patch, "local-average");
    assertLess(worstError(actual, expected, field.cells, 5), 0.015 * variance);
  }
});

Deno.test("the mean over blocks of cells follows the exact variance function", () => {
  const correlation = { kernel: "exponential", scales: [40, 0.1] };
  const { dimension, cells, generate } = build(correlation, box(60, 28, [0.5, 0.5]), AVERAGES);
  const blocks = [[0, 0, 60, 28], [3, 5, 2, 2], [7, 9, 31, 1], [13, 1, 1, 20]];
  function blockMeans(normals) {
    const fields = generate(normals);
    return Float64Array.from({ length: fields.length / cells * blocks.length }, (_, at) => {
      const [left, low, width, height] = blocks[at % blocks.length];
      const corner = Math.floor(at / blocks.length) * cells + low * 60 + left;
      let sum = 0;
      for (let row = 0; row < height; row++) {
        for (let column = 0; column < width; column++) sum += fields[corner + row * 60 + column];
      }
      return sum / width / height;
    });
  }
  const actual = exactCovariance({ dimension, cells: blocks.length, generate: blockMeans });
  blocks.forEach(([, , width, height], block) => {
    const exact = varianceFunction(correlation, [0.5 * width, 0.5 * height]);
    assertAlmostEquals(actual(block, block), exact, 0.002 * exact);
  });
});

Deno.test("odd and thin grids are subdivided too", () => {
  for (const [columns, rows] of [[1, 1], [600, 1], [3, 201], [37, 31]]) {
    for (const kernel of ["exponential", "separable-exponential"]) {
      const correlation = { kernel, scales: [8, 5] }, patch = box(columns, rows, [0.5, 0.5]);
      const actual = exactCovariance(build(correlation, patch, AVERAGES));
      const expected = targetCovariance(correlation, patch, "local-average");
      assertLess(worstError(actual, expected, columns * rows, 4), 0.02);
    }
  }
});

Deno.test("variance and roughness survive many stages", () => {
  const correlation = { kernel: "exponential", scales: [20, 4] }, patch = box(400, 100, [1, 0.5]);
  const { dimension, generate } = build(correlation, patch, AVERAGES);
  const expected = targetCovariance(correlation, patch, "local-average");
  const values = generate(standardNormals({ seed: 1 }, { count: 20, dimension }));
  const meanOf = (term) => values.reduce((sum, _, at) => sum + term(at), 0) / values.length;
  assertAlmostEquals(meanOf((at) => values[at] ** 2) / expected(0, 0), 1, 0.04);
  for (const [step, exists] of [[1, (at) => at % 400 > 0], [400, (at) => at % 40_000 >= 400]]) {
    const roughness = meanOf((at) => exists(at) ? (values[at] - values[at - step]) ** 2 : 0);
    assertAlmostEquals(roughness / (2 * (expected(0, 0) - expected(0, step))), 1, 0.03);
  }
});

Deno.test("the averages of a smooth or a tilted field are exact", () => {
  for (
    const correlation of [
      { kernel: "gaussian", scales: [8, 2] },
      { kernel: "separable-exponential", scales: [4, 40], skew: 150 },
    ]
  ) {
    const patch = box(27, 21, [0.5, 0.5]),
      actual = exactCovariance(build(correlation, patch, AVERAGES));
    assertAlmostEquals(actual(9, 9), varianceFunction(correlation, [0.5, 0.5]), 1e-8);
    assertLess(
      worstError(actual, targetCovariance(correlation, patch, "local-average"), 567),
      1e-6,
    );
  }
});
