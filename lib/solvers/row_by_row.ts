// Solves a batch whose rows have different models, by preparing a solver for each.

import { checkpoint } from "../control.ts";
import type { Model } from "../model/types/model.ts";
import { addEvents } from "../reliability/estimate.ts";
import type { Evaluation } from "../reliability/limit_state.ts";
import { rowOf, type SoilBatch } from "../soil/soil.ts";

type Columns = Record<string, Float64Array>;

export function rowByRow(
  batch: SoilBatch,
  evaluate: (model: Model, row: SoilBatch) => Evaluation,
): Evaluation {
  const g = new Float64Array(batch.count), events = {}, parts: Columns = {}, measures: Columns = {};
  function copy(from: Readonly<Columns> | undefined, to: Columns, row: number): void {
    for (const name in from) {
      (to[name] ??= new Float64Array(g.length).fill(NaN))[row] = from[name][0];
    }
  }
  for (let row = 0; row < batch.count; row++) {
    checkpoint();
    const found = evaluate(batch.modelOf!(row), rowOf(batch, row));
    g[row] = found.g[0];
    copy(found.parts, parts, row);
    copy(found.measures, measures, row);
    addEvents(events, found.events);
  }
  return { g, measures, events, ...Object.keys(parts).length > 0 && { parts } };
}
