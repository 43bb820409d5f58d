import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { InputError, readSoundings } from "slipfield";
import { temporaryFolder } from "../helpers.ts";
import { AGS, CSV, FIXED_WIDTH, GEF, READINGS, ROWS, soundingsIn, workbook } from "./files.ts";

const BODY = CSV.slice(CSV.indexOf("\n") + 1);
const SPACED = BODY.replaceAll(",", " ");
const continental = (text) => text.replaceAll(",", ";").replaceAll(".", ",");
const readings = ({ depth, coneResistance, sleeveFriction }) => ({
  depth,
  coneResistance,
  sleeveFriction,
});
/** 深度(m),锥尖阻力(MPa),侧摩阻力(kPa) in GBK. */
const GBK_HEADINGS = "c9eeb6c8286d292cd7b6bce2d7e8c1a6284d5061292cb2e0c4a6d7e8c1a6286b5061290a";

const ORDINARY = {
  "CSV": CSV,
  "GEF": GEF,
  "GEF 1.0, with spaces and negative depths": "#GEFID = 1,0,0\n#COLUMNINFO = 1,m,l,1\n" +
    "#COLUMNINFO = 2,MN/m²,c,2\n#COLUMNINFO = 3,kPa,k,3\n#EOH =\n" +
    SPACED.replaceAll(/^0/gm, " -0"),
  "AGS4": AGS,
  "AGS4 saved by a spreadsheet": AGS.replaceAll(/"([\w./]*)"(?=,|$)/gm, "$1").replaceAll(
    "\n",
    ",,\r\n",
  ),
  "AGS3":
    '"**STCN"\n"*HOLE_ID","*STCN_DPTH",\n"*STCN_RES","*STCN_FRES"\n"<UNITS>","m","MN/m2","kN/m2"\n' +
    BODY.replaceAll(/^(?=.)/gm, '"A",'),
  "a workbook": workbook({
    Notes: [["Depth from (m)", "qc (MPa)"], [1, 2]],
    Data: [["Site"], [], ...ROWS],
  }),
  "fixed width with empty cells": FIXED_WIDTH,
  "single spaces": `Depth (m) Cone resistance (MPa) Sleeve friction (kPa)\n${SPACED}`,
  "single spaces and a row of units": `z qc fs\n[m] [MPa] [kPa]\n${SPACED}`,
  "a commented heading": `# depth_m qc_MPa fs_kPa\n${SPACED}`,
  "tabs in the heading only": `Depth [m]\tqc [MPa]\tfs [kPa]\n${SPACED}`,
  "decimal commas": continental(CSV),
  "decimal commas and spaces": `Tiefe qc fs\nm MPa kPa\n${SPACED.replaceAll(".", ",")}`,
  "quoted decimal commas": CSV.replaceAll(/(\d+)\.(\d+)/g, '"$1,$2"'),
  "kPa with thousands":
    'Depth (cm),qc (kPa),fs (MPa)\n2,"1,234",0.0125\n4,"1,500",0.015\n6,"2,250",0.02\n8,"12,000",0.11',
  "a row of units": `Depth,Cone resistance,Local friction\n(m),(MN/m^2),(kN·m-2)\n${BODY}`,
  "a preamble with a stray quote": `"Cone 10 cm2\nWater depth,1.5\nCone,12\n\n${CSV}`,
  "Dutch": `Sondeerlengte [m];Conusweerstand qc [MPa];Plaatselijke wrijving [kPa]\n${
    continental(BODY)
  }`,
  "German in Latin-1": Buffer.from(
    `Größe\nTiefe in m;Spitzendruck MN/m²;Mantelreibung kN/m²\n${continental(BODY)}`,
    "latin1",
  ),
  "Chinese": `深度/m,锥尖阻力qc（MPa）,侧壁摩阻力fs/kPa\n${BODY}`,
  "Chinese in GBK": Buffer.concat([Buffer.from(GBK_HEADINGS, "hex"), Buffer.from(BODY)]),
  "UTF-16": Buffer.from(`\ufeff${CSV.replaceAll(",", "\t")}`, "utf16le"),
  "UTF-16 with no mark": Buffer.from(CSV, "utf16le").swap16(),
  "negative depths": CSV.replaceAll(/^0/gm, "−0"),
  "the bottom first": [ROWS[0], ...ROWS.slice(1).reverse()].join("\n"),
  "headings on each page": [ROWS[0], ROWS[1], ROWS[2], "Page 2", ROWS[0], ROWS[3], ROWS[4]].join(
    "\n",
  ),
  "a remark between readings": CSV.replace("0.06", "pause,rod changed\n0.06"),
  "a level in feet just above the headings": `Ground level (ft): 30\n${CSV}`,
  "a row of totals": `Note,${ROWS[0]}\n${BODY.replaceAll(/^(?=.)/gm, ",")}Total,0.2,17,157.5`,
  "an empty column of a likelier name": `Penetration length (m),${ROWS[0]}\n${
    BODY.replaceAll(/^(?=.)/gm, ",")
  }`,
  "another table below": `${CSV}\nTime (s),u2 (kPa)\n1,200\n2,190\n`,
  "columns that look alike": ROWS.map((
    row,
    at,
  ) => [at ? "7,7,7,7" : "Qt [-],qt (MPa),Friction (%),Water depth (m)", row]).join("\n"),
};

for (const [name, contents] of Object.entries(ORDINARY)) {
  Deno.test(`The same readings come from ${name}`, async () => {
    assertEquals((await soundingsIn(contents)).map(readings), [READINGS]);
  });
}

Deno.test("Imperial units are converted", async () => {
  const [read] = await soundingsIn("Depth (ft),qc (tsf),fs (psi)\n10,100,10\n11,100,10");
  assertAlmostEquals(read.depth[0], 3.048);
  assertAlmostEquals(read.coneResistance[0], 100 * 2000 * 4.4482216 / 0.3048 ** 2 / 1e6, 1e-5);
  assertAlmostEquals(read.sleeveFriction[0], 10 * 4.4482216 / 0.0254 ** 2 / 1e6, 1e-7);
});

Deno.test("Every line that gives no reading is reported, with its reason", async () => {
  const [read] = await soundingsIn(
    "Site A\nDepth (m),qc (MPa),fs (kPa)\n0.1,1,-32768\n0.2,-9999,10\n0.3,about 2,10\n0.4,n/a,10\n" +
      "0.5,777,10\n0.6,1,234.5,10\n0.7,2,20\n0.8,3,30\n0.9,55,30",
    { voids: [55] },
  );
  assertEquals(readings(read), {
    depth: [0.1, 0.7, 0.8],
    coneResistance: [1, 2, 3],
    sleeveFriction: [null, 0.02, 0.03],
  });
  assertEquals(read.skipped.map(({ lines, reason }) => `${lines} ${reason}`), [
    "1 it stands above the headings",
    "4,6,11 the cone resistance is missing",
    "5 the cone resistance is not a number",
    "7 the cone resistance is not from -2 to 250 MPa",
    "8 it has more cells than there are columns",
    "3 the sleeve friction is missing, though the rest was read",
  ]);
});

Deno.test("Several soundings in a file are told apart, however they are laid out", async () => {
  const named = (name, first) =>
    BODY.replaceAll(/^(?=.)/gm, (_, at) => first && at ? "," : `${name},`);
  const layouts = [
    [`CPT,${ROWS[0]}\n${named("A")}${named("B")}`, ["A", "B"]],
    [`孔号,${ROWS[0]}\n${named("A", true)}${named("B", true)}`, ["A", "B"]],
    [`Test name: A\n${CSV}\nTest name: B\n${CSV}`, ["A", "B"]],
    [CSV + BODY, ["CPT 1", "CPT 2"]],
    [ROWS.map((row) => `${row},,${row}`).join("\n"), ["CPT 1", "CPT 2"]],
    [workbook({ A: ROWS, B: ROWS }), ["A", "B"]],
    [GEF + GEF, ["DKM 7", "DKM 7 (2)"]],
    [FIXED_WIDTH + FIXED_WIDTH.replaceAll(/^/gm, "     "), ["CPT 1", "CPT 2"]],
  ];
  for (const [contents, names] of layouts) {
    const soundings = await soundingsIn(contents);
    assertEquals(soundings.map(({ name }) => name), names);
    assertEquals(soundings.map(readings), [READINGS, READINGS]);
  }
});

Deno.test("Pushes stay one sounding, with the gaps between them", async () => {
  const [read, other] = await soundingsIn(`${CSV}1.00,3,30\n1.02,3,30`);
  assertEquals([read.gaps, other], [[[0.08, 1]], undefined]);
});

Deno.test("Levels become depths below the ground, if the file states its level", async () => {
  for (const stated of ["Ground level (m): 10", "Ground level (m),10"]) {
    const [read] = await soundingsIn(`${stated}\nElevation (m),Note,qc (MPa)\n8,,5\n7.5,,6`);
    assertEquals([read.groundLevel, read.depth], [10, [2, 2.5]]);
  }
});

Deno.test("Levels under headings that are repeated on each page are one sounding", async () => {
  for (const heading of ["Elevation (m)", "Depth (m)"]) {
    const page = (...levels) => [`${heading},qc (MPa)`, ...levels.map((z) => `${z},5`)].join("\n");
    const all = await soundingsIn([page(0.5, 0, -0.5), page(-1, -1.5, -2)].join("\n\n"));
    assertEquals(all.map(({ depth }) => depth), [[0, 0.5, 1, 1.5, 2, 2.5]], heading);
  }
});

Deno.test("What is assumed is said", async () => {
  const cases = [
    [`depth,qc,fs\n${BODY}`, "taken to be in kPa"],
    [CSV.replace("qc", "qt"), "corrected cone resistance"],
    [`,Corrected\n${CSV.replace("qc", "cone resistance")}`, "corrected cone resistance"],
    [CSV.replace("2.25", "99.99"), "all nines"],
    [CSV.replace("kPa", "Pa"), "friction ratio"],
    [GEF.replace("LASTSCAN= 5", "LASTSCAN= 50"), "announces 50"],
    [GEF.replace("#EOH", "#MEASUREMENTVAR= 13, 0.03, m, voorgeboord\n#EOH"), "0.03 m was dug"],
    ["Diepte (m NAP),qc (MPa)\n1.5,1\n0.5,2\n-0.5,3", "from the highest, 1.5 m"],
  ];
  for (const [contents, part] of cases) {
    assertStringIncludes((await soundingsIn(contents))[0].warnings.join(), part);
  }
});

Deno.test("An ambiguous file is refused, and the option that the message names settles it", async () => {
  const columns = { depth: 1, coneResistance: 2, sleeveFriction: 3 };
  const cases = [
    [ROWS.map((row) => `${row},${row[1]}`).join("\n"), "columns.coneResistance", {
      columns: { coneResistance: 2 },
    }],
    [BODY, "columns.depth", { columns }],
    [`Profondeur (m),Pointe (MPa),Frottement (kPa)\n${BODY}`, "columns.depth", { columns }],
    [CSV.replace("qc", "Pointe"), "columns.coneResistance", {
      columns: { coneResistance: "pointe" },
    }],
    [CSV.replace("MPa", "stone"), "units.coneResistance", { units: { coneResistance: "MPa" } }],
    [CSV.replace("kPa", "MPa"), "units.sleeveFriction", { units: { sleeveFriction: "kPa" } }],
  ];
  for (const [contents, option, options] of cases) {
    await assertRejects(() => soundingsIn(contents), InputError, option);
    assertEquals((await soundingsIn(contents, options)).map(readings), [READINGS]);
  }
  await assertRejects(
    () => soundingsIn("depth,qc\n1,120\n2,150"),
    InputError,
    "units.coneResistance",
  );
  const thousands = "Depth (m);qc (kPa)\n1;1,234\n2;1,500";
  await assertRejects(() => soundingsIn(thousands), InputError, 'Line 2: "1,234"');
  assertEquals((await soundingsIn(thousands, { decimal: "." }))[0].coneResistance, [1.234, 1.5]);
});

Deno.test("What cannot be read is refused with its cause", async () => {
  const cases = [
    ["", "empty"],
    [CSV + "\n".repeat(2_000_000), "2000000 lines"],
    [
      CSV.replaceAll(".", ",").replaceAll(",15", ",15,0").replace("12,110", "12,0,110,0"),
      "separator and decimal mark",
    ],
    [ROWS.map((row, at) => at ? `${at},${row}` : row).join("\n"), "count the rows"],
    [GEF.replace("GEF-CPT", "GEF-BORE"), "not a cone penetration test"],
    [GEF.replace("#EOH=", ""), "#EOH"],
    [new Uint8Array([0xd0, 0xcf, 0x11, 0xe0]), "old .xls"],
    [workbook({ A: '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>' }), "the limit is"],
  ];
  for (const [contents, cause] of cases) {
    await assertRejects(() => soundingsIn(contents), InputError, cause);
  }
  await assertRejects(() => soundingsIn(CSV, { unit: {} }), InputError, 'no key "unit"');
  await assertRejects(
    () => soundingsIn(CSV, { columns: { sleeveFriction: "u2" } }),
    InputError,
    "no such column",
  );
});

Deno.test("A file over the size limit is refused before it is read", async () => {
  using folder = temporaryFolder();
  const path = folder.write("large.csv", CSV);
  Deno.truncateSync(path, 100e6 + 1);
  await assertRejects(() => readSoundings(path), InputError, "the limit is 100 MB");
});

Deno.test("The measured tip stress is preferred to the corrected one", async () => {
  const [{ depth, coneResistance }] = await soundingsIn(
    "试验点底深度(m),Tip Stress COR (MPa),Tip Stress UNC (MPa)\n0.1,2.1,2\n0.2,3.1,3\n",
  );
  assertEquals([depth, coneResistance], [[0.1, 0.2], [2, 3]]);
});
