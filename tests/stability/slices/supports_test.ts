import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import * as fc from "fast-check";
import { vary } from "slipfield";
import { SEEDED } from "../../helpers.ts";
import { anyRealSlope, anySlope, assertNear, deepCircle, factorOf, METHODS } from "./slopes.ts";
import { SOIL, solved, transformed, uniform } from "./slopes.ts";

/** Checks a property on given circles, where it must hold to rounding, and on a few searches. */
async function forAny(slopes, check) {
  const property = (stabilityOf, share) =>
    fc.asyncProperty(
      slopes,
      fc.noBias(fc.constantFrom(...METHODS)),
      (slope, method) => check({ ...slope, stability: { method, ...stabilityOf(slope) } }, share),
    );
  const once = { ...SEEDED, endOnFailure: true };
  await fc.assert(property((slope) => ({ surface: deepCircle(slope) }), 1e-6), {
    ...once,
    numRuns: 40,
  });
  await fc.assert(property(() => ({ trialSurfaces: 500 }), 5e-3), { ...once, numRuns: 3 });
}

Deno.test("a reinforced slope of any soil is as safe as its mirror image far away", () =>
  forAny(
    anyRealSlope,
    async (model, share) =>
      assertNear(await factorOf(transformed(model, -1, [5e5, 1200])), await factorOf(model), share),
  ));

Deno.test("a bar of no capacity, or one that no slip crosses, changes nothing", () =>
  forAny(anySlope, async (model, share) => {
    const reinforcement = [
      { head: model.section.ground[2], tail: [5, 4], tensile: 0 },
      { head: [0.1, 4], tail: [0.1, 1], shear: 500 },
    ];
    const result = await solved({ ...model, reinforcement });
    assertNear(result.fs, await factorOf(model), share);
    assertEquals(result.reinforcement.map(({ force }) => force), [0, 0]);
  }));

Deno.test("more capacity never lowers the factor of safety", () =>
  forAny(anyRealSlope, async (model, share) => {
    const fs = await factorOf(model);
    const reinforcement = model.reinforcement.map((bar) => ({ ...bar, spacing: 0.7 }));
    assertGreater(await factorOf({ ...model, reinforcement }), fs * (1 - share));
  }));

Deno.test("a power law with b = 1 is Mohr–Coulomb", () =>
  forAny(anySlope, async (model, share) => {
    const { unitWeight, cohesion, frictionAngle } = model.materials.upper;
    const a = Math.tan(frictionAngle * Math.PI / 180);
    const [straight, curved] = [{ cohesion, frictionAngle }, {
      powerLaw: { a, b: 1, d: cohesion / a },
    }]
      .map((strength) => vary(model, { "materials.upper": { unitWeight, ...strength } }));
    assertNear(await factorOf(curved), await factorOf(straight), share);
  }));

// A plane from [2, 15] to the toe at [20, 5], which a level bar at y = 10 crosses at x = 11.
const PLANE = { polyline: [[2, 15], [20, 5]] }, BAR = { head: [15, 10], tail: [5, 10] };
const ANGLE = Math.atan2(10, 18), SINE = Math.sin(ANGLE), COSINE = Math.cos(ANGLE);
const TAN = Math.tan(Math.PI / 6), WEIGHT = 800;
const STRENGTH = 10 * 18 / COSINE + WEIGHT * COSINE * TAN;
const wedge = (method, more) => uniform({ stability: { method, surface: PLANE }, ...more });

Deno.test("a wedge with an active or a passive bar has the closed form", async () => {
  const drive = WEIGHT * SINE, along = 60 * COSINE, across = 60 * SINE * TAN;
  // Passive: F·drive = STRENGTH + along + across/F.
  const half = (STRENGTH + along) / (2 * drive);
  const expected = {
    active: (STRENGTH + across) / (drive - along),
    passive: half + Math.sqrt(half * half + across / drive),
  };
  for (const method of ["janbu", "spencer", "morgenstern-price"]) {
    for (const [application, fs] of Object.entries(expected)) {
      const reinforcement = [{ ...BAR, tensile: 120, spacing: 2, application }];
      const result = await solved(wedge(method, { reinforcement }));
      assertNear(result.fs, fs, 1e-6, `${method}, ${application}`);
      assertNear(result.reinforcement[0].mobilised, application === "active" ? 60 : 60 / fs, 1e-6);
    }
  }
});

Deno.test("the result gives each bar's force, and what governs it", async () => {
  const bars = [
    [{ ...BAR, tensile: 20, bond: 5 }, 20, "tensile"],
    [{ ...BAR, tensile: 90, bond: 5 }, 30, "bond"],
    [{ ...BAR, bond: 5, bondLength: 2 }, 10, "bond"],
    [{ ...BAR, bond: 5, headCapacity: 3 }, 23, "head"],
    [{ head: [11, 14], tail: [11, 2], shear: 15 }, 15, "shear"],
    [{ head: [15, 10], tail: [12, 10], tensile: 50 }, 0, "uncrossed"],
    [{ head: [9, 14], tail: [15, 2], tensile: 50 }, 0, "slack"],
  ];
  const { fs, reinforcement } = await solved(
    wedge("janbu", { reinforcement: bars.map(([bar]) => bar) }),
  );
  bars.forEach(([, force, governs], at) => {
    assertAlmostEquals(reinforcement[at].force, force, 1e-9);
    assertEquals(reinforcement[at].governs, governs);
  });
  assertAlmostEquals(reinforcement[0].point[0], 11, 1e-9);
  assertNear(
    await factorOf(wedge("janbu", { reinforcement: [{ ...BAR, tensile: 98 }] })),
    fs,
    1e-9,
  );
});

Deno.test("an anchor's free length adds nothing to what its head holds", async () => {
  // The slip crosses 4 m from the head of a bar 10 m long.
  for (const [bondLength, force] of [[5, 3], [7, 8]]) {
    const anchor = { ...BAR, bond: 5, bondLength, headCapacity: 3 };
    const { fs, reinforcement } = await solved(wedge("janbu", { reinforcement: [anchor] }));
    assertAlmostEquals(reinforcement[0].force, force, 1e-9);
    assertNear(
      fs,
      await factorOf(wedge("janbu", { reinforcement: [{ ...BAR, tensile: force }] })),
      1e-9,
    );
  }
});

Deno.test("a bar that leaves through a tension crack gives no force", async () => {
  const tensionCrack = { depth: 3 },
    reinforcement = [{ head: [11, 14], tail: [1, 14], tensile: 50 }];
  const result = await solved(wedge("spencer", { tensionCrack, reinforcement }));
  assertEquals(result.fs, await factorOf(wedge("spencer", { tensionCrack })));
  assertEquals(result.reinforcement[0].governs, "uncrossed");
});

/** A steep cut with rows of nails that no slip can break, `length` m long. */
function nailed(levels, length) {
  return uniform({
    ground: [[0, 15], [25, 15], [27, 5], [45, 5]],
    reinforcement: levels.map((y) => {
      const x = 25 + (15 - y) / 5;
      return { head: [x, y], tail: [x - length, y - length / 5], tensile: 1000 };
    }),
  });
}

Deno.test("the search finds the surfaces behind the bars, and those above them", async () => {
  for (const model of [nailed([14, 12, 10, 8, 5.5], 7), nailed([8, 6], 15)]) {
    const { fs, reinforcement } = await solved(model);
    assert(reinforcement.every(({ force }) => force === 0));
    assertLess(fs, 1.003 * await factorOf(vary(model, { "stability.trialSurfaces": 10_000 })));
  }
  // Above the highest nail, the cut is as safe as one that ends there.
  const upper = uniform({ ground: [[0, 15], [25, 15], [26.4, 8], [45, 8]] });
  assertNear(await factorOf(nailed([8, 6], 15)), await factorOf(upper), 0.005);
});

Deno.test("a line load that fails in bearing is reported, since it has no width", async () => {
  const lineLoads = [{ x: 3, vertical: 300 }], soil = { ...SOIL, cohesion: 40, frictionAngle: 0 };
  const ground = [[-20, 15], [20, 15], [26, 12], [40, 12]];
  const { warnings, surface } = await solved(uniform({ ground, soil, lineLoads }));
  assert(warnings.join().includes("bearing failure"), warnings.join());
  assertLess(surface.depth, 4);
});
