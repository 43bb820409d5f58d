import { assertAlmostEquals } from "@std/assert";
import * as fc from "fast-check";
import { crossSection } from "../../lib/geometry/cross_section.ts";
import { levelAt } from "../../lib/geometry/lines.ts";
import { meshInterpolator } from "../../lib/geometry/mesh_interpolation.ts";
import { meshSection } from "../../lib/geometry/mesh_section.ts";
import { SEEDED } from "../helpers.ts";

const ground = [[0, 9], [4.3, 9], [11, 3.7], [15, 3.7]];
const layers = [{ material: 0 }, { material: 1, top: [[0, 6], [15, 1]] }];
const mesh = meshSection(crossSection({ ground, bottom: 0, layers }), 0.8);
const locate = meshInterpolator(mesh), nodes = new Int32Array(4), weights = new Float64Array(4);

function interpolated(value, x, y) {
  locate(x, y, nodes, weights);
  return weights.reduce(
    (sum, weight, at) => sum + weight * value(mesh.x[nodes[at]], mesh.y[nodes[at]]),
    0,
  );
}

Deno.test("a plane is interpolated exactly, and a bowl from nearby nodes", async () => {
  const share = fc.integer({ min: 0, max: 1000 }).map((each) => each / 1000);
  await fc.assert(
    fc.property(share, share, (across, up) => {
      const x = 15 * across, y = levelAt(ground, x) * up;
      assertAlmostEquals(interpolated((x, y) => 2 * x - 3 * y, x, y), 2 * x - 3 * y, 1e-9);
      assertAlmostEquals(interpolated((x, y) => x * x + y * y, x, y), x * x + y * y, 0.8 ** 2);
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

Deno.test("a point above the ground takes the value on the ground", () => {
  assertAlmostEquals(interpolated((x, y) => x + y, 14, 5), 14 + 3.7, 1e-9);
});
