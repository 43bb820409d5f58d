import { analyse } from "../../lib/analysis/analyse.ts";
import { readModel } from "../../lib/analysis/read_model.ts";
import { progressBar } from "../../lib/notebook/progress.ts";
import { resultText } from "../../lib/notebook/result_text.ts";

export interface AnalyseFlags {
  readonly json?: boolean;
  readonly workers?: number;
}

export async function analyseCommand(file: string, { json, workers }: AnalyseFlags): Promise<void> {
  const result = await analyse(await readModel(file), {
    workers,
    onProgress: progressBar("Analysing"),
  });
  console.log(json ? JSON.stringify(result, null, 2) : resultText(result));
}
