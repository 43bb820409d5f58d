// The searches that follow that of the mean soil by slices. They need the slope as it was solved,
// with its water, and only the solution that is reported is worth their cost. So the solver leaves
// them here, and a doubt runs them.

import type { SearchRecord } from "../../model/types/slices.ts";
import type { CircleBeyond } from "../../stability/slices/search/widened.ts";

export interface SecondSearches {
  /** The warnings of a cheap search of polylines, which can follow a weak seam as no circle can. */
  polylines(): string[];
  /** `stated` is the lower FS that a warning of the solution already gives for a wider section. */
  beyondEnds(): CircleBeyond & { readonly stated?: number } | undefined;
}

export const SECOND_SEARCHES: WeakMap<SearchRecord, SecondSearches> = new WeakMap();

/** Hands the second searches on to a copy of their record, in which each FS is multiplied. */
export function handOn(
  original: SearchRecord,
  copy: SearchRecord,
  modelFactor: number,
): SearchRecord {
  const second = SECOND_SEARCHES.get(original);
  if (!second) return copy;
  SECOND_SEARCHES.set(copy, {
    polylines: () => second.polylines().map((text) => `Before the model factor: ${text}`),
    beyondEnds() {
      const found = second.beyondEnds();
      if (!found) return;
      const { fs, span, stated } = found;
      return { fs: modelFactor * fs, span, stated: stated && modelFactor * stated };
    },
  });
  return copy;
}
