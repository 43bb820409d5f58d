// Circles cannot follow a weak seam, so a cheap search of polylines follows a search of circles.

import type { Look } from "./doubt.ts";
import { SECOND_SEARCHES } from "./second_searches.ts";

export function nonCircular({ solution: { search } }: Look): string[] {
  return (search && SECOND_SEARCHES.get(search)?.polylines()) ?? [];
}
