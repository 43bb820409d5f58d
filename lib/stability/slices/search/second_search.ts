// A cheap search of polylines, which tells whether the circles have missed a much worse surface.
//
// Janbu's corrected method leads it, since that has a solution on nearly every surface. The best
// polyline is then solved by a method that balances moments too.

import { solveMass } from "../equilibrium.ts";
import { JANBU_CORRECTED } from "../kernel/record.ts";
import { isJanbu, type Method, METHODS } from "../problem.ts";
import { type Arc, emptyTally, massOf, type Scored, type Slope } from "../slips.ts";
import * as shapes from "./noncircular.ts";
import { MODERATE, refineArc } from "./refine_arc.ts";
import type { TrialCircles } from "./trial_circles.ts";

/** How many circles are tried along the floors, and how many floors then start a polyline. */
const ON_FLOORS = { circles: 600, refined: 3 };
/** Janbu's polyline must be this share below the circles for Spencer's method to take it up. */
const PROMISING = 0.03;

export interface SecondOpinion extends Scored {
  readonly method: Method;
  /** Whether the rigorous method has no admissible solution on this surface. */
  readonly rejected: boolean;
}

/**
 * The least polyline that was found from the critical `circle` of the present soil and along the
 * undersides of layers. There is none if Janbu's method finds it hardly worse than its own circle.
 */
export function secondSearch(
  slope: Slope,
  trials: TrialCircles,
  circle: Arc,
): SecondOpinion | undefined {
  const tally = emptyTally(), own = slope.problem.method, byForces = isJanbu(own);
  const leading = { ...slope, method: byForces ? slope.method : JANBU_CORRECTED };
  const layered = trials.floors.some((floors) => floors.length > 1);
  const origins = [
    circle,
    ...layered ? shapes.arcsOnFloors(leading, trials, tally, ON_FLOORS) : [],
  ];
  const [best] = origins.map((arc) =>
    shapes.patternSearch(leading, shapes.shapeOn(leading, arc, tally), shapes.FIRST_STAGE, tally)
  ).sort((a, b) => a.fs - b.fs);
  if (best.fs === Infinity) return undefined;
  if (byForces) return { ...best, method: own, rejected: false };

  const onCircle = solveMass(massOf(leading, circle), JANBU_CORRECTED, false);
  const start = { slip: circle, fs: onCircle >= 0 ? onCircle : Infinity };
  if (best.fs > (1 - PROMISING) * refineArc(leading, start, MODERATE, tally).fs) return undefined;

  const method = own === "morgenstern-price" ? own : "spencer";
  const rigorous = { ...slope, method: METHODS.indexOf(method) };
  const confirmed = shapes.scoreShape(rigorous, best.shape, tally);
  if (confirmed.fs === Infinity) return { ...best, method: "janbu-corrected", rejected: true };
  const polished = shapes.patternSearch(rigorous, confirmed, shapes.FIRST_STAGE, tally);
  return { ...polished, method, rejected: false };
}
