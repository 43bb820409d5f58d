import { sweep } from "../../lib/analysis/sweep.ts";
import { sweepChart } from "../../lib/charts/sweep_chart.ts";
import { InputError, quote } from "../../lib/errors.ts";
import { progressBar } from "../../lib/notebook/progress.ts";
import { toCsv } from "../../lib/notebook/table.ts";
import { spaced } from "../../lib/numerics/spacing.ts";
import { claimChart, writeChart } from "./chart_file.ts";
import { type ModelFlags, modelOf, parseValue, splitAssignment } from "./model_flags.ts";
import { claimOutputs, writeOutput } from "./output_files.ts";
import { type PlacementFlags, placementOf } from "./placement_flags.ts";

export interface SweepFlags extends ModelFlags, PlacementFlags {
  /** Each is KEY=VALUES. */
  readonly vary: readonly string[];
  readonly csv?: string;
  readonly chart?: string;
  readonly json?: boolean;
  readonly force?: boolean;
}

/** A list such as `1,2,5` or `[20,2],[40,4]`, or a range FROM:TO:COUNT that may end in `:log`. */
export function valuesOf(text: string): unknown[] {
  if (!/^[-+.\d][^,]*:/.test(text)) return parseValue(`[${text}]`) as unknown[];
  const parts = text.split(":"), log = parts[3] === "log";
  const [from, to, count] = parts.map((part) => part.trim() ? Number(part) : NaN);
  if (parts.length !== (log ? 4 : 3) || ![from, to, count].every(Number.isFinite)) {
    throw new InputError(`The range ${quote(text)} must be FROM:TO:COUNT or FROM:TO:COUNT:log.`);
  }
  return spaced(from, to, count, { log });
}

export async function sweepCommand(file: string, flags: SweepFlags): Promise<void> {
  const { csv, chart, json, force } = flags;
  const pairs = flags.vary.map((text) => splitAssignment("--vary", text));
  const keys = pairs.map(([key]) => key), repeated = keys.find((key, at) => keys.indexOf(key) < at);
  if (repeated) throw new InputError(`--vary names ${repeated} twice.`);
  const axes = Object.fromEntries(pairs.map(([key, values]) => [key, valuesOf(values)]));
  claimChart(chart);
  claimOutputs([csv, chart], { force, inputs: [file] });

  const model = await modelOf(file, flags);
  const rows = await sweep(model, axes, {
    ...placementOf(flags),
    onProgress: progressBar("Sweep"),
  });
  if (json) console.log(JSON.stringify(rows, null, 2));
  else if (!csv) console.log(toCsv(rows).trimEnd());
  if (csv) writeOutput(csv, toCsv(rows));
  if (chart) await writeChart(chart, sweepChart(rows, keys, model.title));
  const warned = rows.filter(({ warnings }) => warnings).length;
  if (warned) console.error(`${warned} of ${rows.length} rows have something in "warnings".`);
}
