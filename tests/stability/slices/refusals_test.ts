import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { analyse, InputError } from "slipfield";
import { slipfield, temporaryFolder } from "../../helpers.ts";
import { GROUND, SOIL, uniform } from "./slopes.ts";

const given = (surface, more) => uniform({ stability: { method: "spencer", surface }, ...more });
const settings = (stability) => uniform({ stability });
const section = (keys) => ({ ...uniform(), section: { ground: GROUND, bottom: 0, ...keys } });
const layer = (top) => ({ material: "soil", top });
const region = (polygon) => ({ regions: [{ material: "soil", polygon }] });
const level = (count) => Array.from({ length: count }, (_, at) => [at, 3]);
const TOE_CIRCLE = { circle: { x: 20, y: 20, radius: 15 } };
const FIELD = {
  ...SOIL,
  cohesion: { distribution: "lognormal", mean: 10, cov: 0.3 },
  correlation: { kernel: "exponential", scales: [20, 2] },
};

/** Each is a model, and what its refusal must say: the key, the value, and what would be right. */
const REFUSALS = {
  "a misspelt method": [settings({ method: "bishops" }), "stability.method", "bishops", "bishop"],
  "a misspelt key": [settings({ slice: 30 }), '"slice"', '"slices"'],
  "an overhang": [uniform({ ground: [[0, 9], [9, 9], [8, 5], [20, 5]] }), "ground[2]", "[8,5]"],
  "a bottom above the ground": [section({ bottom: 6, layers: [layer()] }), "bottom", "6", "most 5"],
  "an unknown material": [section({ layers: [{ material: "soyl" }] }), '"soyl"', '"soil"'],
  "a layer with no top": [section({ layers: [layer(), layer()] }), "layers[1].top", "missing"],
  "neither layers nor regions": [section({}), "layers or regions"],
  "a gap between regions": [section(region([[0, 0], [0, 15], [30, 0]])), "regions", "gap at"],
  "a polygon that crosses itself": [
    section(region([[0, 0], [30, 15], [30, 0], [0, 15]])),
    "regions[0].polygon",
    "crosses itself",
  ],
  "level ground": [uniform({ ground: [[0, 5], [20, 5]] }), "section.ground", "needs a slope"],
  "two kinds of pore pressure": [
    uniform({ water: { ru: 0.2, piezometricLine: [[0, 3]] } }),
    "water.ru",
    "keep one",
  ],
  "a surcharge off the ground": [
    uniform({ surcharges: [{ from: 40, to: 50, pressure: 5 }] }),
    "surcharges[0]",
    "0 to 30",
  ],
  "more water than crack": [
    uniform({ tensionCrack: { depth: 1, waterDepth: 2 } }),
    "tensionCrack.waterDepth is 2",
    "1 m",
  ],
  "a crack below the surface": [
    given(TOE_CIRCLE, { tensionCrack: { depth: 12 } }),
    "tensionCrack.depth",
  ],
  "a circle in the air": [given({ circle: { x: 15, y: 60, radius: 5 } }), "circle", "misses"],
  "a circle that leaves by the side": [
    given({ circle: { x: 25, y: 20, radius: 19 } }),
    "stability.surface.circle",
    "ends below the ground",
  ],
  "a polyline in the air": [given({ polyline: [[0, 20], [30, 20]] }), "polyline", "misses"],
  "a polyline that ends buried": [
    given({ polyline: [[5, 15], [12, 4], [15, 3]] }),
    "polyline",
    "ends below the ground",
  ],
  "a range off the ground": [settings({ range: [40, 50] }), "stability.range", "[40,50]"],
  "a range on a given surface": [settings({ surface: TOE_CIRCLE, range: [0, 9] }), "range"],
  "Bishop on polylines": [settings({ surface: "noncircular" }), "noncircular", "spencer"],
  "a least depth below the soil": [settings({ minimumDepth: 20 }), "minimumDepth is 20", "15"],
  "φᵇ on a curved envelope under seepage": [
    uniform({
      soil: {
        unitWeight: 20,
        powerLaw: { a: 2, b: 0.8 },
        suctionFrictionAngle: 10,
        conductivity: 1e-6,
      },
      water: { boundaries: [{ on: "left", level: 9 }, { on: "right", level: 4 }] },
    }),
    "materials.soil.suctionFrictionAngle",
    "powerLaw",
  ],
  "too many slices": [settings({ slices: 1e6 }), "stability.slices", "1000"],
  "too many circles": [settings({ trialSurfaces: 1e9 }), "stability.trialSurfaces", "200000"],
  "too many points in a line": [uniform({ ground: level(5001) }), "section.ground", "5000"],
  "too many points in all": [
    section({ layers: [layer(), ...Array(5).fill(layer(level(5000)))] }),
    "section",
    "20000",
  ],
  "too many layers": [section({ layers: Array(201).fill(layer()) }), "section.layers", "200"],
  "too many cells": [
    uniform({
      soil: FIELD,
      fields: { cellSize: [0.001, 0.001] },
      reliability: { method: "monte-carlo" },
    }),
    "fields.cellSize",
  ],
  "too many samples": [
    uniform({ soil: FIELD, reliability: { method: "monte-carlo", samples: 1e15 } }),
    "reliability.samples",
  ],
};

for (const [name, [model, ...parts]] of Object.entries(REFUSALS)) {
  Deno.test(`a model with ${name} is refused`, async () => {
    const { message } = await assertRejects(() => analyse(model), InputError);
    for (const part of parts) assertStringIncludes(message.replaceAll(/(?<=\d), /g, ","), part);
  });
}

Deno.test("the command exits 2 with one line when only the solver can see the fault", async () => {
  using folder = temporaryFolder();
  const path = folder.write("model.json", JSON.stringify(REFUSALS["a circle in the air"][0]));
  const { code, stdout, stderr } = await slipfield(["analyse", path]);
  assertEquals([code, stdout, stderr.trim().split("\n").length], [2, "", 1]);
  assertStringIncludes(stderr, "stability.surface.circle");
});
