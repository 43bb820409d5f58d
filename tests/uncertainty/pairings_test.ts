// Where two features meet, the answer uses both, or the result or an error says that it does not.

import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { analyse, fragility, InputError, type Model, sweep, vary } from "../../lib/mod.ts";

const HERE = { workers: 1 };
const cohesion = { distribution: "lognormal", mean: 12, cov: 0.3 } as const;
const record = { step: 0.1, accelerations: [0, 0.6, 0.6, 0] };
const CUT: Model = {
  version: 1,
  section: {
    ground: [[0, 10], [10, 10], [18, 4], [28, 4]],
    bottom: 0,
    layers: [{ material: "a" }],
  },
  materials: { a: { unitWeight: 19, cohesion, frictionAngle: 22 } },
  stability: { method: "bishop", trialSurfaces: 200 },
};
const HILLSIDE: Model = {
  ...CUT,
  section: { infinite: { angle: 30, depth: 3, material: "a" } },
  stability: { method: "infinite-slope" },
  reliability: { method: "monte-carlo", samples: 50 },
};

Deno.test("response surfaces are fitted afresh when a material's own water changes", async () => {
  const surrogate = { method: "response-surface", validation: 10 };
  const model = vary(CUT, { reliability: { method: "monte-carlo", samples: 200, surrogate } });
  for (const row of await sweep(model, { "materials.a.ru": [0, 0.4] }, HERE)) {
    assertAlmostEquals(row.mean! / row.fs, 1, 0.05);
  }
});

Deno.test("a model factor does not make the two methods disagree about bars", async () => {
  const model = vary(CUT, {
    reinforcement: [{ head: [14, 7], tail: [4, 5], tensile: 10 }],
    "stability.modelFactor": 1.3,
  });
  assertEquals((await analyse(model, HERE)).warnings, []);
});

Deno.test("a pf in which the record has no part says so", async () => {
  const rows = await sweep(vary(HILLSIDE, { seismic: { record } }), {
    "reliability.failure": [undefined, { displacement: 0.01 }],
  }, HERE);
  assertEquals(rows.map(({ warnings }) => warnings.includes("no earthquake")), [true, false]);
  assert(rows[0].pf < rows[1].pf && rows[0].displacement! > 0);
});

Deno.test("a past record needs the sliding that would have been seen", async () => {
  const after = (past: object) =>
    analyse(vary(HILLSIDE, { evidence: [{ outcome: "stood", with: past }] }), HERE);
  await assertRejects(() => after({ seismic: { record } }), InputError, "failure.displacement");
  const calm = await after({});
  const shaken = await after({ seismic: { record }, "reliability.failure.displacement": 0.01 });
  assert(shaken.reliability!.evidence!.probability < calm.reliability!.evidence!.probability);
});

Deno.test("a fragility curve refuses a kh that a displacement would ignore", async () => {
  const model = vary(HILLSIDE, { seismic: { record }, "reliability.failure.displacement": 0.1 });
  await assertRejects(() => fragility(model, "seismic.kh", [0, 0.1]), InputError, "no part");
});
