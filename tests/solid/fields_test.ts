import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { soilMap, standardNormals, vary } from "slipfield";
import { solidKriging } from "../../lib/fields/along_slope.ts";
import { condition, planKriging } from "../../lib/fields/kriging.ts";
import { sectionOf } from "../../lib/model/section_of.ts";
import { solidSoil } from "../../lib/soil/solid_soil.ts";
import { RANDOM } from "./slopes.ts";

/** A block of 4 × 4 × 6 cells of 1 m, whose cohesion less 100 and unit weight less 20 are standard. */
const BLOCK = vary(RANDOM, {
  section: { ground: [[0, 4], [4, 4]], bottom: 0, layers: [{ material: "soil" }], length: 6 },
  "stability.elementSize": 1,
  "materials.soil": {
    cohesion: { distribution: "normal", mean: 100, sd: 1 },
    unitWeight: { distribution: "normal", mean: 20, sd: 1 },
    frictionAngle: 30,
    crossCorrelation: [{ between: ["cohesion", "unitWeight"], value: -0.6 }],
  },
});

/** The soil is linear in its normals, so unit vectors give its covariance with no sampling error. */
function covarianceOf(correlation) {
  const model = vary(BLOCK, { "materials.soil.correlation": correlation });
  const soil = solidSoil(model, sectionOf(model), { secondMoment: false }), { dimension } = soil;
  const units = new Float64Array(dimension ** 2).map((_, at) => Number(at % (dimension + 1) === 0));
  const [{ cohesion, unitWeight }] = soil.realise(units).materials;
  const cellAt = ([x, y, z]) => soil.through(z + 0.5).cellAt(0, x + 0.5, y + 0.5);
  return (first, second, [other, mean] = [cohesion, 100]) => {
    let sum = 0;
    for (let row = 0; row < dimension; row++) {
      const start = row * soil.cells[0];
      sum += (cohesion[start + cellAt(first)] - 100) *
        ((other ?? unitWeight)[start + cellAt(second)] - mean);
    }
    return sum;
  };
}

/** Vanmarcke's covariance of the averages of a Markov process over cells of 1 m, `lag` m apart. */
function markov(scale, lag) {
  const integral = (length) =>
    scale ** 2 / 2 * (2 * Math.abs(length) / scale + Math.exp(-2 * Math.abs(length) / scale) - 1);
  return (integral(lag - 1) - 2 * integral(lag) + integral(lag + 1)) / 2;
}

Deno.test("the fields have the stated correlation of local averages in all three directions", () => {
  const scales = [8, 2, 5], covariance = covarianceOf({ kernel: "separable-exponential", scales });
  for (const lag of [[0, 0, 0], [3, 0, 0], [0, 2, 0], [0, 0, 1], [0, 0, 4], [2, 1, 3]]) {
    const exact = lag.reduce((product, each, axis) => product * markov(scales[axis], each), 1);
    const [from, to] = [[0, 1, 1], [lag[0], 1 + lag[1], 1 + lag[2]]];
    assertAlmostEquals(covariance(from, to), exact, 1e-5);
    assertAlmostEquals(covariance(from, to, [undefined, 20]), -0.6 * exact, 1e-5);
  }
});

Deno.test("each kernel holds along each axis, and the third scale defaults to the first", () => {
  const kernels = {
    exponential: (a) => Math.exp(-2 * a),
    gaussian: (a) => Math.exp(-Math.PI * a * a),
  };
  for (const [kernel, rho] of Object.entries(kernels)) {
    const covariance = covarianceOf({ kernel, scales: [60, 40] });
    assertAlmostEquals(covariance([0, 0, 0], [3, 0, 0]), rho(3 / 60), 0.015);
    assertAlmostEquals(covariance([0, 0, 0], [0, 3, 0]), rho(3 / 40), 0.015);
    const along = covariance([0, 0, 0], [0, 0, 5]) / covariance([0, 0, 0], [0, 0, 1]);
    assertAlmostEquals(along, rho(5 / 60) / rho(1 / 60), 1e-4);
  }
});

Deno.test("kriging by the two factors equals kriging by the whole covariance", () => {
  const [cells, slices] = [5, 7], cross = [[1, 0.5], [0.5, 1]], size = cells * slices;
  const across = (a, b) => 0.7 ** Math.abs(a - b), along = (a, b) => 0.8 ** Math.abs(a - b);
  const whole = (a, b) =>
    across(a % cells, b % cells) * along(Math.floor(a / cells), Math.floor(b / cells));
  const observations = [[0, 3, 1, 1e-6], [0, 4, 0.5, 0.3], [1, 22, -2, 0.1], [0, 31, 1, 0.2]]
    .map(([property, cell, value, sd]) => ({ property, cell, value, sd }));
  const [ours, dense] = [
    solidKriging(observations, { cells, across, slices, along }, cross),
    planKriging(observations, size, whole, cross),
  ].map((plan) => {
    const fields = [1, 2].map((seed) => standardNormals({ seed }, { count: 3, dimension: size }));
    condition(plan, fields, size);
    return fields.flatMap((field) => [...field]);
  });
  ours.forEach((value, at) => assertAlmostEquals(value, dense[at], 1e-10));
});

Deno.test("a sounding fixes the soil at its own place along the slope, and not far from it", async () => {
  const cohesionAt = async (z, which) => {
    const measurements = [{ property: "cohesion", x: 5, y: 9, z, value: 6 }];
    const map = await soilMap(vary(RANDOM, { "materials.soil.measurements": measurements }), which);
    assertEquals(map.z, 10);
    return map.properties.cohesion[4 * map.grid.columns + 2];
  };
  for (const which of [0, 1]) {
    assertAlmostEquals(await cohesionAt(10.5, which), 6, 1e-4);
    assert(Math.abs(await cohesionAt(0, which) - 6) > 0.1);
  }
});
