import type { LimitState } from "../reliability/limit_state.ts";
import type { Model, StabilitySettings } from "./model.ts";
import type { MeanSlope } from "./result.ts";

/** A checked model, with whatever no realisation changes worked out once. */
export interface PreparedSlope {
  /** Solves the slope with every property at its mean. */
  meanSlope(): MeanSlope;
  /** The margin g = FS − 1. With `secondMoment`, every random property is taken as normal. */
  limitState(options: { secondMoment: boolean }): LimitState;
}

type Solver = () => Promise<{ prepare(model: Model): PreparedSlope }>;

/** Each solver is loaded when first used, so that an analysis pays only for its own. */
const SOLVERS: Readonly<Record<StabilitySettings["method"], Solver>> = {
  "infinite-slope": () => import("./solvers/infinite_slope.ts"),
};

export async function prepareSlope(model: Model): Promise<PreparedSlope> {
  return (await SOLVERS[model.stability.method]()).prepare(model);
}
