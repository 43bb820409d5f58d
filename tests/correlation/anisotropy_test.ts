import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { correlationFunction, InputError, varianceFunction, varianceReduction } from "slipfield";
import { correlationAt, scaleAlong } from "../../lib/correlation/anisotropy.ts";
import { atLag } from "../../lib/correlation/lag_table.ts";
import { averageTable } from "../../lib/correlation/rectangle_averages.ts";
import { integrate } from "../../lib/numerics/integrate.ts";
import { SEEDED } from "../helpers.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const CORRELATION = fc.record({
  kernel: fc.constantFrom("exponential", "separable-exponential", "gaussian"),
  scales: fc.tuple(between(1, 50), between(1, 50)),
  rotation: fc.integer({ min: -180, max: 180 }),
  skew: fc.integer({ min: 10, max: 170 }),
});
const unit = (degrees) => [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];

Deno.test("a lag built along the two axes has the kernel's own correlation", async () => {
  await fc.assert(
    fc.property(CORRELATION, between(-1, 1), between(-1, 1), (correlation, a, b) => {
      const { kernel, scales, rotation, skew } = correlation;
      const lag = unit(rotation)
        .map((first, axis) => a * scales[0] * first + b * scales[1] * unit(rotation + skew)[axis]);
      const exponent = {
        "exponential": 2 * Math.hypot(a, b),
        "separable-exponential": 2 * Math.abs(a) + 2 * Math.abs(b),
        "gaussian": Math.PI * (a * a + b * b),
      }[kernel];
      assertAlmostEquals(correlationFunction(correlation, lag), Math.exp(-exponent), 1e-11);
    }),
    SEEDED,
  );
});

Deno.test("the scale along any direction is twice the integral of the correlation", async () => {
  await fc.assert(
    fc.property(CORRELATION, between(0, 360), (correlation, direction) => {
      const scale = scaleAlong(correlation, direction), [dx, dy] = unit(direction);
      const at = correlationAt(correlation);
      const area = integrate((lag) => at(lag * dx, lag * dy), 0, 20 * scale, 40);
      assertAlmostEquals(2 * area, scale, 1e-9 * scale);
    }),
    SEEDED,
  );
});

/** Vanmarcke's (1983) variance function of the Markov process; `length` is in scales. */
const markov = (length) => (2 * length + Math.expm1(-2 * length)) / (2 * length * length);

Deno.test("the variance function is Vanmarcke's, from tiny rectangles to huge ones", () => {
  const scales = [40, 0.1];
  for (const [width, height] of [[0.5, 0.5], [0.04, 0.001], [4000, 50], [40, 0.1]]) {
    const exact = markov(width / 40) * markov(height / 0.1);
    const separable = varianceFunction({ kernel: "separable-exponential", scales }, [
      width,
      height,
    ]);
    assertAlmostEquals(separable, exact, 1e-8 * exact);
    const line = varianceFunction({ kernel: "exponential", scales }, [0, height]);
    assertAlmostEquals(line, markov(height / 0.1), 1e-8);
  }
  // Over a large area A it tends to ∬ρ/A: π·δ₁δ₂·sin(skew)/2 for this kernel, whatever the rotation.
  const oblique = { kernel: "exponential", scales: [3, 1], rotation: 25, skew: 30 };
  assertAlmostEquals(varianceFunction(oblique, [1e4, 1e4]) * 1e8, 3 * Math.PI / 4, 1e-3);
  assertEquals(Number(varianceFunction(oblique, [0, 0]).toFixed(12)), 1);
});

Deno.test("covariances of cell averages are those of brute force over pairs of points", () => {
  const correlation = { kernel: "exponential", scales: [6, 1], rotation: 30 }, points = 24;
  const table = averageTable(correlation, { cellSize: [1, 0.5], columns: 4, rows: 3 });
  const at = correlationAt(correlation), place = (index) => (index % points + 0.5) / points;
  for (const [across, up] of [[0, 0], [1, 0], [-1, 1], [1, 1], [3, -2]]) {
    let sum = 0;
    for (let first = 0; first < points ** 2; first++) {
      for (let second = 0; second < points ** 2; second++) {
        const dy = up + place(Math.floor(first / points)) - place(Math.floor(second / points));
        sum += at(across + place(first) - place(second), 0.5 * dy);
      }
    }
    assertAlmostEquals(atLag(table, across, up), sum / points ** 4, 6e-4);
  }
});

Deno.test("the shortcut bounds the exact variance function, and meets it at both ends", () => {
  for (const length of [0.001, 0.5, 1, 2, 1000]) {
    const ratio = varianceReduction(1, length) / markov(length);
    assertEquals(ratio >= 1 && ratio < (length > 0.01 && length < 100 ? 1.8 : 1.001), true);
  }
  assertThrows(() => varianceReduction(0, 1), InputError, "scale");
  assertThrows(() => varianceFunction({ kernel: "gausian", scales: [1, 1] }, [1, 1]), InputError);
});
