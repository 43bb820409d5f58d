import { analyse } from "../../lib/analysis/analyse.ts";
import { progressBar } from "../../lib/notebook/progress.ts";
import { resultText } from "../../lib/notebook/result_text.ts";
import { type ModelFlags, modelOf } from "./model_flags.ts";
import { type PlacementFlags, placementOf } from "./placement_flags.ts";

export interface AnalyseFlags extends ModelFlags, PlacementFlags {
  readonly json?: boolean;
}

export async function analyseCommand(file: string, flags: AnalyseFlags): Promise<void> {
  const result = await analyse(await modelOf(file, flags), {
    ...placementOf(flags),
    onProgress: progressBar("Analysing"),
  });
  console.log(flags.json ? JSON.stringify(result, null, 2) : resultText(result));
}
