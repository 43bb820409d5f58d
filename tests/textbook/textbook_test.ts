// The fast code against the plain form of each method, on inputs drawn at random.

import { assertAlmostEquals, assertLess } from "@std/assert";
import * as fc from "fast-check";
import { mean, standardDeviation } from "simple-statistics";
import * as kit from "slipfield";
import * as textbook from "slipfield/textbook";
import { levelAt } from "../../lib/geometry/lines.ts";
import { rectangle, solveFlow } from "../seepage/exact_cases.ts";
import { assertNear, uniform } from "../stability/slices/slopes.ts";

const between = (least, most) =>
  fc.noBias(fc.integer({ min: 0, max: 100 })).map((step) => least + (most - least) * step / 100);
const holds = (numRuns, inputs, check) =>
  fc.assert(fc.asyncProperty(fc.record(inputs), async (drawn) => void await check(drawn)), {
    seed: 1,
    numRuns,
  });

const SOIL = {
  unitWeight: between(16, 22),
  cohesion: between(8, 30),
  frictionAngle: between(15, 35),
};
const STANDARD = { distribution: "normal", mean: 0, sd: 1 };

for (const method of ["bishop", "spencer"]) {
  Deno.test(`${method} on a circle is the textbook's`, () =>
    holds(
      25,
      { ...SOIL, run: between(15, 25), ru: between(0, 0.3), lift: between(8, 15) },
      async (drawn) => {
        const { run, ru, lift, ...soil } = drawn,
          ground = [[0, 20], [30, 20], [30 + run, 10], [90, 10]];
        const circle = { x: 30 + 0.7 * run, y: 20 + lift, radius: lift + 13 };
        const stability = { method, surface: { circle }, slices: 400 };
        const fast = await kit.analyse(uniform({ ground, soil, stability, water: { ru } }));
        const slices = textbook.sliceCircle(
          { ...soil, ru, ground: (x) => levelAt(ground, x) },
          circle,
          4000,
        );
        if (method === "bishop") return assertNear(fast.fs, textbook.bishop(slices), 1e-3);
        const { fs, inclination } = textbook.spencer(slices);
        assertNear(fast.fs, fs, 1e-3);
        assertAlmostEquals(fast.intersliceRatio, Math.tan(inclination), 2e-3);
      },
    ));
}

Deno.test("limit analysis is the textbook's on the same mesh", () =>
  holds(2, SOIL, async (soil) => {
    const ground = [[0, 8], [6, 8], [12, 2], [16, 2]];
    const stability = { method: "strength-reduction", elementSize: 1 };
    const { fs, mechanism } = await kit.analyse(uniform({ ground, soil, stability }));
    const tanFrictionAngle = Math.tan(soil.frictionAngle * Math.PI / 180);
    const elements = mechanism.elements
      .map((nodes) => ({ ...soil, tanFrictionAngle, corners: [...nodes, nodes[2]].slice(0, 4) }));
    // The fast solver counts more of the hourglass strain at the ground, which adds a little.
    assertNear(fs, textbook.limitAnalysis({ nodes: mechanism.nodes, elements }).fs, 0.02);
  }));

Deno.test("rain on a column gives the textbook's heads", () =>
  holds(
    4,
    { alpha: between(0.5, 2), drainable: between(0.1, 0.4), rain: between(0.02, 0.15) },
    ({ rain, ...rest }) => {
      const soil = { ...rest, conductivity: 0.2 }, spacing = 0.05;
      const flow = solveFlow(rectangle(spacing, 2, spacing), {
        soil,
        open: (_, y, day) =>
          y === 0 ? { head: 0 } : y === 2 && { supply: day ? rain * spacing / 2 : 0 },
        guess: (y) => -y,
        days: [1],
        tolerance: 1e-5,
      });
      const heads = textbook.richards({ ...soil, rain, height: 2 }, 1, 40, 200);
      for (const node of [20, 30, 40]) {
        assertAlmostEquals(flow.headsAt(0, node * spacing)[0], heads[node], 0.01);
      }
    },
  ));

Deno.test("FORM finds the textbook's design point", () =>
  holds(
    25,
    { offset: between(-1, 4), slope: between(-2, 2), bend: between(-0.05, 0.05) },
    async ({ offset, slope, bend }) => {
      const margin = ([a, b, c]) =>
        offset + 1.01 - Math.exp(0.3 * a) + 0.5 * slope * b + c + bend * b * c;
      const fast = await kit.form(kit.limitState([STANDARD, STANDARD, STANDARD], margin));
      const plain = textbook.form(margin, 3);
      assertAlmostEquals(fast.beta, plain.beta, 1e-3);
      plain.sensitivities.forEach((alpha, at) =>
        assertAlmostEquals(fast.sensitivities[at], alpha, 0.02)
      );
    },
  ));

Deno.test("subset simulation gives the textbook's pf, to within their scatter", () =>
  holds(
    3,
    { beta: between(2.5, 4), bend: between(-0.1, 0.1), seed: fc.nat(1000) },
    async ({ beta, bend, seed }) => {
      const margin = ([a, b]) => beta - a + bend * b * b, fast = [], plain = [];
      for (let run = 0; run < 20; run++) {
        const state = kit.limitState([STANDARD, STANDARD], margin);
        fast.push((await kit.subsetSimulation(state, { samples: 1000, seed: seed + run })).pf);
        const normals = kit.standardNormals({ seed, purpose: "textbook" }, {
          first: run,
          count: 1,
          dimension: 4e4,
        }).values();
        plain.push(
          textbook.subsetSimulation(margin, 2, 1000, () => kit.normalCdf(normals.next().value)).pf,
        );
      }
      const error = Math.hypot(standardDeviation(fast), standardDeviation(plain)) / Math.sqrt(20);
      assertLess(Math.abs(mean(fast) - mean(plain)), 3 * error);
      assertLess(error, 0.2 * mean(fast));
    },
  ));

Deno.test("a field is the textbook's for the same normals", () =>
  holds(
    20,
    { across: between(2, 30), up: between(0.5, 5), cov: between(0.1, 1), seed: fc.nat() },
    ({ across, up, cov, seed }) => {
      const scales = [across, up];
      const field = kit.randomField({ kernel: "exponential", scales }, {
        size: [8, 3],
        cellSize: [1, 0.5],
      });
      const normals = kit.standardNormals({ seed }, { first: 0, count: 1, dimension: 48 });
      const centres = Array.from(
        { length: 48 },
        (_, cell) => [cell % 8, 0.5 * Math.floor(cell / 8)],
      );
      const plain = textbook.randomField(textbook.covarianceMatrix(centres, scales))([...normals]);
      const strengths = textbook.lognormalField(plain, 20, cov);
      const marginal = kit.distribution({ distribution: "lognormal", mean: 20, cov });
      field.generate(normals).forEach((z, cell) =>
        assertNear(marginal.fromStandardNormal(z), strengths[cell], 1e-5)
      );
    },
  ));
