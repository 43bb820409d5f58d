import { assertEquals, assertMatch } from "@std/assert";
import { latinHypercube, limitState, lineSampling, monteCarlo, subsetSimulation } from "slipfield";

const UNIT = { distribution: "normal", mean: 0, sd: 1 };
const beyond = (beta) => limitState([UNIT], ([x]) => beta - x);
const said = async (estimate) => (await estimate).warnings.join(" ");

Deno.test("a pf that rests on few failures or none says so, by every sampling method", async () => {
  for (const method of [monteCarlo, latinHypercube]) {
    assertMatch(await said(method(beyond(5), { samples: 50 })), /None of the 50 .* 0\.071/);
    assertMatch(await said(method(beyond(2), { samples: 200 })), /only \d failures? in 200/);
    assertEquals(await said(method(beyond(2), { samples: 2000 })), "");
  }
  assertMatch(await said(subsetSimulation(beyond(1.2), { samples: 40 })), /only \d/);
  const plateau = limitState([UNIT], ([x]) => x > 2.9 ? -1 : x > 0.5 ? 1 : 2);
  assertMatch(await said(subsetSimulation(plateau, { samples: 500 })), /only \d|None of|bound/);
  assertEquals(await said(subsetSimulation(beyond(3), { samples: 500 })), "");
  const curved = limitState([UNIT, UNIT], ([x, y]) => 3 - x + 0.3 * y * y);
  assertMatch(await said(lineSampling(curved, { samples: 6 })), /About \d of 6 lines/);
});
