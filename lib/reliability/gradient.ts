import { checkpoint } from "../control.ts";
import { addEvents } from "./estimate.ts";
import { EVALUATE, type Margins } from "./evaluate_points.ts";
import { batchSize, chunkSize, differenceStep, type LimitState } from "./limit_state.ts";
import { perform, ranges, type Task } from "./perform.ts";

/** Points 2i and 2i + 1 lie a step above and below `point` along variable i. */
interface DifferenceRequest {
  readonly point: Float64Array;
  readonly first: number;
  readonly count: number;
}

/** Evaluates a run of the points either side of one point. */
export const DIFFERENCES: Task<DifferenceRequest, Margins> = {
  name: "gradient",
  run(state, { point, first, count }) {
    const margins = { g: new Float64Array(count), events: {} }, step = differenceStep(state);
    for (const batch of ranges(count, batchSize(state))) {
      checkpoint();
      const normals = new Float64Array(batch.count * point.length);
      for (let row = 0; row < batch.count; row++) {
        const index = first + batch.first + row;
        normals.set(point, row * point.length);
        normals[row * point.length + (index >> 1)] += index % 2 ? -step : step;
      }
      const { g, events } = EVALUATE.run(state, normals);
      margins.g.set(g, batch.first);
      addEvents(margins.events, events);
    }
    return margins;
  },
};

export interface Gradient {
  readonly gradient: Float64Array;
  /** How many of the 2·dimension points were not solved. */
  readonly unsolved: number;
  /** How many of them were unsolved or infinite. */
  readonly irregular: number;
  readonly events: Record<string, number>;
}

/**
 * ∇g by central differences at a point whose margin is `g`. Where one side has no finite margin
 * the other is used alone, and where neither has, that derivative is NaN.
 */
export async function gradientAt(
  state: LimitState,
  { point, g }: { point: Float64Array; g: number },
  signal: AbortSignal,
): Promise<Gradient> {
  const sides: number[] = [], events = {}, step = differenceStep(state);
  const requests = ranges(2 * point.length, chunkSize(state)).map((range) => ({ point, ...range }));
  await perform(state, DIFFERENCES, requests, (chunk) => {
    for (const margin of chunk.g) sides.push(margin);
    addEvents(events, chunk.events);
  }, signal);
  const gradient = point.map((_, variable) => {
    const above = sides[2 * variable], below = sides[2 * variable + 1];
    const slopes = [(above - below) / 2, above - g, g - below];
    return (slopes.find(Number.isFinite) ?? NaN) / step;
  });
  return {
    gradient,
    unsolved: sides.filter(Number.isNaN).length,
    irregular: sides.filter((margin) => !Number.isFinite(margin)).length,
    events,
  };
}
