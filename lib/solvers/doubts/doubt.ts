import type { Model } from "../../model/types/model.ts";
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
