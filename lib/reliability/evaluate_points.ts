import { checkpoint } from "../control.ts";
import { addEvents } from "./estimate.ts";
import { batchSize, chunkSize, type LimitState } from "./limit_state.ts";
import { perform, ranges, type Task } from "./perform.ts";

/** The margins at some chosen points, and the events among them. */
export interface Margins {
  readonly g: Float64Array;
  readonly events: Record<string, number>;
}

/** Evaluates rows of normals, a batch at a time. */
export const EVALUATE: Task<Float64Array, Margins> = {
  name: "evaluate",
  run(state, normals) {
    const { dimension } = state;
    const margins = { g: new Float64Array(normals.length / dimension), events: {} };
    for (const { first, count } of ranges(margins.g.length, batchSize(state))) {
      checkpoint();
      const batch = state.evaluate(
        normals.subarray(first * dimension, (first + count) * dimension),
      );
      margins.g.set(batch.g, first);
      addEvents(margins.events, batch.events);
    }
    return margins;
  },
};

/** The most normals that are sent to a worker at once. */
const MOST_NORMALS_IN_A_CHUNK = 2 ** 19;

/** The margins at `total` points, each of which `place` writes into a row of zeros. */
export async function evaluatePoints(
  state: LimitState,
  total: number,
  place: (point: number, row: Float64Array) => void,
  signal: AbortSignal,
): Promise<Margins> {
  const { dimension } = state;
  const size = Math.min(chunkSize(state), Math.ceil(MOST_NORMALS_IN_A_CHUNK / dimension));
  function* chunks(): Generator<Float64Array> {
    for (const { first, count } of ranges(total, size)) {
      const normals = new Float64Array(count * dimension);
      for (let row = 0; row < count; row++) {
        place(first + row, normals.subarray(row * dimension, (row + 1) * dimension));
      }
      yield normals;
    }
  }
  const margins = { g: new Float64Array(total), events: {} };
  let done = 0;
  await perform(state, EVALUATE, chunks(), (chunk) => {
    margins.g.set(chunk.g, done);
    done += chunk.g.length;
    addEvents(margins.events, chunk.events);
  }, signal);
  return margins;
}
