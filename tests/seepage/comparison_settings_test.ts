import { assertAlmostEquals, assertEquals, assertGreater } from "@std/assert";
import { readModel, seepage, vary } from "slipfield";

const bank = vary(await readModel("data/models/drawdown.yaml"), { "water.seepage.elementSize": 2 });

Deno.test("uncovered ground can keep the falling head, and steps can be one to a day", async () => {
  const usual = await seepage(bank);
  const held = await seepage(vary(bank, { "water.seepage.uncovered": "head" }));
  // At (14, 18) the face is 8 m above the last level.
  const node = held.nodes.findIndex(([x, y]) => Math.hypot(x - 14, y - 18) < 1e-6);
  assertAlmostEquals(held.times.at(-1).porePressure[node], -8 * 9.81, 1e-6);
  assertGreater(usual.times.at(-1).porePressure[node], -7 * 9.81);

  const stepped = await seepage(vary(bank, { "water.seepage.steps": "days" }));
  assertEquals(stepped.settings.steps, bank.water.reservoir.days.length - 1);
});
