import { basename } from "node:path";
import { analyse } from "../../lib/analysis/analyse.ts";
import { realisationsCsv } from "../../lib/analysis/realisations_csv.ts";
import { InputError } from "../../lib/errors.ts";
import type { Result } from "../../lib/model/types/result.ts";
import { progressBar } from "../../lib/notebook/progress.ts";
import { resultText } from "../../lib/notebook/result_text.ts";
import { methodOf } from "../../lib/reliability/methods.ts";
import { type ModelFlags, modelOf } from "./model_flags.ts";
import { claimOutputs, writeOutput } from "./output_files.ts";
import { type PlacementFlags, placementOf } from "./placement_flags.ts";

export interface AnalyseFlags extends ModelFlags, PlacementFlags {
  readonly json?: boolean;
  readonly report?: string;
  readonly realisations?: string;
  readonly force?: boolean;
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
