import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { parse } from "yaml";
import { coneMaterials, coneProfile, InputError, readSoundings, soilStatistics } from "slipfield";
import { slipfield, temporaryFolder } from "../helpers.ts";
import { soundingsIn } from "./files.ts";
import { CONE, holds, syntheticSite } from "./synthetic.ts";

const FILE = "data/site/synthetic-piezocones.csv";
const SMALL = {
  positions: [[0, 0], [5, 0], [12, 0], [20, 0]],
  thickness: 8,
  step: 0.2,
  atTop: 20,
  gradient: 2,
  cov: 0.25,
  scales: [20, 1],
};
const { soundings: drawn, truth } = syntheticSite(SMALL);
const fit = (soundings, more) =>
  coneMaterials({ soundings, ...CONE, layers: [{ name: "clay" }], ...more });

Deno.test("The relations give their closed forms where σ′v is one atmosphere", () => {
  // There Qtn does not depend on the stress exponent: it is 10 in the clay and 99 in the sand.
  const at = (cone, sleeve, more) =>
    coneProfile({
      name: "A",
      depth: [5],
      coneResistance: [cone],
      sleeveFriction: [sleeve],
      ...more,
    }, { unitWeight: 20, waterDepth: 5, coneFactor: 16 });
  const clay = at(1, 0.1, { porePressure: [0.4], areaRatio: 0.75 }), sand = at(10, 0.099);
  assertAlmostEquals(clay.correctedResistance[0], 1.1);
  assertAlmostEquals(clay.undrainedStrength[0], 62.5);
  assertAlmostEquals(clay.behaviourIndex[0], Math.hypot(2.47, 2.22));
  assertAlmostEquals(sand.behaviourIndex[0], Math.hypot(3.47 - Math.log10(99), 1.22));
  assertAlmostEquals(sand.frictionAngle[0], 39.6);
  assertEquals(at(1, 0.1, { porePressure: [0.4], correctedResistance: [1] }).correctedResistance, [
    1,
  ]);
});

Deno.test("A resistance that is already qt is not corrected again, however it is headed", async () => {
  const cases = [
    ["qt (MPa)", 0.5],
    ["Cone resistance qt (MPa)", 0.5],
    ["Tip resistance, q_t (MPa)", 0.5],
    ["qt CPT3 (MPa)", 0.5],
    ["qt (MPa)", 5, { units: { coneResistance: "bar" } }],
    ["Cone resistance CPT3 (MPa)", 0.38],
  ];
  for (const [heading, value, options] of cases) {
    const [sounding] = await soundingsIn(`Depth (m);${heading};u2 (kPa)\n5;${value};400`, options);
    const { undrainedStrength } = coneProfile(sounding, { unitWeight: 16, areaRatio: 0.7 });
    assertAlmostEquals(undrainedStrength[0], (500 - 5 * 16) / 14, 1e-9, heading);
  }
});

Deno.test("The weight of soil above or between the layers is said to be assumed", async () => {
  const [first] = await readSoundings(FILE);
  const assumes = (...depths) =>
    coneMaterials({
      soundings: [first],
      layers: depths.map(([top, bottom]) => ({ name: `at ${top}`, top, bottom, unitWeight: 17 })),
    }).warnings.some((text) => text.includes("unit weight of 19"));
  assertEquals([assumes([2, 14]), assumes([0, 6], [8, 14])], [true, true]);
  assertEquals([assumes([0, 14]), assumes([0, 8], [8, 14])], [false, false]);
});

Deno.test("The intervals hold the truth, and the estimates centre on it", () => {
  const fits = Array.from({ length: 50 }, (_, seed) => fit(drawn(seed)).layers[0]);
  for (const [name, value] of Object.entries(truth)) {
    assertGreater(fits.filter((each) => holds(each[name], value)).length, 43, name);
    const median = fits.map((each) => each[name].value).sort((a, b) => a - b)[25];
    assertAlmostEquals(median / value, 1, name.endsWith("Scale") ? 0.2 : 0.07, name);
  }
});

Deno.test("Soundings that give no horizontal scale say so", () => {
  const few = fit(drawn(1).slice(0, 2)).layers[0];
  assertEquals([few.horizontalScale, few.material.correlation.scales[0]], [undefined, 40]);
  assertStringIncludes(few.warnings.join(), "Too few soundings");
  const apart = syntheticSite({ ...SMALL, scales: [1, 1] }).soundings(1);
  assertStringIncludes(fit(apart).layers[0].warnings.join(), "too far apart");
});

Deno.test("Soundings from uneven ground are fitted by level if the site is given one", () => {
  const soundings = drawn(2).map((each, at) => ({ ...each, groundLevel: 10 - at }));
  assertEquals(fit(soundings).materials.clay.cohesionDatum, "top");
  const { materials: { clay }, profiles } = fit(soundings, {
    groundLevel: 10,
    at: { S4: 3 },
    ground: [[0, 5], [9, 5]],
  });
  assertEquals([clay.cohesionDatum, profiles[3].depth[0]], [10, 3.1]);
  assertEquals([clay.measurements[0].y, clay.measurements.at(-1).y], [4.9, -0.9]);
});

Deno.test("Without layers, clay is parted from sand", async () => {
  const soundings = (await readSoundings(FILE)).slice(0, 2);
  const { layers } = coneMaterials({ soundings, unitWeight: 18, waterDepth: 2 });
  assertEquals(layers.map(({ top, strength }) => [top, strength]), [[0, "undrained"], [
    14,
    "effective",
  ]]);
  assert(holds(layers[1].mean, 38)); // The truth that the file states.
  assertThrows(
    () => coneMaterials({ soundings, layers: [{ name: "sand", top: 14 }] }),
    InputError,
    "waterDepth",
  );
});

Deno.test("A bad site is refused with its cause", () => {
  const cases = [
    [{ strength: undefined }, "clay or sand"],
    [{ coneFactor: 0 }, "coneFactor"],
    [{ at: { S9: 1 } }, '"S9"'],
    [{ line: [[0, 0], [0, 0]] }, "two different points"],
    [{ layers: [{ name: "deep", top: 50 }] }, "No sounding has a reading"],
    [{ soundings: [{ name: "A", depth: [2, 1], coneResistance: [1, 1] }] }, "rising depths"],
  ];
  for (const [more, cause] of cases) assertThrows(() => fit(drawn(1), more), InputError, cause);
});

Deno.test("The pasted material, trend and measurements reproduce the sounding in a model", async () => {
  using folder = temporaryFolder();
  const flags = "--from-cone --unit-weight 18 --layer clay=2:14 --line 495,200,600,200 --charts"
    .split(" ");
  const { code, stdout, stderr } = await slipfield(["site", FILE, ...flags, folder.path]);
  assertEquals(code, 0, stderr);
  assert(!Deno.readTextFileSync(`${folder.path}/strengths.svg`).includes("NaN"));
  const { materials, stability } = parse(stdout.slice(stdout.indexOf("# To paste")));
  assertAlmostEquals(stability.modelFactor.cov, 0.29, 0.01);
  // Fill of varying thickness lies on the clay, so a trend from the ground would be wrong.
  const { mean: { grid, properties: { cohesion } } } = await soilStatistics({
    version: 1,
    section: {
      ground: [[0, 18], [10, 18], [20, 13], [120, 13]],
      bottom: 0,
      layers: [{ material: "fill" }, { material: "clay", top: [[0, 12]] }],
    },
    materials: { ...materials, fill: { unitWeight: 18, cohesion: 50, frictionAngle: 0 } },
    fields: { cellSize: [10, 0.25] },
    stability: { method: "bishop", ...stability },
  }, { samples: 300 });
  const inModel = (column, depth) =>
    cohesion[Math.floor((14 - depth) / 0.25) * grid.columns + column];

  const { depth, undrainedStrength } = coneProfile((await readSoundings(FILE))[0], {
    unitWeight: 18,
  });
  const { cohesion: { mean: atTop }, cohesionGradient } = materials.clay;
  const errors = { near: 0, far: 0, trend: 0 }, count = 48;
  for (let cell = 0; cell < count; cell++) {
    const middle = 2.125 + cell / 4, trend = atTop + cohesionGradient * (middle - 2);
    const own = undrainedStrength.filter((_, at) =>
      depth[at] >= middle - 0.125 && depth[at] < middle + 0.125
    );
    const measured = own.reduce((sum, each) => sum + each) / own.length;
    errors.near += (inModel(0, middle) / measured - 1) ** 2 / count;
    errors.far += (inModel(11, middle) / trend - 1) ** 2 / count;
    errors.trend += (trend / measured - 1) ** 2 / count;
  }
  assertLess(Math.sqrt(errors.near), 0.03);
  assertLess(Math.sqrt(errors.far), 0.03);
  assertGreater(Math.sqrt(errors.trend), 0.12);
});

Deno.test("`slipfield site` does not pool total and effective strengths from two files", async () => {
  using folder = temporaryFolder();
  const files = [
    folder.write("a.csv", "su (kPa)\n40\n50"),
    folder.write("b.csv", "c' (kPa)\n4\n5"),
  ];
  const { code, stderr } = await slipfield(["site", ...files]);
  assertEquals(code, 2);
  assertStringIncludes(stderr, "undrained strengths from");
});
