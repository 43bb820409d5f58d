// What `analyse` returns, as types. It is plain JSON.

import type { ContinuumSolution } from "./continuum.ts";
import type { EarthquakeResult } from "./earthquake.ts";
import type { Model } from "./model.ts";
import type { ReliabilityResult } from "./reliability.ts";
import type { SeepageSolution } from "./seepage.ts";
import type { SliceSolution } from "./slices.ts";
import type { SolidSolution } from "./solid.ts";
import type { Surface } from "./surface.ts";

export type { Surface };

/** One slope, solved. */
export interface Solution extends SliceSolution, ContinuumSolution, SolidSolution, SeepageSolution {
  /** The factor of safety. */
  readonly fs: number;
  /** The surface that gives it. */
  readonly surface: Surface;
  /** What the solver used where the model left it a choice. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Whatever an engineer should know. */
  readonly warnings: readonly string[];
}

/** The slope of mean soil, its reliability, and all that is needed to repeat the analysis. */
export interface Result extends Solution, EarthquakeResult {
  /** The version of this format. */
  readonly version: 1;
  /** The release of slipfield that computed it. */
  readonly slipfield: string;
  /** The seed, if anything was sampled. */
  readonly seed?: number;
  /** Present if the model asks for it. */
  readonly reliability?: ReliabilityResult;
  /** The model that was analysed. */
  readonly model: Model;
}
