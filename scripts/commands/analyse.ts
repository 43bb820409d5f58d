import { basename } from "node:path";
import { analyse } from "../../lib/analysis/analyse.ts";
import { InputError } from "../../lib/errors.ts";
import type { ReliabilityResult } from "../../lib/model/types/reliability.ts";
import type { Result } from "../../lib/model/types/result.ts";
import { progressBar } from "../../lib/notebook/progress.ts";
import { resultText } from "../../lib/notebook/result_text.ts";
import { methodOf } from "../../lib/reliability/methods.ts";
import { FAILURE_MODES } from "../../lib/stability/continuum/slip_bands.ts";
import { type ModelFlags, modelOf } from "./model_flags.ts";
import { claimOutputs, writeOutput } from "./output_files.ts";
import { type PlacementFlags, placementOf } from "./placement_flags.ts";

export interface AnalyseFlags extends ModelFlags, PlacementFlags {
  readonly json?: boolean;
  readonly report?: string;
  readonly realisations?: string;
  readonly force?: boolean;
}

const ROWS_AT_ONCE = 10_000;

/** CSV in parts. Its names are ours and its values numbers or our words, so nothing needs quoting. */
function* realisationsCsv(
  measured: NonNullable<ReliabilityResult["realisations"]>,
): Generator<string> {
  const modeName = measured.mode?.map((mode) => mode === null ? null : FAILURE_MODES[mode]);
  const columns: Record<string, readonly unknown[]> = { ...measured, ...modeName && { modeName } };
  // With evidence, only the realisations that agree with it are kept, each with its own index.
  const { realisation: own, ...values } = columns;
  const lists = Object.values(values), count = lists[0]?.length ?? 0;
  yield ["index", ...Object.keys(values)].join() + "\n";
  for (let first = 0; first < count; first += ROWS_AT_ONCE) {
    const indices = Array.from(
      { length: Math.min(ROWS_AT_ONCE, count - first) },
      (_, at) => first + at,
    );
    yield indices.map((index) =>
      [own?.[index] ?? index, ...lists.map((list) => list[index])].join() + "\n"
    ).join(
      "",
    );
  }
}

/** What is printed does not depend on which files were asked for. */
function withoutRealisations(result: Result): Result {
  if (!result.reliability) return result;
  const { realisations: _realisations, failing: _failing, ...reliability } = result.reliability;
  return { ...result, reliability };
}

export async function analyseCommand(file: string, flags: AnalyseFlags): Promise<void> {
  const { json, report, realisations, force } = flags;
  const model = await modelOf(file, flags), placement = placementOf(flags);
  claimOutputs([report, realisations], { force, inputs: [file] });
  if (realisations && !methodOf(model.reliability)?.keeps) {
    throw new InputError(
      "--realisations needs reliability by monte-carlo, latin-hypercube or subset.",
    );
  }
  const reporter = report ? await import("../../lib/notebook/report/report.ts") : undefined;
  const result = await analyse(model, {
    ...placement,
    keepRealisations: Boolean(realisations || reporter?.reportKeepsRealisations(model)),
    onProgress: progressBar("Analysing"),
  });
  console.log(json ? JSON.stringify(withoutRealisations(result), null, 2) : resultText(result));
  if (realisations) {
    writeOutput(realisations, realisationsCsv(result.reliability!.realisations ?? {}));
  }
  if (reporter) writeOutput(report!, await reporter.reportHtml(result, placement, basename(file)));
}
