import { assertAlmostEquals } from "@std/assert";
import * as fc from "fast-check";
import { fitGaussianProcess, predictGaussianProcess, standardNormals } from "slipfield";
import { gaussianProcess } from "slipfield/textbook";

Deno.test("a Gaussian process predicts as the textbook's does", () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1000 }), (seed) => {
      const normals = standardNormals({ seed }, { count: 21, dimension: 2 });
      const [point, ...points] = Array.from({ length: 21 }, (_, row) => [
        ...normals.subarray(2 * row, 2 * row + 2),
      ]);
      const values = points.map(([x, y]) => Math.min(Math.sin(2 * x), y));
      const fitted = fitGaussianProcess(points, values);
      const noise = fitted.noiseVariance / fitted.signalVariance;
      assertAlmostEquals(
        predictGaussianProcess(fitted, [point]).mean[0],
        gaussianProcess(points, values, fitted.lengthScale, noise)(point),
        1e-5,
      );
    }),
    { seed: 1, numRuns: 10 },
  ));
