// Reads a record of an earthquake, in PEER's AT2 format or as columns of time and acceleration.

import { InputError, quote } from "../../errors.ts";
import type { GroundMotion } from "./newmark.ts";

/** Fortran may leave no space before a minus sign, and may write D for E. */
const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:[ED][-+]?\d+)?/gi;
/** "NPTS= 6000, DT= .0100 SEC", and the older "4096 0.0100 NPTS, DT". */
const AT2_SIZES = [
  /NPTS\s*=\s*(\d+)[\s,]+DT\s*=\s*([-+\d.E]+)/i,
  /^\s*(\d+)\s+([-+\d.E]+)\s+NPTS/i,
];
const OTHER_UNIT = /\b[cm]?m ?\/ ?s(?:ec)? ?(?:\^?2|²|\/ ?s(?:ec)?)|\bgal\b|% ?g\b/i;
const OTHER_QUANTITY = /\b(?:velocity|displacement) time/i;
/** Times are rounded when they are written, so each may be out by this share of a step. */
const TIME_SLACK = 0.11;

/** The numbers of a line, or nothing if it holds anything else. */
function numbersIn(line: string): number[] | undefined {
  if (/[^\s,;"]/.test(line.replaceAll(NUMBER, ""))) return undefined;
  return (line.match(NUMBER) ?? []).map((text) => Number(text.replace(/d/i, "e")));
}

function requireAccelerationInG(heading: readonly string[]): void {
  const text = heading.join("\n"),
    [other] = OTHER_QUANTITY.exec(text) ?? OTHER_UNIT.exec(text) ?? [];
  if (other) throw new InputError(`Its heading says ${quote(other)}; give accelerations in g.`);
}

function refuseLine(lines: readonly string[], index: number, needed: string): never {
  throw new InputError(`Line ${index + 1} is ${quote(lines[index])}; it must hold ${needed}.`);
}

function fromAt2(lines: readonly string[], sizesAt: number): GroundMotion {
  requireAccelerationInG(lines.slice(0, sizesAt));
  const [, count, step] = AT2_SIZES.map((form) => form.exec(lines[sizesAt])).find(Boolean)!
    .map(Number);
  const values = lines.flatMap((line, index) =>
    index <= sizesAt ? [] : numbersIn(line) ?? refuseLine(lines, index, "numbers alone")
  );
  // Some files fill their last line with zeros.
  if (values.length < count || values.slice(count).some((value) => value !== 0)) {
    throw new InputError(`It has ${values.length} values, and its NPTS says ${count}.`);
  }
  return { step, accelerations: values.slice(0, count) };
}

function fromColumns(lines: readonly string[]): GroundMotion {
  // A comma is a decimal one where something else parts the columns.
  const rows = lines.map((line) =>
    numbersIn(/\d(?:\s*;|\s+[-+\d]|",")/.test(line) ? line.replaceAll(/(\d),(\d)/g, "$1.$2") : line)
  );
  const first = rows.findIndex((row) => row?.length === 2);
  if (first < 0) {
    throw new InputError("It is neither an AT2 file nor two columns, of time and acceleration.");
  }
  requireAccelerationInG(lines.slice(0, first));
  const samples = rows.flatMap((row, index) => {
    if (index < first || row?.length === 0) return [];
    if (row?.length !== 2) refuseLine(lines, index, "a time and an acceleration");
    return { line: index + 1, time: row[0], acceleration: row[1] };
  });
  const start = samples[0].time, step = (samples.at(-1)!.time - start) / (samples.length - 1);
  if (!(step > 0)) throw new InputError("Its times must rise, by an even step.");
  const gaps = samples.slice(1).map(({ time }, index) => time - samples[index].time);
  const errors = gaps.map((gap) => Math.abs(gap - step));
  const worst = errors.reduce((best, error, index) => error > errors[best] ? index : best, 0);
  const drifts = samples.some(({ time }, index) =>
    Math.abs(time - start - index * step) > TIME_SLACK * step
  );
  if (drifts) {
    const seconds = (time: number): string => `${Number(time.toPrecision(4))} s`;
    throw new InputError(
      `The step to line ${samples[worst + 1].line} is ${seconds(gaps[worst])}, and the mean step ` +
        `is ${seconds(step)}; it must be even.`,
    );
  }
  return {
    step: Number(step.toPrecision(12)),
    accelerations: samples.map(({ acceleration }) => acceleration),
  };
}

export function parseRecord(text: string): GroundMotion {
  const lines = text.replaceAll("\u2212", "-").split(/\r\n?|\n/);
  const sizesAt = lines.findIndex((line) => AT2_SIZES.some((form) => form.test(line)));
  return sizesAt < 0 ? fromColumns(lines) : fromAt2(lines, sizesAt);
}
