import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { KERNELS } from "../../lib/correlation/kernels.ts";
import { integrate } from "../../lib/numerics/integrate.ts";

// A generator trusts these facts, so a wrong one would give wrong fields in silence.
for (const [name, kernel] of Object.entries(KERNELS)) {
  Deno.test(`the ${name} kernel is what its row says`, () => {
    const { rho, separable, smooth, reach, equivalentLag = Math.hypot } = kernel;
    assertEquals(rho(0, 0), 1);
    assertAlmostEquals(2 * integrate((a) => rho(a, 0), 0, reach, 200), 1, 1e-6);
    assertAlmostEquals(2 * integrate((b) => rho(0, b), 0, reach, 200), 1, 1e-6);
    assertLess(Math.abs(rho(reach, 0)), 1e-13);
    assertEquals(Math.abs(rho(0.3, 0.4) - rho(0.3, 0) * rho(0, 0.4)) < 1e-12, separable);
    assertEquals(1 - rho(1e-4, 0) < 1e-6, smooth);
    assertAlmostEquals(rho(equivalentLag(0.3, 0.4), 0), rho(0.3, 0.4), 1e-12);
  });
}
