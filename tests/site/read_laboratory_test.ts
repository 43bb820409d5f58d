import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { InputError } from "slipfield";
import { AGS, laboratoryIn, workbook } from "./files.ts";

const SPECIMENS = [
  { layer: "soft clay", depth: 1.5, cohesion: 12.5, frictionAngle: 22 },
  { layer: "soft clay", depth: 2.5, cohesion: 8, frictionAngle: 24.5 },
  { layer: "silt", depth: 4, cohesion: 3, frictionAngle: 30 },
];
const BODY = "S1,soft clay,1.5,12.5,22\nS2,soft clay,2.5,8,24.5\nS3,silt,4,3,30\n";
const CSV = `Sample,Layer,Depth (m),c' (kPa),φ' (°)\n${BODY}`;

const ORDINARY = {
  "symbols": CSV,
  "words":
    `No,Stratum,Depth m,Effective cohesion [kN/m2],Angle of internal friction [degrees]\n${BODY}`,
  "Chinese": `编号,地层,取样深度/m,黏聚力c/kPa,内摩擦角φ/(°)\n${BODY}`,
  "German": `Probe,Schicht,Tiefe [m],Kohäsion [kN/m²],Reibungswinkel [Grad]\n${BODY}`.replaceAll(
    ",",
    ";",
  ).replaceAll(".", ","),
  "Dutch": `Monster,Laag,Diepte (m),Cohesie (kPa),Hoek van inwendige wrijving (º)\n${BODY}`,
  "summary rows": `${CSV}Mean,,,7.8,25.5\n标准差,,,4.8,4.1\n`,
  "ranges of depth, units in cells and another case": CSV.replace(
    "soft clay,2.5",
    "Soft Clay,2.0-3.0",
  ).replace(",30", ",30°"),
  "merged cells": workbook({
    Tests: [
      ["Layer", "Depth", "c", "phi"],
      ["", "m", "MPa", "deg"],
      ["soft clay", 1.5, 0.0125, 22],
      ["", 2.5, "0,008", 24.5],
      ["silt", 4, 0.003, 30],
    ],
  }),
  "fixed width":
    "Layer      Depth (m)  c (kPa)  phi (deg)\nsoft clay        1.5     12.5         22\n" +
    "soft clay        2.5        8       24.5\nsilt               4        3         30\n",
};

for (const [name, contents] of Object.entries(ORDINARY)) {
  Deno.test(`The same specimens come from a table with ${name}`, async () => {
    assertEquals((await laboratoryIn(contents)).specimens, SPECIMENS);
  });
}

Deno.test("AGS shear-box results give the peak strength at the specimen's depth", async () => {
  assertEquals((await laboratoryIn(AGS)).specimens, [{
    depth: 1.1,
    cohesion: 12,
    frictionAngle: 24.5,
  }]);
});

Deno.test("One column is enough, and a density becomes a unit weight", async () => {
  assertEquals((await laboratoryIn("su (kPa)\n20,5\n31")).specimens, [{ cohesion: 20.5 }, {
    cohesion: 31,
  }]);
  const { specimens } = await laboratoryIn(
    "c (kPa),Dry density (g/cm3),Bulk density (g/cm3)\n5,1.5,2",
  );
  assertAlmostEquals(specimens[0].unitWeight, 19.6133);
});

Deno.test("A specimen keeps what it has, and what it lacks is reported", async () => {
  const { specimens, skipped } = await laboratoryIn(
    `${CSV}S4,silt,5,not tested,not tested\nS5,silt,6,<1,31`,
  );
  assertEquals(specimens.slice(3), [{ layer: "silt", depth: 6, frictionAngle: 31 }]);
  assertEquals(skipped.map(({ lines }) => lines), [[5], [6]]);
});

Deno.test("Total and effective strengths are never mixed", async () => {
  const both = "c (kPa),c' (kPa)\n20,5";
  await assertRejects(() => laboratoryIn(both), InputError, "columns.cohesion");
  assertEquals((await laboratoryIn(both, { columns: { cohesion: "c' (kPa)" } })).specimens, [{
    cohesion: 5,
  }]);
  const { specimens, warnings } = await laboratoryIn("su (kPa),phi' (deg)\n40,25");
  assertEquals(specimens, [{ cohesion: 40 }]);
  assertStringIncludes(warnings[0], "undrained");
});

Deno.test("A heading that qualifies its cohesion as undrained gives su", async () => {
  const headings = {
    undrained: [
      "Cohesion cu",
      "Cohesion - undrained",
      "Undrained triaxial cohesion",
      "UU cohesion",
    ],
    effective: ["Effective cohesion CU", "Consolidated undrained triaxial cohesion"],
  };
  for (const [kind, all] of Object.entries(headings)) {
    for (const heading of all) {
      const { strength, specimens } = await laboratoryIn(`${heading} (kPa);phi' (deg)\n60;28`);
      const angle = kind === "effective" ? 28 : undefined;
      assertEquals([strength, specimens[0].frictionAngle], [kind, angle], heading);
    }
  }
  const stacked = await laboratoryIn("Undrained;\ncohesion (kPa);phi' (deg)\n60;28");
  assertEquals(stacked.specimens, [{ cohesion: 60 }]);
});

Deno.test("An undrained test is told in words, and in any column of types", async () => {
  const cohesions = async (headings, first, second) =>
    (await laboratoryIn(`${headings},c (kPa),phi (deg)\n${first},5,28\n${second},60,2`))
      .specimens.map(({ cohesion }) => cohesion);
  for (const type of ["Triaxial UU", "Quick undrained", "Undrained triaxial"]) {
    assertEquals(await cohesions("Test", "CD", type), [5], type);
  }
  for (
    const type of ["Consolidated undrained", "Undrained (CIU)", "Undrained with pore pressure"]
  ) {
    assertEquals(await cohesions("Test", "CD", type), [5, 60], type);
  }
  assertEquals(await cohesions("Test,Test type", "T1,CD", "T2,UU"), [5]);
  const sideBySide = await laboratoryIn("Silt,,,Peat,,\nTest,c,phi,Test,c,phi\nCD,4,30,UU,90,3");
  assertEquals(sideBySide.specimens, [{ layer: "Silt", cohesion: 4, frictionAngle: 30 }]);
});

Deno.test("A type of test or a layer that is spelt as a heading starts no table", async () => {
  for (const [heading, label] of [["Test", "CU"], ["Layer", "C"], ["Borehole", "SU"]]) {
    const rows = [15, 16, 17].map((cohesion) => `${label},${cohesion},28`).join("\n");
    const { specimens } = await laboratoryIn(`${heading},c' (kPa),phi' (deg)\n${rows}`);
    assertEquals(specimens.map(({ cohesion }) => cohesion), [15, 16, 17], label);
  }
});

Deno.test("A consolidated undrained test warns, unless its headings say effective", async () => {
  const doubts = async (headings) =>
    (await laboratoryIn(`Test,${headings}\nCU,15,18`)).warnings.filter((text) =>
      /total/.test(text)
    );
  assertEquals((await doubts("c (kPa),phi (deg)")).length, 1);
  assertEquals(await doubts("c' (kPa),phi' (deg)"), []);
});

Deno.test("A layer that is spelt in several ways takes the commonest", async () => {
  const { specimens } = await laboratoryIn("Layer,c (kPa)\nCLAY.,5\nclay,6\nclay,7\n");
  assertEquals(specimens.map(({ layer }) => layer), ["clay", "clay", "clay"]);
});

Deno.test("An angle may be in degrees and minutes", async () => {
  const { specimens } = await laboratoryIn("黏聚力(kPa)，内摩擦角\n10，25°30′\n12，27°00'36″\n");
  assertEquals(specimens.map(({ frictionAngle }) => frictionAngle), [25.5, 27.01]);
});
