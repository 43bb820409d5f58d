// The entry of the page's workers.

import type { Reply, Request } from "./contract.ts";
import { run } from "./run.ts";
import { analyseMeanSoil, sketch } from "./solve.ts";
import { CHUNK_WORKER, parentPort, startWorkersFrom } from "./worker_threads.ts";

let finishing = new AbortController();

function reply(message: Reply): void {
  parentPort.postMessage(message);
}

async function answer(request: Request): Promise<void> {
  switch (request.kind) {
    case "start":
      return startWorkersFrom(request.script);
    case "finish":
      return finishing.abort();
    case "sketch":
      return reply({ value: await sketch(request.request) });
    case "analyse":
      return reply({ value: await analyseMeanSoil(request.model) });
    case "run": {
      const { signal } = finishing = new AbortController();
      return reply({ value: await run(request.model, (progress) => reply({ progress }), signal) });
    }
  }
}

if (self.name === CHUNK_WORKER) import("../../estimation/worker.ts");
else {
  parentPort.on("message", (request: Request) => {
    answer(request).catch((error: Error) => reply({ refusal: error.message }));
  });
}
