// The entry of a worker thread: it rebuilds a model's limit state and runs tasks on it.

import { runTask, type TaskRequest } from "../reliability/tasks.ts";
import { serve } from "../runs/serve.ts";
import type { SlopeJobData } from "./distributed.ts";
import { prepareSlope } from "./prepare.ts";

serve(async ({ model, secondMoment }: SlopeJobData) => {
  const state = (await prepareSlope(model)).limitState({ secondMoment });
  return (request: TaskRequest) => runTask(state, request);
});
