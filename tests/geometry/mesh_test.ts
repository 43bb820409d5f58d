import { assert, assertAlmostEquals, assertEquals, assertLess, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { InputError } from "../../lib/errors.ts";
import { crossSection, materialAt } from "../../lib/geometry/cross_section.ts";
import { conformingMesh } from "../../lib/geometry/mesh/conforming.ts";
import { facesOf, sizesAround } from "../../lib/geometry/mesh/features.ts";
import { cornersOf, elementCount, elementGeometry } from "../../lib/geometry/mesh/mesh.ts";
import { pointLocator } from "../../lib/geometry/mesh/points.ts";
import { meshSection } from "../../lib/geometry/mesh/section.ts";
import { defaultElementSize, estimateElementCount } from "../../lib/geometry/mesh/size.ts";
import { Subdivision } from "../../lib/geometry/mesh/subdivision.ts";
import { SEEDED } from "../helpers.ts";

const SLOPE = [[0, 15], [10, 15], [20, 5], [30, 5]];
const section = (ground, layers = [], bottom = 0) =>
  crossSection({ ground, bottom, layers: [{ material: 0 }, ...layers] });
const elementsOf = (mesh) => [...mesh.material.keys()].map((element) => cornersOf(mesh, element));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Checks all that a solver relies on. `slack` is the share of an element that boundaries may move. */
function checkMesh(given, mesh, slack) {
  const { x, y, groundNodes } = mesh, edges = new Set(), used = new Set();
  for (const nodes of elementsOf(mesh)) {
    nodes.forEach((here, at) => {
      const after = nodes[(at + 1) % nodes.length], before = nodes.at(at - 1);
      const jacobian = (x[after] - x[here]) * (y[before] - y[here]) -
        (y[after] - y[here]) * (x[before] - x[here]);
      assert(jacobian > 0, `a corner at ${x[here]}, ${y[here]} is not convex`);
      assert(!edges.has(`${here} ${after}`), "two elements overlap");
      edges.add(`${here} ${after}`);
      used.add(here);
    });
  }
  assertEquals(used.size, x.length);

  // Conformity: an edge with no twin is on the ground, the base or a side.
  const ground = new Set([...groundNodes].slice(1).map((node, at) => `${node} ${groundNodes[at]}`));
  const [base, sides] = [mesh.baseNodes, mesh.sideNodes].map((nodes) => new Set(nodes));
  const allIn = (set, edge) => edge.split(" ").every((node) => set.has(Number(node)));
  const twin = (edge) => edge.split(" ").reverse().join(" ");
  for (const edge of edges) {
    assert(edges.has(twin(edge)) || ground.has(edge) || allIn(base, edge) || allIn(sides, edge));
  }
  for (const edge of ground) assert(edges.has(edge) && !edges.has(twin(edge)) || allIn(base, edge));
  for (const node of base) assertEquals(y[node], given.bottom);

  const { area } = elementGeometry(mesh), width = given.ground.at(-1)[0] - given.ground[0][0];
  for (const material of [0, 1, 2]) {
    const expected = given.strips.flatMap(({ left, right, bands }) =>
      bands.filter((band) => band.material === material)
        .map(({ top, base }) => (right - left) * (top[0] + top[1] - base[0] - base[1]) / 2)
    );
    const actual = sum(area.filter((_, element) => mesh.material[element] === material));
    assertAlmostEquals(actual, sum(expected), slack * mesh.elementSize * width);
  }
}

Deno.test("a 1:1 slope is square cells of the grid, with triangles on the face alone", () => {
  const slope = section(SLOPE), mesh = meshSection(slope, defaultElementSize(slope));
  const { area, x, y } = elementGeometry(mesh);
  assertEquals([mesh.elementSize, elementCount(mesh)], [0.25, 4820]);
  assert([...mesh.x, ...mesh.y].every((value) => Number.isInteger(4 * value)));
  elementsOf(mesh).forEach((nodes, at) => {
    assertEquals(area[at], nodes.length === 4 ? 1 / 16 : 1 / 32);
    if (nodes.length === 3) assertAlmostEquals(x[at] + y[at], 25 - 1 / 12, 1e-9);
  });
  checkMesh(slope, mesh, 1e-12);
});

Deno.test("a mirrored section has the mirrored mesh", () => {
  const ground = [[0, 9.3], [7.1, 9.3], [22.4, 2.2], [26, 2.2]], top = [[0, 6.1], [26, 1.3]];
  const mirror = (line) => line.map(([x, y]) => [-x, y]).reverse();
  const centroids = (mesh, sign) => {
    const { x, y } = elementGeometry(mesh);
    return [...x].map((each, at) => `${(sign * each).toFixed(7)} ${y[at].toFixed(7)}`).sort();
  };
  assertEquals(
    centroids(meshSection(section(ground, [{ material: 1, top }]), 0.45), 1),
    centroids(meshSection(section(mirror(ground), [{ material: 1, top: mirror(top) }]), 0.45), -1),
  );
});

Deno.test("a seam has three elements across it, whatever its dip", () => {
  for (const dip of [0, 10, 45, 70, 88, 90]) {
    const [c, s] = [Math.cos(dip * Math.PI / 180), Math.sin(dip * Math.PI / 180)];
    const at = (along, across) => [10.13 + along * c - across * s, 5.07 + along * s + across * c];
    const seam = crossSection({
      ground: [[0, 10], [20, 10]],
      bottom: 0,
      regions: [
        { material: 0, polygon: [[0, 0], [20, 0], [20, 10], [0, 10]] },
        { material: 1, polygon: [at(-30, 0), at(30, 0), at(30, 0.1), at(-30, 0.1)] },
      ],
    });
    const mesh = meshSection(seam, 0.5), locate = pointLocator(mesh);
    const met = [0.01, 0.05, 0.09].map((across) => locate(...at(0, across)).element);
    assertEquals([...new Set(met)].map((element) => mesh.material[element]), [1, 1, 1], `${dip}°`);
    checkMesh(seam, mesh, 1e-6);
  }
});

Deno.test("vertical faces are ground, at the ends of a section too", () => {
  const block = section([[0, 1], [0, 3], [2, 3], [2, 2], [3, 2], [3, 0]]);
  const mesh = meshSection(block, 1);
  const points = (nodes) => [...nodes].map((node) => `${mesh.x[node]},${mesh.y[node]}`).join(" ");
  assertEquals(points(mesh.groundNodes), "0,1 0,2 0,3 1,3 2,3 2,2 3,2 3,1 3,0");
  assertEquals(points(mesh.sideNodes), "0,0 0,1 3,0");
});

Deno.test("a face a hair off vertical has nodes all the way down it", () => {
  for (const lean of [1e-8, 1e-5, 1e-3, 0.1]) {
    const cut = section([[0, 10], [10, 10], [10 + lean, 5], [20, 5]]), mesh = meshSection(cut, 0.5);
    assertEquals([...mesh.groundNodes].filter((n) => mesh.y[n] > 5 && mesh.y[n] < 10).length, 9);
    checkMesh(cut, mesh, 1e-4);
  }
});

Deno.test("a densely surveyed ground does not multiply the elements", () => {
  const ground = Array.from({ length: 2001 }, (_, at) => [at / 50, 8 + 3 * Math.cos(at / 400)]);
  const surveyed = section(ground), mesh = meshSection(surveyed, 0.5);
  assertLess(elementCount(mesh), 1.15 * 40 * 8 / 0.25);
  checkMesh(surveyed, mesh, 0.01);
});

Deno.test("two hundred laminae may end against a wall", () => {
  const box = (left, right, low, high) => [[left, low], [right, low], [right, high], [left, high]];
  const laminae = Array.from({ length: 200 }, (_, at) => ({
    material: 1 + at % 2,
    polygon: box(0, 1, 0.0417 * at, 0.0417 * (at + 1)),
  }));
  const regions = [{ material: 0, polygon: box(0, 4, 0, 10) }, ...laminae];
  const walled = crossSection({ ground: [[0, 10], [4, 9]], bottom: 0, regions });
  checkMesh(walled, meshSection(walled, 0.5), 1e-9);
  checkMesh(walled, meshSection(walled, 20), 1e-9);
});

Deno.test("the ground has nodes where they are asked for", () => {
  const mesh = meshSection(section(SLOPE), 1, { nodesAt: [7.7, 2.3, 99] });
  for (const x of [2.3, 7.7]) assert(mesh.groundNodes.some((node) => mesh.x[node] === x));
});

Deno.test("a size that is no length is refused, and a tiny one is counted at once", () => {
  for (const size of [0, -1, NaN, Infinity]) {
    assertThrows(() => meshSection(section(SLOPE), size), InputError, "elementSize");
  }
  assertAlmostEquals(estimateElementCount(section(SLOPE), 1e-6), 300e12, 1e9);
});

// Whole numbers make boundaries meet, touch and run together; the nudges make them just miss.
const nudge = fc.constantFrom(0, 0, 0, 0, 0, 1e-9, 1e-6, 1e-4, 1e-2, 0.137, 0.5);
const coordinate = (max) =>
  fc.tuple(fc.integer({ min: 0, max }), nudge).map(([whole, part]) => whole + part);
const points = (count) =>
  fc.array(fc.tuple(coordinate(12), coordinate(8)), { minLength: count, maxLength: 5 });
const line = points(2).map((each) => each.toSorted((a, b) => a[0] - b[0]));
const anySection = fc.record({
  ground: line,
  ends: fc.tuple(coordinate(8), coordinate(8)),
  tops: fc.tuple(line, line),
  lenses: fc.option(fc.tuple(points(3), points(3))),
  origin: fc.constantFrom([0, 0], [512345.678, 1234.56], [-4e6, -20.1]),
}).map(({ ground, ends, tops, lenses, origin }) => {
  const move = (each) => each.map(([x, y]) => [x + origin[0], y + origin[1]]);
  // Three points on one vertical could make a spike of no width.
  const steps = ground.filter(([x], at) => x - (ground[at - 2]?.[0] ?? -1) > 0.001);
  const outline = { ground: move([[-1, ends[0]], ...steps, [13, ends[1] + 1]]), bottom: origin[1] };
  const host = [[-2, -1], [14, -1], [14, 11], [-2, 11]];
  return lenses && lenses[0].length > 3
    ? {
      ...outline,
      regions: [host, ...lenses].map((each, material) => ({ material, polygon: move(each) })),
    }
    : {
      ...outline,
      layers: [{ material: 0 }, ...tops.map((top, at) => ({ material: at + 1, top: move(top) }))],
    };
});
const anySize = fc.constantFrom(0.5, 0.73, 1, 2.5, 40);

Deno.test("any section is filled with convex elements that share whole edges", async () => {
  await fc.assert(
    fc.property(anySection, anySize, (outline, size) => {
      const given = crossSection(outline), mesh = meshSection(given, size);
      checkMesh(given, mesh, 0.02);
      if (size > 1) return;
      assertLess(Math.abs(Math.log(estimateElementCount(given, size) / elementCount(mesh))), 0.7);
      const { area, x, y } = elementGeometry(mesh);
      const astray = area.filter((_, at) => materialAt(given, x[at], y[at]) !== mesh.material[at]);
      assertLess(sum(astray), 0.5 * size * size);
    }),
    { ...SEEDED, numRuns: 200 },
  );
});

Deno.test("refinement anywhere keeps the elements convex and their edges shared", async () => {
  await fc.assert(
    fc.property(anySection, fc.nat(1000), (outline, place) => {
      const given = crossSection(outline), base = meshSection(given, 2.5);
      const point = [base.x, base.y].map((values) => values[place % values.length]);
      const sizes = sizesAround([{ from: point, to: point, scale: 0.5 }], 4);
      const graded = Subdivision.of(base).graded(sizes, Infinity);
      const mesh = conformingMesh(graded.halved(graded.cells.map((_, at) => at % 7 === 0)));
      checkMesh(given, { ...mesh, elementSize: 2.5 }, 0.02);
      assertAlmostEquals(sum(elementGeometry(mesh).area), sum(elementGeometry(base).area), 1e-6);
      assertLess(mesh.sizes[pointLocator(mesh)(...point).element], 0.18);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

Deno.test("a cut in a hillside is a face of its own, and a bump is not", () => {
  const ground = [[0, 50], [20, 50], [60, 35], [60.1, 34.9], [100, 20], [101, 17], [130, 17]];
  assertEquals([...new Set(facesOf(ground, 0.15).map(({ scale }) => scale))], [33, 3]);
});

Deno.test("the weights at a point give back its coordinates", async () => {
  await fc.assert(
    fc.property(anySection, anySize, (outline, size) => {
      const mesh = meshSection(crossSection(outline), size), locate = pointLocator(mesh);
      for (const own of elementsOf(mesh)) {
        const shares = own.length === 3 ? [0.2, 0.7, 0.1] : [0.1, 0.2, 0.6, 0.1];
        const mix = (values, nodes, weights) => sum(nodes.map((n, at) => weights[at] * values[n]));
        const point = [mesh.x, mesh.y].map((values) => mix(values, own, shares));
        const { nodes, weights, inside } = locate(...point);
        assert(inside);
        assertAlmostEquals(mix(mesh.x, nodes, weights), point[0], 1e-6);
        assertAlmostEquals(mix(mesh.y, nodes, weights), point[1], 1e-6);
      }
    }),
    SEEDED,
  );
});

Deno.test("a point outside the mesh takes the nearest point of it", () => {
  const mesh = meshSection(section(SLOPE), 1), locate = pointLocator(mesh);
  for (const [point, nearest] of [[[18.5, 12.9], [15.3, 9.7]], [[-50, 3.25], [0, 3.25]]]) {
    const { nodes, weights, inside } = locate(...point);
    assert(!inside);
    [mesh.x, mesh.y].forEach((values, axis) =>
      assertAlmostEquals(sum(nodes.map((node, at) => weights[at] * values[node])), nearest[axis])
    );
  }
});
