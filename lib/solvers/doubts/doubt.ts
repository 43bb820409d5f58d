import type { Model, StabilitySettings } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";

/** What a doubt may look at. */
export interface Look {
  /** The model, with its uncertain inputs at their means. */
  readonly model: Model;
  /** Its slope of mean soil. */
  readonly solution: Solution;
  /** Solves the mean soil of a changed model. It gives nothing if that model cannot be solved. */
  solve(changed: Model): Promise<Solution | undefined>;
}

/** A second look at an analysis, taken once. It gives a warning for each thing that matters. */
export type Doubt = (look: Look) => readonly string[] | Promise<readonly string[]>;

/** A matter that moves FS by less than this share gets no warning, so that people go on reading. */
export const NOTICEABLE = 0.03;

/** The same slope by another method, under the same model factor, so that their FS compare. */
export function byMethod(model: Model, method: StabilitySettings): Model {
  const materials = Object.entries(model.materials).map(([name, material]) => {
    const { dilationAngle: _psi, youngsModulus: _e, poissonRatio: _nu, ...rest } = material;
    return [name, rest];
  });
  const stability = { ...method, modelFactor: model.stability.modelFactor };
  return { ...model, materials: Object.fromEntries(materials), stability };
}
