import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertThrows,
} from "@std/assert";
import { fieldCorrelation, InputError, randomField, standardNormals } from "slipfield";
import { correlationAt, scaleAlong } from "../../lib/correlation/anisotropy.ts";
import { choleskyGenerator, factorCovariance } from "../../lib/fields/cholesky.ts";
import { cellCentre } from "../../lib/geometry/cell_grid.ts";
import { dot } from "../../lib/numerics/rows.ts";
import { box, build, exactCovariance, worstError } from "./covariance.ts";

const KERNELS = ["exponential", "separable-exponential", "gaussian"];
const GENERATORS = ["cholesky", "karhunen-loeve", "local-average", "circulant"];
/** The structures of Ming et al. (2024). Their sixth has a different one in each layer. */
const PATTERNS = [
  { scales: [4, 4] },
  { scales: [12, 3] },
  { scales: [12, 3], rotation: 150 },
  { scales: [12, 3], skew: 45 },
  { scales: [12, 3], rotation: 30, skew: 120 },
];

/** A slope of cells, 13 wide and 9 high. */
function wedge() {
  const { grid, cells } = box(13, 9, [1, 0.5]);
  return { grid, cells: cells.filter((cell) => cell % 13 + Math.floor(cell / 13) < 16) };
}

function betweenCentres(correlation, { grid, cells }) {
  const at = correlationAt(correlation), centres = [...cells].map((cell) => cellCentre(grid, cell));
  return (i, j) => at(centres[i][0] - centres[j][0], centres[i][1] - centres[j][1]);
}

Deno.test("Cholesky has the exact covariance for every kernel and pattern", () => {
  for (const kernel of KERNELS) {
    for (const pattern of PATTERNS) {
      const correlation = { kernel, ...pattern }, field = build(correlation, wedge());
      const expected = betweenCentres(correlation, wedge());
      assertLess(worstError(exactCovariance(field), expected, field.cells), 3e-9);
    }
  }
});

Deno.test("a singular covariance gives a field: a smooth kernel, endless scales, a repeated point", () => {
  for (
    const [correlation, mostRank] of [
      [{ kernel: "gaussian", scales: [40, 8], rotation: 10 }, 45],
      [{ kernel: "gaussian", scales: [100, 40] }, 30],
      [{ kernel: "exponential", scales: [1e12, 1e12] }, 1],
    ]
  ) {
    const field = build(correlation, wedge());
    assert(field.summary.rank <= mostRank, `rank ${field.summary.rank}`);
    const expected = betweenCentres(correlation, wedge());
    assertLess(worstError(exactCovariance(field), expected, field.cells), 3e-9);
  }
  const points = [0, 1, 1, 2.5], covariance = (i, j) => Math.exp(-Math.abs(points[i] - points[j]));
  assertLess(
    worstError(
      exactCovariance(
        choleskyGenerator(factorCovariance({ kernel: "exponential" }, 4, covariance)),
      ),
      covariance,
      4,
    ),
    1e-12,
  );
});

Deno.test("circulant embedding is exact but for what it says that it clipped", () => {
  let mostClipped = 0;
  for (
    const correlation of [
      ...KERNELS.map((kernel) => ({ kernel, scales: [6, 2], rotation: 30, skew: 100 })),
      { kernel: "exponential", scales: [12, 3] },
      { kernel: "gaussian", scales: [20, 3] },
    ]
  ) {
    const field = build(correlation, wedge(), { generator: "circulant" });
    const actual = exactCovariance(field), { clipped } = field.summary;
    assertLess(
      worstError(actual, betweenCentres(correlation, wedge()), field.cells),
      2 * clipped + 1e-12,
    );
    assertAlmostEquals(actual(7, 7), 1, 1e-12);
    mostClipped = Math.max(mostClipped, clipped);
  }
  assert(mostClipped > 1e-6 && mostClipped <= 1e-3);
});

Deno.test("Karhunen–Loève keeps the variance of the closed-form Markov eigenvalues", () => {
  // On a line of length 1 with ρ = exp(−c|τ|), λ = 2c/(ω² + c²), where ω + 2·atan(ω/c) = kπ
  // (Ghanem and Spanos 1991, section 2.3.3).
  const c = 4, correlation = { kernel: "exponential", scales: [2 / c, 1] };
  const line = box(300, 1, [1 / 300, 1]);
  let kept = 0;
  for (let terms = 1; terms <= 6; terms++) {
    let omega = terms * Math.PI;
    for (let step = 0; step < 60; step++) omega = terms * Math.PI - 2 * Math.atan(omega / c);
    const before = kept;
    kept += 2 * c / (omega * omega + c * c);
    assertAlmostEquals(build(correlation, line, { terms }).summary.varianceKept, kept, 1e-4);
    assertEquals(build(correlation, line, { varianceShare: (before + kept) / 2 }).dimension, terms);
  }
});

Deno.test("Karhunen–Loève reports the variance that its fields have, and is exact with all terms", () => {
  const correlation = { kernel: "exponential", ...PATTERNS[4] };
  const cut = build(correlation, wedge(), { varianceShare: 0.9 }), actual = exactCovariance(cut);
  const total = wedge().cells.reduce((sum, _, cell) => sum + actual(cell, cell), 0);
  assertAlmostEquals(total / cut.cells, cut.summary.varianceKept, 1e-9);
  const whole = build(correlation, wedge(), { terms: 500 });
  assertLess(
    worstError(exactCovariance(whole), betweenCentres(correlation, wedge()), cut.cells),
    1e-10,
  );
});

Deno.test("the estimators find every generator's scales, across, up and along the diagonal", () => {
  for (const generator of GENERATORS) {
    const kernel = generator === "karhunen-loeve" ? "gaussian" : "exponential";
    const correlation = {
      kernel,
      scales: [10, 5],
      rotation: generator === "local-average" ? 0 : 45,
    };
    const field = randomField(correlation, {
      size: [16, 12],
      cellSize: [0.5, 0.5],
      generator,
      ...generator === "karhunen-loeve" && { terms: 24 },
    });
    const maps = Array.from({ length: 200 }, (_, index) => field.sample(index));
    for (const direction of [0, 45, 90, 135]) {
      const { scale, shape, interval, points } = fieldCorrelation(maps, direction);
      const exact = scaleAlong(correlation, direction), message = `${generator} at ${direction}°`;
      assertEquals(shape, kernel);
      assertAlmostEquals(points[0].correlation, 1, 1e-12);
      // Twice the interval is some 4.5 standard errors. Averaging over a cell adds about its size.
      const slack = interval[1] - interval[0] + (generator === "local-average" ? 0.7 : 0);
      assertAlmostEquals(scale, exact, slack, message);
      assertLess(interval[1] / interval[0], 2, message);
    }
  }
});

Deno.test("the scale's interval holds the truth about 95% of the time", () => {
  const field = randomField({ kernel: "exponential", scales: [4, 1] }, {
    size: [30, 2],
    cellSize: [1, 1],
  });
  const runs = Array.from(
    { length: 100 },
    (_, run) =>
      fieldCorrelation(Array.from({ length: 40 }, (_, index) => field.sample(40 * run + index)), 0),
  );
  assertGreater(runs.filter(({ interval }) => interval[0] < 4 && 4 < interval[1]).length, 86);
});

Deno.test("a realisation is the same to the bit in any batch", () => {
  for (
    const correlation of [
      { kernel: "exponential", scales: [6, 2] },
      { kernel: "gaussian", scales: [30, 9] },
      { kernel: "gaussian", scales: [30, 9], rotation: 20 },
    ]
  ) {
    for (const generator of GENERATORS) {
      const settings = { generator, ...generator === "karhunen-loeve" && { terms: 7 } };
      const { dimension, cells, generate } = build(correlation, box(27, 21, [1, 1]), settings);
      const rows = (first, count) => standardNormals({ seed: 5 }, { first, count, dimension });
      const all = generate(rows(0, 67));
      assertEquals(generate(rows(66, 1)), all.slice(66 * cells));
      assertEquals(generate(rows(1, 3)), all.slice(cells, 4 * cells));
    }
  }
});

Deno.test("neighbouring points of a sweep get like fields from the same normals", () => {
  for (
    const [kernel, rotation, settings] of [
      ["exponential", 20, {}],
      ["gaussian", 0, {}],
      ["gaussian", 20, {}],
      ["gaussian", 0, { terms: 10 }],
      ["exponential", 0, { generator: "local-average" }],
    ]
  ) {
    const likeness = [3, 4, 5, 6].map((scale) => {
      const [first, second] = [scale, 1.1 * scale].map((vertical) => {
        const correlation = { kernel, rotation, scales: [40, vertical] };
        const { dimension, generate } = build(correlation, box(12, 24, [4, 0.5]), settings);
        return generate(standardNormals({ seed: 1 }, { count: 20, dimension }));
      });
      return dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second));
    });
    // Unrelated fields would give 0. Terms or pivots that change places cost some of the likeness.
    assertGreater(likeness.reduce((sum, value) => sum + value) / 4, 0.6);
  }
});

Deno.test("a field that cannot be had is refused, with the key to change", () => {
  const correlation = { kernel: "exponential", scales: [1, 1] }, size = [100, 100];
  for (
    const [options, words] of [
      [{ size, cellSize: [0.01, 0.01] }, "options.cellSize"],
      [{ size, cellSize: [0.5, 0.5], generator: "cholesky" }, "circulant"],
      [{ size, cellSize: [4, 4], generator: "karhunen-loeve" }, "varianceShare"],
      [{ size, generator: "circulant", terms: 4 }, "options.terms"],
      [{ size, cellsize: [1, 1] }, '"cellSize"'],
      [{}, "size"],
    ]
  ) assertThrows(() => randomField(correlation, options), InputError, words);
  assertThrows(() => fieldCorrelation([], 0), InputError, "maps");
});
