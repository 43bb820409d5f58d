// A slope together with its past. One row of normals holds the present slope's first, and then
// those that only a past state has, such as its own water level.

import { InputError } from "../errors.ts";
import { isLasting, pastModels, STATES, statesOf } from "../model/evidence.ts";
import type { Model } from "../model/types/model.ts";
import { addEvents } from "../reliability/estimate.ts";
import { batchSize, chunkSize } from "../reliability/limit_state.ts";
import { jointMargin } from "../reliability/updating/given.ts";
import type { NormalsSpan } from "../soil/inputs.ts";
import type { PreparedSlope, SlopeState } from "./prepared_slope.ts";

/** A run of normals that is copied from `source` in a joint row to `first` in a state's own. */
interface Copy extends NormalsSpan {
  readonly source: number;
}

/** What an input is known by from state to state. A bar is known by where it lies. */
function identityOf(model: Model, { name, count }: NormalsSpan): string {
  const placed = name.replace(/^reinforcement\[(\d+)\]/, (_, index) => {
    const { head, tail } = model.reinforcement![index];
    return JSON.stringify([head, tail]);
  });
  return `${placed} ${count}`;
}

/** For each state, where its normals lie in a joint row; and the length of that. */
function layOut(
  models: readonly Model[],
  slopes: readonly PreparedSlope[],
): { copies: Copy[][]; dimension: number } {
  const sources = new Map<string, number>();
  let dimension = 0;
  const copies = slopes.map((slope, state) =>
    slope.inputs().spans.map((span) => {
      const key = `${isLasting(span.name) ? "all" : state} ${identityOf(models[state], span)}`;
      if (!sources.has(key)) {
        sources.set(key, dimension);
        dimension += span.count;
      }
      return { ...span, source: sources.get(key)! };
    })
  );
  return { copies, dimension };
}

function jointState(models: readonly Model[], slopes: readonly PreparedSlope[]): SlopeState {
  const { copies, dimension } = layOut(models, slopes), [{ evidence }] = models;
  const states = slopes.map((slope) => slope.limitState({ secondMoment: false }));
  const isShared = ({ source }: Copy): boolean => source < states[0].dimension;
  const unrelated = copies.slice(1).findIndex((own) => !own.some(isShared));
  if (unrelated >= 0) {
    throw new InputError(
      `evidence[${unrelated}] shares nothing random with this slope, and so can teach nothing. ` +
        "Loads and water are drawn afresh; make the soil or stability.modelFactor random.",
    );
  }

  function normalsOf(state: number, joint: Float64Array, rows: readonly number[]): Float64Array {
    const length = states[state].dimension, own = new Float64Array(rows.length * length);
    for (const { first, count, source } of copies[state]) {
      rows.forEach((row, at) => {
        const from = row * dimension + source, to = at * length + first;
        for (let step = 0; step < count; step++) own[to + step] = joint[from + step];
      });
    }
    return own;
  }
  return {
    dimension,
    batchSize: Math.min(...states.map(batchSize)),
    chunkSize: Math.min(...states.map(chunkSize)),
    settings: states[0].settings,
    warnings: states.flatMap(({ warnings = [] }) => warnings),
    evaluate(normals) {
      const h = new Float64Array(normals.length / dimension).fill(-Infinity), all = [...h.keys()];
      const events: Record<string, number> = {};
      evidence!.forEach(({ outcome }, index) => {
        const past = states[index + 1].evaluate(normalsOf(index + 1, normals, all));
        // A margin of exactly 0 is a failure, so that slope did not stand.
        past.g.forEach((g, row) => {
          h[row] = Math.max(h[row], outcome === "failed" ? g : Number.MIN_VALUE - g);
        });
        const own = {
          ...past.events,
          "the slope was not solved": past.g.filter(Number.isNaN).length,
        };
        // An event's text starts with its input's path. The present slope counts the shared ones.
        for (const [event, count] of Object.entries(own)) {
          if (!isLasting(event)) addEvents(events, { [`${event} in evidence[${index}]`]: count });
        }
      });
      const found = jointMargin(h, (rows) => states[0].evaluate(normalsOf(0, normals, rows)));
      addEvents(events, found.events);
      return { ...found, events };
    },
  };
}

/**
 * The present slope, whose limit state is the joint margin of `reliability/updating/given.ts`.
 * `prepare` prepares one state.
 */
export async function withEvidence(
  model: Model,
  prepare: (state: Model) => Promise<PreparedSlope>,
): Promise<PreparedSlope> {
  const states = statesOf(model), models = [model], slopes = [await prepare(model)];
  for (const past of pastModels(model)) {
    // Each state would choose cells to suit its own shape and mesh, so the first choice holds.
    const cellSize = slopes.map((slope) => slope.soil?.().grid?.cellSize).find(Boolean);
    const own = {
      ...past,
      ...cellSize && { fields: { ...past.fields, cellSize } },
      [STATES]: states,
    };
    models.push(own);
    slopes.push(await prepare(own));
  }
  return { ...slopes[0], limitState: () => jointState(models, slopes) };
}
