// The entry of a worker thread: it rebuilds a model's limit state and runs tasks on it.

import { serve } from "../runs/serve.ts";
import { prepareSlope } from "../solvers/prepare.ts";
import { jobState, runTask, type SlopeJobData, type TaskRequest } from "./slope_job.ts";

serve(async (data: SlopeJobData) => {
  if (data.parts) await (await import("./own/give_parts.ts")).adoptParts(data.parts);
  let slope = await prepareSlope(data.model);
  if (data.surrogate) {
    const { surrogateSlope } = await import("../solvers/surrogate/surrogate_slope.ts");
    slope = surrogateSlope(data.model, slope, data.surrogate);
  }
  const state = jobState(slope, data);
  return (request: TaskRequest) => runTask(state, request);
});
