// Solved realisations as a reliability method takes them, in the plane and in three dimensions.

import type { Mesh } from "../../geometry/mesh/mesh.ts";
import type { Model } from "../../model/types/model.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import { GREATEST_FS } from "../../stability/continuum/limit/run.ts";
import { FAILURE_MODES, type SlipBands } from "../../stability/continuum/slip_bands.ts";
import { reachesAnEnd } from "./warnings.ts";

/**
 * The step, in standard normals, by which a gradient is taken. It is long because the iteration
 * leaves FS uncertain by about 0.1%, and the viscoplastic solver's bisection by 0.2%.
 */
export const DIFFERENCE_STEP = 0.25;

/** g = FS − 1, which is NaN for a slope that was not solved. */
export function marginsOf(solved: readonly { readonly fs: number }[]): Float64Array {
  return Float64Array.from(solved, ({ fs }) => Math.min(fs, GREATEST_FS) - 1);
}

/** With `stability.verdictOnly` only a margin's sign is known, so each becomes ±Infinity. */
export function verdictsOf(margins: Float64Array): Evaluation {
  const failed = margins.map((margin) => margin > 0 ? 0 : margin <= 0 ? 1 : NaN);
  return { g: failed.map((each) => (0.5 - each) * Infinity), measures: { failed } };
}

/** The mode, volume and depth of each slide. A slope that was not solved has none. */
export function modesOf(
  model: Model,
  mesh: Mesh,
  slides: readonly (SlipBands | undefined)[],
): Required<Pick<Evaluation, "measures" | "events">> {
  const atEnd = slides.filter((slide) => slide && reachesAnEnd(model, mesh, slide.lines));
  return {
    measures: {
      mode: Float64Array.from(slides, (slide) => slide ? FAILURE_MODES.indexOf(slide.mode) : NaN),
      volume: Float64Array.from(slides, (slide) => slide?.volume ?? NaN),
      depth: Float64Array.from(slides, (slide) => slide?.depth ?? NaN),
    },
    events: { "the mechanism reached an end of the section": atEnd.length },
  };
}
