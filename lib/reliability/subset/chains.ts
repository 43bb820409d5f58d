// Markov chains within the region g ≤ threshold. A worker reports only the margins and which moves
// were taken. From those the caller replays the few states that it needs, so neither memory nor a
// store has to hold every state's normals.

import { checkpoint } from "../../control.ts";
import { addEvents } from "../estimate.ts";
import { batchSize } from "../limit_state.ts";
import { ranges, type Task } from "../perform.ts";
import { type Moves, proposer } from "./proposals.ts";

export interface ChainRequest extends Moves {
  readonly threshold: number;
  /** The number of the first chain within its level. */
  readonly first: number;
  /** A row of normals for each chain. */
  readonly starts: Float64Array;
  /** How many steps each takes, longest first. */
  readonly steps: readonly number[];
}

/** Step s (from 0) of chain c is at c·steps[0] + s. */
export interface ChainRecord {
  /** 1 where the candidate was taken. */
  readonly taken: Uint8Array;
  /** The candidates' g, parts and measures. */
  readonly columns: Record<string, Float64Array>;
  unsolved: number;
  readonly events: Record<string, number>;
}

/** Advances some chains side by side. An unsolved candidate counts as a failure, so it is taken. */
export const CHAINS: Task<ChainRequest, ChainRecord> = {
  name: "chains",
  run(state, { threshold, first, starts, steps, ...moves }) {
    const { dimension } = state, propose = proposer(moves, dimension);
    const [longest] = steps, size = steps.length * longest;
    const record: ChainRecord = {
      taken: new Uint8Array(size),
      columns: {},
      unsolved: 0,
      events: {},
    };
    for (const batch of ranges(steps.length, batchSize(state))) {
      const lengths = steps.slice(batch.first, batch.first + batch.count);
      const current = starts.slice(
        batch.first * dimension,
        (batch.first + batch.count) * dimension,
      );
      for (let step = 0; step < lengths[0]; step++) {
        checkpoint();
        const moving = lengths.findLastIndex((length) => length > step) + 1;
        const candidates = propose(
          current.subarray(0, moving * dimension),
          first + batch.first,
          step,
        );
        const { g, parts, measures, events } = state.evaluate(candidates);
        const placeOf = (row: number): number => (batch.first + row) * longest + step;
        for (const [name, values] of Object.entries({ g, ...parts, ...measures })) {
          const column = record.columns[name] ??= new Float64Array(size).fill(NaN);
          for (let row = 0; row < moving; row++) column[placeOf(row)] = values[row];
        }
        for (let row = 0; row < moving; row++) {
          if (g[row] > threshold) continue;
          if (Number.isNaN(g[row])) record.unsolved++;
          record.taken[placeOf(row)] = 1;
          current.set(candidates.subarray(row * dimension, (row + 1) * dimension), row * dimension);
        }
        addEvents(record.events, events);
      }
    }
    return record;
  },
};
