// The format of the Swedish Geotechnical Society (SGF report 3:2012). A test starts with a line "$"
// and its header, and its readings follow a line "#". Every line is a list of CODE=value.

import { type Lines, rowsOnDemand } from "../tables/lines.ts";
import type { TableOptions } from "../tables/options.ts";
import { NoTableError, printable, type Row, type Table } from "../tables/sheet.ts";
import { knownTable, statedNumber, statedPosition } from "./known_table.ts";

/** The codes of HM for a cone penetration test. Other methods use Q and F for other things. */
const CONE_METHODS = /^(0?7|107[AB]?)$/i;
/** Older loggers write Q and F for QC and FS. Beside FS, F is a flag. */
const HEADINGS = [
  { heading: "D", unit: "m" },
  { heading: "QC", unit: "MPa" },
  { heading: "Q", unit: "MPa" },
  { heading: "FS", unit: "kPa" },
  { heading: "F", unit: "kPa" },
  { heading: "U", unit: "kPa" },
];

/** Their places among the cells of a row. */
const [D, QC, Q, FS, F, U] = HEADINGS.keys();

interface Test {
  readonly header: Map<string, string>;
  readonly rows: Row[];
}

export function isSgf({ text }: Lines): boolean {
  return /^\W{0,2}\$[ \t,;]*[\r\n]\s*\w+=/m.test(text) && /^D=/m.test(text);
}

/** A comma parts two fields only if a code follows, so that a decimal comma does no harm. */
function fieldsOf(text: string): [code: string, value: string][] {
  return text.split(/[,;\t](?=\s?(?:[A-Za-z]\w{0,15}=|%))/).flatMap((field) => {
    const sign = field.indexOf("=");
    if (sign < 0) return [];
    const value = printable(field.slice(sign + 1)).replace(/[,;]{1,50}$/, "");
    return [[field.slice(0, sign).trim(), value] as [string, string]];
  });
}

function readingOf(text: string, line: number): Row {
  const fields = fieldsOf(text);
  const cells = HEADINGS.map(({ heading }) => {
    const value = fields.find(([code]) => code === heading)?.[1] ?? "";
    return statedNumber(value) ?? value;
  });
  const joined = fields.filter(([code]) => code === "D").length > 1;
  return joined ? { line, cells, fault: "it has more than one depth" } : { line, cells };
}

function testsOf(lines: Lines): Test[] {
  const tests: Test[] = [], rowAt = rowsOnDemand((line) => readingOf(lines.at(line), line));
  let part: "header" | "readings" | "neither" = "neither";
  for (let line = 1; line <= lines.length; line++) {
    const text = lines.at(line), [, mark] = /^\s?(#\$|\$|#)[\s,;]*$/.exec(text) ?? [];
    if (mark === "$") tests.push({ header: new Map(), rows: [] });
    if (mark) {
      part = mark === "$" ? "header" : mark === "#" && tests.length ? "readings" : "neither";
    } else if (part === "readings" && text.includes("=")) tests.at(-1)!.rows.push(rowAt(line));
    else if (part === "header") {
      for (const [code, value] of fieldsOf(text)) tests.at(-1)!.header.set(code, value);
    }
  }
  return tests.filter(({ rows }) => rows.length > 0);
}

function tableOf({ header, rows }: Test, fileWarnings: string[], options: TableOptions): Table {
  const position = statedPosition(header.get("HY"), header.get("HX")); // X is the northing.
  const level = statedNumber(header.get("HZ"));
  const facts = {
    position,
    groundLevel: level === 0 && !position ? undefined : level,
    areaRatio: statedNumber(header.get("IE")) ?? statedNumber(header.get("MA")),
  };
  const drilled = statedNumber(header.get("HO")) ?? 0, first = Number(rows[0].cells[D]);
  const warnings = drilled > first
    ? [
      `HO gives a predrilled depth of ${drilled} m, but the readings start at ${first} m; all were kept.`,
    ]
    : [];
  const isOld = rows.slice(0, 10).every(({ cells }) => cells[QC] === "" && cells[FS] === "");
  return knownTable(
    {
      sounding: header.get("HK") || undefined,
      rows,
      facts: () => facts,
      warnings: [...warnings, ...fileWarnings],
    },
    HEADINGS,
    { depth: [D], coneResistance: [QC, Q], sleeveFriction: [isOld ? F : FS], porePressure: [U] },
    options,
  );
}

/** One table for each cone penetration test in the file. */
export function sgfTables(lines: Lines, options: TableOptions): Table[] {
  const { cones = [], others = [] } = Object.groupBy(testsOf(lines), ({ header, rows }) => {
    const method = header.get("HM");
    return (method ? CONE_METHODS.test(method) : rows[0].cells[QC] !== "") ? "cones" : "others";
  });
  const methods = [...new Set(others.map(({ header }) => `HM=${header.get("HM") ?? ""}`))].slice(
    0,
    8,
  ).join(", ");
  if (cones.length === 0) {
    throw new NoTableError(
      `This SGF file has ${
        methods || "no readings"
      }; a cone penetration test has HM=7, 107A or 107B.`,
    );
  }
  const leftOut = others.length ? [`Tests by other methods (${methods}) were left out.`] : [];
  return cones.map((test, at) => tableOf(test, at === 0 ? leftOut : [], options));
}
