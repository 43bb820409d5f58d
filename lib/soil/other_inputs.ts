// The block of a realisation that holds its uncertain loads, water and capacities. Each takes one
// normal, and they are independent of each other and of the soil.

import { holdWithin } from "../fields/random_material.ts";
import { pathText } from "../model/schema/explain.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import { fixedAt, solverInputs, uncertainInputs } from "../model/uncertain.ts";
import { distribution } from "../probability/distribution.ts";
import { secondMomentOf } from "../probability/families.ts";
import { marginalTransform } from "../probability/marginal_transform.ts";
import type { InputBlock } from "./inputs.ts";

/** The fixed model of one row of a batch. */
export type ModelOf = (row: number) => Model;

export interface OtherInputs {
  /** A value for each row, by the input's path, as in "seismic.kh". Absent if none is random. */
  readonly inputs?: Readonly<Record<string, Float64Array>>;
  /** Present if an input that solvers read is random. It gives a row's own model. */
  readonly modelOf?: ModelOf;
}

export function otherInputsBlock(
  model: UncertainModel,
  secondMoment: boolean,
): InputBlock<OtherInputs> {
  const inputs = uncertainInputs(model), changesSolver = solverInputs(model).length > 0;
  const spans = inputs.map(({ path }) => ({ name: pathText(path), count: 1 }));
  const transforms = inputs.map(({ variable }) => distribution(variable))
    .map((marginal) => marginalTransform(secondMoment ? secondMomentOf(marginal) : marginal));
  return {
    spans,
    draw({ normals, count, offset, events }) {
      if (inputs.length === 0) return {};
      const stride = normals.length / count, byName: Record<string, Float64Array> = {};
      const columns = inputs.map(({ bounds }, index) => {
        const values = new Float64Array(count), { name } = spans[index];
        for (let row = 0; row < count; row++) values[row] = normals[row * stride + offset + index];
        transforms[index](values);
        const held = holdWithin(values, 1, bounds);
        if (held) events[`${name} was held at a physical bound`] = held;
        return byName[name] = values;
      });
      const modelOf: ModelOf = (row) => fixedAt(model, inputs, columns.map((each) => each[row]));
      return changesSolver ? { inputs: byName, modelOf } : { inputs: byName };
    },
  };
}

/** The model of one row of a batch, with every uncertain input at its value there. */
export function modelOfRow(model: UncertainModel, { inputs }: OtherInputs, row: number): Model {
  const uncertain = uncertainInputs(model);
  return fixedAt(model, uncertain, uncertain.map(({ path }) => inputs![pathText(path)][row]));
}
