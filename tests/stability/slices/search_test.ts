import { assert, assertEquals, assertGreater, assertLess } from "@std/assert";
import { analyse, vary } from "slipfield";
import { assertNear, factorOf, METHODS, SOIL, solved, uniform } from "./slopes.ts";

const CLAY = { unitWeight: 20, cohesion: 50, frictionAngle: 0 };
const SAND = { unitWeight: 20, cohesion: 0, frictionAngle: 35 };

function assertWarns({ warnings }, part) {
  assert(warnings.some((text) => text.includes(part)), `${part} is not in: ${warnings}`);
}

/** A 2:1 slope of `soil`, over a seam whose underside is at level 3. */
function seamed(soil, seam, thickness, more) {
  const model = uniform({ ground: [[0, 15], [16, 15], [36, 5], [48, 5]], soil, ...more });
  model.materials.seam = seam;
  model.section.layers.push(
    { material: "seam", top: [[0, 3 + thickness]] },
    { material: "soil", top: [[0, 3]] },
  );
  return model;
}

Deno.test("no circle of a grid beats the search, whose own circle gives the same again", async () => {
  const model = uniform({ water: { ru: 0.2 } }), { fs, surface } = await analyse(model);
  const given = (circle) =>
    factorOf({ ...model, stability: { method: "bishop", surface: { circle } } });
  assertNear(await given(surface.circle), fs, 1e-4);
  let least = Infinity;
  for (let x = 17; x <= 25; x++) {
    for (let y = 16; y <= 24; y++) {
      least = Math.min(least, await given({ x, y, radius: Math.hypot(x - 20, y - 5) }));
    }
  }
  assertLess(fs, least);
  assertNear(fs, least, 0.005);
});

Deno.test("sand slides as a skin at tan φ/tan β, unless a least depth is set", async () => {
  const ground = [[0, 15], [10, 15], [30, 5], [40, 5]];
  const skin = await analyse(uniform({ ground, soil: SAND }));
  assertNear(skin.fs, 2 * Math.tan(35 * Math.PI / 180), 1e-3);
  assertWarns(skin, "minimumDepth");
  const deep = await analyse(uniform({ ground, soil: SAND, stability: { minimumDepth: 2 } }));
  assertNear(deep.surface.depth, 2, 0.002);
  assertGreater(deep.fs, skin.fs);
});

Deno.test("an embankment slides on its steeper face, or within the range that is set", async () => {
  const ground = [[0, 5], [10, 5], [40, 15], [45, 15], [60, 5], [70, 5]];
  const free = await analyse(uniform({ ground }));
  const held = await analyse(uniform({ ground, stability: { range: [0, 44] } }));
  assertEquals([free.direction, held.direction], ["right", "left"]);
  assertGreater(held.fs, free.fs);
  assertLess(held.surface.polyline.at(-1)[0], 44 + 1e-9);
});

Deno.test("the search reaches a heavy load far behind the crest, and a low step", async () => {
  const ground = [[0, 15], [300, 15], [330, 5], [400, 5]];
  const surcharges = [{ from: 20, to: 22, pressure: 400 }];
  assertNear(await factorOf(uniform({ ground, soil: CLAY, surcharges })), 5.52 * 50 / 400, 0.005);
  const stepped = [[0, 30], [500, 12], [500, 10], [1000, 10]];
  const soil = { ...SOIL, cohesion: 4 }, alone = [[490, 12.36], [500, 12], [500, 10], [510, 10]];
  assertNear(
    await factorOf(uniform({ ground: stepped, soil })),
    await factorOf(uniform({ ground: alone, soil })),
    0.003,
  );
});

Deno.test("a circle that would cut the rigid base runs along it", async () => {
  const surface = { circle: { x: 17, y: 17, radius: 18.5 } };
  const ground = [[-10, 15], [10, 15], [20, 5], [40, 5]];
  const { slices, surface: found } = await analyse(uniform({ ground, stability: { surface } }));
  assertEquals([found.composite, (await analyse(uniform())).surface.composite], [true, undefined]);
  const level = slices.filter(({ y }) => y < 1e-9);
  assertNear(
    level.reduce((sum, { width }) => sum + width, 0),
    2 * Math.sqrt(18.5 ** 2 - 289),
    0.01,
  );
  assert(level.every(({ y, baseAngle }) => y === 0 && baseAngle === 0));
});

Deno.test("every method copes with a vertical face and a centre at the crest's level", async () => {
  const ground = [[0, 10], [10, 10], [10, 5], [20, 5]];
  // A quarter circle about the top of the face: F = c·(πR/2)·R/(γR³/3).
  const surface = { circle: { x: 10, y: 10, radius: 5 } };
  for (const method of METHODS) {
    const searched = await factorOf(uniform({ ground, soil: CLAY, stability: { method } }));
    assertNear(searched, 0.5 / 0.261, 0.08, method);
    if (method.startsWith("janbu")) continue;
    const fs = await factorOf(uniform({ ground, soil: CLAY, stability: { method, surface } }));
    assertNear(fs, 3 * Math.PI / 4, 1e-3, method);
  }
});

Deno.test("the non-circular search follows a seam, however thin", async () => {
  const stability = { method: "spencer", surface: "noncircular" }, found = [];
  for (const thickness of [0.05, 0.002]) {
    const seam = { ...SAND, frictionAngle: 8 };
    const { fs, slices } = await analyse(seamed(SOIL, seam, thickness, { stability }));
    const inSeam = slices.filter(({ material }) => material === "seam");
    assertGreater(inSeam.reduce((sum, { width }) => sum + width, 0), 10);
    found.push(fs);
  }
  // The thicker seam holds the thinner, and leaves a little room to round the corners.
  assertGreater(found[1], found[0]);
  assertNear(found[1], found[0], 0.02);
  assertLess(found[0], 0.8 * await factorOf(seamed(SOIL, SOIL, 0.05, { stability })));
});

Deno.test("a seam in clay on which Spencer's method has few solutions is reported", async () => {
  const stability = { method: "spencer", surface: "noncircular", trialSurfaces: 300 };
  const model = seamed(CLAY, { ...CLAY, cohesion: 5 }, 1, { stability });
  const janbu = await factorOf(vary(model, { "stability.method": "janbu-corrected" }));
  const result = await analyse(model);
  assertGreater(result.fs, 0.9 * janbu);
  if (result.fs > 1.07 * janbu) assertWarns(result, "tensionCrack about");
});

Deno.test("no wedge in plain clay wins by shear that drives it", async () => {
  // Finite elements give 1.083. With any root taken, Spencer's method ends at 0.65.
  const ground = [[0, 20], [25, 20], [35, 10], [60, 10]], soil = { ...CLAY, cohesion: 40 };
  for (const method of ["spencer", "morgenstern-price"]) {
    const stability = { method, surface: "noncircular", trialSurfaces: 300 };
    const { fs, search } = await analyse(uniform({ ground, soil, stability }));
    assertNear(fs, 1.083, 0.1, method);
    assertGreater(search.inadmissible, 0);
  }
  assertEquals((await analyse(uniform({ ground, soil }))).warnings, []);
});

Deno.test("circles over a seam warn with the factor of safety that polylines give", async () => {
  const model = seamed(SOIL, { ...SAND, frictionAngle: 8 }, 0.3);
  const { warnings } = await analyse(model);
  const stability = { method: "spencer", surface: "noncircular", trialSurfaces: 500 };
  const [, stated] = warnings.join().match(/non-circular surface has FS = ([\d.]+)/);
  assertNear(Number(stated), await factorOf({ ...model, stability }), 0.03);
  assertEquals((await analyse(seamed(SOIL, { ...SOIL, cohesion: 9 }, 0.3))).warnings, []);
});

Deno.test("a crack hides no slide that is too shallow for it, in any realisation", async () => {
  const ground = [[0, 25], [20, 25], [45, 12.5], [46, 10], [60, 10]];
  const soil = { ...SOIL, cohesion: { distribution: "lognormal", mean: 3, cov: 0.3 } };
  const model = uniform({ ground, soil, reliability: { method: "monte-carlo", samples: 8 } });
  const [whole, cracked] = await Promise.all(
    [model, { ...model, tensionCrack: { depth: 2 } }].map((each) =>
      analyse(each, { workers: 1, keepRealisations: true })
    ),
  );
  assertNear(cracked.fs, whole.fs, 1e-3);
  whole.reliability.realisations.fs.forEach((fs, row) =>
    assertNear(cracked.reliability.realisations.fs[row], fs, 0.005)
  );
});

Deno.test("a small cut is found among the bumps of a surveyed hillside", async () => {
  const hillside = (x) => 80 - x / 4 + 1.5 * Math.sin(x / 3);
  const ground = Array.from({ length: 281 }, (_, x) => [x, hillside(x) - (x > 141 ? 1.2 : 0)]);
  ground.splice(142, 0, [141, hillside(141) - 1.2]);
  const model = uniform({ ground, soil: { ...SOIL, cohesion: 2, frictionAngle: 38 } });
  const local = await factorOf(vary(model, { "stability.range": [137, 144] }));
  assertNear(await factorOf(model), local, 0.003);
});

Deno.test("a gradient counts from its datum, or from the top of its material", async () => {
  for (const cohesionDatum of [9, "top"]) {
    const model = uniform({ stability: { surface: { circle: { x: 18, y: 18, radius: 15 } } } });
    model.materials.clay = { ...CLAY, cohesionGradient: 2, cohesionDatum };
    model.section.layers.push({ material: "clay", top: [[0, 11]] });
    for (const { material, cohesion, y, height } of (await analyse(model)).slices) {
      const datum = cohesionDatum === "top" ? Math.min(11, y + height) : 9;
      if (material === "clay") assertNear(cohesion, 50 + 2 * Math.max(0, datum - y), 1e-9);
    }
  }
});

Deno.test("unsound surfaces are counted, and no false minimum wins", async () => {
  const bishop = await factorOf(uniform());
  for (const method of ["spencer", "morgenstern-price"]) {
    const { fs, search } = await analyse(uniform({ stability: { method } }));
    assertNear(fs, bishop, 0.01);
    assertGreater(search.inadmissible + search.unconverged, 0);
    assertGreater(search.solved, 4000);
    assert(search.trials.every((trial, at) => trial.fs >= (search.trials[at - 1]?.fs ?? fs)));
  }
});

Deno.test("artesian pressure gives a warning, and never a negative factor of safety", async () => {
  const water = { piezometricLine: [[0, 60], [19, 30], [19.5, 5]] };
  for (const method of METHODS) {
    for (
      const more of [{ water, soil: { ...SOIL, unitWeight: 9 } }, { water: { ru: 1 }, soil: SAND }]
    ) {
      const result = await analyse(uniform({ ...more, stability: { method, trialSurfaces: 300 } }));
      assert(result.fs >= 0 && result.fs < 1, `${method}: ${result.fs}`);
      assertGreater(result.warnings.length, 0, method);
    }
  }
});

Deno.test("a critical surface that reaches the end of the section is reported", async () => {
  const ground = [[8, 15], [10, 15], [30, 5], [32, 5]];
  const { warnings } = await analyse(uniform({ ground, soil: CLAY }));
  const [, stated] = warnings.join().match(/end of the section.* about (\d\.\d+)/);
  const wide = [[-30, 15], ...ground, [70, 5]];
  assertNear(Number(stated), await factorOf(uniform({ ground: wide, soil: CLAY })), 0.01);
});

Deno.test("a limit is reported behind a tension crack too, and near a circle that is not refined", async () => {
  const ground = [[8, 15], [10, 15], [30, 5], [70, 5]], wide = [[-30, 15], ...ground];
  const cases = [
    [1, { method: "bishop" }],
    [3, { method: "bishop" }],
    [0, { method: "bishop", refine: false, trialSurfaces: 300 }],
    [1, { method: "spencer", surface: "noncircular" }],
  ];
  for (const [depth, stability] of cases) {
    const model = uniform({
      ground: wide,
      soil: CLAY,
      stability,
      ...depth && { tensionCrack: { depth } },
    });
    const free = await factorOf(model);
    for (const limit of [{ "section.ground": ground }, { "stability.range": [8, 70] }]) {
      const { fs, warnings } = await solved(vary(model, limit));
      assertGreater(fs, 1.08 * free);
      const [, stated] = warnings.join().match(/reaches the end of .* about (\d\.\d+)/);
      assertNear(Number(stated), free, 0.03);
    }
  }
});

Deno.test("a ground of thousands of surveyed points gives what its corners give", async () => {
  const ground = Array.from({ length: 3001 }, (_, at) => [
    at / 100,
    Math.max(5, Math.min(15, 25 - at / 100)) + 0.002 * Math.sin(at),
  ]);
  const fs = await factorOf(uniform({ ground, stability: { trialSurfaces: 300 } }));
  assertNear(fs, await factorOf(uniform()), 0.003);
});

Deno.test("a result is plain JSON", async () => {
  for (const method of METHODS) {
    const result = await analyse(uniform({ stability: { method, trialSurfaces: 100 } }));
    assertEquals(JSON.parse(JSON.stringify(result)), result);
  }
});
