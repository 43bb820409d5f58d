// Cone penetration tests in the XML of the Dutch register of the subsurface (Basisregistratie
// Ondergrond, IMBRO and IMBRO/A). The readings are one text, of records with 25 values each.

import { XMLParser, XMLValidator } from "fast-xml-parser";
import { InputError } from "../../errors.ts";
import { rowsOnDemand } from "../tables/lines.ts";
import type { TableOptions } from "../tables/options.ts";
import { NoTableError, printable, type Table } from "../tables/sheet.ts";
import { knownTable, statedNumber, statedPosition } from "./known_table.ts";

/** The register's ConePenetrationTestResultRecord. Every record has all of them, in this order. */
const HEADINGS = `penetrationLength:m depth:m elapsedTime:s coneResistance:MPa
  correctedConeResistance:MPa netConeResistance:MPa magneticFieldStrengthX magneticFieldStrengthY
  magneticFieldStrengthZ magneticFieldStrengthTotal electricalConductivity inclinationEW
  inclinationNS inclinationX inclinationY inclinationResultant magneticInclination
  magneticDeclination localFriction:MPa poreRatio temperature porePressureU1:MPa porePressureU2:MPa
  porePressureU3:MPa frictionRatio`.split(/\s+/).map((entry) => {
  const [heading, unit] = entry.split(":");
  return { heading, unit };
});
const PLACES = {
  depth: [0, 1],
  coneResistance: [3, 4],
  correctedResistance: [4],
  sleeveFriction: [18],
  porePressure: [22],
};
const VOID = /^-999999(\.0*)?$/;
/** Latitude and longitude, which are no distances. */
const GEOGRAPHIC = /4258$|4326$/;

type Element = Readonly<Record<string, unknown>>;

/** The elements at or below `node` that have a child `name`. */
function parentsOf(node: unknown, name: string): Element[] {
  if (typeof node !== "object" || node === null) return [];
  if (Object.hasOwn(node, name)) return [node as Element];
  return Object.values(node).flatMap((child) => parentsOf(child, name));
}

/** The first element down `path`, each step of which may skip levels. */
function find(node: unknown, ...path: string[]): unknown {
  return path.reduce((parent, name) => parentsOf(parent, name)[0]?.[name], node);
}

function textOf(node: unknown, ...path: string[]): string {
  const found = find(node, ...path),
    text = typeof found === "object" ? find(found, "#text") : found;
  return typeof text === "string" ? text : "";
}

function tableOf(test: Element, options: TableOptions): Table {
  const result = find(test, "cptResult"),
    sign = (name: string): string => textOf(result, `@_${name}`);
  const records = textOf(result, "values").split(sign("blockSeparator") || ";");
  const separator = sign("tokenSeparator") || ",", decimal = sign("decimalSeparator") || ".";
  const rowAt = rowsOnDemand((line) => {
    const cells = records[line - 1].split(separator)
      .map((token) => token.trim().replace(decimal, ".")).map((token) =>
        VOID.test(token) ? "" : statedNumber(token) ?? printable(token)
      );
    if (cells.length === HEADINGS.length) return { line, cells };
    return { line, cells, fault: `the record does not have ${HEADINGS.length} values` };
  });
  const location = find(test, "deliveredLocation");
  const [east, north] = textOf(location, "pos").split(/\s+/);
  const facts = {
    position: GEOGRAPHIC.test(textOf(location, "@_srsName"))
      ? undefined
      : statedPosition(east, north),
    groundLevel: statedNumber(textOf(test, "deliveredVerticalPosition", "offset")),
    areaRatio: statedNumber(textOf(test, "coneSurfaceQuotient")),
  };
  const sheet = {
    sounding: printable(textOf(test, "broId") || textOf(test, "objectIdAccountableParty")) ||
      undefined,
    rows: records.flatMap((record, at) => /\S/.test(record) ? rowAt(at + 1) : []),
    facts: () => facts,
    preExcavated: statedNumber(textOf(test, "predrilledDepth")),
    unordered: true,
  };
  return knownTable(sheet, HEADINGS, PLACES, options);
}

/** One table for each test in the document. Its rows are numbered by record, not by line. */
export function broTables(xml: string, options: TableOptions): Table[] {
  if (!xml.includes("conePenetrometerSurvey")) {
    throw new NoTableError(
      "This XML or HTML is not a cone penetration test of the Dutch BRO; give that, GEF, AGS, " +
        "SGF, .xlsx or a table as text.",
    );
  }
  const text = xml.trimStart(), verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    throw new InputError(
      `Line ${verdict.err.line}: the XML is damaged. ${printable(verdict.err.msg).slice(0, 200)}`,
    );
  }
  let document: unknown;
  try {
    document = new XMLParser({
      removeNSPrefix: true,
      ignoreAttributes: false,
      parseTagValue: false,
      processEntities: false,
    }).parse(text);
  } catch (error) {
    throw new InputError(
      `The XML is damaged. ${printable((error as Error).message).slice(0, 200)}`,
    );
  }
  return parentsOf(document, "conePenetrometerSurvey").map((test) => tableOf(test, options));
}
