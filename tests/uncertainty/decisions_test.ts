// Fragility, annual pf, risk and importance, against closed forms.

import { assert, assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import {
  annualFailure,
  distribution,
  fragility,
  importance,
  InputError,
  normalCdf,
  risk,
  spaced,
  vary,
} from "slipfield";
import { importanceChart } from "slipfield/charts";
import { renderSvg } from "../../lib/notebook/render.ts";
import { integrate } from "../../lib/numerics/integrate.ts";
import { normalDensity } from "../../lib/probability/normal.ts";
import { RANDOM } from "../solid/slopes.ts";
import { BANK, CLAY, HERE, holds, logMoments, lognormal, weakerThan } from "./slopes.ts";

const shakenBy = (kh) => weakerThan(25 * (1 + kh));

Deno.test("a fragility curve has one set of soils, and leaves the past as it was", async () => {
  const model = vary(CLAY, { "reliability.samples": 4000 }), levels = [0.3, 0.301, 0.302, 0.8];
  const curve = await fragility(model, "seismic.kh", levels, HERE);
  assert(curve.every(({ pf }, at) => !(pf < curve[at - 1]?.pf)));
  // The width of an interval is four standard errors.
  for (const { level, pf, pfLow, pfHigh } of curve) {
    assertAlmostEquals(pf, shakenBy(level), pfHigh - pfLow);
  }

  const tested = vary(model, { "seismic.kh": 0.4, evidence: [{ outcome: "stood" }] });
  const [less, more] = await fragility(tested, "seismic.kh", [0.3, 0.8], HERE);
  assertEquals(less.pf, 0);
  const exact = (shakenBy(0.8) - shakenBy(0.4)) / (1 - shakenBy(0.4));
  assertAlmostEquals(more.pf, exact, more.pfHigh - more.pfLow);
});

Deno.test("the intervals of a fragility curve hold the closed form", async () => {
  const held = [0, 0];
  for (let seed = 1; seed <= 100; seed++) {
    const model = vary(CLAY, { reliability: { method: "monte-carlo", samples: 500, seed } });
    (await fragility(model, "seismic.kh", [0.2, 0.8], HERE)).forEach((
      { level, pfLow, pfHigh },
      at,
    ) => held[at] += Number(holds([pfLow, pfHigh], shakenBy(level))));
  }
  assert(held.every((count) => count >= 90), String(held));
});

Deno.test("the annual pf of a lognormal curve and hazard has its closed form", () => {
  const hazard = lognormal(0.05, 0.8), [load, loadSd] = logMoments(0.05, 0.8);
  const exact = normalCdf((load - Math.log(0.4)) / Math.hypot(loadSd, 0.4));
  const levels = spaced(0.01, 2, 25, { log: true }), { cdf } = distribution(hazard);
  const curve = levels.map((level) => {
    const pf = normalCdf(Math.log(level / 0.4) / 0.4);
    return { level, pf, pfLow: pf, pfHigh: pf };
  });
  for (const given of [hazard, levels.map((level) => ({ level, exceedance: 1 - cdf(level) }))]) {
    const { pf, interval, warnings } = annualFailure(curve, given);
    assertAlmostEquals(pf / exact, 1, 0.04);
    assertEquals(warnings, []);
    assert(interval[1] > exact && interval[1] < 1.2 * exact);
  }
  const short = annualFailure(curve.slice(0, 15), hazard);
  assert(holds(short.interval, exact));
  assertMatch(short.warnings[0], /Loads above 0.2/);
  assertThrows(
    () => annualFailure(curve, [{ level: 0, exceedance: 0.1 }, { level: 1, exceedance: 2 }]),
    InputError,
    "that fall",
  );
});

Deno.test("the interval of risk holds the mean of failure times depth", async () => {
  const depth = distribution(lognormal(2, 0.3));
  const exact = integrate(
    (z) =>
      depth.fromStandardNormal(z) * weakerThan(10 * depth.fromStandardNormal(z)) * normalDensity(z),
    -8,
    8,
    16,
  );
  for (const method of ["monte-carlo", "subset"]) {
    let held = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const model = vary(CLAY, {
        "section.infinite.depth": lognormal(2, 0.3),
        reliability: { method, samples: 1000, seed },
      });
      if (holds((await risk(model, HERE)).interval, exact)) held++;
    }
    assert(held >= 8, `${method}: ${held} of 10`);
  }
  const none = await risk(
    vary(CLAY, { "section.infinite.depth": 1, "reliability.samples": 1000 }),
    HERE,
  );
  assertEquals([none.risk, none.volume], [0, null]);
  assertAlmostEquals(none.interval[1], 0.0037, 1e-4);
  // With no failure in three dimensions, the bound is the whole block: 24 m by 14 m by 20 m.
  const firm = {
    "materials.soil.cohesion.mean": 30,
    reliability: { method: "monte-carlo", samples: 2 },
  };
  const block = await risk(vary(RANDOM, firm), HERE);
  assertAlmostEquals(block.interval[1], block.pfHigh * 24 * 14 * 20, 1e-6);

  // The area that the given circle cuts off, by thin strips.
  let area = 0;
  for (let x = 0.05; x < 30; x += 0.1) {
    const ground = Math.min(10, Math.max(5, 15 - x / 2));
    area += 0.1 * Math.max(0, ground - 14 + Math.sqrt(Math.max(0, 169 - (x - 15) ** 2)));
  }
  assertAlmostEquals((await risk(BANK, HERE)).volume / area, 1, 0.01);
});

Deno.test("the total-effect index is Sobol's, and takes a field as one input", async () => {
  const model = vary(CLAY, {
    "stability.modelFactor": lognormal(0.8, 0.15),
    "reliability.samples": 8000,
  });
  const [[soil, soilSd], [factor, factorSd]] = [logMoments(50, 0.3), logMoments(0.8, 0.15)];
  const margin = soil + factor - Math.log(25),
    pf = normalCdf(-margin / Math.hypot(soilSd, factorSd));
  const exact = (own, other) =>
    integrate(
      (z) =>
        normalCdf((-margin - other * z) / own) * normalCdf((margin + other * z) / own) *
        normalDensity(z),
      -8,
      8,
      16,
    ) / (pf * (1 - pf));
  const found = await importance(model, HERE), [first, second] = found.inputs;
  assertEquals([first.input, second.input], ["materials.clay.cohesion", "stability.modelFactor"]);
  assert(
    holds(first.interval, exact(soilSd, factorSd)) &&
      holds(second.interval, exact(factorSd, soilSd)),
  );
  assertMatch(await renderSvg(importanceChart(found)), /clay.cohesion/);
  const byForm = await importance(vary(model, { reliability: { method: "form" } }), HERE);
  assertAlmostEquals(byForm.inputs[0].index, 1 / (1 + (factorSd / soilSd) ** 2), 1e-5);

  const field = vary(BANK, {
    "stability.modelFactor": lognormal(1, 0.01),
    reliability: { method: "subset", samples: 500 },
  });
  const { inputs } = await importance(field, HERE);
  assert(inputs.length === 2 && inputs[0].index > 0.9 && inputs[1].index < 0.25);
});
