import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { InputError, siteStatistics } from "slipfield";
import { SEEDED } from "../helpers.ts";
import {
  AGS,
  BRO,
  CSV,
  FIXED_WIDTH,
  GEF,
  laboratoryIn,
  ROWS,
  SGF,
  soundingsIn,
  workbook,
} from "./files.ts";

const encode = (text) => new TextEncoder().encode(text);
const LABORATORY = "Layer;c (kPa);phi (deg)\n" +
  [[5, 20], [7, 25], [9, 21], [12, 22], [20, 19], [6, 27]].map((pair) => `clay;${pair.join(";")}\n`)
    .join("");
const SAMPLES = {
  CSV,
  GEF,
  AGS,
  BRO,
  SGF,
  FIXED_WIDTH,
  LABORATORY,
  workbook: workbook({ A: ROWS }),
};
const DEBRIS = [
  ...'",;\t\n\r -.#!\0(',
  "1e999",
  "-9999",
  "Depth",
  "qc",
  "#EOH=",
  '"GROUP"',
  "__proto__",
  "\n\n",
  "9".repeat(400),
];

/** Replaces a stretch by debris, by any bytes, or by a stretch from elsewhere in the file. */
const damage = fc.record({
  at: fc.nat(),
  cut: fc.oneof(fc.constant(0), fc.nat(3), fc.nat(60), fc.constant(1e6)),
  put: fc.oneof(
    fc.constantFrom("", ...DEBRIS).map(encode),
    fc.uint8Array({ maxLength: 4 }),
    fc.nat(),
  ),
});

function damaged(bytes, { at, cut, put }) {
  const place = at % (bytes.length + 1);
  const patch = typeof put === "number" ? bytes.slice(put % (bytes.length + 1)).slice(0, 50) : put;
  return new Uint8Array([...bytes.slice(0, place), ...patch, ...bytes.slice(place + cut)]);
}

async function unlessRefused(read) {
  try {
    await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

async function check(bytes) {
  await unlessRefused(async () => {
    const soundings = await soundingsIn(bytes);
    assertEquals(JSON.parse(JSON.stringify(soundings)), soundings);
    for (const { depth, coneResistance, sleeveFriction = depth } of soundings) {
      assert(depth.length > 0 && depth.every((each, at) => !(each < depth[at - 1])));
      assertEquals([coneResistance.length, sleeveFriction.length], [depth.length, depth.length]);
    }
    siteStatistics({ soundings });
  });
  await unlessRefused(async () => {
    const { materials } = siteStatistics({ specimens: (await laboratoryIn(bytes)).specimens });
    assertEquals(JSON.parse(JSON.stringify(materials)), materials);
  });
}

for (const [name, sample] of Object.entries(SAMPLES)) {
  Deno.test(`A damaged ${name} file gives a sound result or an InputError`, async () => {
    const bytes = typeof sample === "string" ? encode(sample) : sample;
    await fc.assert(
      fc.asyncProperty(
        fc.array(damage, { minLength: 1, maxLength: 4 }),
        (all) => check(all.reduce(damaged, bytes)),
      ),
      { ...SEEDED, numRuns: 60 },
    );
  });
}

Deno.test("Files that are long in one way or another are read to the end", async () => {
  const count = 8_000;
  const files = [
    `${CSV}${" ".repeat(10 * count)}x`,
    `${CSV}0.1,${"1,".repeat(10 * count)}`,
    `${"qc (MPa),".repeat(count)}depth\n1,2`,
    '"'.repeat(count) + '\n",'.repeat(count),
    `${"Depth (m),qc (MPa)\n".repeat(count / 20)}1,2`,
    GEF.replace("#EOH", `${"#COMMENT= x\n".repeat(count)}#EOH`),
  ];
  for (const text of files) await check(encode(text));
});
