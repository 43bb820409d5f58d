import { assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { seepage as solveSeepage, vary } from "slipfield";
import { levelAt } from "../../lib/geometry/lines.ts";
import { checkModel } from "../../lib/model/check_model.ts";
import { WATER_DOUBTS } from "../../lib/solvers/doubts/water/doubts.ts";
import { prepareSlope } from "../../lib/solvers/prepare.ts";

const STRENGTH = { unitWeight: 20, cohesion: 5, frictionAngle: 30 };
const SILT = {
  ...STRENGTH,
  conductivity: 1e-5,
  vanGenuchtenA: 28,
  vanGenuchtenN: 1.7,
  saturatedWaterContent: 0.45,
  residualWaterContent: 0.07,
};
const BISHOP = { method: "bishop", trialSurfaces: 300, slices: 20 };
const ELEMENTS = { method: "strength-reduction", elementSize: 2 };

function slope(ground, soil, water, stability = BISHOP) {
  const section = { ground, bottom: 0, layers: [{ material: "soil" }] };
  return { version: 1, section, materials: { soil }, water, stability };
}
const BANK = [[0, 15], [10, 15], [30, 5], [40, 5]], seepage = { elementSize: 1 };

const solve = async (model) => (await prepareSlope(checkModel(model))).solve();

/** FS, and the number that `pattern` captures in a warning about the water, if there is one. */
async function warned(model, pattern) {
  const solution = await solve(model), warnings = [];
  for (const doubt of WATER_DOUBTS) warnings.push(...await doubt({ model, solution, solve }));
  const found = warnings.join("\n").match(pattern);
  return { fs: solution.fs, number: found ? Number(found[1]) : undefined };
}

for (const stability of [BISHOP, ELEMENTS]) {
  const by = stability.method;

  Deno.test(`a line that stops short is told from a pond that is drawn, by ${by}`, async () => {
    const under = (piezometricLine, ground = BANK) =>
      warned(
        slope(ground, STRENGTH, { piezometricLine }, stability),
        /makes a pond.*FS is (\d\.\d+)/,
      );
    const short = await under([[0, 12], [12, 11]]);
    const carried = await under([[0, 12], [12, 11], [18, 11], [30, 5], [40, 5]]);
    assertAlmostEquals(short.number, carried.fs, 0.011);
    assertEquals(carried.number, undefined);
    assertEquals((await under([[0, 12], [12, 11], [40, 11]])).number, undefined);
    const mirrored = BANK.map(([x, y]) => [40 - x, y]).reverse();
    assertAlmostEquals((await under([[28, 11], [40, 12]], mirrored)).number, short.number, 0.021);
  });

  Deno.test(`a reservoir on both sides of a dam gives FS with one side dry, by ${by}`, async () => {
    const dam = [[0, 2], [4, 2], [22, 10], [26, 10], [42, 2], [46, 2]];
    const pattern = /both sides.*FS is (\d\.\d+) with water on the left/;
    const reservoir = { levels: [[0, 9]], days: [0] },
      water = { seepage: { elementSize: 0.8 }, suction: false };
    const both = await warned(slope(dam, SILT, { ...water, reservoir }, stability), pattern);
    const boundaries = [{ on: "ground", to: 24, level: 9 }];
    const one = await warned(slope(dam, SILT, { ...water, boundaries }, stability), pattern);
    assertAlmostEquals(both.number, one.fs, 0.011);
    assertEquals(one.number, undefined);
  });

  Deno.test(`the day that the list skips is named, by ${by}`, async () => {
    const on = (days) => {
      const reservoir = { levels: [[0, 14], [2, 5]], days };
      return slope(BANK, SILT, { reservoir, seepage, suction: false }, stability);
    };
    const skipping = await warned(on([0, 30]), /skip a worse.* on day ([\d.]+), and .* day 2\./);
    const listing = await warned(on([0, skipping.number]), /skip a worse one: FS is (\d\.\d+)/);
    assertLess(listing.fs, 0.9 * skipping.fs);
    assertEquals(listing.number, undefined);
  });

  Deno.test(`pore pressure that leaves no strength is named, by ${by}`, async () => {
    const soil = { ...STRENGTH, cohesion: 0.5 }, pattern = /Pore pressure (?:takes|is) (\d+)%/;
    assertGreater((await warned(slope(BANK, soil, { ru: 0.95 }, stability), pattern)).number, 90);
    for (const water of [{ ru: 0.3 }, { piezometricLine: [[0, 40]] }]) {
      assertEquals((await warned(slope(BANK, soil, water, stability), pattern)).number, undefined);
    }
  });

  Deno.test(`suction is told with the FS of the dry slope, by ${by}`, async () => {
    const water = { reservoir: { levels: [[0, 0]], days: [0] }, seepage };
    const pattern = /without suction, FS is (\d\.\d+)/, model = slope(BANK, SILT, water, stability);
    const dry = await solve(slope(BANK, STRENGTH, undefined, stability));
    assertAlmostEquals((await warned(model, pattern)).number, dry.fs, 0.011);
    for (const change of [{ "materials.soil.vanGenuchtenA": 0.02 }, { "water.suction": true }]) {
      assertEquals((await warned(vary(model, change), pattern)).number, undefined);
    }
  });
}

Deno.test("a cap that the water under it lifts has its factor against heave", async () => {
  const model = slope([[0, 14], [5, 14], [25, 6], [50, 6]], { ...STRENGTH, conductivity: 1e-9 }, {
    boundaries: [{ on: "left", level: 12 }],
    seepage,
  });
  const { number } = await warned(
    vary(model, {
      "section.layers[1]": { material: "gravel", top: [[0, 4]] },
      "materials.gravel": { ...STRENGTH, conductivity: 1e-3 },
    }),
    /heave is (\d\.\d+)/,
  );
  assertAlmostEquals(number, 20 * 2 / (9.81 * 8), 0.04); // It is a little lower at the toe itself.
});

Deno.test("a cap resists heave with its saturated weight only where it is saturated", async () => {
  const cap = { ...STRENGTH, unitWeight: 17, saturatedUnitWeight: 20 };
  const model = vary(slope([[0, 14], [5, 14], [25, 8], [50, 8]], cap), {
    "section.layers[1]": { material: "gravel", top: [[0, 4]] },
    "materials.gravel": { ...STRENGTH, piezometricLine: [[0, 13]] },
  });
  for (
    const [water, weight] of [
      [undefined, 17 * 4],
      [{ piezometricLine: [[0, 5]] }, 17 * 3 + 20],
      [{ boundaries: [{ on: "left", level: 7 }, { on: "right", level: 7 }], seepage }, 17 + 20 * 3],
      [{ ru: 0.1 }, 20 * 4],
    ]
  ) {
    const conductivity = water?.boundaries && 1e-6;
    const wet = vary(model, {
      water,
      "materials.soil.conductivity": conductivity,
      "materials.gravel.conductivity": conductivity,
    });
    const { number } = await warned(wet, /heave is (\d\.\d+)/);
    assertAlmostEquals(number, weight / (9.81 * 9), 0.006);
  }
});

Deno.test("heave behind a levee in a flood is told, though its bank is weakest after it", async () => {
  const level = [[0, 13], [2, 6]], clay = { ...SILT, cohesion: 15, conductivity: 1e-8 };
  const levee = slope([[0, 6], [8, 6], [17, 14], [22, 14], [52, 7], [70, 7]], clay, {
    boundaries: [{ on: "ground", to: 20, level }, { on: "left", level }],
    days: [0, 2],
    seepage,
  });
  const model = vary(levee, {
    "section.layers[1]": { material: "gravel", top: [[0, 3]] },
    "materials.gravel": { ...clay, conductivity: 1e-3 },
  });
  assertEquals((await solve(model)).criticalDay, 2);
  const { number } = await warned(model, /on day 0, .* heave is (\d\.\d+)/);
  assertAlmostEquals(number, 20 * 4 / (9.81 * 10), 0.06); // It is a little lower at the toe itself.
});

const TOPSOIL = { ...SILT, cohesion: 0.5, conductivity: 2e-6, vanGenuchtenA: 10 };
const STORM = { rain: [[0, 200]], days: [0.5], suction: true };

/** The depth to which a storm wets level ground, and the size of the elements. */
async function depthOfFront(width, soil, changes) {
  const water = { ...STORM, boundaries: [{ on: "bottom", drain: true }], ...changes };
  const flow = await solveSeepage(slope([[0, 6], [width, 6]], soil, water));
  const [{ porePressure }] = flow.times;
  const line = flow.nodes.flatMap(([x, y], node) => x === 0 ? [[-porePressure[node], 6 - y]] : [])
    .sort((a, b) => a[1] - b[1]);
  const dry = line.findIndex(([suction]) => suction > 20);
  return { depth: levelAt(line.slice(dry - 1, dry + 1), 20), size: flow.settings.elementSize };
}
const FINE = { elementSize: 0.01, tolerance: 1e-3 };

Deno.test("the default mesh of a wide section wets as a fine column does", async () => {
  const wide = await depthOfFront(100, TOPSOIL);
  const column = await depthOfFront(0.01, TOPSOIL, { seepage: FINE });
  assertLess(column.depth, 1.2 * wide.size);
  assertAlmostEquals(wide.depth, column.depth, 0.08 * column.depth);
});

Deno.test("the default mesh follows the front of the vertical conductivity", async () => {
  const days = [3], tight = { ...TOPSOIL, conductivity: TOPSOIL.conductivity / 100 };
  const wide = await depthOfFront(100, { ...TOPSOIL, conductivityRatio: 0.01 }, { days });
  const column = await depthOfFront(0.01, tight, { days, seepage: FINE });
  assertAlmostEquals(wide.depth, column.depth, 0.1 * column.depth);
});

Deno.test("a stated element size that smears the front is warned of, with the FS without it", async () => {
  const storm = slope([[0, 9], [3, 9], [12, 1.5], [14, 1.5]], TOPSOIL, { ...STORM, seepage }, {
    method: "bishop",
    surface: { circle: { x: 22, y: 22.65, radius: 22.95 } },
  });
  const { fs, number } = await warned(storm, /too coarse for a wetting front.*FS is (\d\.\d+)/);
  assertLess(number, 0.8 * fs);
});

Deno.test("a slide under rain that is few seepage elements long says so", async () => {
  const soil = { ...TOPSOIL, cohesion: 0.5 };
  const storm = slope([[0, 8], [10, 8], [12, 5], [24, 5]], soil, { ...STORM, days: [0.1] });
  assertLess((await warned(storm, /only (\d+) seepage elements/)).number, 20);
});
