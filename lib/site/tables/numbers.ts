// Numbers as people type them: 12.5, 12,5, 1.234,5, −3, 1.2E-3, 12 kPa or 25°30′.

import type { Cell } from "./sheet.ts";
import { isUnit } from "./units.ts";

export type DecimalMark = "." | ",";

/** A number whose decimal mark may still be in doubt. */
export interface Numeral {
  /** Its value if the decimal mark is a point, and if it is a comma. Mostly they are equal. */
  readonly value: Readonly<Record<DecimalMark, number>>;
  /** The decimal mark that it proves to be in use. */
  readonly proves?: DecimalMark;
  /** A unit typed beside it. */
  readonly unit?: string;
}

const NUMERAL = /^([+-]?) ?([.,]?\d[\d.,' ]*?)(?:[ed]([+-]?\d{1,3}))?(-?) ?([\p{L}°%˚].*)?$/iu;
/** Most cells are of this form, which leaves no doubt unless it is also of the next. */
const PLAIN = /^-?\d+(\.\d+)?$/, MAYBE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;
const DEGREES_AND_MINUTES = /^(\d{1,2})[°º˚] ?([0-5]?\d)['′](?: ?([0-5]?\d)["″])?$/;
const GROUPED = /^[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*$/;
const VOID =
  /^(|[-–—/.*?]+|n\.?[/ ]?[abdmv]\.?|-?nan|null|none|nil|void|missing|[+-]?inf(inity)?|#[\w/!?]+|无)$/i;
const LONGEST_NUMERAL = 48;

/** Whether the cell is empty, or says that it is. */
export function isVoid(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === "string" && VOID.test(cell));
}

/** Whether a number is one of those that loggers write for "no reading". */
export function isVoidNumber(value: number): boolean {
  if (!(value <= -99 || value >= 32767)) return false;
  if (Math.abs(value) > 1e15) return true;
  return /^-9{3,}(\.(9+|25))?$|^9{5,}(\.9+)?$|^-?3276[78]$/.test(String(value));
}

/** The value of digits whose decimal mark is `mark`; NaN if the other signs do not group them. */
function valueWith(digits: string, mark: DecimalMark): number {
  const [whole, fraction = "", extra] = digits.split(mark);
  const valid = extra === undefined && /^\d*$/.test(fraction) &&
    (/^\d*$/.test(whole) || GROUPED.test(whole));
  return valid ? Number(`${whole.replace(/\D/g, "")}.${fraction}`) : NaN;
}

export function parseNumeral(cell: Cell | undefined): Numeral | undefined {
  if (typeof cell === "number") return { value: { ".": cell, ",": cell } };
  if (!cell || cell.length > LONGEST_NUMERAL) return undefined;
  if (PLAIN.test(cell)) {
    const value = Number(cell), point = cell.includes(".");
    if (MAYBE_THOUSANDS.test(cell)) return { value: { ".": value, ",": Math.round(1000 * value) } };
    return { value: { ".": value, ",": value }, proves: point ? "." : undefined };
  }
  if (/^[A-Za-z]/.test(cell)) return undefined;
  const text = cell.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/g, "-").replaceAll("’", "'").replace(/^\(([\d.,]+)\)$/, "-$1");
  const [, degrees, minutes, seconds = 0] = DEGREES_AND_MINUTES.exec(text) ?? [];
  if (degrees) {
    const angle = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
    return { value: { ".": angle, ",": angle }, unit: "deg" };
  }
  const [, sign, digits, exponent, minusAfter, unit] = NUMERAL.exec(text) ?? [];
  if (!digits || (sign && minusAfter) || (unit && !isUnit(unit))) return undefined;
  const scaled = (value: number): number =>
    (sign === "-" || minusAfter ? -1 : 1) * (exponent ? Number(`${value}e${exponent}`) : value);
  let point = scaled(valueWith(digits, ".")), comma = scaled(valueWith(digits, ","));
  // Nobody groups the digits before an exponent.
  if (exponent && /^\d+\.\d+$/.test(digits)) comma = NaN;
  if (exponent && /^\d+,\d+$/.test(digits)) point = NaN;
  if (Number.isNaN(point) && Number.isNaN(comma)) return undefined;
  if (Number.isNaN(comma)) return { value: { ".": point, ",": point }, proves: ".", unit };
  if (Number.isNaN(point)) return { value: { ".": comma, ",": comma }, proves: ",", unit };
  return { value: { ".": point, ",": comma }, unit };
}

/** The value of a text that has no column to show its decimal mark. A comma is taken as one. */
export function loneNumber(text: string): number | undefined {
  return parseNumeral(text)?.value[text.includes(",") ? "," : "."];
}

export function isNumeral(cell: Cell | undefined): boolean {
  if (typeof cell === "string" && PLAIN.test(cell)) return true;
  return parseNumeral(cell) !== undefined;
}
