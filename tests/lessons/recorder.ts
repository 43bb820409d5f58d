// Runs a lesson's cells as one module, with other numbers if asked, and records what they show. This
// takes the place of `slipfield/notebook` there, so that no picture is drawn and no kernel started.

import { pathToFileURL } from "node:url";
import { exercise as shownExercise } from "slipfield/notebook";
import { joined, readNotebook } from "../../scripts/reproduce/notebook_file.ts";
import { temporaryFolder } from "../helpers.ts";

let record;

export function show(chart, { caption = "" } = {}) {
  record.charts.push(chart);
  record.texts.push(caption);
}

export function showTable(rows, { caption = "" } = {}) {
  record.tables.push(rows);
  record.texts.push(caption);
}

export async function exercise(question, answer, values) {
  const { log } = console;
  console.log = (text) => record.texts.push(text);
  await shownExercise(question, answer, values).finally(() => console.log = log);
  record.answers.push(values);
}

export function writePage(name, text) {
  record.pages[name] = text;
}

export function codeOf(path) {
  return readNotebook(path).cells.filter(({ cell_type }) => cell_type === "code")
    .map(({ source }) => joined(source));
}

const numbersCell = (cells) => cells.findIndex((cell) => cell.startsWith("// Numbers to change"));

/** The range that a lesson states for each of its numbers to change. */
export function rangesOf(path) {
  const cells = codeOf(path), lines = cells[numbersCell(cells)].split("\n").slice(1);
  return Object.fromEntries(lines.flatMap((line) => {
    const [, code, least, most] = line.match(/^const (.*); \/\/.* from ([\d.]+) to ([\d.]+)$/);
    return [...code.matchAll(/(\w+) = /g)].map(([, name]) => [name, [+least, +most]]);
  }));
}

export async function runLesson(path, numbers = {}) {
  using folder = temporaryFolder();
  const cells = codeOf(path), at = numbersCell(cells);
  cells[at] = cells[at].replaceAll(
    /(\w+) = [\d.]+/g,
    (own, name) => name in numbers ? `${name} = ${numbers[name]}` : own,
  );
  const code = `import { writePage } from "slipfield/notebook";\n${cells.join("\n")}`
    .replaceAll('"slipfield/notebook"', JSON.stringify(import.meta.url))
    .replace("Deno.writeTextFile(", "writePage(");
  record = { charts: [], tables: [], answers: [], texts: [], pages: {} };
  await import(pathToFileURL(folder.write("lesson.ts", code)).href);
  return record;
}
