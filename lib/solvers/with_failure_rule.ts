// What comes after every solver: the model factor M, any criterion of the user's, and the threshold T
// of failure. A solver gives the margin FS − 1, and this makes it criterion(M·FS)/T − 1.

import { meanOf } from "../model/material.ts";
import { thresholdOf } from "../model/schema/failure.ts";
import type { Model } from "../model/types/model.ts";
import type { Solution } from "../model/types/result.ts";
import { type OtherInputs, otherInputsBlock } from "../soil/other_inputs.ts";
import { handOn } from "./doubts/second_searches.ts";
import { criterionOf } from "./own/criterion.ts";
import type { PreparedSlope } from "./prepared_slope.ts";

const MODEL_FACTOR = "stability.modelFactor";

/** Every factor of safety of a solution, multiplied. Its forces stay those of the solver's own. */
function multiplied(solution: Solution, modelFactor: number): Solution {
  const times = <Part extends { fs: number }>(part: Part): Part => ({
    ...part,
    fs: modelFactor * part.fs,
  });
  const { search, settings } = solution;
  return {
    ...times(solution),
    ...solution.times && { times: solution.times.map(times) },
    ...search &&
      { search: handOn(search, { ...search, trials: search.trials.map(times) }, modelFactor) },
    settings: { ...settings, modelFactor },
  };
}

/** Reads the inputs that are not soil, which take the last normals of each row. */
function inputsReader(
  model: Model,
  secondMoment: boolean,
): (normals: Float64Array, count: number) => OtherInputs {
  const { spans, draw } = otherInputsBlock(model, secondMoment);
  return (normals, count) => {
    const offset = normals.length / count - spans.length;
    return draw({ normals, count, offset, reuseArrays: false, events: {} });
  };
}

export function withFailureRule(model: Model, slope: PreparedSlope): PreparedSlope {
  const { modelFactor = 1 } = model.stability, threshold = thresholdOf(model);
  const criterion = model.reliability?.failure?.criterion;
  if (modelFactor === 1 && threshold === 1 && !criterion) return slope;
  const isRandom = typeof modelFactor === "object", mean = meanOf(modelFactor);
  return {
    ...slope,
    solve(normals, ...more) {
      const solution = slope.solve(normals, ...more);
      if (modelFactor === 1) return solution;
      const drawn = normals && isRandom && inputsReader(model, false)(normals, 1);
      return multiplied(solution, drawn ? drawn.inputs![MODEL_FACTOR][0] : mean);
    },
    limitState(options) {
      const state = slope.limitState(options), read = inputsReader(model, options.secondMoment);
      return {
        ...state,
        evaluate(normals) {
          const found = state.evaluate(normals), count = found.g.length;
          const drawn = isRandom || criterion ? read(normals, count) : {};
          const factors = drawn.inputs?.[MODEL_FACTOR];
          const restate = criterion && criterionOf(model, criterion, found, drawn);
          function margins(own: Float64Array): Float64Array {
            const g = new Float64Array(count);
            for (let row = 0; row < count; row++) {
              const fs = (factors ? factors[row] : mean) * (own[row] + 1);
              g[row] = (restate ? restate(fs, row) : fs) / threshold - 1;
            }
            return g;
          }
          // A criterion sees the critical day alone, so it says nothing of the others.
          if (restate) return { ...found, g: margins(found.g), parts: undefined };
          const parts = found.parts && Object.entries(found.parts)
            .map(([name, part]) => [name, margins(part)]);
          return {
            ...found,
            g: margins(found.g),
            ...parts && { parts: Object.fromEntries(parts) },
          };
        },
      };
    },
  };
}
