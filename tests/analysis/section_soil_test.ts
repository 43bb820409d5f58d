import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertLess,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { inverse, Matrix } from "ml-matrix";
import { correlationFunction, distribution, InputError, standardNormals, vary } from "slipfield";
import { checkModel } from "../../lib/model/check_model.ts";
import { sectionOf } from "../../lib/model/section_of.ts";
import { sectionSoil } from "../../lib/soil/section_soil.ts";
import { materialAt } from "../../lib/geometry/cross_section.ts";
import { levelAt } from "../../lib/geometry/lines.ts";
import { withCacheEntries } from "../../lib/runs/remembered.ts";
import { exactCovariance } from "../fields/covariance.ts";
import { SEEDED } from "../helpers.ts";

const soilOf = (model) => sectionSoil(checkModel(model), sectionOf(model), { secondMoment: false });
const draw = ({ dimension, realise }, count) =>
  realise(standardNormals({ seed: 1 }, { count, dimension }));

/** The slope of Jiang et al. (2016). */
function twoClays(upper = {}, lower = {}) {
  const clay = (mean, axes) => ({
    unitWeight: 19,
    cohesion: { distribution: "normal", mean, sd: 1 },
    frictionAngle: 0,
    correlation: { kernel: "gaussian", scales: [40, 4], ...axes },
  });
  return {
    version: 1,
    section: {
      ground: [[0, 28], [40, 28], [72, 4], [80, 4]],
      bottom: 0,
      layers: [{ material: "upper" }, { material: "lower", top: [[0, 10], [80, 10]] }],
    },
    materials: { upper: clay(120, upper), lower: clay(160, lower) },
    fields: { cellSize: [4, 0.5] },
    stability: { method: "bishop", surface: "circular" },
  };
}

const CORRELATION = { kernel: "exponential", scales: [8, 3] };
/** Normal c and γ, with sd 2 and 0.5, on cells of 1 m. */
const SMALL = {
  version: 1,
  section: { ground: [[0, 6], [4, 6], [8, 2], [10, 2]], bottom: 0, layers: [{ material: "soil" }] },
  materials: {
    soil: {
      cohesion: { distribution: "normal", mean: 30, sd: 2 },
      unitWeight: { distribution: "normal", mean: 20, sd: 0.5 },
      frictionAngle: 20,
      correlation: CORRELATION,
      crossCorrelation: [{ between: ["cohesion", "unitWeight"], value: -0.6 }],
    },
  },
  fields: { cellSize: [1, 1] },
  stability: { method: "bishop", surface: "circular" },
};
const measured = (measurements, more = {}) =>
  vary(SMALL, { "materials.soil.measurements": measurements, ...more });

/** The exact mean and covariance of normal properties, each given as [material, name, x, y]. */
function momentsAt(soil, places) {
  const read = (normals) => {
    const { count, materials } = soil.realise(normals);
    return Float64Array.from({ length: count * places.length }, (_, at) => {
      const [material, name, x, y] = places[at % places.length];
      const start = Math.floor(at / places.length) * soil.cells[material];
      return materials[material][name][start + soil.cellAt(material, x, y)];
    });
  };
  const mean = read(new Float64Array(soil.dimension));
  const generate = (normals) => read(normals).map((value, at) => value - mean[at % places.length]);
  return { mean, covariance: exactCovariance({ ...soil, cells: places.length, generate }) };
}

Deno.test("the two clays have the 486 and 370 cells of Jiang et al. (2016)", () => {
  assertEquals(soilOf(twoClays()).cells, [486, 370]);
});

Deno.test("each layer has its own pattern, and layers are independent", () => {
  const model = twoClays({ rotation: 30 }, { kernel: "exponential", skew: 45 });
  const places = [[0, 2, 10.25], [0, 6, 12.25], [1, 2, 9.75], [1, 6, 8.25]];
  const { covariance } = momentsAt(soilOf(model), places.map(([m, x, y]) => [m, "cohesion", x, y]));
  const { upper, lower } = model.materials;
  assertAlmostEquals(covariance(0, 1), correlationFunction(upper.correlation, [4, 2]), 1e-8);
  assertAlmostEquals(covariance(2, 3), correlationFunction(lower.correlation, [4, -1.5]), 1e-8);
  assertEquals(covariance(0, 2), 0);
});

Deno.test("a point in the soil reads its own cell, at survey coordinates too", async () => {
  const model = twoClays(), shift = ([x, y]) => [x + 500_000, y + 1200];
  model.section.ground = model.section.ground.map(shift);
  model.section.layers[1].top = [[0, 3], [80, 17]].map(shift);
  model.section.bottom = 1200;
  const soil = soilOf(model), section = sectionOf(model), owners = new Map();
  await fc.assert(
    fc.property(fc.nat(7999), fc.nat(999), (across, up) => {
      const x = 500_000.005 + across / 100,
        height = (levelAt(section.ground, x) - 1200) * (up + 0.5) / 1000;
      const material = materialAt(section, x, 1200 + height),
        cell = soil.cellAt(material, x, 1200 + height);
      assert(cell >= 0 && cell < soil.cells[material]);
      const square = `${Math.floor(across / 400)} ${Math.floor(height / 0.5)}`,
        key = `${material} ${cell}`;
      assertEquals(owners.get(key) ?? square, square);
      owners.set(key, square);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
  assert(soil.cellAt(0, 1e9, 1e9) >= 0 && soil.cellAt(1, -1e9, -1e9) >= 0);
});

Deno.test("a covariance is factored once, in shared memory, whatever else a sweep changes", () => {
  const [first, second, third] = [{}, { "materials.soil.cohesion.sd": 3 }, {
    "materials.soil.correlation.rotation": 5,
  }]
    .map((change) => withCacheEntries(() => soilOf(vary(SMALL, change))).cacheEntries[0][1]);
  assert(first === second && first !== third);
  assert(first.factor.factor.values.buffer instanceof SharedArrayBuffer);
});

Deno.test("Karhunen–Loève takes its terms for each property, and says what it leaves out", () => {
  const soil = soilOf(vary(SMALL, { "fields.terms": 10 }));
  assertEquals(soil.spans.map(({ first, count }) => [first, count]), [[0, 10], [10, 10]]);
  assertEquals(soil.dimension, 20);
  assertStringIncludes(soil.warnings[0], "10 Karhunen–Loève terms keep");
});

Deno.test("default cells resolve the scales, and coarse ones are warned of", () => {
  const { fields: _fields, ...model } = twoClays();
  assertEquals(soilOf(model).grid.cellSize, [2.5, 0.5]);
  assertEquals(soilOf(model).warnings, []);
  const coarse = soilOf(vary(SMALL, { "fields.cellSize": [1, 2] }));
  assertStringIncludes(coarse.warnings[0], "Cells 2 m high are coarse");
});

Deno.test("draws beyond a physical bound are held there and counted", () => {
  const soil = soilOf(vary(SMALL, { "materials.soil.cohesion.sd": 12 })), batch = draw(soil, 200);
  const { cohesion } = batch.materials[0], [cells] = soil.cells;
  const rows = Array.from(
    { length: 200 },
    (_, row) => cohesion.subarray(row * cells, (row + 1) * cells),
  );
  assertEquals(Math.min(...cohesion), 0);
  assertEquals(Object.values(batch.events), [rows.filter((row) => row.includes(0)).length]);
});

const READINGS = [
  { property: "cohesion", x: 2.5, y: 4.5, value: 33 },
  { property: "cohesion", x: 2.5, y: 2.5, value: 28, sd: 1 },
  { property: "unitWeight", x: 6.5, y: 1.5, value: 20.6, sd: 0.1 },
  { property: "cohesion", x: 3.5, y: 2.5, value: 29, sd: 0.5 },
];
const PLACES = [[2.5, 4.5], [2.5, 3.5], [6.5, 1.5], [9.5, 0.5]]
  .flatMap((point) => [[0, "cohesion", ...point], [0, "unitWeight", ...point]]);

Deno.test("with every generator, a conditioned field has the mean and covariance of cokriging", () => {
  const sites = [...PLACES, ...READINGS.map(({ property, x, y }) => [0, property, x, y])];
  const known = READINGS.map((_, index) => PLACES.length + index), wanted = [...PLACES.keys()];
  const { cohesion, unitWeight } = SMALL.materials.soil, statistics = { cohesion, unitWeight };
  for (const generator of ["cholesky", "karhunen-loeve", "local-average", "circulant"]) {
    const fields = {
      ...SMALL.fields,
      generator,
      ...generator === "karhunen-loeve" && { terms: 500 },
    };
    const averages = momentsAt(soilOf({ ...SMALL, fields }), sites).covariance;
    const prior = new Matrix(
      sites.map(([, first, x0, y0], i) =>
        sites.map(([, second, x1, y1], j) =>
          generator === "local-average"
            ? averages(i, j)
            : statistics[first].sd * statistics[second].sd *
              (first === second ? 1 : -0.6) * correlationFunction(CORRELATION, [x0 - x1, y0 - y1])
        )
      ),
    );
    const errors = Matrix.diag(READINGS.map(({ sd = 0 }) => sd * sd));
    const weights = prior.selection(wanted, known).mmul(
      inverse(prior.selection(known, known).add(errors)),
    );
    const misfits = READINGS.map(({ property, value }) => value - statistics[property].mean);
    const shifts = weights.mmul(Matrix.columnVector(misfits));
    const posterior = prior.selection(wanted, wanted).sub(
      weights.mmul(prior.selection(known, wanted)),
    );

    const { mean, covariance } = momentsAt(soilOf(measured(READINGS, { fields })), PLACES);
    for (const i of wanted) {
      assertAlmostEquals(
        mean[i],
        statistics[PLACES[i][1]].mean + shifts.get(i, 0),
        1e-8,
        generator,
      );
      for (const j of wanted) {
        assertAlmostEquals(
          covariance(i, j),
          posterior.get(i, j),
          generator === "circulant" ? 4e-3 : 1e-8,
        );
      }
    }
  }
});

Deno.test("an exact reading is honoured through any marginal, a trend and a cut series", () => {
  for (const name of ["lognormal", "gamma", "gumbel"]) {
    const soil = soilOf(measured([READINGS[0]], {
      "materials.soil.cohesion.distribution": name,
      "materials.soil.cohesionGradient": 3,
      "fields.terms": 3,
    }));
    const { cohesion } = draw(soil, 3).materials[0];
    // The reading is 1.5 m deep, where the mean is 34.5 kPa and not 30.
    for (let row = 0; row < 3; row++) {
      assertAlmostEquals(
        cohesion[row * soil.cells[0] + soil.cellAt(0, 2.5, 4.5)] * 34.5 / 30,
        33,
        1e-4,
      );
    }
  }
});

Deno.test("a lognormal reading with an error updates its logarithm as Bayes' rule says", () => {
  const variable = { distribution: "lognormal", mean: 30, cov: 0.3 },
    reading = { ...READINGS[0], sd: 3.3 };
  const soil = soilOf(measured([reading], { "materials.soil.cohesion": variable }));
  const prior = Math.log(distribution(variable).fromStandardNormal(0)), variance = Math.log(1.09);
  const median = Math.exp(prior + variance / (variance + 0.1 ** 2) * (Math.log(33) - prior));
  assertAlmostEquals(momentsAt(soil, [PLACES[0]]).mean[0], median, 1e-9);
});

Deno.test("readings in one cell are merged, and a dense sounding suits a smooth kernel", () => {
  const at = (y, value, sd) => ({ property: "cohesion", x: 2.5, y, value, sd });
  const moments = (readings) => momentsAt(soilOf(measured(readings)), [PLACES[0]]);
  assertAlmostEquals(moments([at(4.2, 31), at(4.8, 35), at(4.5, 20, 1)]).mean[0], 33, 1e-8);
  const twice = moments([at(4.2, 31, 2), at(4.8, 35, 2)]);
  assertAlmostEquals(twice.mean[0], 32, 1e-9);
  assertAlmostEquals(twice.covariance(0, 0), 4 / 3, 1e-9);

  const sounding = (wobble) =>
    Array.from(
      { length: 58 },
      (_, step) => at(0.15 + step / 10, 30 + Math.sin(step / 15) + wobble * (step % 2)),
    );
  const smooth = { "materials.soil.correlation.kernel": "gaussian", "fields.cellSize": [1, 0.1] };
  const soil = soilOf(measured(sounding(0), smooth));
  assertEquals(soil.warnings, []);
  assertLess(Math.max(...draw(soil, 5).materials[0].cohesion.map((c) => Math.abs(c - 30))), 10);
  assertStringIncludes(
    soilOf(measured(sounding(1), smooth)).warnings[0],
    "give the measurements an sd",
  );
});

Deno.test("bad fields and measurements are refused by name", () => {
  const one = (change, more) => measured([{ ...READINGS[0], ...change }], more);
  const inUpper = vary(twoClays(), {
    "materials.lower.measurements": [{ ...READINGS[0], y: 20, value: 160 }],
  });
  const infinite = {
    ...SMALL,
    section: { infinite: { angle: 30, depth: 3, material: "soil" } },
    stability: { method: "infinite-slope" },
  };
  for (
    const [model, words] of [
      [vary(SMALL, { "fields.cellSize": [1e-4, 1e-4] }), "fields.cellSize"],
      [vary(SMALL, { "fields.terms": 5, "fields.varianceShare": 0.9 }), "keep one"],
      [vary(SMALL, { "fields.terms": 5, "fields.generator": "cholesky" }), "fields.terms needs"],
      [
        vary(SMALL, { "fields.cellSize": [0.02, 0.02], "fields.generator": "cholesky" }),
        "materials.soil",
      ],
      [one({ y: -4.5 }), "not a depth"],
      [one({ property: "frictionAngle" }), "must then be random"],
      [one({ value: -1 }, { "materials.soil.cohesion.distribution": "lognormal" }), "cannot reach"],
      [one({ value: 33_000 }), "Check its unit"],
      [one({}, { "materials.soil.correlation": undefined }), "needs correlation"],
      [inUpper, 'in "upper"'],
      [infinite, "fields.cellSize cannot"],
    ]
  ) assertThrows(() => soilOf(model), InputError, words);
});
