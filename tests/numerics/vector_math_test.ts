import { assertAlmostEquals } from "@std/assert";
import { exponentiateInPlace, tangentInPlace } from "../../lib/numerics/vector_math.ts";

Deno.test("the SIMD exponential and tangent match the runtime's", () => {
  const inputs = Float64Array.from({ length: 801 }, (_, at) => at / 10);
  const powers = inputs.slice(), tangents = inputs.slice();
  exponentiateInPlace(powers, -120, 3);
  tangentInPlace(tangents);
  inputs.forEach((x, at) => {
    assertAlmostEquals(powers[at] / Math.exp(3 * x - 120), 1, 1e-12);
    assertAlmostEquals(tangents[at], Math.tan(x * Math.PI / 180), 1e-12);
  });
});
