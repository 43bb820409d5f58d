import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertLess,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import {
  analyse,
  binomialInterval,
  InputError,
  readModel,
  realisation,
  seepage,
  vary,
} from "slipfield";
import { porePressureChart, timeChart } from "slipfield/charts";
import { renderSvg } from "../../lib/notebook/render.ts";

const random = vary(await readModel("data/models/drawdown.yaml"), {
  "water.seepage": { elementSize: 1.25 },
  "water.reservoir.days": [0, 5, 30],
  "stability.slices": 20,
  "stability.trialSurfaces": 200,
  "reliability.samples": 20,
});
const bank = vary(random, { reliability: undefined });
const STRENGTH = { unitWeight: 20, cohesion: 5, frictionAngle: 30 };
const SAND = {
  conductivity: 1e-5,
  gardnerAlpha: 1000,
  saturatedWaterContent: 0.4,
  residualWaterContent: 0,
};
const sandy = vary(bank, { "materials.soil": { ...STRENGTH, ...SAND }, fields: undefined });
const one = { workers: 1 };

Deno.test("the drawdown agrees with an independent finite-volume program", async () => {
  const { times, fs, criticalDay, waterBalance, slices } = await analyse(bank);
  [1.799, 1.193, 1.487].forEach((expected, at) => assertAlmostEquals(times[at].fs, expected, 0.01));
  assertEquals([fs, criticalDay, times.map(({ level }) => level)], [times[1].fs, 5, [19, 10, 10]]);
  assertLess(waterBalance.error, 1e-6);
  assert(slices.length > 0);
});

for (
  const stability of [
    { method: "ordinary", trialSurfaces: 200 },
    { method: "janbu", surface: { polyline: [[6, 20], [16, 11], [27, 9], [33, 10]] } },
    { method: "spencer", surface: { circle: { x: 26, y: 30, radius: 22 } } },
    { method: "strength-reduction", elementSize: 1 },
  ]
) {
  Deno.test(`still water with no suction is a piezometric line, by ${stability.method}`, async () => {
    const reservoir = { levels: [[0, 15]], days: [3] };
    const seeping = await analyse(vary(sandy, { stability, "water.reservoir": reservoir }));
    const water = { piezometricLine: [[0, 15]] };
    const still = await analyse(vary(sandy, { stability, water, "materials.soil": STRENGTH }));
    assertAlmostEquals(seeping.fs, still.fs, 0.003 * still.fs);
  });
}

Deno.test("suction ψ adds ψ·Sₑ·tan φ′ to the cohesion", async () => {
  // Steady rain of Ks·exp(−1) leaves Gardner's soil at the suction head 1/α, far above the water.
  const section = {
    ground: [[0, 60], [6, 60], [12, 54], [16, 54], [16, 0], [17, 0]],
    bottom: 0,
    layers: [{ material: "soil" }],
  };
  const stability = { method: "bishop", surface: { circle: { x: 11, y: 63, radius: 8 } } };
  const wet = await analyse(vary(sandy, {
    section,
    stability,
    "materials.soil.gardnerAlpha": 0.5,
    water: { reservoir: { levels: [[0, 0]], days: [0] }, initialRain: 864 / Math.E },
  }));
  const cohesion = 5 + 9.81 * 2 / Math.E * Math.tan(Math.PI / 6);
  const dry = await analyse(
    vary(sandy, {
      section,
      stability,
      water: undefined,
      "materials.soil": { ...STRENGTH, cohesion },
    }),
  );
  assertAlmostEquals(wet.fs, dry.fs, 1e-3);
});

Deno.test("each day has its own pf, and a realisation fails if any day does", async () => {
  const { times, reliability } = await analyse(random, { ...one, keepRealisations: true });
  const { fs, criticalDay, ...columns } = reliability.realisations;
  const byDay = times.map(({ day }) => columns[`day ${day}`]);
  fs.forEach((least, row) => {
    assertEquals(least, Math.min(...byDay.map((factors) => factors[row])));
    assertEquals(least, columns[`day ${criticalDay[row]}`][row]);
  });
  times.forEach((time, at) =>
    assertEquals(time.reliability.failures, byDay[at].filter((each) => each <= 1).length)
  );
  const last = await realisation(random, 19);
  last.times.forEach((time, at) => assertAlmostEquals(time.fs, byDay[at][19], 0.005));
  assertEquals((await seepage(random, 19)).waterBalance, last.waterBalance);
  assertEquals(last.waterBalance.error, columns.waterBalanceError[19]);
});

Deno.test("strength reduction takes the same random soils and pore pressures", async () => {
  const few = vary(random, { "reliability.samples": 3, "fields.cellSize": [1, 1] });
  const continuum = vary(few, { stability: { method: "strength-reduction", elementSize: 1 } });
  const [circles, mechanisms] = await Promise.all(
    [few, continuum].map((model) => analyse(model, one)),
  );
  circles.times.forEach(({ fs, reliability: { mean } }, at) => {
    assertAlmostEquals(mechanisms.times[at].fs, fs, 0.06 * fs);
    assertAlmostEquals(mechanisms.times[at].reliability.mean, mean, 0.06 * mean);
  });
});

Deno.test("soils at the largest covs are all solved, and conserve water", async () => {
  const { reliability, warnings } = await analyse(
    vary(random, {
      "materials.soil.conductivity.cov": 0.9,
      "materials.soil.vanGenuchtenA.cov": 0.8,
      "materials.soil.vanGenuchtenN.cov": 0.4,
      "materials.soil.cohesion.cov": 0.5,
      "water.seepage": { elementSize: 2, tolerance: 0.05 },
      "stability.refine": false,
      "reliability.samples": 300,
    }),
    { ...one, keepRealisations: true },
  );
  assertEquals([reliability.evaluations, reliability.unsolved], [300, 0]);
  assertLess(Math.max(...reliability.realisations.waterBalanceError), 1e-6);
  assertStringIncludes(warnings.join(), "vanGenuchtenN was held at a physical bound");
});

Deno.test("a realisation whose seepage fails is counted, reported and in the interval", async () => {
  // No soil is like this: its conductivity spans many orders of magnitude in one small bank.
  const lognormal = (mean, cov) => ({ distribution: "lognormal", mean, cov });
  const absurd = vary(random, {
    "materials.soil": {
      ...STRENGTH,
      saturatedWaterContent: 0.4,
      residualWaterContent: 0.02,
      conductivity: lognormal(1e-4, 1000),
      vanGenuchtenA: lognormal(1, 100),
      vanGenuchtenN: lognormal(8, 1),
      correlation: { kernel: "exponential", scales: [8, 8] },
    },
    "water.initialRain": 5,
    "water.seepage": { elementSize: 4, tolerance: 0.1 },
    "water.reservoir.days": [0, 5],
    stability: { method: "bishop", surface: { circle: { x: 26, y: 30, radius: 22 } } },
    fields: undefined,
    reliability: { method: "monte-carlo", samples: 100 },
  });
  const { reliability, times, warnings } = await analyse(absurd, {
    ...one,
    keepRealisations: true,
  });
  const { fs } = reliability.realisations, lost = fs.filter((each) => each === null).length;
  const failed = fs.filter((each) => each !== null && each <= 1).length;
  assert(lost > 0);
  assertEquals([reliability.unsolved, times[1].reliability.unsolved], [lost, lost]);
  assertEquals(reliability.pf, (failed + lost) / 100);
  assertEquals(reliability.interval, [
    binomialInterval(failed, 100)[0],
    binomialInterval(failed + lost, 100)[1],
  ]);
  assertStringIncludes(warnings.join(), `In ${lost} of 100 realisations, the seepage did not`);
  await assertRejects(() => seepage(absurd, fs.indexOf(null)), Error, "did not converge");
});

Deno.test("a surrogate gives each day a mean FS like that of the full solver", async () => {
  const coarse = vary(random, {
    "water.seepage": { elementSize: 2, tolerance: 0.05 },
    "stability.refine": false,
    "reliability.samples": 100,
  });
  const surrogate = { method: "gaussian-process", training: 150, validation: 30 };
  const direct = await analyse(coarse, one),
    { times } = await analyse(
      vary(coarse, { reliability: { method: "monte-carlo", samples: 5000, surrogate } }),
      one,
    );
  times.forEach(({ reliability }, at) => {
    assertAlmostEquals(reliability.mean, direct.times[at].reliability.mean, 0.02);
    assertLess(0.7, reliability.surrogate.rSquared);
  });
});

Deno.test("the charts draw each day, and refuse what they cannot", async () => {
  const result = await analyse(bank), flow = await seepage(bank);
  const svg = await renderSvg(porePressureChart(flow, { result }));
  assertStringIncludes(svg, `FS = ${result.fs.toFixed(3)}`);
  assertStringIncludes(svg, "Day 5");
  assert(!svg.includes("NaN") && !svg.includes(`FS = ${result.times[0].fs.toFixed(3)}`));
  assertStringIncludes(await renderSvg(timeChart(new Map([["Fast", result]]))), "Fast");
  assertThrows(() => porePressureChart(flow, { day: 4 }), InputError, "[0,5,30]");
  assertThrows(() => porePressureChart(result), InputError, "what seepage gives");
  assertThrows(() => timeChart(result, { quantity: "pf" }), InputError, "sampling method");
});
