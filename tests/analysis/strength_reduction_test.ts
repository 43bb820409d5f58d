import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import * as fc from "fast-check";
import { analyse, InputError, realisation, slopeLimitState, vary } from "slipfield";
import { meshSection } from "../../lib/geometry/mesh/section.ts";
import { sectionOf } from "../../lib/model/section_of.ts";
import { sectionSoil } from "../../lib/soil/section_soil.ts";
import { sectionSolver } from "../../lib/solvers/strength_reduction/strength_reduction.ts";
import { standardNormals } from "../../lib/probability/streams.ts";
import { SEEDED } from "../helpers.ts";

const SLOPE = {
  version: 1,
  section: {
    ground: [[0, 15], [15, 15], [35, 5], [45, 5]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: { soil: { unitWeight: 20, cohesion: 15, frictionAngle: 25 } },
  stability: { method: "strength-reduction", elementSize: 0.5 },
};
const COARSE = vary(SLOPE, { "stability.elementSize": 1 });

/** The anisotropy study's soil, in a section trimmed to the slide. */
const RANDOM = {
  version: 1,
  section: {
    ground: [[0, 11], [6, 11], [16, 1], [18, 1]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: {
    soil: {
      unitWeight: 20,
      cohesion: { distribution: "lognormal", mean: 10, cov: 0.3 },
      frictionAngle: { distribution: "lognormal", mean: 30, cov: 0.2 },
      correlation: { kernel: "exponential", scales: [40, 4] },
    },
  },
  fields: { cellSize: [0.5, 0.5] },
  stability: { method: "strength-reduction", elementSize: 0.5 },
  reliability: { method: "monte-carlo", samples: 150, seed: 1 },
};

const fsOf = async (model, changes = {}) => (await analyse(vary(model, changes))).fs;

async function kept(model, changes = {}, workers = 1) {
  return (await analyse(vary(model, changes), { keepRealisations: true, workers })).reliability;
}

/** The factors of safety of the first realisations, with no solve of the mean slope. */
async function firstFactors(model, changes, count) {
  const { dimension, evaluate } = await slopeLimitState(vary(model, changes), { workers: 1 });
  return evaluate(standardNormals({ seed: 1 }, { first: 0, count, dimension })).g.map((g) => g + 1);
}

function assertWithin(actual, expected, share, message) {
  assertAlmostEquals(actual, expected, share * expected, message);
}

const LOADS = {
  "kh": { seismic: { kh: 0.15 } },
  "kh with kv": { seismic: { kh: 0.15, kv: -0.3 } },
  "a surcharge": { surcharges: [{ from: 9, to: 15, pressure: 20, pressureTo: 80 }] },
  "a water table": { water: { piezometricLine: [[0, 12], [21, 11], [35, 5], [45, 5]] } },
  "a pond": { water: { piezometricLine: [[0, 9], [45, 9]] } },
  "ru": { water: { ru: 0.3 } },
  "rising cohesion": { "materials.soil.cohesionGradient": 2 },
};

Deno.test("each load changes FS by the same share as in Spencer's method", async () => {
  const spencer = vary(SLOPE, { stability: { method: "spencer" } });
  const ratio = await fsOf(SLOPE) / await fsOf(spencer);
  assertWithin(ratio, 1, 0.015);
  for (const [name, load] of Object.entries(LOADS)) {
    assertWithin(await fsOf(SLOPE, load) / await fsOf(spencer, load), ratio, 0.015, name);
  }
});

Deno.test("a submerged slope is the dry one at buoyant weight, at any depth of water", async () => {
  const dry = await fsOf(COARSE, { "materials.soil.unitWeight": 20 - 9.81 });
  for (const level of [15, 500]) {
    assertWithin(await fsOf(COARSE, { water: { piezometricLine: [[0, level]] } }), dry, 1e-4);
  }
});

Deno.test("a mirrored slope at survey coordinates has the same FS, under any loads", async () => {
  const flip = (line) => line.map(([x, y]) => [500_000 - x, y + 1200]).toReversed();
  const between = (min, max) => fc.integer({ min, max });
  await fc.assert(
    fc.asyncProperty(between(0, 20), between(0, 2), between(0, 60), async (run, kh, pressure) => {
      const ground = [[0, 15], [15, 15], [15 + run, 5], [45, 5]];
      const model = vary(COARSE, {
        "section.ground": ground,
        "materials.soil.cohesion": 40,
        seismic: { kh: kh / 10 },
        water: { ru: 0.2 },
        surcharges: [{ from: 8, to: 13, pressure, pressureTo: 0 }],
      });
      const mirrored = await fsOf(model, {
        "section.ground": flip(ground),
        "section.bottom": 1200,
        surcharges: [{ from: 499_987, to: 499_992, pressure: 0, pressureTo: pressure }],
      });
      assertWithin(mirrored, await fsOf(model), 0.005);
    }),
    { ...SEEDED, numRuns: 8 },
  );
});

Deno.test("kh pushes an embankment towards its weaker face", async () => {
  for (const [crest, steepSide] of [[14, -1], [30, 1]]) {
    const { mechanism } = await analyse(vary(COARSE, {
      "section.ground": [[0, 2], [4, 2], [crest, 10], [crest + 4, 10], [44, 2], [48, 2]],
      seismic: { kh: 0.2 },
    }));
    assertEquals(Math.sign(mechanism.movement.reduce((sum, [x]) => sum + x, 0)), steepSide);
  }
});

Deno.test("a random unit weight loads the slope and sets its ru pressure", async () => {
  const model = vary(COARSE, {
    "materials.soil.unitWeight": { distribution: "normal", mean: 20, sd: 2 },
    water: { ru: 0.3 },
  });
  const fixed = await fsOf(model, { "materials.soil.unitWeight": 24 });
  assertWithin((await realisation(model, [2])).fs, fixed, 0.003);
  // A field of enormous scale is one value too, but is read cell by cell.
  const field = vary(model, {
    "materials.soil.correlation": { kernel: "exponential", scales: [1e9, 1e9] },
  });
  const { fs, soil } = await realisation(field, 3), unitWeight = soil.properties.unitWeight[0];
  assert(Math.abs(unitWeight - 20) > 0.2);
  assertWithin(fs, await fsOf(model, { "materials.soil.unitWeight": unitWeight }), 0.003);
});

Deno.test("the two solvers agree within 1% on random realisations with associated flow", async () => {
  // An 8-node element has the unknowns of about four of the other kind.
  const fast = await firstFactors(RANDOM, { "stability.elementSize": 0.25 }, 2);
  const classic = await firstFactors(RANDOM, { "stability.solver": "viscoplastic" }, 2);
  classic.forEach((fs, index) => assertWithin(fast[index], fs, 0.01));
});

Deno.test("for dilation 0 the estimate is within 3% of the classic solver, and says what it is", async () => {
  const model = vary(RANDOM, { "materials.soil.dilationAngle": 0 });
  const estimated = { "stability.solver": "limit-analysis", "stability.elementSize": 0.25 };
  const fast = await firstFactors(model, estimated, 2), classic = await firstFactors(model, {}, 2);
  classic.forEach((fs, index) => assertWithin(fast[index], fs, 0.03));
  const result = await analyse(vary(model, { ...estimated, reliability: undefined }));
  assertEquals(result.settings.flow, "dilation 0");
  assertStringIncludes(result.warnings.join(), "approximate");
  assert(result.fs < 0.97 * await fsOf(RANDOM, { ...estimated, reliability: undefined }));
});

Deno.test("a verdict is that of the full solve, and gives no moments", async () => {
  for (const dilationAngle of [undefined, 0]) {
    const model = vary(RANDOM, {
      "materials.soil.dilationAngle": dilationAngle,
      "materials.soil.cohesion.mean": 8,
      "stability.solver": "limit-analysis",
    });
    const full = await kept(model), verdicts = await kept(model, { "stability.verdictOnly": true });
    assert(full.failures > 20 && full.failures < 130);
    assertEquals(verdicts.realisations.failed, full.realisations.fs.map((fs) => Number(fs <= 1)));
    assertEquals([verdicts.pf, verdicts.mean, verdicts.sd], [full.pf, null, null]);
  }
});

Deno.test("a realisation is the same alone, in a longer run and on two workers", async () => {
  const model = vary(RANDOM, { "stability.failureModes": true });
  const { realisations } = await kept(model, {}, 2);
  const few = await kept(model, { "reliability.samples": 7 });
  assertEquals(few.realisations.fs, realisations.fs.slice(0, 7));
  const { fs, mechanism } = await realisation(model, 101);
  assertAlmostEquals(fs, realisations.fs[101], 1e-14);
  assertEquals(mechanism.volume, realisations.volume[101]);
  assertEquals(mechanism.mode, ["shallow", "middle", "deep", "multiple"][realisations.mode[101]]);
});

Deno.test("water from outside acts as the model's own, and suction as cohesion", async () => {
  const model = vary(COARSE, {
    "materials.soil.cohesion": { distribution: "normal", mean: 15, sd: 5 },
  });
  const mesh = meshSection(sectionOf(model), 1),
    slope = sectionSolver(model, sectionOf(model), mesh);
  const soil = sectionSoil(model, sectionOf(model), { secondMoment: false });
  const pond = { pondLevel: 9, pressure: mesh.y.map((y) => 9.81 * Math.max(0, 9 - y)) };
  const suction = { pondLevel: 0, pressure: mesh.y.map(() => -10) };
  const dry = { pondLevel: 0, pressure: mesh.y.map(() => 0) };
  const gained = 10 * Math.tan(25 * Math.PI / 180) / 5;
  const batch = soil.realise(Float64Array.of(0, gained, 0));
  batch.materials[0].cohesion[2] = NaN;
  const { g } = slope.sampler(soil).evaluate(
    batch,
    [pond, suction, dry, dry].map((water, at) => ({ row: [0, 0, 1, 2][at], water })),
  );
  assertWithin(g[0] + 1, await fsOf(model, LOADS["a pond"]), 1e-6);
  assertWithin(g[1] + 1, g[2] + 1, 0.004);
  assert(Number.isNaN(g[3]), "A realisation that cannot be solved has no number.");
});

Deno.test("the result is plain JSON, names its flow rule, and warns of what an engineer should know", async () => {
  const result = await analyse(SLOPE);
  assertEquals(JSON.parse(JSON.stringify(result)), result);
  assertEquals([result.settings.flow, result.settings.solver], ["associated", "limit-analysis"]);
  assertEquals(result.warnings, []);
  const warned = [
    ["are coarse for the face 10 m high", { "stability.elementSize": 2 }],
    ["reaches an end", { "section.ground": [[14, 15], [15, 15], [35, 5], [45, 5]] }],
    ["Nothing slides", { "section.ground": [[0, 5], [45, 5]] }],
    ["No strength would hold", { "materials.soil.cohesion": 0, "materials.soil.frictionAngle": 0 }],
  ];
  for (const [words, changes] of warned) {
    const { fs, warnings } = await analyse(vary(COARSE, changes));
    assert(fs >= 0 && fs <= 100);
    assertStringIncludes(warnings.join(), words);
  }
});

Deno.test("keys that strength reduction cannot honour are refused by name", async () => {
  const verdicts = { "stability.verdictOnly": true };
  const refused = [
    ["stability.elementSize", { "stability.elementSize": 0.001 }],
    ["stability.elementSize", { "stability.elementSize": 100 }],
    ["stability.elementSize", { "stability.method": "bishop" }],
    ["stability.verdictOnly", { ...verdicts, "reliability.method": "subset" }],
    ["stability.verdictOnly", { ...verdicts, "stability.failureModes": true }],
    ["dilationAngle", { "materials.soil.dilationAngle": 10 }],
  ];
  for (const [key, changes] of refused) {
    await assertRejects(() => analyse(vary(RANDOM, changes)), InputError, key);
  }
});

Deno.test("finite elements warn of a field that can have beds with no cohesion", async () => {
  const warnings = async (distribution) => {
    const cohesion = { distribution, mean: 10, cov: 0.7 };
    return (await analyse(vary(RANDOM, { "materials.soil.cohesion": cohesion }))).warnings.join();
  };
  assertStringIncludes(await warnings("normal"), "almost no cohesion");
  assert(!(await warnings("lognormal")).includes("almost no cohesion"));
});

Deno.test("a bed of sand on the face tends to tan φ/tan β, and a coarse mesh says so", async () => {
  const level = (y) => [[0, y], [30, y]];
  const model = {
    version: 1,
    section: {
      ground: [[0, 14], [16, 14], [26, 4], [30, 4]],
      bottom: 0,
      layers: [{ material: "clay" }, { material: "sand", top: level(9.5) }, {
        material: "clay",
        top: level(8.5),
      }],
    },
    materials: {
      clay: { unitWeight: 18, cohesion: 30, frictionAngle: 23 },
      sand: { unitWeight: 18, cohesion: 0, frictionAngle: 15 },
    },
    stability: { method: "strength-reduction", elementSize: 0.5 },
  };
  const [coarse, fine, classic] = [
    await analyse(model),
    await analyse(vary(model, { "stability.elementSize": 0.25 })),
    await analyse(vary(model, { "stability.solver": "viscoplastic" })),
  ];
  // An 8-node element has the nodes of four of the others.
  assertAlmostEquals(fine.fs, classic.fs, 0.05 * classic.fs);
  assert(coarse.fs > fine.fs && fine.fs > Math.tan(Math.PI / 12));
  for (const { warnings } of [coarse, classic]) {
    assertStringIncludes(warnings.join(), "ravels at FS = tan φ/tan β = 0.27");
  }
  for (
    const sound of [{ "materials.sand.cohesion": 5 }, { "section.layers": [{ material: "sand" }] }]
  ) {
    assert(!(await analyse(vary(model, sound))).warnings.join().includes("ravels"));
  }
});

Deno.test("random loads and water act in a batch as they do when they are fixed", async () => {
  const withInputs = (kh, ru, pressure) =>
    vary(COARSE, { seismic: { kh }, water: { ru }, surcharges: [{ from: 9, to: 15, pressure }] });
  const normal = (mean) => ({ distribution: "normal", mean, sd: mean / 4 });
  const { evaluate } = await slopeLimitState(withInputs(normal(0.1), normal(0.2), normal(40)));
  const { g } = evaluate(Float64Array.of(2, 2, 2, -2, -2, -2));
  assertWithin(g[0] + 1, await fsOf(withInputs(0.15, 0.3, 60)), 0.003);
  assertWithin(g[1] + 1, await fsOf(withInputs(0.05, 0.1, 20)), 0.003);
});
