// The contract between a slope that has a length and its two ways of meshing, which follow those of
// the plane: at a stated size, or on two graded meshes from which every FS is extrapolated.

import type { SolidCollapse } from "../../stability/solid/problem.ts";
import type { DrawnSoil } from "../section_solver.ts";
import type { SlicedSlope, SolidWanted } from "./sliced_slope.ts";

/** One slope, solved. */
export interface SolidFinding {
  readonly fs: number;
  /** What was found on the finest mesh. */
  readonly outcome: SolidCollapse;
  /** The mesh's estimated error in `fs`, as a share of it. */
  readonly meshError?: number;
  /** Whether halving the elements lowered FS by more than extrapolation allows for. */
  readonly unresolved?: boolean;
}

export interface SolidMeshing {
  finest(): SlicedSlope;
  /** The slope of mean soil, with the FS that it has in the plane. */
  ofMean(): SolidFinding & { readonly planeFs: number; readonly warnings: readonly string[] };
  solve(realisation: DrawnSoil, wanted: SolidWanted): SolidFinding;
  /** What holds for every realisation. */
  warnings(): readonly string[];
}
