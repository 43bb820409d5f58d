// Small files of each format, written for these tests. All hold the same four readings.

import { strToU8, zipSync } from "fflate";
import { readLaboratory, readSoundings } from "slipfield";
import { temporaryFolder } from "../helpers.ts";

export const READINGS = {
  depth: [0.02, 0.04, 0.06, 0.08],
  coneResistance: [1.234, 1.5, 2.25, 12],
  sleeveFriction: [0.0125, 0.015, 0.02, 0.11],
};

export const CSV = `Depth (m),qc (MPa),fs (kPa)
0.02,1.234,12.5
0.04,1.5,15
0.06,2.25,20
0.08,12,110
`;

export const GEF = `#GEFID= 1, 1, 0
#TESTID= DKM 7
#COLUMN= 4
#COLUMNINFO= 1, m (meter), sondeertrajectlengte, 1
#COLUMNINFO= 2, MPa, gecorrigeerde conusweerstand, 13
#COLUMNINFO= 4, kPa, wrijving, plaatselijk, 3
#COLUMNINFO= 3, MPa (megaPascal), weerstand, 2
#COLUMNVOID= 3, 99.000
#COLUMNSEPARATOR= ;
#RECORDSEPARATOR= !
#LASTSCAN= 5
#REPORTCODE= GEF-CPT-Report, 1, 1, 2
#EOH=
0.00;9;9.9E+01;1;!
0.02;9;1.234;12.5;!
0.04;9;1.5;15;!0.06;9;2.25;20;!
0.08;9;
12;110;!
`;

export const AGS = `"GROUP","PROJ"
"HEADING","PROJ_ID","PROJ_NAME"
"UNIT","",""
"TYPE","ID","X"
"DATA","1","A 6" pipe, at 51°"

"GROUP","SCPT"
"HEADING","LOCA_ID","SCPG_TESN","SCPT_DPTH","SCPT_RES","SCPT_FRES","SCPT_REM"
"UNIT","","","m","MN/m2","kN/m2",""
"TYPE","ID","X","2DP","3DP","1DP","X"
"DATA","BH1","1","0.02","1.234","12.5","rod ""A"", bent"
"DATA","BH1","1","0.04","1.500","15.0",""
"DATA","BH1","2","0.06","2.250","20.0",""
"DATA","BH1","2","0.08","12.000","110.0",""

"GROUP","SHBG"
"HEADING","LOCA_ID","SAMP_TOP","SPEC_DPTH","SHBG_PCOH","SHBG_PHI","SHBG_RPHI"
"UNIT","","m","m","kPa","deg","deg"
"TYPE","ID","2DP","2DP","2SF","1DP","1DP"
"DATA","BH1","1.00","1.10","12","24.5","14.0"
`;

export const FIXED_WIDTH = `Cone no. 12   Water depth 1.5 m

  No   Depth   Pore 2       Cone    Sleeve   Friction
                      resistance  friction      ratio
   -       m      MPa        MPa       kPa          %
-----------------------------------------------------
   1    0.02               1.234      12.5       1.01
   2    0.04    0.001      1.500      15.0
   3    0.06    0.002      2.250      20.0       0.89
   4    0.08    0.002     12.000     110.0       0.92
`;

/** A workbook with one worksheet for each entry: rows of cells, or the XML of its rows. */
export function workbook(sheets) {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (value, place) =>
    typeof value === "number"
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const rowsXml = (rows) =>
    typeof rows === "string"
      ? rows
      : rows.map((cells, row) =>
        `<row r="${row + 1}">${
          cells.map((value, at) => cell(value, "ABCDEFGH"[at] + (row + 1))).join("")
        }</row>`
      ).join("");
  const each = (text) => Object.keys(sheets).map((name, at) => text(name, at + 1)).join("");
  const parts = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${links}"><sheets>${
      each((name, id) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`)
    }</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${
      each((_, id) =>
        `<Relationship Id="r${id}" Type="${links}/worksheet" Target="worksheets/sheet${id}.xml"/>`
      )
    }</Relationships>`,
  };
  Object.values(sheets).forEach((rows, at) => {
    parts[`xl/worksheets/sheet${at + 1}.xml`] = `<worksheet ${main}><sheetData>${
      rowsXml(rows)
    }</sheetData></worksheet>`;
  });
  const entries = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(entries), { level: 0, mtime: "2020-01-01" });
}

export const ROWS = CSV.trim().split("\n")
  .map((line, row) => line.split(",").map((cell) => row ? Number(cell) : cell));

export async function soundingsIn(contents, options) {
  using folder = temporaryFolder();
  return await readSoundings(folder.write("site.dat", contents), options);
}

export async function laboratoryIn(contents, options) {
  using folder = temporaryFolder();
  return await readLaboratory(folder.write("site.dat", contents), options);
}

export const SGF = `$
HM=07,HK=A,HX=2000,HY=1000.5,HZ=3.5,MA=0.75
#
${ROWS.slice(1).map(([z, qc, fs]) => `D=${z},F=13,QC=${qc},FS=${fs},U=5,%1234`).join("\n")}
#$
15:End of test
`;

const broRecord = ([z, qc, fs]) =>
  Object.assign(Array(25).fill(-999999), { 0: z, 3: qc, 18: fs / 1000, 22: 0.005 }).join(",");

export const BRO = `<?xml version="1.0"?>
<response xmlns:c="urn:example"><CPT_O><c:broId>CPT0042</c:broId>
<standardizedLocation><c:pos>52.1 5.2</c:pos></standardizedLocation>
<deliveredLocation><c:location srsName="EPSG::28992"><c:pos>1000.5 2000</c:pos></c:location></deliveredLocation>
<deliveredVerticalPosition><c:offset uom="m">3.5</c:offset></deliveredVerticalPosition>
<conePenetrometerSurvey><c:predrilledDepth uom="m">0.00</c:predrilledDepth>
<c:coneSurfaceQuotient>0.75</c:coneSurfaceQuotient>
<c:disResult><c:values>1,2,3,4,5;</c:values></c:disResult>
<c:cptResult><c:values>${
  [3, 4, 1, 2].map((at) => broRecord(ROWS[at])).join(";")
};</c:values></c:cptResult>
</conePenetrometerSurvey></CPT_O></response>`;
