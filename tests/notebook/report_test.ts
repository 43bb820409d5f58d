import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { parse } from "yaml";
import { analyse, readModel, vary } from "slipfield";
import { runningEstimates } from "../../lib/notebook/report/probability.ts";
import { reportHtml, reportKeepsRealisations } from "../../lib/notebook/report/report.ts";
import { formatValue } from "../../lib/notebook/text.ts";

const template = (name) => readModel(`data/templates/${name}.yaml`);
const sampled = (samples, more) => ({ reliability: { method: "monte-carlo", samples, ...more } });
const COARSE = { "stability.elementSize": 1.25 };
const FEW_DAYS = { "water.reservoir.days": [0, 8], "water.seepage.elementSize": 2.5 };

/** The report, and the SVG of each of its figures. */
async function report(model) {
  const options = { workers: 1 };
  const result = await analyse(model, {
    ...options,
    keepRealisations: reportKeepsRealisations(model),
  });
  const html = await reportHtml(result, options);
  const figures = [...html.matchAll(/src="data:image\/svg\+xml;base64,([^"]*)"/g)]
    .map(([, data]) => Buffer.from(data, "base64").toString());
  assert(!/<script|<link|href=|src="(?!data:)/.test(html), "The page loads or runs something.");
  for (const text of [html.replaceAll(/base64,[^"]*/g, ""), ...figures]) {
    assertEquals(text.match(/.{0,60}(NaN|undefined|<script|[^\P{Cc}\n]).{0,20}/u)?.[0], undefined);
  }
  return { result, html, figures };
}

for (
  const [kind, changes, count, words] of [
    ["infinite", sampled(2000), 5, "the weakest of 2000"],
    [
      "infinite",
      {
        ...sampled(600_000, { method: "latin-hypercube" }),
        "materials.soil.correlation": undefined,
      },
      5,
      "500000 Monte Carlo",
    ],
    ["infinite", sampled(1), 5, "the weakest of 1"],
    ["infinite", sampled(200, { method: "subset" }), 4, "level by level"],
    ["infinite", sampled(10, { method: "line-sampling" }), 2, "lines carry"],
    ["infinite", { reliability: { method: "fosm" } }, 2, "FOSM draws no sample"],
    [
      "infinite",
      { reliability: { method: "form" }, "materials.soil.correlation": undefined },
      2,
      "design point",
    ],
    [
      "infinite",
      sampled(500, { surrogate: { method: "gaussian-process", training: 40 } }),
      5,
      "not trained on",
    ],
    ["slices", sampled(5), 5, "first 5 realisations"],
    [
      "slices",
      {
        reliability: undefined,
        "materials.soft clay": { unitWeight: 19, cohesion: 9, frictionAngle: 25 },
      },
      1,
      "slices, in m",
    ],
    ["finite-elements", { ...sampled(3), ...COARSE }, 7, "shears"],
    [
      "finite-elements",
      { ...sampled(3), ...COARSE, "stability.verdictOnly": true },
      6,
      "no histogram",
    ],
    ["reservoir", { ...sampled(3), ...FEW_DAYS }, 8, "Day by day"],
  ]
) {
  Deno.test(`the ${kind} report that says "${words}"`, async () => {
    const model = vary(await template(kind), changes),
      { result, html, figures } = await report(model);
    assertEquals(figures.length, count);
    const { fs, reliability, slipfield, seed } = result;
    for (const text of [words, fs.toFixed(3), formatValue(reliability?.interval, 3), slipfield]) {
      assertStringIncludes(html, text);
    }
    if (seed !== undefined) assertStringIncludes(html, `seed ${seed}`);
  });
}

Deno.test("users' text stays text in a report, and its model is the one analysed", async () => {
  for (const [kind, changes] of [["slices", {}], ["finite-elements", COARSE]]) {
    const base = await template(kind), [soil] = Object.values(base.materials);
    const names = ['</pre><script>\\"+(6*7)+\\"\u0001\n', "constructor"];
    const model = vary(base, {
      ...sampled(2),
      ...changes,
      title: "</title><script>alert(1)</script>",
      materials: Object.fromEntries(names.map((name) => [name, soil])),
      "section.layers": [{ material: names[0] }, { material: names[1], top: [[0, 3], [30, 3]] }],
    });
    const { html } = await report(model);
    const listing = html.match(/<pre>([^<]*)<\/pre>/)[1]
      .replaceAll(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    assertEquals(parse(listing), model);
  }
});

Deno.test("the convergence curve ends at the result", async () => {
  const model = vary(await template("infinite"), sampled(3000));
  const { reliability } = await analyse(model, { workers: 1, keepRealisations: true });
  const { pf, interval: [pfLow, pfHigh] } = reliability;
  assertEquals(runningEstimates(reliability).at(-1), { samples: 3000, pf, pfLow, pfHigh });
});

Deno.test("a report fits on paper with all the slices' columns, and says what and when it is of", async () => {
  const model = vary(await template("slices"), {
    reliability: undefined,
    "stability.method": "spencer",
  });
  const result = await analyse(model), html = await reportHtml(result, {}, "<cut>.yaml");
  const heads = [...html.match(/<details>.*<\/details>/)[0].matchAll(/<thead>(.*?)<\/thead>/g)]
    .map(([, head]) => [...head.matchAll(/>(\w+)</g)].map(([, name]) => name).slice(1));
  assertEquals(heads.flat(), Object.keys(result.slices[0]));
  assert(heads.every(({ length }) => length <= 7));
  assertStringIncludes(html, "&#60;cut&#62;.yaml");
  assert(/\d{4}-\d\d-\d\d \d\d:\d\d UTC/.test(html));
  assertStringIncludes(atob(html.match(/base64,([^"]*)/)[1]), "Piezometric line");
});
