// The contract between strength reduction and its two ways of meshing: at a stated size, or graded.

import type { Outcome, Wanted } from "./body.ts";
import type { Case, MeshedSlope } from "./meshed_slope.ts";

/** One case, solved in full. */
export interface Finding {
  readonly fs: number;
  /** The mesh that shows the mechanism, and what was found on it. */
  readonly slope: MeshedSlope;
  readonly outcome: Outcome;
  /** The mesh's estimated error in `fs`, as a share of it. */
  readonly meshError?: number;
  readonly warnings: readonly string[];
}

/** Many realisations, solved. */
export interface Findings {
  /** The mesh of their mechanisms. */
  readonly slope: MeshedSlope;
  readonly outcomes: readonly Outcome[];
  readonly events?: Readonly<Record<string, number>>;
}

export interface Meshing {
  /** The default size of a field's cells, in m. */
  readonly cellSize: readonly [number, number];
  solveOne(one: Case): Finding;
  solveMany(cases: readonly Case[], wanted: Wanted): Findings;
}
