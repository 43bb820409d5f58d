import { assertAlmostEquals, assertEquals, assertLess, assertThrows } from "@std/assert";
import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { fitGaussianProcess, InputError, predictGaussianProcess } from "slipfield";
import { standardNormals } from "../../lib/probability/streams.ts";

function normalRows(seed, count, dimension) {
  const flat = standardNormals({ seed }, { count, dimension });
  return Array.from(
    { length: count },
    (_, row) => [...flat.subarray(row * dimension, (row + 1) * dimension)],
  );
}

function bells(first, second, { lengthScale, signalVariance }) {
  const squared = (a, b) => a.reduce((sum, x, axis) => sum + (x - b[axis]) ** 2, 0);
  const bell = (a, b) => signalVariance * Math.exp(-squared(a, b) / 2 / lengthScale ** 2);
  return new Matrix(first.map((a) => second.map((b) => bell(a, b))));
}

/** Universal kriging and its likelihood, by the textbook's formulas with whole inverses. */
function textbook(points, values, hyper, basisOf, targets = points) {
  const count = points.length, y = Matrix.columnVector(values), h = new Matrix(points.map(basisOf));
  const k = bells(points, points, hyper).add(Matrix.eye(count, count, hyper.noiseVariance));
  const precision = inverse(k), hp = h.transpose().mmul(precision), spread = inverse(hp.mmul(h));
  const trend = spread.mmul(hp).mmul(y), residual = Matrix.sub(y, h.mmul(trend));
  const cross = bells(targets, points, hyper), basis = new Matrix(targets.map(basisOf));
  const u = Matrix.sub(basis, cross.mmul(hp.transpose()));
  const logRoot = new CholeskyDecomposition(k).lowerTriangularMatrix.diag().map(Math.log);
  return {
    mean: basis.mmul(trend).add(cross.mmul(precision).mmul(residual)).to1DArray(),
    variance: u.mmul(spread).mmul(u.transpose()).add(hyper.signalVariance)
      .sub(cross.mmul(precision).mmul(cross.transpose())).diag(),
    logLikelihood: -residual.transpose().mmul(precision).mmul(residual).get(0, 0) / 2 -
      logRoot.reduce((a, b) => a + b) - count / 2 * Math.log(2 * Math.PI),
  };
}

const BASES = { constant: () => [1], linear: (x) => [1, ...x] };

for (const [trend, basisOf] of Object.entries(BASES)) {
  for (const dimension of [1, 3]) {
    Deno.test(`a process with a ${trend} trend in ${dimension}-D is the textbook's`, () => {
      const points = normalRows(1, 61, dimension), noise = normalRows(2, 61, 1);
      const values = points.map((x, at) => 5 + Math.sin(2 * x[0]) + x.at(-1) + 0.1 * noise[at][0]);
      const targets = [...normalRows(3, 9, dimension), Array(dimension).fill(40)];
      const process = fitGaussianProcess(points, values, { trend });
      const ours = predictGaussianProcess(JSON.parse(JSON.stringify(process)), targets);
      const expected = textbook(points, values, process, basisOf, targets);
      expected.mean.forEach((mean, at) => assertAlmostEquals(ours.mean[at], mean, 1e-7));
      expected.variance.forEach((each, at) => assertAlmostEquals(ours.variance[at], each, 1e-6));
      assertAlmostEquals(process.logLikelihood, expected.logLikelihood, 1e-6);
      for (const key of ["lengthScale", "signalVariance", "noiseVariance"]) {
        for (const factor of [0.8, 1.25]) {
          const other = textbook(
            points,
            values,
            { ...process, [key]: process[key] * factor },
            basisOf,
          );
          assertLess(other.logLikelihood, process.logLikelihood, `${key} × ${factor}`);
        }
      }
    });
  }
}

Deno.test("draws from a process give back its hyperparameters, and honest intervals", () => {
  const points = normalRows(4, 300, 2);
  const covariance = bells(points, points, { lengthScale: 0.7, signalVariance: 4 });
  const draws = new CholeskyDecomposition(covariance.add(Matrix.eye(300, 300, 0.04)))
    .lowerTriangularMatrix.mmul(new Matrix(normalRows(5, 300, 10))).transpose().to2DArray();
  const fits = draws.map((values) => {
    const process = fitGaussianProcess(points.slice(0, 150), values.slice(0, 150));
    const { mean, variance } = predictGaussianProcess(process, points.slice(150));
    const inside = mean.filter((each, at) =>
      Math.abs(each - values[150 + at]) < 1.96 * Math.sqrt(variance[at] + process.noiseVariance)
    );
    return { ...process, covered: inside.length / 150 };
  });
  const average = (key) => fits.reduce((sum, fit) => sum + fit[key], 0) / fits.length;
  assertAlmostEquals(average("lengthScale"), 0.7, 0.05);
  assertAlmostEquals(average("noiseVariance"), 0.04, 0.006);
  assertAlmostEquals(average("covered"), 0.95, 0.03);
});

Deno.test("units, repeated points and values that do not vary are no trouble", () => {
  const points = [0, 1, 1, 2, 3, 4, 5, 6].map((x) => [5e5 + 1e3 * x]), between = [[5e5 + 2500]];
  const predicted = (values) => predictGaussianProcess(fitGaussianProcess(points, values), between);
  assertAlmostEquals(
    predicted([0, 1, 1, 4, 9, 16, 25, 36].map((y) => y * 1e-9)).mean[0],
    6.25e-9,
    1e-11,
  );
  const { mean, variance } = predicted(Array(8).fill(0.1));
  assertEquals(mean[0], 0.1);
  assertLess(variance[0], 1e-30);
});

Deno.test("bad samples are refused by name", () => {
  const points = [[0], [1], [2], [3]], values = [1, 2, 4, 8];
  const refuses = (part, ...given) =>
    assertThrows(() => fitGaussianProcess(...given), InputError, part);
  refuses("values[2] is NaN", points, [1, 2, NaN, 4]);
  refuses("4 points but 3 values", points, [1, 2, 3]);
  refuses("points[1] is [1,2]", [[0], [1, 2], [2], [3]], values);
  refuses("points[0] is 0", [0, 1, 2, 3], values);
  refuses("points[3] holds Infinity", [[0], [1], [2], [Infinity]], values);
  refuses("constant", points.map(([x]) => [x, 7]), values);
  refuses('no key "trends"', points, values, { trends: "linear" });
  const process = fitGaussianProcess(points, values);
  assertThrows(() => predictGaussianProcess(process, [[1, 2]]), InputError, "must list 1");
});
