import { assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { barForce } from "../../lib/geometry/bars.ts";
import { HOEK_BROWN } from "../../lib/model/laws/hoek_brown.ts";
import { POWER_LAW } from "../../lib/model/laws/power_law.ts";
import { SHANSEP } from "../../lib/model/laws/shansep.ts";
import { SEEDED } from "../helpers.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const strengthOf = (tangentAt, stress) =>
  tangentAt(stress).cohesion + stress * tangentAt(stress).tanFrictionAngle;

Deno.test("the Hoek–Brown tangent touches one circle of the criterion, and cuts none", () =>
  fc.assert(
    fc.property(between(10, 90), between(4, 30), between(200, 2000), (gsi, mi, stress) => {
      const intact = 20_000, mb = mi * Math.exp((gsi - 100) / 28), s = Math.exp((gsi - 100) / 9);
      const a = 0.5 + (Math.exp(-gsi / 15) - Math.exp(-20 / 3)) / 6;
      const { cohesion, tanFrictionAngle } = HOEK_BROWN.envelope.of([intact, gsi, mi, 0])(stress);
      const least = -s * intact / mb;
      const gaps = Array.from({ length: 2000 }, (_, step) => {
        const minor = least + (stress - least) * (step + 1) / 2000;
        const radius = intact * (mb * minor / intact + s) ** a / 2;
        const distance = (cohesion + (minor + radius) * tanFrictionAngle) /
          Math.hypot(1, tanFrictionAngle);
        return distance / radius - 1;
      });
      assertAlmostEquals(Math.min(...gaps), 0, 1e-5);
    }),
    SEEDED,
  ));

Deno.test("the Hoek–Brown strength is Balmer's to about 1 in 10,000, in any rock", () =>
  fc.assert(
    fc.property(
      between(1, 100),
      between(2, 35),
      between(0, 1),
      between(-7, 0),
      (gsi, mi, damage, decade) => {
        const intact = 20_000, minor = intact * 10 ** decade;
        const mb = mi * Math.exp((gsi - 100) / (28 - 14 * damage));
        const a = 0.5 + (Math.exp(-gsi / 15) - Math.exp(-20 / 3)) / 6;
        const t = mb * minor / intact + Math.exp((gsi - 100) / (9 - 3 * damage));
        const difference = intact * t ** a, k = 1 + a * mb * t ** (a - 1);
        const ours = strengthOf(
          HOEK_BROWN.envelope.of([intact, gsi, mi, damage]),
          minor + difference / (k + 1),
        );
        assertAlmostEquals(ours / (difference * Math.sqrt(k) / (k + 1)), 1, 2e-4);
      },
    ),
    SEEDED,
  ));

Deno.test("a power law has its own strength and gradient, and none in tension", () => {
  const tangentAt = POWER_LAW.envelope.of([2, 0.5, 9]);
  assertAlmostEquals(strengthOf(tangentAt, 91), 20, 1e-12);
  assertAlmostEquals(tangentAt(91).tanFrictionAngle, 0.1, 1e-12);
  assertEquals(strengthOf(tangentAt, -10), 0);
});

Deno.test("SHANSEP grows with overconsolidation, and keeps to its minimum", () => {
  const tangentAt = SHANSEP.envelope.of([0.25, 0.5, 120, 5]);
  assertEquals([40, 0, -3].map((stress) => strengthOf(tangentAt, stress)), [20, 5, 5]);
});

Deno.test("a nail is held by its head, then by its steel, then by its bond", () => {
  const nail = {
    head: [0, 0],
    tail: [6, 8],
    tensile: 100,
    bond: 20,
    bondLength: Infinity,
    headCapacity: 40,
  };
  assertEquals([1, 4, 8].map((fromHead) => barForce(nail, fromHead)), [
    { force: 60, governs: "head" },
    { force: 100, governs: "tensile" },
    { force: 40, governs: "bond" },
  ]);
});
