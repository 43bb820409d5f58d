import type { LimitState } from "./limit_state.ts";
import { sampleNormals, summariseSample } from "./sample_chunk.ts";

/** Realisations with their margins, on which a surrogate is trained or tested. */
export interface SampleColumns {
  readonly g: Float64Array;
  /** Absent if g has no parts. */
  readonly parts?: Readonly<Record<string, Float64Array>>;
  readonly events: Readonly<Record<string, number>>;
  /** A row for each realisation. */
  normals(): Float64Array;
}

/** Evaluates a sample that, by its `purpose`, shares no realisation with any other. */
export async function sampleColumns(
  state: LimitState,
  { seed, purpose, samples, stratified }: {
    seed: number;
    purpose: string;
    samples: number;
    stratified: boolean;
  },
  signal: AbortSignal,
  onDone?: (done: number) => void,
): Promise<SampleColumns> {
  const sample = { seed, purpose, ...stratified && { strata: samples } };
  const { columns, parts, events } = await summariseSample(
    state,
    { ...sample, samples, keep: true },
    signal,
    onDone,
  );
  const names = Object.keys(parts);
  return {
    g: columns.g,
    ...names.length > 0 &&
      { parts: Object.fromEntries(names.map((name) => [name, columns[name]])) },
    events,
    normals: () => sampleNormals(sample, { count: samples, dimension: state.dimension }),
  };
}
