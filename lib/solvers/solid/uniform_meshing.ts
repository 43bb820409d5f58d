// A slope that has a length, on elements of a stated size. The factor of safety is that mesh's own.

import { meshSection } from "../../geometry/mesh/section.ts";
import { slicingAt } from "../../model/solid_settings.ts";
import { once } from "../once.ts";
import { loadEnds } from "../strength_reduction/body.ts";
import type { Setting } from "../strength_reduction/meshed_slope.ts";
import {
  ADVICE,
  canDouble,
  fieldWarnings,
  pfWarnings,
  uniformMeshing,
} from "../strength_reduction/uniform_meshing.ts";
import { NOTABLE_ERROR, percent } from "../strength_reduction/warnings.ts";
import type { SolidMeshing } from "./meshing.ts";
import { type SlicedSlope, slicedSlope } from "./sliced_slope.ts";

export function uniformSolidMeshing(setting: Setting, size: number): SolidMeshing {
  const { model, section } = setting, nodesAt = loadEnds(model);
  const sizedAt = (size: number): SlicedSlope =>
    slicedSlope(setting, meshSection(section, size, { nodesAt }), slicingAt(model, size));
  const finest = once(() => sizedAt(size));

  function errorWarnings(fs: number, error: number): string[] {
    if (error <= NOTABLE_ERROR) return pfWarnings(model, size, error);
    const converged = (fs / (1 + error)).toFixed(2),
      pf = model.reliability ? ", so pf is too low" : "";
    return [
      `Elements of ${size} m overstate FS by about ${percent(error)}: finer ones tend to ` +
      `${converged}${pf}. ${ADVICE}`,
    ];
  }
  return {
    finest,
    warnings: () => fieldWarnings(model, size),
    solve(realisation, wanted) {
      const outcome = finest().solve(realisation, wanted);
      return { fs: outcome.fs, outcome };
    },
    ofMean() {
      const outcome = finest().ofMean(), { fs } = outcome;
      // The plane solver also knows of features that are too small for this mesh and its double.
      const plane = uniformMeshing(setting, size).solveOne({});
      const found = { fs, outcome, planeFs: plane.fs, warnings: plane.warnings };
      if (!(fs > 0) || plane.meshError === undefined) return found;
      const change = canDouble(section, size) ? sizedAt(2 * size).ofMean().fs / fs - 1 : 0;
      // However fine the mesh, the mean soil is no weaker between two ends than in the plane.
      const most = fs / plane.fs * (1 + plane.meshError) - 1;
      const meshError = Math.max(plane.meshError, Math.min(most, change || 0));
      return { ...found, meshError, warnings: errorWarnings(fs, meshError) };
    },
  };
}
