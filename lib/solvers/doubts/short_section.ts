// A section that is drawn too short can hide a wide slide, as through soft clay, while its own
// critical surface comes nowhere near an end. So circles are also tried in a wider section.

import type { Model } from "../../model/types/model.ts";
import { byMethod, type Look, NOTICEABLE } from "./doubt.ts";
import { SECOND_SEARCHES } from "./second_searches.ts";

const ROUGH_BISHOP = { method: "bishop", trialSurfaces: 300 } as const;

/** The plane slope of mean soil, by a rough search of circles. */
function byCircles(model: Model): Model {
  const { length: _length, ends: _ends, ...section } = model.section;
  const materials = Object.entries(model.materials).map(([name, material]) => {
    const { correlation: _rho, measurements: _measured, generator: _own, ...rest } = material;
    return [name, rest];
  });
  return byMethod({ ...model, section, materials: Object.fromEntries(materials) }, ROUGH_BISHOP);
}

export async function shortSection({ model, solution, solve }: Look): Promise<string[]> {
  if (model.stability.range) return [];
  const isOnMesh = Boolean(solution.mechanism ?? solution.slide);
  const circles = isOnMesh ? await solve(byCircles(model)) : solution;
  const beyond = circles?.search && SECOND_SEARCHES.get(circles.search)?.beyondEnds();
  if (!beyond) return [];
  const known = Math.min(circles.fs, isOnMesh ? solution.fs : beyond.stated ?? Infinity);
  if (!(beyond.fs < (1 - NOTICEABLE) * known)) return [];
  const [from, to] = beyond.span.map((x) => Number(x.toFixed(1)));
  return [
    `The section is too short for the weakest slide. With level ground beyond its ends, a circle ` +
    `from x = ${from} to ${to} m has FS = ${beyond.fs.toFixed(2)}` +
    `${isOnMesh ? " by Bishop's method" : ""}. Extend the ground that far.`,
  ];
}
