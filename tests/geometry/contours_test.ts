import { assertAlmostEquals, assertEquals } from "@std/assert";
import { levelLines, outlineEdges, regionAbove } from "../../lib/geometry/contours.ts";
import { signedArea } from "../../lib/geometry/lines.ts";
import { cornersOf } from "../../lib/geometry/mesh/mesh.ts";
import { rectangle } from "../seepage/exact_cases.ts";

const mesh = rectangle(10, 10, 0.25), nodes = Array.from(mesh.x, (x, node) => [x, mesh.y[node]]);
const elements = Array.from(mesh.material, (_, element) => cornersOf(mesh, element));
const fieldOf = (value) => ({ nodes, elements, values: nodes.map(([x, y]) => value(x, y)) });
const areaAbove = (field, level) =>
  regionAbove(field, outlineEdges(elements), level).reduce(
    (sum, loop) => sum + signedArea(loop),
    0,
  );

Deno.test("a plane has one straight level line, even through nodes", () => {
  const field = fieldOf((x, y) => x + y);
  for (const level of [3.1, 4]) {
    const lines = levelLines(field, level);
    assertEquals(lines.length, 1);
    for (const [x, y] of lines[0]) assertAlmostEquals(x + y, level, 1e-12);
    assertAlmostEquals(areaAbove(field, level), 100 - level ** 2 / 2, 1e-9);
  }
  assertEquals([levelLines(field, -1), areaAbove(field, -1), areaAbove(field, 21)], [[], 100, 0]);
});

Deno.test("a hollow makes a closed line, and a hole in the region above it", () => {
  const field = fieldOf((x, y) => Math.hypot(x - 5, y - 4)), [ring] = levelLines(field, 2.1);
  assertEquals(ring[0], ring.at(-1));
  assertAlmostEquals(areaAbove(field, 2.1), 100 - Math.PI * 2.1 ** 2, 0.1);
});
