import { assert, assertAlmostEquals, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { analyse, InputError, realisation, vary } from "slipfield";

const EMBANKMENT = {
  version: 1,
  section: {
    ground: [[0, 16], [15, 16], [23, 12], [40, 12]],
    bottom: 4,
    layers: [{ material: "fill" }, { material: "clay", top: [[0, 12]] }],
  },
  materials: {
    fill: { unitWeight: 20, cohesion: 5, frictionAngle: 35 },
    clay: { unitWeight: 16, cohesion: 10, frictionAngle: 0, cohesionGradient: 1.5 },
  },
  stability: { method: "strength-reduction", elementSize: 1 },
};

Deno.test("a gradient under a fill is doubted, with the FS that a datum gives", async () => {
  const [level, top] = await Promise.all(
    [12, "top"].map((datum) =>
      analyse(vary(EMBANKMENT, { "materials.clay.cohesionDatum": datum }))
    ),
  );
  assertAlmostEquals(level.fs, top.fs, 1e-6);
  assert(!top.warnings.join().includes("cohesionDatum"));
  const { warnings } = await analyse(EMBANKMENT);
  assertMatch(warnings.join(), new RegExp(`cohesionDatum.*${top.fs.toFixed(2)}`));
});

Deno.test("a layer that never appears is named, even if another has its soil", async () => {
  const { warnings } = await analyse(vary(EMBANKMENT, {
    "section.layers[2]": { material: "fill", top: [[0, -6]] },
    "materials.peat": EMBANKMENT.materials.fill,
  }));
  assertMatch(warnings.join(), /layers\[2\], of "fill".*materials.peat is in no layer/);
});

Deno.test("bad loads, bars, laws and inputs are refused by name", async () => {
  const bar = { head: [19, 14], tail: [10, 12], tensile: 50 };
  const cases = [
    [{ reinforcement: [{ ...bar, head: [25, 14] }] }, "reinforcement[0] lies outside the ground"],
    [{ reinforcement: [{ ...bar, shear: 5 }] }, "keep one kind"],
    [{ reinforcement: [{ ...bar, tensile: undefined }] }, "needs tensile or bond"],
    [{ lineLoads: [{ x: 50, vertical: 1 }] }, "lineLoads[0].x is 50"],
    [{ "materials.fill.powerLaw": { a: 1, b: 0.8 } }, "different laws"],
    [{ "materials.fill": { unitWeight: 20 } }, "cohesion is missing"],
    [{ "materials.fill.saturatedUnitWeight": 10 }, "not the buoyant one"],
    [{ "water.rise": 1 }, "no piezometric line"],
    [{ "seismic.kh": { distribution: "normal", mean: 3, sd: 1 } }, "seismic.kh has the mean 3"],
    [{ reinforcement: [bar], "stability.solver": "viscoplastic" }, "with the viscoplastic solver"],
  ];
  for (const [changes, text] of cases) {
    await assertRejects(() => analyse(vary(EMBANKMENT, changes)), InputError, text);
  }
});

Deno.test("a realisation with random water and loads is the fixed model at their values", async () => {
  const base = vary(EMBANKMENT, {
    stability: { method: "bishop", surface: { circle: { x: 19, y: 19, radius: 10 } } },
    "water.piezometricLine": [[0, 11]],
  });
  const normal = (mean, sd) => ({ distribution: "normal", mean, sd });
  const random = vary(base, { "water.rise": normal(0, 1), "seismic.kh": normal(0.1, 0.02) });
  const fixed = vary(base, { "water.piezometricLine": [[0, 13]], "seismic.kh": 0.08 });
  assertAlmostEquals((await realisation(random, [2, -1])).fs, (await analyse(fixed)).fs, 1e-9);
  const sampled = vary(random, { reliability: { method: "monte-carlo", samples: 3 } });
  const { reliability } = await analyse(sampled, { keepRealisations: true, workers: 1 });
  assertAlmostEquals(reliability.realisations.fs[2], (await realisation(sampled, 2)).fs, 1e-4);
  assertEquals(new Set(reliability.realisations.fs).size, 3);
});

Deno.test("a section too short for a deep slide says so, though its own slide fits", async () => {
  const bank = (beyond, changes) =>
    vary({
      version: 1,
      section: {
        ground: [[-10 - beyond, 10], [0, 10], [20, 0], [22 + beyond, 0]],
        bottom: -12,
        layers: [{ material: "fill" }, { material: "clay", top: [[0, -7]] }],
      },
      materials: {
        fill: { unitWeight: 20, cohesion: 12, frictionAngle: 22 },
        clay: { unitWeight: 18, cohesion: 22, frictionAngle: 0 },
      },
      stability: { method: "bishop" },
    }, changes);
  const stated = ({ warnings }) => Number(warnings.join().match(/too short.* FS = (\d\.\d+)/)?.[1]);
  const wide = await analyse(bank(50, {})), short = await analyse(bank(0, {}));
  assertEquals(stated(wide), NaN);
  assert(short.fs > 1.1 * wide.fs && !/reaches/.test(short.warnings.join()));
  assertAlmostEquals(stated(short), wide.fs, 0.02);
  const halved = await analyse(bank(0, { "stability.modelFactor": 0.5 }));
  assertAlmostEquals(stated(halved), wide.fs / 2, 0.02);
  const stability = { method: "strength-reduction", elementSize: 2 };
  for (const length of [undefined, 20]) {
    const onMesh = await analyse(bank(0, { stability, "section.length": length }));
    assertAlmostEquals(stated(onMesh), wide.fs, 0.02);
  }
  assertEquals(stated(await analyse(bank(0, { "stability.range": [-5, 21] }))), NaN);
});

Deno.test("every method refuses a crack that cannot be", async () => {
  for (const method of ["bishop", "strength-reduction"]) {
    const cracked = (tensionCrack) =>
      analyse({ ...EMBANKMENT, stability: { method }, tensionCrack });
    await assertRejects(() => cracked({ depth: 1, waterDepth: 5 }), InputError, "waterDepth is 5");
    await assertRejects(() => cracked({ depth: 50 }), InputError, "below 12 m");
  }
});
