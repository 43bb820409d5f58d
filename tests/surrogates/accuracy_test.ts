import { assertEquals } from "@std/assert";
import { surrogateAccuracy } from "slipfield";

Deno.test("a surrogate that predicts too much has a positive bias, over the solved pairs", () => {
  const accuracy = surrogateAccuracy([2, 9, 6], [1, null, 5]);
  assertEquals(accuracy, { rSquared: 0.75, rmse: 1, bias: 1, count: 2 });
});
