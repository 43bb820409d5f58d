// A user's criterion of failure, applied to what a solver found.

import { InputError, quote } from "../../errors.ts";
import type { Model } from "../../model/types/model.ts";
import type { OwnCriterion, SolvedSlope } from "../../model/types/own_parts.ts";
import { type OwnName, requirePart } from "../../own_parts.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import type { OtherInputs } from "../../soil/other_inputs.ts";

/** The sliding volumes among a solver's measures. An infinite slope's is its depth, for each m². */
export function volumesIn<Column>(
  model: Model,
  measures: Readonly<Record<string, Column>> = {},
): Column | undefined {
  return measures.volume ?? measures.area ?? (model.section.infinite && measures.depth);
}

/** Gives the function that restates the factor of safety `fs` of a row of a batch. */
export function criterionOf(
  model: Model,
  name: OwnName,
  { measures }: Evaluation,
  { inputs = {} }: OtherInputs,
): (fs: number, row: number) => number {
  const criterion = requirePart("criteria", name).part as OwnCriterion;
  function measured(key: string, values: Float64Array | undefined, row: number): number {
    if (values) return values[row];
    throw new InputError(
      `The criterion ${name} reads ${key}, which the solver does not give. ` +
        "With strength-reduction, set stability.failureModes.",
    );
  }
  return (fs, row) => {
    if (Number.isNaN(fs)) return NaN;
    const slide: SolvedSlope = {
      fs,
      get depth(): number {
        return measured("depth", measures?.depth, row);
      },
      get volume(): number {
        return measured("volume", volumesIn(model, measures), row);
      },
      get inputs(): SolvedSlope["inputs"] {
        return Object.fromEntries(Object.entries(inputs).map(([path, all]) => [path, all[row]]));
      },
    };
    const factor = criterion(slide);
    if (typeof factor === "number") return factor;
    throw new InputError(
      `The criterion ${name} gives ${quote(factor)}; it must give a factor of safety.`,
    );
  };
}
