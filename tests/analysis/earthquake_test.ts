import { assert, assertAlmostEquals, assertEquals, assertMatch, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import * as kit from "slipfield";
import { envelopeChart, newmarkChart } from "slipfield/charts";
import { renderSvg } from "../../lib/notebook/render.ts";
import { GRAVITY, slide, yieldAccelerationFor } from "../../lib/stability/earthquake/newmark.ts";
import { SEEDED, temporaryFolder } from "../helpers.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const sampled = (duration, steps, at) => ({
  step: duration / steps,
  accelerations: Array.from({ length: steps + 1 }, (_, sample) => at(sample / steps)),
});
const SINE = sampled(1, 2000, (share) => 0.5 * Math.sin(2 * Math.PI * share));

function slope({ run = 20, cohesion = 15, frictionAngle = 28, stability }) {
  return {
    version: 1,
    section: {
      ground: [[-25, 0], [0, 0], [run, 10], [run + 35, 10]],
      bottom: -8,
      layers: [{ material: "soil" }],
    },
    materials: { soil: { unitWeight: 20, cohesion, frictionAngle } },
    stability,
  };
}

Deno.test("a rectangular pulse moves the block as Newmark's closed form says", () =>
  fc.assert(
    fc.property(
      between(0.2, 1),
      between(0.05, 0.95),
      fc.constantFrom(1, -1),
      (peak, share, sign) => {
        const { displacement, polarity } = kit.newmark(
          sampled(0.4, 7, () => sign * peak),
          share * peak,
        );
        const speed = peak * GRAVITY * 0.4;
        const exact = speed ** 2 / (2 * GRAVITY * share * peak) * (1 - share);
        assertAlmostEquals(displacement, exact, 1e-9 * exact);
        assertEquals(polarity, sign);
      },
    ),
    SEEDED,
  ));

Deno.test("one cycle of a sine moves it as the integral of its velocity says", () => {
  // It slides from the phase p, where sin p = ky/A, to q, where cos p − cos q = (q − p)·sin p.
  for (const share of [0.4, 0.6, 0.9]) {
    const p = Math.asin(share), ky = share / 2;
    let [q, beyond] = [Math.PI - p, 2 * Math.PI];
    for (let halving = 0; halving < 50; halving++) {
      const middle = (q + beyond) / 2;
      if (Math.cos(p) - Math.cos(middle) > (middle - p) * share) q = middle;
      else beyond = middle;
    }
    const exact = 0.5 * GRAVITY / (2 * Math.PI) ** 2 *
      ((q - p) * Math.cos(p) - Math.sin(q) + share - share * (q - p) ** 2 / 2);
    assertAlmostEquals(slide(SINE, ky, 1).displacement, exact, 1e-4 * exact);
    assertAlmostEquals(yieldAccelerationFor(SINE, kit.newmark(SINE, ky).displacement), ky, 1e-9);
  }
});

Deno.test("halving a record's step along its straight lines changes nothing", () =>
  fc.assert(
    fc.property(fc.array(between(-1, 1), { minLength: 2 }), between(0.02, 0.5), (values, ky) => {
      const finer = values.flatMap((value, at) =>
        at ? [(values[at - 1] + value) / 2, value] : value
      );
      assertAlmostEquals(
        kit.newmark({ step: 0.05, accelerations: finer }, ky).displacement,
        kit.newmark({ step: 0.1, accelerations: values }, ky).displacement,
        1e-9,
      );
    }),
    SEEDED,
  ));

Deno.test("Bray and Travasarou's median is the 9.84 cm that other programs give", () => {
  const scenario = { period: 0.4, spectralAcceleration: 0.48, magnitude: 7.2 };
  const { median, probabilityOfNone } = kit.brayTravasarou(scenario, 0.14);
  assertAlmostEquals(median, 0.0984, 1e-4);
  assertAlmostEquals(probabilityOfNone, 0.009, 1e-3);
});

Deno.test("FS is 1 at the yield acceleration", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({
        run: between(15, 30),
        cohesion: between(10, 30),
        frictionAngle: between(22, 35),
        stability: fc.constantFrom(
          { method: "bishop" },
          { method: "spencer" },
          { method: "strength-reduction", elementSize: 1 },
        ),
      }),
      async (values) => {
        const model = slope(values), kh = await kit.yieldAcceleration(model);
        assertAlmostEquals((await kit.analyse({ ...model, seismic: { kh } })).fs, 1, 0.002);
      },
    ),
    { ...SEEDED, numRuns: 5 },
  ));

Deno.test("a wedge yields as its closed form says, and one that fails has no displacement", async () => {
  const stability = { method: "janbu", surface: { polyline: [[0, 0], [10 * Math.sqrt(3), 10]] } };
  const wedge = slope({ run: 10, cohesion: 10, frictionAngle: 30, stability });
  const result = await kit.analyse({ ...wedge, seismic: { record: SINE } });
  const weight = 20 * 50 * (Math.sqrt(3) - 1), ky = 10 * 20 / weight * Math.cos(Math.PI / 6);
  assertAlmostEquals(result.yieldAcceleration, ky, 1e-5);
  assertAlmostEquals(result.displacement, kit.newmark(SINE, ky).displacement, 1e-4);
  assertMatch(await renderSvg(newmarkChart(result)), /Yield, 0.237 g/);
  assert(!(await renderSvg(envelopeChart(wedge))).includes("NaN"));

  const weak = slope({ run: 10, cohesion: 0, frictionAngle: 20, stability });
  const failed = await kit.analyse({ ...weak, seismic: { record: SINE } });
  assertEquals([failed.yieldAcceleration, failed.displacement], [0, null]);
  assertMatch(failed.warnings.join(), /FS is 0.630 with no earthquake/);
});

Deno.test("a slope that slides at a yield acceleration beyond those fitted is warned of", async () => {
  // This dry sand yields at tan(45° − 15°) = 0.577 g.
  const warningsAt = async (spectralAcceleration) =>
    (await kit.analyse({
      version: 1,
      section: { infinite: { angle: 15, depth: 2, material: "sand" } },
      materials: { sand: { unitWeight: 20, cohesion: 0, frictionAngle: 45 } },
      seismic: { scenario: { period: 0, spectralAcceleration, magnitude: 7 } },
      stability: { method: "infinite-slope" },
    })).warnings;
  assertMatch((await warningsAt(2)).join(), /0.577 g is above the 0.4 g/);
  assertEquals(await warningsAt(0.3), []);
});

Deno.test("a record is read as people save it, also by its path in a model file", async () => {
  using folder = temporaryFolder();
  const heading = "PEER\r\nA test\r\nACCELERATION TIME SERIES IN UNITS OF G\r\n";
  const record = { step: 0.02, accelerations: [0.1, -0.2, 0.05] };
  const texts = [
    `${heading}NPTS=    3, DT=   .0200 SEC\r\n  .1000E+00-.2000E+00\r\n  .5000E-01  0.0\r\n`,
    `${heading}3 0.0200 NPTS, DT\n0.1 -0.2 0.05`,
    "time (s),acceleration (g)\n0,0.1\n0.02,-0.2\n\n0.04,0.05\n",
    "0, 0.1\n0.02, -0.2\n0.04, 0.05",
    "\ufefft;a\n1;0,1\n1,02;-0,2\n1,04;0,05",
    "# Station 7\n0,00\t0,1\n0,02\t-0,2\n0,04\t0,05",
  ];
  for (const text of texts) assertEquals(await kit.readRecord(folder.write("a.txt", text)), record);
  const model = { ...slope({ stability: { method: "bishop" } }), seismic: { record: "a.txt" } };
  const read = await kit.readModel(folder.write("model.json", JSON.stringify(model)));
  assertEquals(read.seismic.record, record);
  await assertRejects(() => kit.analyse(model), kit.InputError, "use readRecord");

  const refused = {
    "0 0.1\n0.02 0.2\n0.04 0\n0.1 0.1": "The step to line 4 is 0.06 s",
    "0 98\n0.02 -150": "in g",
    "t, a (m/s2)\n0,0.1\n0.02,0.2": "m/s2",
    "0 0.1\n0.02 x\n0.04 0": "Line 2",
    [`${heading}NPTS= 4, DT= .02\n0.1 0.2`]: "NPTS says 4",
    [`${heading}NPTS= 2, DT= 0\n0.1 0.2`]: "record.step is 0",
  };
  for (const [text, cause] of Object.entries(refused)) {
    await assertRejects(() => kit.readRecord(folder.write("b.txt", text)), kit.InputError, cause);
  }
});
