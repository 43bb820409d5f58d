import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { InputError } from "slipfield";
import {
  AGS,
  BRO,
  CSV,
  GEF,
  laboratoryIn,
  READINGS,
  ROWS,
  SGF,
  soundingsIn,
  workbook,
} from "./files.ts";

const readings = ({ depth, coneResistance, sleeveFriction }) => ({
  depth,
  coneResistance,
  sleeveFriction,
});
const facts = (
  { name, position, groundLevel, areaRatio },
) => [name, position, groundLevel, areaRatio];
const BODY = CSV.slice(CSV.indexOf("\n") + 1);

/** An AGS4 group from lines of fields parted by bars: the headings, the units and the data. */
function group(name, headings, units, ...rows) {
  const line = (kind, text) => [kind, ...text.split("|")].map((field) => `"${field}"`).join(",");
  return [
    line("GROUP", name),
    line("HEADING", headings),
    line("UNIT", units),
    ...rows.map((row) => line("DATA", row)),
    "",
    "",
  ].join("\r\n");
}

function withChartSheet(bytes) {
  const parts = unzipSync(bytes),
    edit = (name, from, to) => parts[name] = strToU8(strFromU8(parts[name]).replace(from, to));
  edit(
    "xl/_rels/workbook.xml.rels",
    'worksheet" Target="worksheets/sheet1',
    'chartsheet" Target="chartsheets/sheet1',
  );
  delete parts["xl/worksheets/sheet1.xml"];
  return zipSync({
    ...parts,
    "xl/chartsheets/sheet1.xml": strToU8("<chartsheet><drawing/></chartsheet>"),
  });
}

const SAME_READINGS = {
  "BRO XML, in any order": BRO,
  "SGF": SGF,
  "AGS4 with spaces at the ends of its lines": AGS.replaceAll("\n", "  \n").replace(
    '"SCPT_FRES","SCPT_REM"',
    '"SCPT_FRES"',
  ).replaceAll(/(?<=\d"),"(rod.*)?" +$/gm, "  "),
  "SGF with the older codes and decimal commas": SGF.replaceAll(",F=13", "").replaceAll("QC=", "Q=")
    .replaceAll("FS=", "F=").replaceAll(".", ","),
  "depths from and to": `Depth from (m),Depth to (m),qc (MPa),fs (kPa)\n${
    BODY.replaceAll(/^0\.0(\d)/gm, (to, n) => `0.0${n - 2},${to}`)
  }`,
  "prose above the headings":
    "All values refer to the level\nof the cone shoulder.\nDepth   Cone  Friction\n    m    MPa       kPa\n" +
    ROWS.slice(1).map((row) =>
      row.map((cell, at) => String(cell).padStart([5, 7, 10][at])).join("")
    ).join("\n"),
  "a workbook with a chart sheet": withChartSheet(workbook({ Plot: [], Data: ROWS })),
  "two columns of pore pressure": ROWS.map((row, at) => [row, at ? "1,2" : "u2 (kPa),u2 (kPa)"])
    .join("\n"),
};

for (const [name, contents] of Object.entries(SAME_READINGS)) {
  Deno.test(`The same readings come from ${name}`, async () => {
    assertEquals((await soundingsIn(contents)).map(readings), [READINGS]);
  });
}

Deno.test("Each format gives the position, the level and the cone", async () => {
  const files = [
    BRO.replace("CPT0042", "A"),
    SGF,
    GEF.replace(
      "DKM 7",
      "A\n#XYID= 31000, 1000.5, 2000\n#ZID= 31000, 3.5\n#MEASUREMENTVAR= 3, 0.75, -, a",
    ),
    AGS.replaceAll("BH1", "A") +
    group("LOCA", "LOCA_ID|LOCA_NATE|LOCA_NATN|LOCA_GL", "|m|m|m", "B|1|1|1", "A|1000.5|2000|3.5") +
    group("SCPG", "LOCA_ID|SCPG_CAR", "|", "A|0.75"),
    `Name: A\nEasting (m):,1000.5\nNorthing: 2000 m\nGround level [m] = 3.5\nArea ratio: 0.75\n${CSV}`,
  ];
  for (const file of files) {
    assertEquals((await soundingsIn(file)).map(facts), [["A", [1000.5, 2000], 3.5, 0.75]]);
  }
  for (const file of [BRO, SGF]) {
    assertEquals((await soundingsIn(file))[0].porePressure, [0.005, 0.005, 0.005, 0.005]);
  }
});

Deno.test("Readings in a hole that was dug first are left out, and reported", async () => {
  const files = [
    GEF.replace("#EOH", "#MEASUREMENTVAR= 13, 4, cm, dug\n#EOH"),
    BRO.replace(">0.00<", ">0.04<"),
  ];
  for (const file of files) {
    const [{ depth, skipped }] = await soundingsIn(file);
    assertEquals(depth, [0.04, 0.06, 0.08]);
    assertStringIncludes(skipped[0].reason, "top 0.04 m");
  }
});

Deno.test("Soundings side by side may share their depths", async () => {
  const read = await soundingsIn(",North,South\nDepth (m),qc (MPa),qc (MPa)\n1,2,3\n2,4,5");
  assertEquals(read.map(({ name, coneResistance }) => [name, coneResistance]), [["North", [2, 4]], [
    "South",
    [3, 5],
  ]]);
});

Deno.test("What is doubtful or implausible is refused with its cause", async () => {
  const cases = [
    [soundingsIn, SGF.replace("HM=07", "HM=24"), "HM=24"],
    [soundingsIn, BRO.slice(0, -30), "XML is damaged"],
    [soundingsIn, '<?xml version="1.0"?><borehole/>', "not a cone penetration test"],
    [soundingsIn, "Depth (m),qc (kPa)\n1,1.2\n3,4.5\n5,12", "units.coneResistance"],
    [soundingsIn, "Depth (m),qc (MPa)\n1,180\n3,210\n5,240", "units.coneResistance"],
    [soundingsIn, "d,qc (MPa)\n36,1\n44,2\n36,3\n44,2\n36,1", "columns.depth"],
    [soundingsIn, "Depth (m),Pointe (MPa)\n1,2\n2,3", 'could be "Pointe (MPa)" (column 2)'],
    [soundingsIn, "From (m),To (m),qc (MPa)\n0,3,2\n3,9,12", "columns.depth"],
    [laboratoryIn, "Sample,D10,Cu,Cc\nA,0.1,4.5,1.1\nB,0.2,6,1.3", "columns.cohesion"],
    [laboratoryIn, "Total,,Effective,\nc,phi,c,phi\n40,5,4,28\n50,3,6,30", "columns.cohesion"],
    [laboratoryIn, GEF, "only soundings"],
  ];
  for (const [read, contents, cause] of cases) {
    await assertRejects(() => read(contents), InputError, cause);
  }
});

const KEYS = "LOCA_ID|SAMP_TOP|SPEC_REF|SPEC_DPTH", KEY_UNITS = "|m||m";
const INVESTIGATION =
  group("ABBR", "ABBR_HDNG|ABBR_CODE", "|", "TRIG_TYPE|CU", "GEOL_LEG|510", "GEOL_LEG|730") +
  group(
    "GEOL",
    "LOCA_ID|GEOL_TOP|GEOL_BASE|GEOL_GEOL",
    "|m|m|",
    "A|0|3|Till",
    "A|3|9|Lias",
    "B|0|9|Lias",
  ) +
  group(
    "SHBG",
    `${KEYS}|SHBG_PCOH|SHBG_PHI|SHBG_RPHI`,
    `${KEY_UNITS}|MPa|deg|deg`,
    "A|2.0|1|2.1|0.005|31|20",
    "A|2.00|2|2.1|0.005|31|20",
    "B|2|1||0.005|31|22",
    "B|6|1||0.003|90|24",
  ) +
  group("SHBT", `${KEYS}|SHBT_BDEN`, `${KEY_UNITS}|kN/m3`, "A|2|1|2.1|19", "A|2|2|2.1|20") +
  group(
    "TRIT",
    `${KEYS}|TRIT_TESN|TRIT_DEVF|TRIT_CU`,
    `${KEY_UNITS}||kPa|kPa`,
    "A|4|1|4.2|1|80|40",
    "A|4|1|4.2|2|100|50",
    "B|5|1||1|120|",
  );

Deno.test("AGS results are joined by their keys, with one specimen for each test", async () => {
  const { specimens, strength, sources, skipped, warnings } = await laboratoryIn(INVESTIGATION);
  assertEquals(specimens, [
    { depth: 2.1, cohesion: 5, frictionAngle: 31, unitWeight: 19.5 },
    { depth: 2, cohesion: 5, frictionAngle: 31 },
    { depth: 6, cohesion: 3 },
  ]);
  assertEquals([strength, sources[0]], ["effective", {
    sheet: "SHBG",
    lines: [18, 19],
    hole: "A",
  }]);
  assertStringIncludes(warnings.join(), '"90" on line 21');
  assertStringIncludes(
    skipped.find(({ sheet }) => sheet === "TRIT").reason,
    "--strength undrained",
  );
});

Deno.test("Options choose an AGS file's other strengths, and its strata", async () => {
  const read = async (options) => (await laboratoryIn(INVESTIGATION, options)).specimens;
  for (const options of [{ strength: "undrained" }, { sheet: "TRIT" }]) {
    assertEquals(await read(options), [{ depth: 4.2, cohesion: 45 }, { depth: 5, cohesion: 60 }]);
  }
  assertEquals((await read({ columns: { layer: "GEOL_GEOL" } })).map(({ layer }) => layer), [
    "Till",
    "Lias",
    "Lias",
  ]);
  assertEquals(
    (await read({ columns: { frictionAngle: "SHBG_RPHI" } })).map((each) => each.frictionAngle),
    [20, 22, 24],
  );
});

Deno.test("In AGS3 the type of test tells total from effective, and a row may be continued", async () => {
  const file =
    '"**TRIG"\n"*HOLE_ID","*SAMP_TOP","*TRIG_TYPE",\n"*TRIG_CU","*TRIG_COH","*TRIG_PHI"\n' +
    '"<UNITS>","m","",\n"kN/m2","kN/m2","deg"\n"A","1","CUM","","6",""\n"<CONT>","","","","","27"\n' +
    '"A","2","UUM","","90","4"\n"A","3","UU","70","",""\n';
  const effective = await laboratoryIn(file);
  assertEquals(effective.specimens, [{ depth: 1, cohesion: 6, frictionAngle: 27 }]);
  assertEquals(effective.skipped.map(({ lines }) => lines), [[8], [9]]);
  assertEquals((await laboratoryIn(file, { strength: "undrained" })).specimens, [{
    depth: 3,
    cohesion: 70,
  }]);
});

Deno.test("A table's total and effective strengths are told by column or by type of test", async () => {
  for (
    const file of [
      "c' (kPa),phi' (deg),su (kPa)\n5,28,\n,,60",
      "Test,c (kPa),phi (deg)\nCD,5,28\nUU,60,2",
    ]
  ) {
    const effective = await laboratoryIn(file);
    assertEquals(effective.specimens, [{ cohesion: 5, frictionAngle: 28 }]);
    assert(JSON.stringify(effective).includes("--strength undrained"));
    assertEquals((await laboratoryIn(file, { strength: "undrained" })).specimens, [{
      cohesion: 60,
    }]);
  }
});

Deno.test("Soils side by side are layers", async () => {
  const { specimens, skipped } = await laboratoryIn(
    "Silt,,,Peat,,\nDepth (m),c,phi,Depth (m),c,phi\n1,4,30,5,9,17\n2,6,29,,,",
  );
  assertEquals(specimens.map(Object.values), [["Silt", 1, 4, 30], ["Silt", 2, 6, 29], [
    "Peat",
    5,
    9,
    17,
  ]]);
  assertEquals(skipped.flatMap(({ lines }) => lines), [1]);
});
