import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import * as fc from "fast-check";
import { kmeans } from "ml-kmeans";
import { crossSection } from "../../lib/geometry/cross_section.ts";
import { levelAt } from "../../lib/geometry/lines.ts";
import { elementGeometry } from "../../lib/geometry/mesh/mesh.ts";
import { meshSection } from "../../lib/geometry/mesh/section.ts";
import { slipBandFinder } from "../../lib/stability/continuum/slip_bands.ts";
import { twoMeansThreshold } from "../../lib/stability/continuum/two_means.ts";
import { SEEDED } from "../helpers.ts";

const GROUND = [[0, 15], [10, 15], [20, 5], [30, 5]];
const CIRCLES = { shallow: [17, 19, 10], middle: [21, 21, 16], deep: [17, 18, 15.5] };

/** The search of a strain that is a bell across each circle; `facing` −1 mirrors it all. */
function search(circles, { facing = 1, along = () => 1 } = {}) {
  const ground = GROUND.map(([x, y]) => [facing * x, y]).sort((a, b) => a[0] - b[0]);
  const mesh = meshSection(crossSection({ ground, bottom: 0, layers: [{ material: 0 }] }), 0.25);
  const centres = elementGeometry(mesh);
  return slipBandFinder(mesh)(
    centres.x.map((x, at) =>
      circles.reduce((sum, [cx, cy, radius, height = 1]) => {
        const off = Math.hypot(facing * x - cx, centres.y[at] - cy) - radius;
        return sum + height * along(facing * x) * Math.exp(-((off / 0.3) ** 2));
      }, 0)
    ),
  );
}

function volumeAbove(circles) {
  let volume = 0;
  for (let x = 0.005; x < 30; x += 0.01) {
    const depths = circles.map(([cx, cy, r]) =>
      levelAt(GROUND, x) - cy + Math.sqrt(r * r - (x - cx) ** 2)
    );
    volume += 0.01 * Math.max(0, ...depths.filter(Number.isFinite));
  }
  return volume;
}

Deno.test("the clusters are those of a k-means library", async () => {
  const numbers = fc.uniqueArray(fc.integer({ min: 0, max: 1e6 }), { minLength: 5, maxLength: 60 });
  await fc.assert(
    fc.property(numbers, (whole) => {
      const values = whole.map((each) => Math.exp(each / 2e5));
      const mean = values.reduce((a, b) => a + b) / values.length;
      const threshold = twoMeansThreshold(Float64Array.from(values));
      const initialization = [[mean - 1], [mean + 1]];
      const { clusters } = kmeans(values.map((each) => [each]), 2, { initialization });
      assertEquals(values.map((each) => Number(each > threshold)), clusters);
    }),
    SEEDED,
  );
});

for (const [mode, circle] of Object.entries(CIRCLES)) {
  Deno.test(`a ${mode} circle is found from ground to ground, either way round`, () => {
    for (const facing of [1, -1]) {
      const found = search([circle], { facing }), [line] = found.lines;
      assertEquals([found.mode, found.lines.length], [mode, 1]);
      assertAlmostEquals(found.volume / volumeAbove([circle]), 1, 0.03);
      for (const [x, y] of line) {
        assertAlmostEquals(Math.hypot(facing * x - circle[0], y - circle[1]), circle[2], 0.6);
      }
      for (const [x, y] of [line[0], line.at(-1)]) {
        assertAlmostEquals(y, levelAt(GROUND, facing * x), 0.2);
      }
    }
  });
}

Deno.test("a band that fades or breaks is still one whole line", () => {
  const whole = volumeAbove([CIRCLES.middle]);
  for (const along of [(x) => Math.exp(x / 5), (x) => Math.abs(x - 13) < 1 ? 0.2 : 1]) {
    const { mode, volume } = search([CIRCLES.middle], { along });
    assertEquals(mode, "middle");
    assertAlmostEquals(volume / whole, 1, 0.03);
  }
});

Deno.test("two bands are multiple, apart or forked, but a faint one is not", () => {
  const { shallow, deep } = CIRCLES, fork = [16.5, 17, Math.hypot(3.5, 12)];
  for (const pair of [[deep, shallow], [[23, 21, Math.hypot(3, 16)], fork]]) {
    const { mode, lines, volume } = search(pair);
    assertEquals([mode, lines.length], ["multiple", 2]);
    assertLess(Math.abs(volume / volumeAbove(pair) - 1), 0.05);
  }
  assertEquals(search([deep, [...shallow, 0.1]]).mode, "deep");
});

Deno.test("no strain gives no line", () => {
  assertEquals(search([]), { lines: [], mode: "shallow", depth: 0, volume: 0 });
});
