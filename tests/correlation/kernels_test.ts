import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { kernelOf, KERNELS } from "../../lib/correlation/kernels.ts";
import { integrate } from "../../lib/numerics/integrate.ts";

// A generator trusts these facts, so a wrong one would give wrong fields in silence.
for (const name of Object.keys(KERNELS)) {
  Deno.test(`the ${name} kernel is what its row says`, () => {
    const { rho, separable, smooth, reach, equivalentLag = Math.hypot } = kernelOf({
      kernel: name,
      smoothness: 1.5,
    });
    assertEquals(rho(0, 0), 1);
    assertAlmostEquals(2 * integrate((a) => rho(a, 0), 0, reach, 200), 1, 1e-6);
    assertAlmostEquals(2 * integrate((b) => rho(0, b), 0, reach, 200), 1, 1e-6);
    assertLess(Math.abs(rho(reach, 0)), 1e-13);
    assertEquals(Math.abs(rho(0.3, 0.4) - rho(0.3, 0) * rho(0, 0.4)) < 1e-12, separable);
    assertEquals(1 - rho(1e-4, 0) < 1e-6, smooth);
    assertAlmostEquals(rho(equivalentLag(0.3, 0.4), 0), rho(0.3, 0.4), 1e-12);
  });
}

Deno.test("Matérn's kernel has its closed forms, and integrates to 1 at any smoothness", () => {
  const at = (smoothness, lag) => kernelOf({ kernel: "matern", smoothness }).rho(lag, 0);
  for (const lag of [1e-9, 0.01, 0.3, 2, 9]) {
    const x = 16 / 3 * lag;
    assertAlmostEquals(at(0.5, lag), Math.exp(-2 * lag), 1e-13);
    assertAlmostEquals(at(1.5, lag), (1 + 4 * lag) * Math.exp(-4 * lag), 1e-13);
    assertAlmostEquals(at(2.5, lag), (1 + x + x * x / 3) * Math.exp(-x), 1e-13);
  }
  assertAlmostEquals(at(1, 1 / Math.PI), 0.6019072302, 1e-10); // K₁(1), Abramowitz and Stegun 9.8
  for (const smoothness of [0.1, 0.8, 20]) {
    const { rho, reach } = kernelOf({ kernel: "matern", smoothness });
    assertAlmostEquals(2 * integrate((s) => 2 * s * rho(s * s, 0), 0, reach ** 0.5, 100), 1, 1e-5);
  }
});
