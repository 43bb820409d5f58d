import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { standardNormals } from "slipfield";
import {
  learnScreen,
  leastResponses,
  screenedFactors,
} from "../../lib/surrogates/least_response.ts";
import { responseSurfaces, variableTerms } from "../../lib/surrogates/response_surfaces.ts";
import { SEEDED } from "../helpers.ts";

const MEAN = 5;

/** Quadratics without cross terms, each of which feels about a third of the variables. */
function quadratics(seed, count, cells, bend) {
  const draws = standardNormals({ seed, purpose: "terms" }, { count, dimension: cells });
  const factors = (x) =>
    Float64Array.from({ length: count }, (_, surface) =>
      x.reduce((sum, value, cell) => {
        const size = draws[surface * cells + cell], offset = value - MEAN;
        return size < 0.4 ? sum : sum + 0.1 * size * offset + bend * offset ** 2;
      }, 1.5 + surface / 200));
  return { factors, terms: draws.filter((size) => size >= 0.4).length };
}

/** The span is uneven, as it is beside a physical bound. */
function fit(factors, cells, ceiling = Infinity) {
  const means = Array(cells).fill(MEAN);
  const moved = (cell, offset) => ({ offset, factors: factors(means.with(cell, MEAN + offset)) });
  const terms = means.map((_, cell) =>
    variableTerms(factors(means), moved(cell, -1), moved(cell, 2))
  );
  return responseSurfaces(factors(means), terms, ceiling);
}

function soil(seed, count, cells) {
  const normals = standardNormals({ seed }, { count, dimension: cells });
  return [{ values: normals.map((normal) => MEAN + normal), cells, mean: MEAN }];
}

Deno.test("2N + 1 analyses recover any such quadratics, and keep no zero term", async () => {
  const upTo = (max) => fc.integer({ min: 1, max });
  await fc.assert(
    fc.property(
      fc.nat(),
      upTo(20),
      upTo(13),
      upTo(40),
      fc.constantFrom(0, 0.01),
      (seed, count, cells, realisations, bend) => {
        const { factors, terms } = quadratics(seed, count, cells, bend);
        const fitted = fit(factors, cells), drawn = soil(seed, realisations, cells);
        assertEquals(fitted.linear.length, terms);
        assertEquals("square" in fitted, bend > 0 && terms > 0);
        const rows = [...Array(realisations).keys()].reverse();
        const found = leastResponses(fitted, drawn, { rows });
        rows.forEach((row, at) => {
          const exact = factors(drawn[0].values.slice(row * cells, (row + 1) * cells));
          assertAlmostEquals(found.factors[at], Math.min(...exact), 1e-5);
          assertAlmostEquals(exact[found.critical[at]], Math.min(...exact), 1e-5);
        });
      },
    ),
    SEEDED,
  );
});

Deno.test("a surface with no factor on one side is a line, and with none at all is left out", () => {
  const fitted = fit(([x]) => [x < MEAN ? Infinity : 2 + 0.5 * (x - MEAN), Infinity], 1);
  assertEquals([[...fitted.constants], [...fitted.linear], fitted.square], [[2], [0.5], undefined]);
});

Deno.test("the screen tries few surfaces, never lowers FS, and misses no failure", () => {
  const cells = 12, fitted = fit(quadratics(1, 400, cells, 0).factors, cells);
  const screen = learnScreen(fitted, 16, (batch) => soil(100 + batch, 64, cells));
  assert(screen.surfaces.length < 100);
  const fresh = soil(2, 5000, cells), screened = screenedFactors(fitted, screen, fresh);
  const exact = leastResponses(fitted, fresh, { rows: [...screened.keys()] }).factors;
  assert(screened.every((factor, row) => factor >= exact[row]));
  const failing = (factors) => factors.filter((factor) => factor <= 1);
  assert(failing(exact).length > 100);
  assertEquals(failing(screened), failing(exact));
});
