// A slope that has a length, with no stated element size. It is solved on two graded meshes, of which
// the finer halves the coarser in all three directions, and every factor of safety is extrapolated.

import { InputError } from "../../errors.ts";
import { conformingMesh } from "../../geometry/mesh/conforming.ts";
import { elementCount, type Mesh } from "../../geometry/mesh/mesh.ts";
import { defaultElementSize } from "../../geometry/mesh/size.ts";
import { Subdivision } from "../../geometry/mesh/subdivision.ts";
import {
  coarseSlicing,
  correlationsOf,
  ELEMENT_MULTIPLE,
  fits,
  slicingOf,
  SOLID_LIMITS,
  tooLarge,
} from "../../model/solid_settings.ts";
import { GREATEST_FS } from "../../stability/continuum/limit/run.ts";
import { slicesWithWalls } from "../../stability/solid/problem.ts";
import { once } from "../once.ts";
import { bodyOn } from "../strength_reduction/body.ts";
import { ableToSlide, featuresOf } from "../strength_reduction/features.ts";
import { FEATURE_MARGIN, limitWarnings, refineFor } from "../strength_reduction/graded_meshing.ts";
import { pairEstimate, verdictDivisor } from "../strength_reduction/mesh_pair.ts";
import { meshedSlope, type Setting } from "../strength_reduction/meshed_slope.ts";
import { extrapolated } from "../strength_reduction/refinement.ts";
import { sharedSubdivision } from "../strength_reduction/shared_mesh.ts";
import { metres, NOTABLE_ERROR, percent } from "../strength_reduction/warnings.ts";
import type { SolidMeshing } from "./meshing.ts";
import { slicedSlope } from "./sliced_slope.ts";

/** The most cells in the section of the coarser mesh. */
const MOST_CELLS = 1000;
/** Quartering a graded section, and joining its cells, makes up to this many elements of each. */
const ELEMENTS_PER_CELL = 4.5;

export function gradedSolidMeshing(setting: Setting): SolidMeshing {
  const { model, section } = setting, slicing = slicingOf(model, section);
  const plane = once(() => refineFor(setting, {}));

  const shared = once(() => {
    const room = SOLID_LIMITS.elements / slicesWithWalls(slicing) / ELEMENTS_PER_CELL;
    const { subdivision, warnings } = sharedSubdivision(setting, plane(), {
      cells: Math.min(MOST_CELLS, room),
      usual: 2 * ELEMENT_MULTIPLE * defaultElementSize(section),
    });
    // A section of many features may fit only without its grading, which `planeCorrection` shows.
    const meshesOf = (cells: Subdivision): Mesh[] => [cells, cells.halved()].map(conformingMesh);
    let meshes = meshesOf(subdivision);
    if (!fits(elementCount(meshes[1]), slicing)) {
      meshes = meshesOf(Subdivision.of(subdivision.base));
    }
    if (!fits(elementCount(meshes[1]), slicing)) {
      throw new InputError(`The default mesh ${tooLarge(model, section, elementCount(meshes[1]))}`);
    }
    const coarse = slicedSlope(setting, meshes[0], coarseSlicing(model, section));
    return { coarse, fine: slicedSlope(setting, meshes[1], slicing), warnings };
  });

  /** The plane solver's own FS, over what it extrapolates from the sections of these two meshes. */
  const planeCorrection = once(() => {
    const [rough, fine] = [shared().coarse, shared().fine]
      .map(({ mesh }) => meshedSlope(setting, bodyOn(model, mesh)).solve([{}], {})[0].fs);
    const onPair = extrapolated(rough, fine);
    const inRange = onPair > 0 && onPair < GREATEST_FS && plane().fs < GREATEST_FS;
    return inRange ? plane().fs / onPair : 1;
  });

  function sliceWarnings(): string[] {
    const thickness = slicing.length / slicing.slices;
    const features = ableToSlide(model, featuresOf(model, section), FEATURE_MARGIN * plane().fs);
    const small = features.at(-1);
    if (correlationsOf(model).length === 0 || !small || thickness <= small.scale / 2) return [];
    return [
      `Slices of ${
        metres(thickness)
      } are thick for ${small.name}, and may miss a short slide there, ` +
      "so pf may be too low. Give a stability.elementSize.",
    ];
  }

  return {
    finest: () => shared().fine,
    warnings() {
      const excess = 1 / planeCorrection() - 1;
      const biased = `The meshes that the realisations share overstate the section's FS by ` +
        `${percent(excess)} even when extrapolated, so pf is too low.`;
      return [...shared().warnings, ...sliceWarnings(), ...excess > NOTABLE_ERROR ? [biased] : []];
    },
    solve(realisation, wanted) {
      const { coarse, fine } = shared(), rough = coarse.solve(realisation, {}).fs;
      if (wanted.verdictOnly) {
        const outcome = fine.solve(realisation, wanted, verdictDivisor(rough));
        return { fs: outcome.fs, outcome };
      }
      const outcome = fine.solve(realisation, wanted);
      return { ...pairEstimate(rough, outcome.fs), outcome };
    },
    ofMean() {
      const { coarse, fine } = shared(), rough = coarse.ofMean().fs, outcome = fine.ofMean();
      const found = pairEstimate(rough, outcome.fs);
      const correction = planeCorrection(), change = Math.abs(correction - 1);
      const doubtful = `The section's mesh is too coarse for its slide, so FS was multiplied by ` +
        `${correction.toFixed(2)}, as the plane analysis requires, and may be that far off.`;
      return {
        ...found,
        outcome,
        fs: found.fs < GREATEST_FS ? found.fs * correction : found.fs,
        meshError: Math.max(found.meshError, change, plane().error),
        planeFs: plane().fs,
        warnings: [...limitWarnings(plane()), ...change > NOTABLE_ERROR ? [doubtful] : []],
      };
    },
  };
}
