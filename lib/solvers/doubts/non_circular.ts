// Circles cannot follow a weak seam, so a cheap search of polylines follows a search of circles.
// That search needs the slope as it was solved, with its water, so the solver leaves it here.

import type { SearchRecord } from "../../model/types/slices.ts";
import type { Look } from "./doubt.ts";

/** For the record of each search of the mean soil, the second search, which gives its warnings. */
export const SECOND_SEARCHES: WeakMap<SearchRecord, () => string[]> = new WeakMap();

export function nonCircular({ solution: { search } }: Look): string[] {
  return (search && SECOND_SEARCHES.get(search)?.()) ?? [];
}
