import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { parse } from "yaml";
import { analyse, distribution, InputError, siteStatistics, standardNormals } from "slipfield";
import { underlyingCorrelation } from "../../lib/probability/underlying_correlation.ts";
import { slipfield, temporaryFolder } from "../helpers.ts";

const lognormal = (cov) => distribution({ distribution: "lognormal", mean: 10, cov });
const normal = distribution({ distribution: "normal", mean: 25, cov: 0.1 });

Deno.test("The correlation of the normals agrees with the closed forms", () => {
  const logSd = (cov) => Math.sqrt(Math.log1p(cov ** 2));
  const even = distribution({ distribution: "uniform", min: 0, max: 1 });
  for (const r of [-0.4, 0.2, 0.7]) {
    assertAlmostEquals(underlyingCorrelation(normal, normal, r), r, 1e-9);
    assertAlmostEquals(
      underlyingCorrelation(lognormal(0.8), normal, r),
      r * 0.8 / logSd(0.8),
      1e-8,
    );
    const both = Math.log1p(r * 0.8 * 0.5) / logSd(0.8) / logSd(0.5);
    assertAlmostEquals(underlyingCorrelation(lognormal(0.8), lognormal(0.5), r), both, 1e-8);
    assertAlmostEquals(underlyingCorrelation(even, even, r), 2 * Math.sin(Math.PI * r / 6), 1e-6);
  }
  assertEquals(underlyingCorrelation(lognormal(1), lognormal(1), -0.6), -1); // The least is −0.5.
});

Deno.test("Many specimens give back the material that they were drawn from", () => {
  const count = 6000, u = standardNormals({ seed: 2 }, { count, dimension: 2 });
  const specimens = Array.from({ length: count }, (_, at) => ({
    cohesion: lognormal(0.8).fromStandardNormal(u[2 * at]),
    frictionAngle: normal.fromStandardNormal(-0.6 * u[2 * at] + 0.8 * u[2 * at + 1]),
  }));
  const { layers, materials: { soil } } = siteStatistics({ specimens, unitWeight: 18 });
  assertEquals([soil.cohesion.distribution, soil.frictionAngle.distribution], [
    "lognormal",
    "normal",
  ]);
  assertAlmostEquals(soil.cohesion.cov, 0.8, 0.03);
  assertAlmostEquals(soil.frictionAngle.mean, 25, 0.15);
  assertAlmostEquals(
    layers[0].crossCorrelations[0].value,
    -0.6 * Math.sqrt(Math.log(1.64)) / 0.8,
    0.03,
  );
  assertAlmostEquals(soil.crossCorrelation[0].value, -0.6, 0.03);
});

Deno.test("A specimen goes to the layer that it names, or else to that at its depth", () => {
  const { layers, warnings } = siteStatistics({
    layers: [{ name: "fill", top: 0, bottom: 2 }, { name: "clay", top: 2, bottom: 5 }],
    specimens: [
      { layer: "Clay", depth: 1, cohesion: 1 },
      { depth: 2, cohesion: 2 },
      { layer: "made ground", depth: 1, cohesion: 3 },
      { depth: 9, cohesion: 4 },
    ],
  });
  assertEquals(layers.map(({ properties }) => properties[0].values), [[3], [1, 2]]);
  assertStringIncludes(warnings[0], "1 of the specimens");
  assertStringIncludes(layers[1].warnings.join(), "held at their mean");
});

Deno.test("Correlations that cannot all hold are scaled until they can", () => {
  const pairs = (first, second, sign) =>
    [10, 11, 13, 14, 17].map((x) => ({ [first]: x, [second]: 20 + sign * x / 2 }));
  const specimens = [
    ...pairs("cohesion", "frictionAngle", 1),
    ...pairs("cohesion", "unitWeight", 1),
    ...pairs("frictionAngle", "unitWeight", -1),
  ];
  const { crossCorrelation } = siteStatistics({ specimens }).materials.soil;
  assertEquals(crossCorrelation.map(({ value }) => value), [0.5, 0.5, -0.5]);
});

Deno.test("Bad layers and settings are refused", () => {
  const specimens = [{ cohesion: 1 }], layer = (name, top, bottom) => ({ name, top, bottom });
  const cases = [
    [{}, "needs a list"],
    [{ specimens, layers: [layer("a", 0, 3), layer("b", 2, 5)] }, "overlap"],
    [{ specimens, layers: [layer("a", 3, 0)] }, "top first"],
    [{ specimens, families: ["weibull"] }, "families"],
    [{ specimens: [{ cohesion: "5" }] }, "specimens[0].cohesion"],
  ];
  for (const [site, cause] of cases) assertThrows(() => siteStatistics(site), InputError, cause);
});

Deno.test("What `slipfield site` prints can be pasted into a model", async () => {
  using folder = temporaryFolder();
  const files = ["data/site/synthetic-soundings.csv", "data/site/synthetic-laboratory.csv"];
  const { code, stdout, stderr } = await slipfield([
    "site",
    ...files,
    "--layer",
    "clay=2:14",
    "--charts",
    folder.path,
  ]);
  assertEquals(code, 0, stderr);
  assertStringIncludes(stderr, "Lines 1–3: it stands above the headings");
  const { materials } = parse(stdout.slice(stdout.indexOf("# To paste")));
  const { reliability } = await analyse({
    version: 1,
    section: { infinite: { angle: 35, depth: 3, material: "clay" } },
    materials,
    stability: { method: "infinite-slope" },
    reliability: { method: "monte-carlo", samples: 200 },
  }, { workers: 1 });
  assert(reliability.sd > 0);
  assertAlmostEquals(materials.clay.cohesion.mean, 9, 1); // The truth that the file states.
  for (const name of ["soundings", "layer-1-fluctuation", "layer-1-strength"]) {
    assert(!Deno.readTextFileSync(`${folder.path}/${name}.svg`).includes("NaN"));
  }
});

Deno.test("`slipfield site` exits with 2 on an ambiguous file, and its flags settle it", async () => {
  using folder = temporaryFolder();
  const file = folder.write("tests.csv", "c,c'\n0.02,0.005\n0.03,0.007\n");
  const refused = await slipfield(["site", file]);
  assertEquals(refused.code, 2);
  assertStringIncludes(refused.stderr, "--column cohesion=");
  const { stdout } = await slipfield([
    "site",
    file,
    "--column",
    "cohesion=2",
    "--unit",
    "cohesion=MPa",
    "--json",
  ]);
  assertEquals(JSON.parse(stdout).materials.soil.cohesion, 6);
});
