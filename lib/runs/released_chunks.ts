// Lets a run resume from what release 0.1.0 stored. That release named its folder by a digest of its
// own code, which no later one shares. Its chunks are used only if the first of them, computed again
// now, is the same to the last bit, so that a result that has since been corrected is not reused.

import { encode } from "./encoding.ts";
import type { Job } from "./job.ts";
import { chunkFinder, codesIn } from "./store.ts";

const RELEASED_CODE = /^[0-9a-f]{16}$/;

/** The released version whose chunks of this work are in the store and still hold, if there is one. */
export async function releasedCodeFor<Input, Output>(
  job: Job<Input, Output>,
  first: Input,
  store: string,
): Promise<string | undefined> {
  for (const code of codesIn(store).filter((name) => RELEASED_CODE.test(name))) {
    const { recall } = chunkFinder<Input, Output>(job, { store, code })(first);
    if (recall && encode(recall()).equals(encode(await job.runHere(first)))) return code;
  }
}
