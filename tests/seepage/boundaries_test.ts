import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import * as fc from "fast-check";
import { analyse, InputError, realisation, seepage, vary } from "slipfield";
import { flowNetChart, porePressureChart, sectionChart } from "slipfield/charts";
import { renderSvg } from "../../lib/notebook/render.ts";
import { prepareSlope } from "../../lib/solvers/prepare.ts";
import { SEEDED } from "../helpers.ts";

const STRENGTH = { unitWeight: 20, cohesion: 5, frictionAngle: 30 };
const SAND = { ...STRENGTH, conductivity: 1e-5 };
const CURVE = {
  vanGenuchtenA: 20,
  vanGenuchtenN: 1.8,
  saturatedWaterContent: 0.4,
  residualWaterContent: 0.05,
};
const BISHOP = { method: "bishop", trialSurfaces: 300, slices: 20 };
const ELEMENTS = { method: "strength-reduction", elementSize: 1 };
const CIRCLE = { method: "spencer", surface: { circle: { x: 38, y: 19, radius: 17.5 } } };
const one = { workers: 1 };

/** The slope of mean soil, without the second looks that `analyse` takes. */
const solved = async (model) => (await prepareSlope(model)).solve();

function sectionWith(ground, soil, water, stability = BISHOP) {
  const section = { ground, bottom: 0, layers: [{ material: "soil" }] };
  return {
    version: 1,
    section,
    materials: { soil },
    water: { seepage: { elementSize: 0.8 }, ...water },
    stability,
  };
}
const DAM = [[0, 2], [4, 2], [22, 10], [26, 10], [42, 2], [48, 2]];
const UPSTREAM = { on: "ground", to: 24, level: 9 };
const dam = sectionWith(DAM, SAND, { boundaries: [UPSTREAM] });

function mirrored(model) {
  const x = (value) => 500_000 - value,
    line = (points) => points.map(([along, y]) => [x(along), y]).reverse();
  const boundaries = model.water.boundaries.map(({ on, from, to, ...rest }) => ({
    ...rest,
    on: { left: "right", right: "left" }[on] ?? on,
    from: to && x(to),
    to: from && x(from),
  }));
  const layers = model.section.layers.map(({ material, top }) => ({
    material,
    top: top && line(top),
  }));
  return vary(model, {
    "section.ground": line(model.section.ground),
    "section.layers": layers,
    "water.boundaries": boundaries,
  });
}

Deno.test("in any zoned dam water in equals water out, and its mirror image is the same", async () => {
  const between = (min, max) =>
    fc.integer({ min: 10 * min, max: 10 * max }).map((each) => each / 10);
  const soil = (least, most) =>
    fc.record({
      conductivity: between(least, most).map((power) => 10 ** power),
      conductivityRatio: fc.constantFrom(1, 0.5, 0.1),
      curve: fc.constantFrom({}, CURVE),
    }).map(({ curve, ...flow }) => ({ ...STRENGTH, ...curve, ...flow }));
  const outlet = fc.constantFrom(
    [],
    [{ on: "ground", from: 24, level: 3.5 }],
    [{ on: "bottom", from: 35, to: 42, drain: true }],
    [{ on: "ground", from: 26, to: 44, sealed: true }, { on: "right", level: 1 }],
  );
  await fc.assert(
    fc.asyncProperty(
      soil(-6, -4),
      soil(-9, -5),
      between(5, 9.9),
      outlet,
      async (soil, core, level, outlets) => {
        const model = vary(dam, {
          "section.layers[1]": { material: "core", top: [[18, 0], [23, 10], [25, 10], [30, 0]] },
          materials: { soil, core },
          "water.boundaries": [{ ...UPSTREAM, level }, ...outlets],
        });
        const { discharge, waterBalance, times: [time] } = await seepage(model);
        assertLess(waterBalance.error, 1e-6);
        assertAlmostEquals(-time.boundaryDischarges[0], discharge, 2e-3 * discharge);
        assertAlmostEquals(Math.max(...time.streamFunction), discharge, 5e-3 * discharge);
        assertAlmostEquals((await seepage(mirrored(model))).discharge, discharge, 0.01 * discharge);
      },
    ),
    { ...SEEDED, numRuns: 10 },
  );
});

Deno.test("flow down through a layer feels its vertical conductivity, and flow along it does not", async () => {
  const soil = { ...SAND, conductivityRatio: 0.2 }, flat = [[0, 4], [10, 4]];
  const down = [{ on: "ground", level: 7 }, { on: "bottom", level: 5 }];
  const along = [{ on: "ground", sealed: true }, { on: "left", level: 7 }, {
    on: "right",
    level: 5,
  }];
  for (const [boundaries, expected] of [[down, 0.2 * 10 * 2 / 4], [along, 4 * 2 / 10]]) {
    const { discharge } = await seepage(sectionWith(flat, soil, { boundaries }));
    assertAlmostEquals(discharge / 1e-5, expected, 1e-9);
  }
});

Deno.test("anisotropic soil is isotropic soil in a section of √ratio times the width", async () => {
  const layered = await seepage(
    vary(dam, { "materials.soil.conductivityRatio": 0.25, "water.seepage.elementSize": 0.4 }),
  );
  const narrow = await seepage(
    sectionWith(DAM.map(([x, y]) => [x / 2, y]), { ...SAND, conductivity: 0.5e-5 }, {
      boundaries: [{ ...UPSTREAM, to: 12 }],
      seepage: { elementSize: 0.4 },
    }),
  );
  assertAlmostEquals(layered.discharge, narrow.discharge, 0.02 * narrow.discharge);
});

Deno.test("a flow through time ends in the steady flow of its last levels", async () => {
  const tail = { on: "ground", from: 24, level: 3 }, soil = { ...SAND, ...CURVE };
  const steady = await seepage(sectionWith(DAM, soil, { boundaries: [UPSTREAM, tail] }));
  const filling = await seepage(sectionWith(DAM, soil, {
    boundaries: [{ ...UPSTREAM, level: [[0, 3], [5, 9]] }, tail],
    days: [0, 5, 2000],
  }));
  assertLess(filling.times[0].discharge, 1e-15);
  assertGreater(filling.times[1].inflow, 2 * filling.times[1].outflow);
  assertAlmostEquals(filling.discharge, steady.discharge, 1e-3 * steady.discharge);
  assertLess(filling.waterBalance.error, 1e-6);
});

Deno.test("rain on a hillside needs no reservoir, and a lining takes none of it", async () => {
  const hill = sectionWith([[0, 12], [10, 12], [30, 3], [36, 3]], { ...SAND, ...CURVE }, {
    rain: [[0, 50]],
    days: [0, 2],
  });
  const { times, waterBalance: { inflow, runoff } } = await seepage(hill);
  for (const [, y] of times[0].phreaticLines.flat()) assertAlmostEquals(y, 3, 1e-6);
  assertAlmostEquals(inflow + runoff, 0.1 * 36, 1e-9);
  const { waterBalance } = await seepage(
    vary(hill, { "water.boundaries": [{ on: "ground", to: 10, sealed: true }] }),
  );
  assertAlmostEquals(waterBalance.inflow + waterBalance.runoff, 0.1 * 26, 1e-9);
  const steady = await seepage(sectionWith(hill.section.ground, SAND, { initialRain: 5 }));
  assertAlmostEquals(steady.waterBalance.outflow + steady.waterBalance.runoff, 0.005 * 36, 1e-6);
});

for (const stability of [BISHOP, CIRCLE, ELEMENTS]) {
  const by = stability.method;

  Deno.test(`ponds of two levels load the ground as a stepped line does, by ${by}`, async () => {
    // A wall that passes no water leaves still water on each side of it.
    const walled = (model, wall) =>
      vary(model, {
        "section.layers[1]": {
          material: "wall",
          top: [[23.5, 0], [23.5, 10], [24.5, 10], [24.5, 0]],
        },
        "materials.wall": wall,
      });
    for (const [left, right] of [[9, 6], [4, 8]]) {
      const boundaries = [{ ...UPSTREAM, level: left }, { on: "ground", from: 24, level: right }];
      const seeping = await solved(
        walled(sectionWith(DAM, SAND, { boundaries }, stability), { ...SAND, conductivity: 1e-12 }),
      );
      const water = { piezometricLine: [[0, left], [23.5, left], [24.5, right], [48, right]] };
      const still = await solved(
        walled({ ...sectionWith(DAM, STRENGTH, {}, stability), water }, STRENGTH),
      );
      assertAlmostEquals(seeping.fs, still.fs, 0.005 * still.fs);
    }
  });

  Deno.test(`suction by φᵇ, once at its cap, is a cohesion, by ${by}`, async () => {
    const soil = { ...SAND, suctionFrictionAngle: 15, greatestSuction: 8 };
    const water = { boundaries: [{ on: "bottom", drain: true }], suction: true };
    const model = sectionWith(DAM.map(([x, y]) => [x, y + 1]), soil, water, stability);
    const dry = (cohesion) =>
      solved({ ...model, water: undefined, materials: { soil: { ...STRENGTH, cohesion } } });
    const { fs } = await dry(5 + 8 * Math.tan(Math.PI / 12));
    assertAlmostEquals((await solved(model)).fs, fs, 0.003 * fs);
    const unused = await analyse(vary(model, { "water.suction": undefined }));
    assertAlmostEquals(unused.fs, (await dry(5)).fs, 0.003 * fs);
    assertStringIncludes(unused.warnings.join(), "unless water.suction is true");
  });
}

Deno.test("above a steady flow, soil with no curve has the suction of water at rest", async () => {
  const { nodes, times: [{ porePressure }] } = await seepage(dam);
  const column = nodes.flatMap(([x, y], node) => x === 26 ? [[y, porePressure[node]]] : []);
  const [y, pressure] = column.findLast(([, pressure]) => pressure > 0),
    [top, suction] = column.at(-1);
  assertAlmostEquals(suction, pressure - 9.81 * (top - y), 3);
  assertLess(suction, -15);
});

Deno.test("each realisation has its own soil, conductivity and level, and can be had again", async () => {
  const lognormal = (mean, cov) => ({ distribution: "lognormal", mean, cov });
  for (const stability of [CIRCLE, ELEMENTS]) {
    const model = vary(dam, {
      "materials.soil": {
        ...SAND,
        frictionAngle: lognormal(30, 0.1),
        conductivity: lognormal(1e-5, 1),
        suctionFrictionAngle: lognormal(12, 0.3),
        correlation: { kernel: "exponential", scales: [15, 3] },
      },
      "water.suction": true,
      "water.rise": { distribution: "normal", mean: -1, sd: 0.5 },
      stability,
      reliability: { method: "monte-carlo", samples: 4 },
    });
    const { fs, discharge } =
      (await analyse(model, { ...one, keepRealisations: true })).reliability.realisations;
    const again = await realisation(model, 3), flow = await seepage(model, 3);
    assertAlmostEquals(again.fs, fs[3], 0.005 * fs[3]);
    assertEquals([again.discharge, flow.discharge], [discharge[3], discharge[3]]);
    assertEquals(new Set(discharge).size, 4);
    assert(flow.times[0].level !== 8);
  }
});

Deno.test("water.rise is the same as higher levels, fixed or random", async () => {
  const reservoir = (lift) => ({ levels: [[0, 8 + lift], [1, 4 + lift]], days: [1] });
  const bank = DAM.slice(3), soil = { ...SAND, ...CURVE };
  const modelsAt = (lift) => [
    sectionWith(DAM, SAND, { boundaries: [{ ...UPSTREAM, level: 8 + lift }] }, CIRCLE),
    sectionWith([[20, 10], ...bank], soil, { reservoir: reservoir(lift), suction: false }, CIRCLE),
  ];
  for (const [at, model] of modelsAt(0).entries()) {
    const { fs } = await solved(modelsAt(1)[at]);
    assertEquals((await solved(vary(model, { "water.rise": 1 }))).fs, fs);
    const random = vary(model, {
      "water.rise": { distribution: "normal", mean: 0, sd: 1 },
      reliability: { method: "monte-carlo", samples: 3 },
    });
    const sampled =
      (await analyse(random, { ...one, keepRealisations: true })).reliability.realisations;
    const lift = (await seepage(random, 2)).times[0].level - (await seepage(random)).times[0].level;
    assertAlmostEquals(sampled.fs[2], (await solved(modelsAt(lift)[at])).fs, 1e-6);
  }
});

Deno.test("boundaries that cannot be honoured are refused by name", async () => {
  const also = (boundary) => ({ "water.boundaries": [UPSTREAM, boundary] });
  for (
    const [changes, words] of [
      [
        also({ on: "ground", from: 20, level: 3 }),
        "boundaries[1] overlaps water.boundaries[0] on the ground, from x = 20 to 24",
      ],
      [{ "water.boundaries": [{ on: "left", level: 1 }, { on: "left", drain: true }] }, "overlaps"],
      [also({ on: "ground", from: 24, sealed: true }), "nowhere to leave"],
      [{ "water.boundaries": [{ on: "ground", sealed: true }] }, "nowhere to leave"],
      [{ "water.boundaries": [{ on: "left", level: 2 }] }, "nowhere to leave"],
      [also({ on: "bottom" }), "needs a level"],
      [also({ on: "bottom", drain: true, level: 2 }), "contradict"],
      [also({ on: "bottom", from: 60, drain: true }), "outside the section"],
      [also({ on: "bottom", from: 9, to: 8, drain: true }), "greater than from"],
      [also({ on: "right", from: 1, level: 2 }), "boundaries[1].from"],
      [{ ...also({ on: "right", level: 2 }), "section.bottom": 2 }, "no height"],
      [also({ on: "right", level: [[0, 1], [5, 2]] }), "needs water.days"],
      [{ "water.rain": [[0, 5]] }, "water.initialRain"],
      [{ "water.days": [1] }, "saturatedWaterContent is missing"],
      [{ "water.ru": 0.2 }, "water.boundaries both give"],
      [{ "water.reservoir": { levels: [[0, 5]], days: [0] } }, "keep one"],
      [{ "materials.soil.vanGenuchtenN": 2 }, "vanGenuchtenA is missing"],
      [
        { "materials.soil.frictionAngle": 0, "materials.soil.suctionFrictionAngle": 5 },
        "needs a frictionAngle",
      ],
      [{ water: { suction: true }, "materials.soil": STRENGTH }, "water.suction"],
      [
        { water: undefined, "materials.soil": { ...STRENGTH, conductivityRatio: 2 } },
        "conductivityRatio",
      ],
    ]
  ) await assertRejects(async () => await analyse(vary(dam, changes)), InputError, words);
});

Deno.test("a level that holds no water is warned of", async () => {
  const { warnings, discharge } = await seepage(vary(dam, { "water.boundaries[0].level": 1 }));
  assertStringIncludes(warnings.join(), "holds no water");
  assertEquals(discharge, 0);
});

Deno.test("the charts draw the boundaries, the flow net and the steady pore pressure", async () => {
  const model = vary(dam, {
    "water.boundaries[1]": { on: "bottom", from: 34, to: 42, drain: true },
  });
  const result = { ...await solved(model), model }, flow = await seepage(model);
  const [net, section, pressure] = await Promise.all(
    [flowNetChart(flow, { result }), sectionChart(result), porePressureChart(flow, { result })].map(
      (chart) => renderSvg(chart),
    ),
  );
  for (const svg of [net, section, pressure]) {
    assertStringIncludes(svg, `FS = ${result.fs.toFixed(3)}`);
    assert(!svg.includes("NaN"));
  }
  for (const words of ["Phreatic line", "Flow line", "every 0.75 m of head", "drain"]) {
    assertStringIncludes(net, words);
  }
  assertStringIncludes(section, "▽ 9 m");
});
