// The block of a realisation that holds its uncertain loads, water and capacities. Each takes one
// normal, and they are independent of each other and of the soil.

import { pathText } from "../model/schema/explain.ts";
import type { Model } from "../model/types/model.ts";
import type { UncertainModel } from "../model/types/parts.ts";
import { fixedAt, uncertainInputs } from "../model/uncertain.ts";
import { distribution } from "../probability/distribution.ts";
import { secondMomentOf } from "../probability/families.ts";
import type { InputBlock } from "./inputs.ts";

/** The fixed model of one row of a batch. */
export type ModelOf = (row: number) => Model;

export function otherInputsBlock(
  model: UncertainModel,
  secondMoment: boolean,
): InputBlock<ModelOf | undefined> {
  const inputs = uncertainInputs(model);
  const spans = inputs.map(({ path }) => ({ name: pathText(path), count: 1 }));
  const marginals = inputs.map(({ variable }) => distribution(variable))
    .map((marginal) => secondMoment ? secondMomentOf(marginal) : marginal);
  return {
    spans,
    draw({ normals, count, offset, events }) {
      if (inputs.length === 0) return undefined;
      const stride = normals.length / count;
      const columns = inputs.map(({ bounds: [least, most] }, index) => {
        const values = new Float64Array(count);
        let held = 0;
        for (let row = 0; row < count; row++) {
          const value = marginals[index].fromStandardNormal(normals[row * stride + offset + index]);
          values[row] = Math.min(most, Math.max(least, value));
          if (values[row] !== value) held++;
        }
        if (held) events[`${spans[index].name} was held at a physical bound`] = held;
        return values;
      });
      return (row) => fixedAt(model, inputs, columns.map((values) => values[row]));
    },
  };
}
