import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { InputError } from "slipfield";
import { levelAt } from "../../lib/geometry/lines.ts";
import { checkModel } from "../../lib/model/check_model.ts";
import { sectionOf } from "../../lib/model/section_of.ts";
import { SEEDED } from "../helpers.ts";

const SOIL = { unitWeight: 20, cohesion: 10, frictionAngle: 25 };
const toMillimetre = (length) => Number(length.toFixed(3));

/** A slope in three regions, which meet on its face and at a junction in the middle of an edge. */
function drawing({ height, run, share, tilt }, round, gap = 0) {
  const [crest, toe, width, top] = [
    height * 1.7,
    height * (1.7 + run),
    height * (3.1 + run),
    height * 1.9,
  ];
  const ground = [[0, top], [crest, top], [toe, top - height], [width, top - height]];
  const x = crest + share * (toe - crest), onFace = [x, levelAt(ground, x)];
  const onSide = [0, onFace[1] - tilt * height],
    junction = [x / 3, levelAt([onSide, onFace], x / 3)];
  const polygons = [
    [ground[0], ground[1], onFace, onSide],
    [onSide, junction, [x / 3, 0], [0, 0]],
    [[x / 3 + gap, junction[1]], onFace, ground[2], ground[3], [width, 0], [x / 3 + gap, 0]],
  ];
  const regions = polygons.map((polygon, at) => ({
    material: "abc"[at],
    polygon: polygon.map((corner) => corner.map(round)),
  }));
  return {
    version: 1,
    section: { ground, bottom: 0, regions },
    materials: { a: SOIL, b: SOIL, c: SOIL },
    stability: { method: "bishop" },
  };
}

function areas({ strips }) {
  const sums = [0, 0, 0];
  for (const { left, right, bands } of strips) {
    for (const { material, top, base } of bands) {
      sums[material] += (right - left) * (top[0] + top[1] - base[0] - base[1]) / 2;
    }
  }
  return sums;
}

Deno.test("regions rounded to a millimetre cover the soil as the exact ones do", async () => {
  const between = (min, max) =>
    fc.integer({ min: 1, max: 9972 }).map((n) => min + (max - min) * n / 9973);
  const shapes = fc.record({
    height: between(3, 40),
    run: between(0.05, 4),
    share: between(0.1, 0.9),
    tilt: between(0, 0.3),
  });
  await fc.assert(
    fc.property(shapes, (shape) => {
      const [exact, rounded] = [Number, toMillimetre]
        .map((round) => areas(sectionOf(checkModel(drawing(shape, round)))));
      const sum = (list) => list.reduce((total, area) => total + area);
      assertAlmostEquals(sum(rounded), sum(exact));
      exact.forEach((area, at) => assertAlmostEquals(rounded[at], area, 0.02 * shape.height));
    }),
    { ...SEEDED, numRuns: 200 },
  );
});

Deno.test("a millimetre between two regions leaves no strip, and a centimetre is refused", () => {
  const shape = { height: 10, run: 2, share: 2 / 3, tilt: 0 };
  const { strips } = sectionOf(checkModel(drawing(shape, toMillimetre, 0.001)));
  assert(strips.every(({ left, right }) => right - left > 1));
  assertEquals(strips.map(({ bands }) => bands.length), [2, 2, 2, 1, 1]);
  assertThrows(() => checkModel(drawing(shape, toMillimetre, 0.01)), InputError, "leave a gap");
});
