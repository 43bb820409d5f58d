// What follows from solving one slope on a pair of meshes, of which the finer halves the coarser.
// `rough` is always the coarser mesh's factor of safety.

import {
  CORRECTION_RANGE,
  extrapolated,
  limitedCorrection,
  UNCERTAIN_SHARE,
} from "./refinement.ts";
import { percent } from "./warnings.ts";

export interface PairEstimate {
  /** Extrapolated to elements of no size. */
  readonly fs: number;
  /** Its estimated error, as a share of it. */
  readonly meshError: number;
  /** Whether halving the elements lowered FS by more than extrapolation allows for. */
  readonly unresolved: boolean;
}

/** What a warning or a count of events says of a slope that is `unresolved`. */
export const TOO_COARSE =
  `halving the elements lowered FS by over ${percent(1 - CORRECTION_RANGE[0])}` +
  ", so the mesh may be too coarse for the slide and FS too high";

export function pairEstimate(rough: number, fine: number): PairEstimate {
  return {
    fs: extrapolated(rough, fine),
    meshError: Math.min(1, UNCERTAIN_SHARE * Math.abs(rough / fine - 1) || 0),
    unresolved: fine < CORRECTION_RANGE[0] * rough,
  };
}

/**
 * The finer mesh's FS at which the extrapolated one is 1. With the strength divided by this, the
 * finer mesh's verdict is that of elements of no size.
 */
export function verdictDivisor(rough: number): number {
  return 1 / limitedCorrection(1 / Math.sqrt(rough));
}
