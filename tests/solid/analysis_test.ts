import { assert, assertAlmostEquals, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { analyse, InputError, randomField, realisation, vary, yieldAcceleration } from "slipfield";
import { meshSection } from "../../lib/geometry/mesh/section.ts";
import { checkModel } from "../../lib/model/check_model.ts";
import { sectionOf } from "../../lib/model/section_of.ts";
import { slicingAt } from "../../lib/model/solid_settings.ts";
import { solidSoil } from "../../lib/soil/solid_soil.ts";
import { prepareSlope } from "../../lib/solvers/prepare.ts";
import { slicedSlope } from "../../lib/solvers/solid/sliced_slope.ts";
import { PLANE, RANDOM, SOLID } from "./slopes.ts";

const HERE = { workers: 1, keepRealisations: true };
const solved = async (model) => (await prepareSlope(checkModel(model))).solve();

Deno.test("smooth ends give the plane FS, with layers, water, ponds, loads and kh", async () => {
  const layered = {
    "section.layers[1]": { material: "clay", top: [[0, 6]] },
    "materials.clay": { unitWeight: 18, cohesion: 25, frictionAngle: 0, cohesionGradient: 1 },
  };
  for (
    const changes of [
      {},
      { ...layered, "seismic.kh": 0.1 },
      { "water.piezometricLine": [[0, 11], [16, 7], [24, 7]] },
      {
        ...layered,
        "materials.clay": {
          unitWeight: 18,
          shansep: { ratio: 0.3, exponent: 0.8, minimum: 20 },
          ru: 0.3,
        },
        "materials.soil.saturatedUnitWeight": 22,
        "materials.soil.suctionFrictionAngle": 10,
        "materials.soil.greatestSuction": 20,
        "materials.soil.piezometricLine": [[0, 9], [24, 4]],
        lineLoads: [{ x: 6, vertical: 80 }],
      },
      { "water.ru": 0.25, surcharges: [{ from: 2, to: 8, pressure: 40 }] },
    ]
  ) {
    const plane = await solved(vary(PLANE, changes));
    const { fs, slide } = await solved(vary(SOLID, { ...changes, "section.ends": "smooth" }));
    assertAlmostEquals(fs / plane.fs, 1, 0.003);
    assertEquals([slide.from, slide.to, slide.length], [0, 20, 20]);
    assertAlmostEquals(slide.z, 10, 0.1);
  }
  const fine = { "stability.elementSize": 0.5 }, plane = await solved(vary(PLANE, fine));
  const { slide, surface } = await solved(
    vary(PLANE, { ...fine, "section.length": 2, "section.ends": "smooth" }),
  );
  assertAlmostEquals(slide.volume / 2 / plane.mechanism.volume, 1, 0.12);
  assertAlmostEquals(surface.depth, plane.surface.depth, 0.2);
});

Deno.test("the default mesh lies just under Michalowski and Drescher's (2009) upper bound", async () => {
  // By their horn, recomputed, this slope of length H is at its limit.
  const { fs, meshError, settings, warnings } = await analyse(vary(SOLID, {
    "section.ground": [[0, 13], [10, 13], [20, 3], [26, 3]],
    "section.length": 10,
    "materials.soil": { unitWeight: 20, cohesion: 10.74, frictionAngle: 15 },
    "stability.elementSize": undefined,
  }));
  assert(fs > 0.96 && fs < 1 && settings.fsOnMesh > fs && settings.planeFs < 0.9 * fs, `${fs}`);
  assert(meshError > 0 && meshError < 0.02);
  assertEquals(warnings, []);
});

Deno.test("a stated size reports its error, and warns of it", async () => {
  const { fs, meshError, warnings } = await analyse(vary(SOLID, { "stability.elementSize": 1 }));
  // Meshes of 1 and 0.5 m, solved by a separate program, tend to 1.276.
  assertAlmostEquals(fs / (1 + meshError), 1.276, 0.03);
  assert(warnings.some((text) => text.includes("overstate FS")));
});

Deno.test("a stated size warns in the plane and along the slope, however far off it is", async () => {
  const warningsOf = async (changes) =>
    await Promise.all(
      [PLANE, SOLID].map(async (model) => (await solved(vary(model, changes))).warnings.join()),
    );
  // The mesh gives over 100 for a load whose FS is Prandtl's (2 + π)·c/q = 1.7.
  const narrowLoad = {
    "section.ground": [[0, 10], [20, 10]],
    "materials.soil": { unitWeight: 20, cohesion: 20, frictionAngle: 0 },
    surcharges: [{ from: 10, to: 10.02, pressure: 60 }],
  };
  for (const text of await warningsOf(narrowLoad)) assert(/tend to 1\.7/.test(text), text);
  // The mesh gives over 1 for a skin whose FS is (1 − ru/cos²β)·tan φ/tan β = 0.17.
  const wetSand = {
    "materials.soil": { unitWeight: 20, cohesion: 0, frictionAngle: 60 },
    "water.ru": 0.45,
  };
  for (const text of await warningsOf(wetSand)) assert(text.includes("far too high"), text);
});

Deno.test("a sample is the same on workers, by verdicts, and one realisation at a time", async () => {
  const model = vary(RANDOM, {
    surcharges: [{ from: 2, to: 8, pressure: { distribution: "lognormal", mean: 20, cov: 1 } }],
    reliability: { method: "monte-carlo", samples: 8 },
  });
  const sample = async (changes, options = HERE) =>
    (await analyse(vary(model, changes), options)).reliability.realisations;
  const { fs, length, z, volume } = await sample({ "stability.failureModes": true });
  assert(fs.some((each) => each < 1) && fs.some((each) => each > 1), `${fs}`);
  assertEquals((await sample({}, { ...HERE, workers: 2 })).fs, fs);
  const { failed } = await sample({ "stability.verdictOnly": true });
  assertEquals(failed, fs.map((each) => Number(each <= 1)));
  const { slide, soil, ...one } = await realisation(model, 5);
  assertAlmostEquals(one.fs, fs[5], 0.004);
  assertAlmostEquals(slide.length, length[5], 2);
  assertAlmostEquals(slide.z, z[5], 0.5);
  assertAlmostEquals(slide.volume / volume[5], 1, 0.1);
  const inSlice = slide.cohesion[Math.floor(soil.z / 2)];
  assertAlmostEquals(Math.max(...inSlice), Math.max(...soil.properties.cohesion), 0.01);
});

Deno.test("there is no verdict if the coarser mesh, which sets its factor, was not solved", () => {
  const model = checkModel(RANDOM), section = sectionOf(model);
  const soil = solidSoil(model, section, { secondMoment: false });
  const one = { soil, batch: soil.realise(new Float64Array(soil.dimension)), row: 0 };
  const slope = slicedSlope({ model, section }, meshSection(section, 2), slicingAt(model, 2));
  assert(slope.solve(one, { verdictOnly: true }, 1).fs > 0);
  assertEquals(slope.solve(one, { verdictOnly: true }, NaN).fs, NaN);
});

Deno.test("rough ends raise the yield acceleration", async () => {
  assert(await yieldAcceleration(SOLID) > 1.1 * await yieldAcceleration(PLANE));
});

Deno.test("what cannot be carried along the slope is refused by name", async () => {
  const sounding = (more) => [{ property: "cohesion", x: 5, y: 9, value: 6, ...more }];
  const nail = { head: [13, 9], tail: [5, 7], tensile: 100, bond: 20 };
  const method = "monte-carlo";
  for (
    const [changes, text] of [
      [{ stability: { method: "bishop" } }, "section.length needs the method strength-reduction"],
      [{ "stability.solver": "viscoplastic" }, "stability.solver"],
      [{ "materials.soil.dilationAngle": 0 }, "materials.soil.dilationAngle"],
      [{ reinforcement: [nail] }, "reinforcement cannot be used with section.length"],
      [{ "materials.soil": { unitWeight: 20, powerLaw: { a: 2, b: 0.8 } } }, "powerLaw cannot"],
      [{ tensionCrack: { depth: 1 } }, "tensionCrack"],
      [{ "water.boundaries": [{ on: "left", level: 9 }] }, "water.boundaries cannot be used"],
      [{ evidence: [{ outcome: "stood" }] }, "evidence cannot be used"],
      [{ reliability: { method, surrogate: { method: "gaussian-process" } } }, "surrogate cannot"],
      [{ "materials.soil.measurements": sounding() }, "measurements[0].z is missing"],
      [{ "materials.soil.measurements": sounding({ z: 21 }) }, "runs from 0 to 20 m"],
      [{ "section.length": undefined }, "scales has a third scale, which needs section.length"],
      [{ "section.length": undefined, "section.ends": "smooth" }, "section.ends needs"],
    ]
  ) await assertRejects(() => analyse(vary(RANDOM, changes)), InputError, text);
  const { correlation } = RANDOM.materials.soil;
  assertThrows(() => randomField(correlation, { size: [4, 4] }), InputError, "third scale");
});

Deno.test("a model past the limit is refused at once, with an element size that fits", () => {
  for (const elementSize of [0.1, 0.5, undefined]) {
    const model = vary(RANDOM, { "section.length": 900, "stability.elementSize": elementSize });
    const { message } = assertThrows(() => checkModel(model), InputError, "would fit");
    const size = Number(message.match(/elementSize of ([\d.]+) m would fit/)[1]);
    checkModel(vary(model, { "stability.elementSize": size }));
    assertThrows(
      () => checkModel(vary(model, { "stability.elementSize": 0.9 * size })),
      InputError,
    );
  }
});
