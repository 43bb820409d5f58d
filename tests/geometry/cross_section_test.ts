import { assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { crossSection, materialAt } from "../../lib/geometry/cross_section.ts";
import { levelAt } from "../../lib/geometry/lines.ts";
import { SEEDED } from "../helpers.ts";

function areaOf({ strips }, material) {
  return strips.flatMap(({ left, right, bands }) =>
    bands.filter((band) => band.material === material)
      .map(({ top, base }) => (right - left) * (top[0] + top[1] - base[0] - base[1]) / 2)
  ).reduce((sum, area) => sum + area, 0);
}

Deno.test("a layer is clipped by a vertical face, and a lens wins over its host", () => {
  const ground = [[0, 10], [5, 10], [5, 4], [10, 4]], bottom = 0;
  const layers = [{ material: 0 }, { material: 1, top: [[2, 6], [3, 6]] }];
  assertEquals([0, 1].map((at) => areaOf(crossSection({ ground, bottom, layers }), at)), [20, 50]);
  const regions = [
    { material: 0, polygon: [[0, 0], [10, 0], [10, 20], [0, 20]] },
    { material: 1, polygon: [[1, 2], [2, 1], [3, 2], [2, 3]] },
  ];
  assertEquals([0, 1].map((at) => areaOf(crossSection({ ground, bottom, regions }), at)), [68, 2]);
});

Deno.test("crossing layers fill the ground, each point in the last layer above it", async () => {
  const line = fc.array(fc.integer({ min: 0, max: 20 }), { minLength: 4, maxLength: 4 })
    .map((levels) => levels.map((y, at) => [5e5 + 7 * at, y]));
  await fc.assert(
    fc.property(line, line, line, (ground, first, second) => {
      const layers = [{ material: 0 }, { material: 1, top: first }, { material: 2, top: second }];
      const section = crossSection({ ground, bottom: 0, layers });
      const [a, b, c, d] = ground.map(([, y]) => y),
        areas = [0, 1, 2].map((at) => areaOf(section, at));
      assertAlmostEquals(areas[0] + areas[1] + areas[2], 3.5 * (a + 2 * b + 2 * c + d), 1e-6);
      const x = 5e5 + Math.PI * 3;
      for (let y = 0.123; y < levelAt(ground, x); y++) {
        const expected = layers.findLastIndex(({ top }) => !top || levelAt(top, x) > y);
        assertEquals(materialAt(section, x, y), expected);
      }
    }),
    SEEDED,
  );
});
