import { checkpoint } from "../control.ts";
import { FRESH, reusedRoom, type Room } from "../numerics/room.ts";
import { latinHypercubeNormals } from "../probability/latin_hypercube.ts";
import { normalsIn, type Rows } from "../probability/streams.ts";
import { addEvents } from "./estimate.ts";
import { batchSize, chunkSize, type LimitState } from "./limit_state.ts";
import { perform, ranges, type Task } from "./perform.ts";
import { combine, EMPTY_TALLY, type Tally, tally } from "./tally.ts";

/** Names a sample. */
export interface Sample {
  readonly seed: number;
  /** Keeps it apart from the seed's ordinary realisations. */
  readonly purpose?: string;
  /** The size of the Latin hypercube. Without it, realisations are independent. */
  readonly strata?: number;
}

/** The normals of some of a sample's realisations. */
export function sampleNormals(
  { seed, purpose, strata }: Sample,
  rows: Rows,
  room: Room = FRESH,
): Float64Array {
  const stream = { seed, purpose };
  return strata ? latinHypercubeNormals(stream, rows, strata, room) : normalsIn(room, stream, rows);
}

/** Which realisations of which sample. */
export interface SampleRequest extends Sample {
  readonly first: number;
  readonly count: number;
  /** Whether to return each realisation's values too. */
  readonly keep: boolean;
}

export interface SampleSummary {
  whole: Tally;
  readonly parts: Record<string, Tally>;
  readonly events: Record<string, number>;
  /** If kept: g, each part and each measure, by name. */
  readonly columns: Record<string, Float64Array>;
}

function emptySummary(): SampleSummary {
  return { whole: EMPTY_TALLY, parts: {}, events: {}, columns: {} };
}

/** Adds `more`, the next realisations in order, to a `summary` that will come to hold `total`. */
function extendSummary(summary: SampleSummary, more: SampleSummary, total: number): void {
  for (const [name, values] of Object.entries(more.columns)) {
    (summary.columns[name] ??= new Float64Array(total).fill(NaN)).set(values, summary.whole.count);
  }
  for (const [name, part] of Object.entries(more.parts)) {
    summary.parts[name] = combine(summary.parts[name] ?? EMPTY_TALLY, part);
  }
  summary.whole = combine(summary.whole, more.whole);
  addEvents(summary.events, more.events);
}

/** Each limit state has one place for the normals of all its batches. */
const rooms = new WeakMap<LimitState, Room>();

/** Draws and evaluates a run of realisations, and sums them up. */
export const SAMPLE: Task<SampleRequest, SampleSummary> = {
  name: "sample",
  run(state, { first, count, keep, ...sample }) {
    const summary = emptySummary(), room = rooms.get(state) ?? reusedRoom();
    rooms.set(state, room);
    for (const batch of ranges(count, batchSize(state))) {
      checkpoint();
      const rows = { first: first + batch.first, count: batch.count, dimension: state.dimension };
      const normals = sampleNormals(sample, rows, room);
      const { g, parts = {}, measures, events = {} } = state.evaluate(normals);
      extendSummary(summary, {
        whole: tally(g),
        parts: Object.fromEntries(Object.entries(parts).map(([name, g]) => [name, tally(g)])),
        events,
        columns: keep ? { g, ...parts, ...measures } : {},
      }, count);
    }
    return summary;
  },
};

/** Sums up the first `samples` realisations of a sample, telling `onDone` how many are done. */
export async function summariseSample(
  state: LimitState,
  { samples, ...request }: Sample & { samples: number; keep: boolean },
  signal: AbortSignal,
  onDone?: (done: number) => void,
): Promise<SampleSummary> {
  const summary = emptySummary();
  const requests = ranges(samples, chunkSize(state)).map((range) => ({ ...request, ...range }));
  await perform(state, SAMPLE, requests, (chunk) => {
    extendSummary(summary, chunk, samples);
    onDone?.(summary.whole.count);
  }, signal);
  return summary;
}
