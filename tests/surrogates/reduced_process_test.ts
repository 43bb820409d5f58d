import { assertAlmostEquals, assertEquals, assertGreater, assertThrows } from "@std/assert";
import { covariance, EigenvalueDecomposition, Matrix, solve } from "ml-matrix";
import { rSquared, sampleCorrelation } from "simple-statistics";
import {
  fitReducedProcess,
  InputError,
  predictReducedProcess,
  slicedInverseRegression,
} from "slipfield";
import { dot, rowsOf } from "../../lib/numerics/rows.ts";
import { standardNormals } from "../../lib/probability/streams.ts";
import { predictReducedProcesses } from "../../lib/surrogates/reduced_process.ts";

const normalRows = (seed, count, dimension) =>
  rowsOf(standardNormals({ seed }, { count, dimension }), dimension);

function heldOutR2(response, count, dimension, options) {
  const points = normalRows(1, count, dimension), others = normalRows(2, 1000, dimension);
  const fitted = fitReducedProcess(points, points.map(response), options);
  const predicted = predictReducedProcess(JSON.parse(JSON.stringify(fitted)), others);
  return rSquared(others.map((x, at) => [predicted[at], response(x)]), (value) => value);
}

const ridge = (x) => x.reduce((sum, each, axis) => sum + each / (1 + axis), 0) / 1.3;

Deno.test("the directions solve Li's generalised eigenproblem, for correlated points", () => {
  const points = normalRows(1, 300, 4).map(([a, b, c, d]) => [a + 9, a + b, 3 * c - b, d / 5]);
  const values = points.map(([a, b, c]) => (a - 9) / (0.5 + (b + 1.5) ** 2) + 0.01 * c);
  const ours = slicedInverseRegression(points, values, { directions: 2, slices: 10 });
  const sorted = [...points.keys()].sort((a, b) => values[a] - values[b]).map((at) => points[at]);
  const means = Array.from(
    { length: 10 },
    (_, slice) => new Matrix(sorted.slice(30 * slice, 30 * slice + 30)).mean("column"),
  );
  const total = covariance(new Matrix(points)).mul(299 / 300);
  const eigen = new EigenvalueDecomposition(solve(total, covariance(new Matrix(means)).mul(0.9)));
  const order = [0, 1, 2, 3].sort((a, b) => eigen.realEigenvalues[b] - eigen.realEigenvalues[a]);
  ours.directions.forEach((direction, at) => {
    assertAlmostEquals(ours.eigenvalues[at], eigen.realEigenvalues[order[at]], 1e-10);
    const vector = eigen.eigenvectorMatrix.getColumn(order[at]);
    direction.forEach((x, axis) =>
      assertAlmostEquals(x / direction[0], vector[axis] / vector[0], 1e-6)
    );
  });
});

Deno.test("projections are uncorrelated, beyond the number of slices too, and the first rises", () => {
  const points = normalRows(1, 200, 50), values = points.map((x) => -ridge(x));
  const { directions, eigenvalues } = slicedInverseRegression(points, values, { directions: 50 });
  const projections = points.map((x) => directions.map((direction) => dot(x, direction)));
  const moments = covariance(new Matrix(projections)).mul(199 / 200);
  assertAlmostEquals(moments.sub(Matrix.eye(50)).norm(), 0, 1e-8);
  assertGreater(sampleCorrelation(projections.map(([first]) => first), values), 0.98);
  assertEquals(eigenvalues.filter((each) => each > 0).length, 27);
});

Deno.test("200 points in 50 dimensions predict a curved ridge that they have not seen", () => {
  assertGreater(heldOutR2((x) => Math.exp(0.3 * ridge(x)), 200, 50), 0.98);
});

Deno.test("a second direction captures what one cannot", () => {
  const response = ([a, b]) => a * (b + 2);
  const [one, two] = [1, 2].map((directions) => heldOutR2(response, 600, 10, { directions }));
  assertGreater(two, 0.95);
  assertGreater(two, one + 0.1);
});

Deno.test("few coordinates are all kept, and too many are screened", () => {
  assertGreater(heldOutR2(([a, b, c]) => 3 - a + 0.3 * b * b + Math.sin(c), 100, 3), 0.999);
  assertGreater(heldOutR2(([a]) => Math.tanh(a), 20, 1), 0.999);
  assertGreater(heldOutR2((x) => ridge(x.toReversed()), 150, 800), 0.9);
});

Deno.test("a response that does not vary is predicted exactly", () => {
  for (const dimension of [1, 10, 100]) {
    const fitted = fitReducedProcess(normalRows(1, 30, dimension), Array(30).fill(0.3));
    assertEquals([...predictReducedProcess(fitted, normalRows(2, 2, dimension))], [0.3, 0.3]);
  }
});

Deno.test("the prediction follows the trend far into a tail", () => {
  const points = normalRows(1, 200, 20);
  const fitted = fitReducedProcess(points, points.map(([a]) => 6 - a));
  assertAlmostEquals(predictReducedProcess(fitted, [[6, ...Array(19).fill(0)]])[0], 0, 0.3);
});

Deno.test("a prediction has the same bits alone as in a batch of several surrogates", () => {
  const points = normalRows(1, 60, 7), values = points.map((x) => Math.sin(ridge(x)));
  const fitted = [1, 3].map((directions) => fitReducedProcess(points, values, { directions }));
  const normals = standardNormals({ seed: 2 }, { count: 601, dimension: 7 });
  predictReducedProcesses(fitted, normals).forEach((together, at) => {
    const alone = rowsOf(normals, 7).map((row) => predictReducedProcess(fitted[at], row)[0]);
    assertEquals([...together], alone);
  });
});

Deno.test("what cannot be reduced is refused", () => {
  const points = normalRows(1, 10, 12), values = points.map(ridge);
  assertThrows(() => slicedInverseRegression(points, values), InputError, "12 coordinates need");
  assertThrows(
    () => fitReducedProcess(points, values, { directions: 13 }),
    InputError,
    "directions",
  );
  assertThrows(() => predictReducedProcess({}, points), InputError, "fitReducedProcess");
});
