import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertRejects,
} from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  analyse,
  distribution,
  InputError,
  normalCdf,
  readModel,
  realisation,
  soilProfile,
  useParts,
  vary,
} from "slipfield";
import { moduleVersion } from "../../lib/runs/module_version.ts";
import { reportHtml } from "../../lib/notebook/report/report.ts";
import { slipfield, temporaryFolder } from "../helpers.ts";
import { BANK, CLAY, HERE, holds, lognormal, weakerThan } from "./slopes.ts";

const KEPT = { ...HERE, keepRealisations: true };
const factors = async (model, options = KEPT) =>
  (await analyse(model, options)).reliability.realisations.fs;
const assertAlike = (first, second, tolerance) =>
  first.forEach((value, at) => assertAlmostEquals(value, second[at], tolerance));

Deno.test("a kernel of your own, in any unit of length, gives the library's fields", async () => {
  await useParts({
    kernels: {
      markov: (a, b) => Math.exp(-Math.hypot(a / 3, b * 5)),
      upright: (a, b) => Math.exp(-a * a - Math.abs(b)),
      diamond: (a, b) => Math.exp(-Math.abs(a) - Math.abs(b)),
    },
  });
  const column = vary(CLAY, {
    "section.infinite.cells": 20,
    "materials.clay.correlation.scales": [1, 1],
  });
  const cases = [
    [BANK, "own:markov", "exponential", "cholesky"],
    [BANK, "own:diamond", "separable-exponential", "cholesky"],
    [BANK, "own:markov", "exponential", "circulant"],
    [column, "own:upright", "exponential", "local-average"],
  ];
  for (const [model, own, library, generator] of cases) {
    const [first, second] = await Promise.all(
      [own, library].map((kernel) =>
        factors(
          vary(model, {
            "materials.clay.correlation.kernel": kernel,
            "fields.generator": generator,
            "reliability.samples": 5,
          }),
        )
      ),
    );
    assertAlike(first, second, 1e-5);
  }
});

Deno.test("a distribution of your own has the moments and the tail of its quantile function", async () => {
  await useParts({ distributions: { exponential: (p) => -Math.log1p(-p) } });
  const plain = distribution({ distribution: "own:exponential" });
  assertAlike([plain.mean, plain.sd, plain.cdf(2), plain.density(2)], [
    1,
    1,
    1 - Math.exp(-2),
    Math.exp(-2),
  ], 1e-7);
  const cohesion = { distribution: "own:exponential", mean: 54, sd: 30 };
  const model = vary(CLAY, {
    "materials.clay.cohesion": cohesion,
    reliability: { method: "form" },
  });
  assertAlmostEquals((await analyse(model, HERE)).reliability.pf, 1 - Math.exp(-1 / 30), 1e-6);
});

Deno.test("a generator of your own sets each cell, and its normals are an input like any other", async () => {
  const draw = ([u]) => ({ depth }) => ({ cohesion: depth < 2 + u / 4 ? 1000 : 20 });
  await useParts({ generators: { crust: { normals: 1, draw } } });
  const model = vary(CLAY, {
    "section.infinite.cells": 10,
    "materials.clay.correlation": { kernel: "exponential", scales: [1, 1] },
    "materials.clay.generator": "own:crust",
    "reliability.samples": 2000,
  });
  // It fails if the crust ends above the centre of the last cell, 2.375 m down.
  assert(holds((await analyse(model, HERE)).reliability.interval, normalCdf(1.5)));
  const profile = soilProfile(model, [...new Array(10).fill(0), -2]);
  assertEquals(
    profile.map(({ cohesion }) => cohesion).join(),
    "1000,1000,1000,1000,1000,1000,20,20,20,20",
  );

  await useParts({
    generators: {
      crust: { draw: () => ({ x, cohesion }) => ({ cohesion: x < 99 ? 2 * cohesion : 0 }) },
    },
  });
  const few = vary(BANK, { "reliability.samples": 5 });
  const doubled = await factors(vary(few, { "materials.clay.generator": "own:crust" }));
  assertAlike(doubled, (await factors(few)).map((fs) => 2 * fs), 1e-5);
});

Deno.test("a criterion and a solver of your own give the closed form", async () => {
  await useParts({
    criteria: {
      strict: ({ fs, depth, inputs }) => depth > 2 && "seismic.kh" in inputs ? fs / 1.2 : Infinity,
    },
    solvers: {
      plane: {
        takes: ["seismic"],
        solve({ model, soilAt }) {
          const { cohesion, unitWeight } = soilAt(0, -2.5);
          return 2 * cohesion / (unitWeight * 2.5 * (1 + model.seismic.kh));
        },
      },
      atToe: {
        solve: ({ soilAt }) => ({
          fs: soilAt(21, 4.5).cohesion / 15,
          surface: { polyline: [[15, 7.5], [22, 5]] },
        }),
      },
    },
  });
  const model = vary(CLAY, {
    "seismic.kh": lognormal(0.1, 1e-6),
    "stability.method": "own:plane",
    reliability: { method: "form", failure: { criterion: "own:strict" } },
  });
  assertAlmostEquals((await analyse(model, HERE)).reliability.pf, weakerThan(25 * 1.1 * 1.2), 1e-5);

  const section = vary(BANK, { stability: { method: "own:atToe" }, "reliability.samples": 8 });
  const result = await analyse(section, KEPT), one = await realisation(section, 3);
  assertEquals(
    [one.fs, result.reliability.realisations.fs[3]].map((fs) => fs.toFixed(9)),
    new Array(2).fill((one.soil.properties.cohesion[4 * 15 + 10] / 15).toFixed(9)),
  );
  assertMatch(await reportHtml(result, HERE), /own:atToe/);
  await assertRejects(
    () => analyse(vary(section, { "seismic.kh": 0.1 })),
    InputError,
    "takes does not list it",
  );
});

Deno.test("a module's parts run on workers, and the store tells its versions apart", async () => {
  using folder = temporaryFolder();
  const source = (margin) => `export const criteria = { scaled: ({ fs }) => fs / ${margin} };`;
  const model = vary(BANK, {
    reliability: { method: "monte-carlo", samples: 2100, failure: { criterion: "own:scaled" } },
  });
  const store = join(folder.path, "store"), elsewhere = { workers: 2, store };
  const pf = async (options, of = model) => (await analyse(of, options)).reliability.pf;
  for (const fs of [1.2, 1.4]) {
    await useParts(folder.write("parts.js", source(fs)));
    assertEquals(
      await pf(elsewhere),
      await pf(HERE, vary(model, { "reliability.failure": { fs } })),
    );
  }
  assert(existsSync(store));

  await useParts(folder.write("parts.js", source(1.3)));
  folder.write("parts.js", source(1.1));
  await assertRejects(() => pf(elsewhere), InputError, "has changed since");

  const few = vary(model, { "reliability.samples": 5 });
  await useParts(folder.write("parts.js", source("Number(Deno.pid > 0)")));
  assertMatch((await analyse(few, elsewhere)).warnings.at(-1), /not used: .*export a version/);
  await useParts({ criteria: { scaled: ({ fs }) => fs } });
  assertMatch(
    (await analyse(few, elsewhere)).warnings.at(-1),
    /not used: own:scaled has no version/,
  );
});

Deno.test("a module's version covers what it imports, however that is written", async () => {
  const digests = [];
  for (const value of [1, 2]) {
    using folder = temporaryFolder();
    folder.write("data.json", `[${value}]`);
    folder.write("inner.js", "export { default } from './data.json' with { type: 'json' }");
    const entry = new URL(`file://${folder.write("parts.js", "import data from\n'./inner.js'")}`);
    digests.push((await moduleVersion(entry)).digest);
    folder.write("data.json", "[3]");
    await assertRejects(() => moduleVersion(entry), InputError, "Restart");
  }
  assertNotEquals(digests[0], digests[1]);
});

Deno.test("a model file never runs code, and the command line takes a module when told to", async () => {
  using folder = temporaryFolder();
  const mark = join(folder.path, "ran");
  const parts = folder.write(
    "parts.js",
    `Deno.writeTextFileSync(${JSON.stringify(mark)}, "");
    export const kernels = { mine: (a, b) => Math.exp(-Math.hypot(a, b)) };`,
  );
  const fileWith = (kernel) =>
    folder.write(
      "slope.json",
      JSON.stringify(vary(BANK, { "materials.clay.correlation.kernel": kernel })),
    );
  await assertRejects(() => readModel(fileWith(`own:${parts}`)), InputError, "never loads code");
  await assertRejects(() => readModel(fileWith("gausian")), InputError, 'did you mean "gaussian"');
  assert(!existsSync(mark));
  const stem = join(folder.path, "one");
  const { code, stderr } = await slipfield([
    "realisation",
    fileWith("own:mine"),
    "2",
    "--parts",
    parts,
    "--vtk",
    stem,
  ]);
  assertEquals(code, 0, stderr);
  assert([mark, `${stem}-soil.vtu`, `${stem}-slip.vtu`].every(existsSync));
});

Deno.test("a part that cannot be right is refused, with the reason", async () => {
  const atOnce = [
    [{ kernel: {} }, 'no key "kernel"'],
    [{ kernels: { k: 3 } }, "kernels.k: It is 3"],
    [{ kernels: { k: (a, b) => 2 / (1 + a * a + b * b) } }, "at no lag"],
    [{ kernels: { k: (a, b) => Math.exp(-Math.abs(a + b)) } }, "sign of a lag"],
    [{ kernels: { k: (a, b) => 1 / (1 + Math.hypot(a, b)) } }, "no scale of fluctuation"],
    [{ kernels: { k: (a, b) => Math.max(0, 1 - Math.hypot(a, b)) } }, "not positive definite"],
    [{ distributions: { d: (p) => -p } }, "never falls"],
    [{ distributions: { d: (p) => Math.tan(Math.PI * (p - 0.5)) } }, "no standard deviation"],
    [{ generators: { g: { draw: () => 1 } } }, "function of a point"],
    [{ solvers: { s: () => 1 } }, "solve is a function"],
    ["https://example.invalid/parts.ts", "local file"],
  ];
  for (const [parts, text] of atOnce) await assertRejects(() => useParts(parts), InputError, text);

  let power = 1;
  await useParts({
    kernels: { moving: (a, b) => Math.exp(-(Math.hypot(a, b) ** power)) },
    generators: {
      noisy: { draw: () => () => ({ cohesion: Math.random() }) },
      heavy: { draw: () => () => ({ unitWeight: 30 }) },
    },
    criteria: { verdict: ({ fs }) => fs < 1 },
  });
  power = 2;
  const inUse = [
    [{ "materials.clay.correlation.kernel": "own:moving" }, "useParts again"],
    [{ "materials.clay.generator": "own:noisy" }, "two soils for the same normals"],
    [{ "materials.clay.generator": "own:heavy" }, "only the material's random properties"],
    [{ "reliability.failure.criterion": "own:verdict" }, "must give a factor of safety"],
  ];
  for (const [changes, text] of inUse) {
    await assertRejects(() => analyse(vary(BANK, changes), HERE), InputError, text);
  }
});
