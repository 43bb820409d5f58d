import { assertAlmostEquals, assertEquals } from "@std/assert";
import { standardNormals } from "slipfield";
import { localAverageCovariance } from "../../lib/correlation/local_averages.ts";
import { subdivision1d } from "../../lib/fields/subdivision_1d.ts";

/** Vanmarcke's closed form for the Markov process: Δ(T) = T²γ(T), and C = ½ δ²Δ / T². */
function exactCovariance(width, apart) {
  const delta = (length) => (2 * Math.abs(length) + Math.expm1(-2 * Math.abs(length))) / 2;
  const [before, here, after] = [-1, 0, 1].map((step) => delta((apart + step) * width));
  return (before - 2 * here + after) / (2 * width ** 2);
}

/** The generator is linear, so unit vectors give its covariance with no sampling. */
function covarianceOf({ dimension, cells, generate }) {
  const identity = new Float64Array(dimension ** 2).map((_, at) => at % (dimension + 1) ? 0 : 1);
  const fields = generate(identity);
  return (first, second) => {
    let sum = 0;
    for (let at = 0; at < fields.length; at += cells) {
      sum += fields[at + first] * fields[at + second];
    }
    return sum;
  };
}

Deno.test("the covariance of local averages matches Vanmarcke's closed form", () => {
  for (const width of [0.01, 0.3, 5, 200]) {
    for (const apart of [0, 1, 2, 7]) {
      const exact = exactCovariance(width, apart);
      assertAlmostEquals(
        localAverageCovariance({ kernel: "exponential" }, width, apart),
        exact,
        1e-9,
      );
    }
  }
});

Deno.test("subdivision gives the variance and covariance of the exact local averages", () => {
  for (const cells of [1, 7, 100, 129]) {
    for (const scale of [0.01, 0.03, 0.1, 1, 10]) {
      const covariance = covarianceOf(
        subdivision1d({ kernel: "exponential", scale, length: 1, cells }),
      );
      const width = 1 / cells / scale, variance = exactCovariance(width, 0);
      for (let cell = 0; cell < cells; cell++) {
        assertAlmostEquals(covariance(cell, cell) / variance, 1, 0.025);
        // Three neighbours are not the whole past, so the method is approximate.
        for (const apart of [1, 2, 5, 20].filter((apart) => cell + apart < cells)) {
          const error = covariance(cell, cell + apart) - exactCovariance(width, apart);
          assertAlmostEquals(error / variance, 0, 0.08, `${cells} cells, scale ${scale}`);
        }
      }
    }
  }
});

Deno.test("a Gaussian kernel far longer than the line still gives unit variance", () => {
  const generator = subdivision1d({ kernel: "gaussian", scale: 100, length: 1, cells: 100 });
  assertAlmostEquals(covarianceOf(generator)(3, 96), 1, 1e-3);
});

Deno.test("a field does not depend on its neighbours in the batch", () => {
  const { dimension, generate } = subdivision1d({
    kernel: "exponential",
    scale: 1,
    length: 3,
    cells: 77,
  });
  const normals = standardNormals({ seed: 1 }, { count: 5, dimension });
  assertEquals(generate(normals.slice(3 * dimension)), generate(normals).slice(3 * 77));
});
