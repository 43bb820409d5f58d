import { InputError } from "../errors.ts";
import type { Result } from "../model/types/result.ts";
import { slidingBlock } from "../stability/earthquake/newmark.ts";
import { curveChart } from "./curve_chart.ts";
import { arrange, type Chart } from "./theme.ts";

const SIZE = { width: 560, height: 150 };
/** A long record is drawn by the least and the greatest value in each of this many spans. */
const SPANS = 1000;

function drawnSamples(values: readonly number[]): number[] {
  const length = Math.ceil(values.length / SPANS), drawn = new Set([0, values.length - 1]);
  for (let first = 0; first < values.length; first += length) {
    const span = values.slice(first, first + length);
    drawn.add(first + span.indexOf(Math.min(...span))).add(first + span.indexOf(Math.max(...span)));
  }
  return [...drawn].sort((a, b) => a - b);
}

/** A result's record with its yield acceleration, above the sliding of Newmark's block. */
export function newmarkChart(result: Result): Chart {
  const record = result?.model?.seismic?.record, ky = result?.yieldAcceleration;
  if (typeof record !== "object" || ky === undefined) {
    throw new InputError("The result has no sliding; its model needs seismic.record.");
  }
  const { polarity, history } = slidingBlock(record, ky);
  const rows = drawnSamples(record.accelerations).map((sample) => ({
    time: sample * record.step,
    acceleration: record.accelerations[sample],
    displacement: history[sample],
  }));
  const x = { field: "time", title: "Time (s)", domain: [0, rows.at(-1)!.time] } as const;
  return arrange([
    curveChart(rows, {
      x,
      y: { field: "acceleration", title: "Acceleration (g)" },
      lines: [{ label: `Yield, ${ky.toFixed(3)} g`, rows: [{ acceleration: polarity * ky }] }],
      ...SIZE,
    }),
    curveChart(rows, { x, y: { field: "displacement", title: "Displacement (m)" }, ...SIZE }),
  ], { columns: 1 });
}
