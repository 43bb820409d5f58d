import { parentPort } from "node:worker_threads";
import { checkpoint, watchFlag } from "../control.ts";
import { type ChunkReply, type ChunkRequest, type Envelope, envelope } from "./protocol.ts";
import { acceptCacheEntries } from "./remembered.ts";

type Handler<Input> = (input: Input) => unknown;

/** Makes this worker answer chunks with the function that `prepare` builds from a job's data. */
export function serve<Data, Input>(
  prepare: (data: Data) => Handler<Input> | Promise<Handler<Input>>,
): void {
  let data: unknown;
  let prepared: { key: string; handle: Handler<Input> } | undefined;

  async function answer({ id, key, setup, input, cancelled }: ChunkRequest): Promise<void> {
    try {
      if (setup) data = setup.data;
      acceptCacheEntries(setup?.cacheEntries ?? []);
      watchFlag(cancelled);
      checkpoint();
      if (prepared?.key !== key) {
        prepared = undefined; // Lets the last job's memory go first.
        prepared = { key, handle: await prepare(data as Data) };
      }
      const start = performance.now(), output = await prepared.handle(input as Input);
      const seconds = (performance.now() - start) / 1000;
      parentPort!.postMessage(envelope<ChunkReply>({ id, output, seconds }));
    } catch (thrown) {
      const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      parentPort!.postMessage(envelope<ChunkReply>({ id, error: { name, message, stack } }));
    }
  }

  let queue = Promise.resolve();
  parentPort!.on("message", ([request]: Envelope<ChunkRequest>) => {
    queue = queue.then(() => answer(request));
  });
}
