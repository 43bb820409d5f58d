import { assert, assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { analyse, normalCdf, readModel, standardNormals, vary } from "slipfield";
import { sectionSlope } from "../../../lib/solvers/section_slope.ts";
import { sectionSolver } from "../../../lib/solvers/slices/slices.ts";
import { assertNear, factorOf, uniform } from "./slopes.ts";

const prepare = (model) => sectionSlope(model, sectionSolver);

const lognormal = (mean, cov) => ({ distribution: "lognormal", mean, cov });
const FRICTIONAL = {
  unitWeight: 20,
  cohesion: lognormal(10, 0.3),
  frictionAngle: lognormal(30, 0.2),
  crossCorrelation: [{ between: ["cohesion", "frictionAngle"], value: -0.5 }],
};
const bedded = (scales, rotation, more) =>
  uniform({
    soil: { ...FRICTIONAL, correlation: { kernel: "exponential", scales, rotation } },
    fields: { cellSize: [1, 0.5] },
    ...more,
  });

const RANDOM_SOILS = {
  "level beds": bedded([40, 4], 0),
  "thin beds that dip out of the face": bedded([10, 1], -30),
  "level beds, by Morgenstern–Price": bedded([40, 4], 0, {
    stability: { method: "morgenstern-price" },
  }),
  "two undrained clays": vary(await readModel("data/models/two-clays.yaml"), {
    stability: { method: "bishop" },
  }),
  "one value throughout": uniform({ soil: FRICTIONAL }),
};

/** The batch path's factor of safety in `count` realisations, and the normals of each. */
function sampled(model, count) {
  const slope = prepare(model), state = slope.limitState({ secondMoment: false });
  const { dimension } = state;
  const normals = standardNormals({ seed: 1, purpose: "test" }, { first: 0, count, dimension });
  const rowOf = (row) => normals.subarray(row * dimension, (row + 1) * dimension);
  return { slope, state, normals, rowOf, factors: state.evaluate(normals).g.map((g) => g + 1) };
}

for (const [name, model] of Object.entries(RANDOM_SOILS)) {
  Deno.test(`screening leaves the least of all trial circles within 0.3%: ${name}`, () => {
    const { slope, normals, factors } = sampled(vary(model, { "stability.refine": false }), 40);
    const trials = slope.trialSurfaces(), all = trials.factors(trials.soil.realise(normals));
    factors.forEach((fs, row) => {
      const least = Math.min(...all.subarray(row * trials.count, (row + 1) * trials.count));
      assertNear(fs, least, 0.003, `realisation ${row}`);
    });
  });

  Deno.test(`each realisation's search ends within 0.3% of a dense one: ${name}`, () => {
    const { rowOf, factors } = sampled(model, 12);
    const dense = prepare(vary(model, { "stability.trialSurfaces": 12_000 }));
    factors.forEach((fs, row) => assertNear(fs, dense.solve(rowOf(row)).fs, 0.003, `row ${row}`));
  });
}

Deno.test("a realisation's answer does not depend on the others in its batch", () => {
  const fixed = vary(RANDOM_SOILS["two undrained clays"], { "stability.refine": false });
  for (const model of [RANDOM_SOILS["level beds"], fixed]) {
    const { state, rowOf, factors, slope } = sampled(model, 19);
    for (const row of [18, 3]) assertEquals(state.evaluate(rowOf(row)).g[0] + 1, factors[row]);
    assertNear(factors[3], slope.solve(rowOf(3)).fs, 0.003);
  }
});

Deno.test("strength and weight are integrated over cells far smaller than a slice", () => {
  const model = uniform({
    soil: {
      ...FRICTIONAL,
      unitWeight: lognormal(20, 0.1),
      correlation: { kernel: "exponential", scales: [0.5, 0.3] },
    },
    fields: { cellSize: [0.125, 0.125], generator: "local-average" },
    stability: { method: "janbu", surface: { polyline: [[2, 15], [20, 5]] }, slices: 8 },
  });
  const { slope, normals, factors } = sampled(model, 1), soil = slope.soil();
  const [values] = soil.realise(normals).materials, { fs, slices } = slope.solve(normals);
  assertNear(factors[0], fs, 1e-12);
  const mean = (count, valueAt) =>
    Array.from({ length: count }, (_, at) => valueAt((at + 0.5) / count))
      .reduce((sum, value) => sum + value) / count;
  const base = (x) => 15 - (x - 2) / 1.8, ground = (x) => Math.min(15, 25 - x);
  let weight = 0;
  for (const slice of slices) {
    const across = (count, valueAt) =>
      mean(count, (share) => valueAt(slice.x + (share - 0.5) * slice.width));
    const along = (name) => across(5000, (x) => values[name][soil.cellAt(0, x, base(x))]);
    assertNear(slice.cohesion, along("cohesion"), 1e-3);
    assertNear(Math.tan(slice.frictionAngle * Math.PI / 180), along("tanFrictionAngle"), 1e-3);
    weight += slice.width * across(100, (x) => {
      const height = ground(x) - base(x);
      return height *
        mean(200, (up) => values.unitWeight[soil.cellAt(0, x, base(x) + up * height)]);
    });
  }
  // A slice weighs the cells between the mean levels of its top and base, so thin ones do best.
  const thin = prepare(vary(model, { "stability.slices": 50 })).solve(normals).slices;
  assertNear(thin.reduce((sum, slice) => sum + slice.weight, 0), weight, 0.001);
});

// Without friction F = F₀·(c/c₀)·(γ₀/γ), so that with c and γ lognormal, ln F is normal.
const CLAY = { unitWeight: 20, cohesion: 50, frictionAngle: 0 };
const [SD_C, SD_WEIGHT] = [0.25, 0.1].map((cov) => Math.sqrt(Math.log(1 + cov * cov))), RHO = 0.6;
const CORRELATED = uniform({
  soil: {
    ...CLAY,
    cohesion: lognormal(50, 0.25),
    unitWeight: lognormal(20, 0.1),
    crossCorrelation: [{ between: ["cohesion", "unitWeight"], value: RHO }],
  },
  stability: { trialSurfaces: 200, slices: 20, refine: false },
});
const MEAN_FS = await factorOf(CORRELATED);
const BETA = (Math.log(MEAN_FS) - SD_C ** 2 / 2 + SD_WEIGHT ** 2 / 2) /
  Math.sqrt(SD_C ** 2 + SD_WEIGHT ** 2 - 2 * RHO * SD_C * SD_WEIGHT);
const reliabilityBy = async (reliability, workers = 1) =>
  (await analyse({ ...CORRELATED, reliability }, { workers })).reliability;

const SAMPLED = [
  { method: "monte-carlo", samples: 4000 },
  { method: "latin-hypercube", samples: 4000 },
  { method: "subset", samples: 1000 },
  { method: "monte-carlo", samples: 20_000, surrogate: { method: "gaussian-process" } },
];
for (const settings of SAMPLED) {
  const name = settings.surrogate?.method ?? settings.method;
  Deno.test(`correlated random variables have their exact pf by ${name}`, async () => {
    const { pf, interval: [low, high] } = await reliabilityBy(settings);
    // The interval is about four standard errors wide, and three are allowed.
    assertAlmostEquals(pf, normalCdf(-BETA), 0.75 * (high - low));
    assertLess(high - low, pf);
  });
}

Deno.test("a response surface, which has no cross terms, is exact where only c is random", async () => {
  const { reliability: { pf, interval: [low, high] } } = await analyse({
    ...CORRELATED,
    materials: { soil: { ...CLAY, cohesion: lognormal(50, 0.25) } },
    reliability: {
      method: "monte-carlo",
      samples: 20_000,
      surrogate: { method: "response-surface" },
    },
  }, { workers: 1 });
  assertAlmostEquals(pf, normalCdf(SD_C / 2 - Math.log(MEAN_FS) / SD_C), 0.75 * (high - low));
});

Deno.test("correlated variables have their exact β by FORM and line sampling, and FOSM its own", async () => {
  assertNear((await reliabilityBy({ method: "form" })).beta, BETA, 1e-3);
  assertNear((await reliabilityBy({ method: "line-sampling", samples: 20 })).beta, BETA, 2e-3);
  const sd = MEAN_FS * Math.sqrt(0.25 ** 2 + 0.1 ** 2 - 2 * RHO * 0.25 * 0.1);
  assertNear((await reliabilityBy({ method: "fosm" })).beta, (MEAN_FS - 1) / sd, 0.01);
});

Deno.test("FORM agrees with sampling on a frictional slope that is searched each time", async () => {
  const model = await readModel("data/models/random-variables.json");
  const { pf } = (await analyse(model, { workers: 1 })).reliability;
  const reliability = { method: "latin-hypercube", samples: 1000 };
  const { interval } = (await analyse({ ...model, reliability }, { workers: 1 })).reliability;
  assert(interval[0] < pf && pf < interval[1], `${pf} is outside ${interval}`);
});

Deno.test("the number of workers changes no digit", async () => {
  const settings = { method: "monte-carlo", samples: 600 };
  assertEquals(await reliabilityBy(settings, 2), await reliabilityBy(settings, 1));
});
