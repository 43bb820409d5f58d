// Grows the next level from the samples that passed a threshold.

import { uniforms } from "../../probability/streams.ts";
import { addEvents } from "../estimate.ts";
import { batchSize, chunkSize } from "../limit_state.ts";
import { perform, ranges } from "../perform.ts";
import { type ChainRecord, type ChainRequest, CHAINS } from "./chains.ts";
import { type CurrentLevel, samplesBelow } from "./level.ts";
import { type Propose, proposer } from "./proposals.ts";
import type { Run } from "./run.ts";
import { adaptedScale, seedSpread } from "./tuning.ts";

/** The scale is adapted after each group of chains. Only the chains of one group run at once. */
const CHAINS_IN_A_GROUP = 24;
const MOST_GROUPS = 5;
/** A group waits for its slowest chunk, so these are smaller than the usual ones. */
const SHARE_OF_A_CHUNK = 0.5;
/** A chunk has at least this many chains if the solver takes so many at once. */
const FEWEST_CHAINS_IN_A_CHUNK = 4;

interface Chain {
  /** The sample of the level before at which it starts, and that sample's normals. */
  readonly seed: number;
  readonly start: Float64Array;
  /** The place in the level of the sample that its first step gives. */
  readonly place: number;
  readonly steps: number;
  /** The moves of its group, once that has run, by which its steps are replayed. */
  propose?: Propose;
}

/**
 * The chains share the samples evenly. Their order is random, so no seed is favoured.
 *
 * Au and Beck count a chain's seed as its first sample, and so does modified Metropolis here.
 * Conditional sampling takes one more step instead, which ties a level less to the one before.
 */
function planChains(run: Run, level: number, previous: CurrentLevel, threshold: number): Chain[] {
  const seeds = samplesBelow(previous.columns.g, threshold), starts = previous.normalsOf(seeds);
  const stream = { seed: run.seed, purpose: "subset order", group: level };
  const keys = uniforms(stream, { count: 1, dimension: seeds.length });
  const { samples } = run, length = Math.floor(samples / seeds.length);
  const longer = samples % seeds.length, counted = run.sampler === "conditional" ? 0 : 1;
  return [...seeds.keys()].sort((a, b) => keys[a] - keys[b]).map((index, chain) => ({
    seed: seeds[index],
    start: starts[index],
    place: chain * length + Math.min(chain, longer) + counted,
    steps: (chain < longer ? length + 1 : length) - counted,
  }));
}

function joined(rows: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(rows.length * rows[0].length);
  rows.forEach((row, index) => all.set(row, index * row.length));
  return all;
}

/** The normals of some samples, by taking again the moves that led to them. */
function replay(
  chains: readonly Chain[],
  chainOf: Int32Array,
  taken: Uint8Array,
  samples: Int32Array,
): Float64Array[] {
  let chain = -1, next = 0, normals: Float64Array;
  return Array.from(samples, (sample) => {
    const { place, start, propose } = chains[chainOf[sample]];
    if (chain !== chainOf[sample]) [chain, next, normals] = [chainOf[sample], place, start];
    for (; next <= sample; next++) {
      if (taken[next]) normals = propose!(normals, chain, next - place);
    }
    return normals;
  });
}

/** Level number `level`, which samples the part of `previous` where g ≤ `threshold`. */
export async function growLevel(
  run: Run,
  level: number,
  previous: CurrentLevel,
  threshold: number,
): Promise<CurrentLevel> {
  const { state, seed, samples } = run;
  const chains = planChains(run, level, previous, threshold);
  const chainOf = new Int32Array(samples), taken = new Uint8Array(samples);
  const columns: Record<string, Float64Array> = {};
  let filled = 0;
  chains.forEach(({ place, steps }, chain) => chainOf.fill(chain, filled, filled = place + steps));
  for (const [name, values] of Object.entries(previous.columns)) {
    columns[name] = Float64Array.from(chainOf, (chain) => values[chains[chain].seed]);
  }

  /** A refused step repeats the state before it; the columns start as the seeds' values. */
  function enter(record: ChainRecord, members: readonly Chain[]): void {
    // A part or a measure may first appear at this level.
    for (const name in record.columns) columns[name] ??= new Float64Array(samples).fill(NaN);
    members.forEach(({ place, steps }, member) => {
      const from = member * members[0].steps;
      taken.set(record.taken.subarray(from, from + steps), place);
      for (const [name, column] of Object.entries(columns)) {
        for (let step = 0, at = place; step < steps; step++, at++) {
          if (taken[at]) column[at] = record.columns[name]?.[from + step];
          else if (step > 0) column[at] = column[at - 1];
        }
      }
    });
    run.unsolved += record.unsolved;
    addEvents(run.events, record.events);
    run.evaluations += members.reduce((sum, { steps }) => sum + steps, 0);
    run.onEvaluated(run.evaluations);
  }

  const moving = chains.filter(({ steps }) => steps > 0);
  const spread = run.sampler === "conditional" && seedSpread(chains.map(({ start }) => start));
  const groups = Math.min(Math.round(moving.length / CHAINS_IN_A_GROUP) || 1, MOST_GROUPS);
  const inChunk = Math.max(
    Math.floor(SHARE_OF_A_CHUNK * chunkSize(state) / moving[0].steps),
    Math.min(batchSize(state), FEWEST_CHAINS_IN_A_CHUNK),
  );
  let round = 0;
  for (const group of ranges(moving.length, Math.ceil(moving.length / groups))) {
    const moves = {
      seed,
      level,
      ...spread && { spread: spread.map((sd) => Math.min(1, run.scale * sd)) },
    };
    const propose = proposer(moves, state.dimension);
    const members = moving.slice(group.first, group.first + group.count);
    for (const chain of members) chain.propose = propose;
    const chunks = ranges(group.count, inChunk)
      .map(({ first, count }) => members.slice(first, first + count)).toArray();
    const requests = chunks.values().map((chunk): ChainRequest => ({
      ...moves,
      threshold,
      first: chainOf[chunk[0].place],
      starts: joined(chunk.map(({ start }) => start)),
      steps: chunk.map(({ steps }) => steps),
    }));
    let done = 0;
    await perform(state, CHAINS, requests, (record) => enter(record, chunks[done++]), run.signal);

    if (!spread) continue;
    const last = members.at(-1)!,
      span = taken.subarray(members[0].place, last.place + last.steps);
    const acceptance = span.reduce((sum, each) => sum + each, 0) / span.length;
    run.scale = adaptedScale(run.scale, { acceptance, round: ++round, spread });
  }

  return {
    probability: previous.probability * chains.length / samples,
    columns,
    chains: chainOf,
    seeds: Int32Array.from(chains, (chain) => chain.seed),
    normalsOf: (wanted) => replay(chains, chainOf, taken, wanted),
  };
}
