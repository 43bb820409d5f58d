// The two ways of meshing a slope that has a length, which follow those of the plane: at a stated
// size, or on two graded meshes from which every factor of safety is extrapolated.

import { InputError } from "../../errors.ts";
import { conformingMesh } from "../../geometry/mesh/conforming.ts";
import { elementCount, type Mesh } from "../../geometry/mesh/mesh.ts";
import { meshSection } from "../../geometry/mesh/section.ts";
import { defaultElementSize, estimateElementCount } from "../../geometry/mesh/size.ts";
import { Subdivision } from "../../geometry/mesh/subdivision.ts";
import {
  coarseSlicing,
  correlationsOf,
  ELEMENT_MULTIPLE,
  fits,
  slicingAt,
  slicingOf,
  SOLID_LIMITS,
  tooLarge,
} from "../../model/solid_settings.ts";
import { slicesWithWalls, type SolidCollapse } from "../../stability/solid/problem.ts";
import { once } from "../once.ts";
import type { Realisation } from "../section_solver.ts";
import { bodyOn, loadEnds } from "../strength_reduction/body.ts";
import { ableToSlide, featuresOf, metres } from "../strength_reduction/features.ts";
import { limitWarnings, refineFor } from "../strength_reduction/graded_meshing.ts";
import { meshedSlope, type Setting } from "../strength_reduction/meshed_slope.ts";
import { NOTABLE_ERROR, percent } from "../strength_reduction/meshing.ts";
import {
  CORRECTION_RANGE,
  DOUBT,
  extrapolated,
  limitedCorrection,
} from "../strength_reduction/refinement.ts";
import { sharedSubdivision } from "../strength_reduction/shared_mesh.ts";
import { uniformMeshing } from "../strength_reduction/uniform_meshing.ts";
import { GREATEST_FS } from "../strength_reduction/warnings.ts";
import { type SlicedSlope, slicedSlope, type Wanted } from "./sliced_slope.ts";

/** One slope, solved. */
export interface Finding {
  readonly fs: number;
  /** What was found on the finest mesh. */
  readonly outcome: SolidCollapse;
  /** The mesh's estimated error in `fs`, as a share of it. */
  readonly meshError?: number;
  /** Whether halving the elements lowered FS by more than extrapolation allows for. */
  readonly unresolved?: boolean;
}

export interface Meshing {
  finest(): SlicedSlope;
  ofMean(): Finding & { readonly planeFs: number; readonly warnings: readonly string[] };
  solve(realisation: Realisation, wanted: Wanted): Finding;
  /** What holds for every realisation. */
  warnings(): readonly string[];
}

/** The most cells in the section of the coarser default mesh. */
const MOST_CELLS = 1000;
/** Quartering a graded section, and joining its cells, makes up to this many elements of each. */
const ELEMENTS_PER_CELL = 4.5;
/** A mesh with fewer elements in its section than this tells nothing about a finer one. */
const FEWEST_ELEMENTS = 10;
/** An error in FS, as a share of it, that moves a pf near 0.1 by a fifth or more. */
const NOTABLE_FOR_PF = 0.01;
/** A feature is watched if it might slide in a realisation at this many times the plane FS. */
const FEATURE_MARGIN = 1.5;

const isOrdinary = (fs: number): boolean => fs > 0 && fs < GREATEST_FS;

export function statedMeshing(setting: Setting, size: number): Meshing {
  const { model, section } = setting, nodesAt = loadEnds(model);
  const sizedAt = (size: number): SlicedSlope =>
    slicedSlope(setting, meshSection(section, size, { nodesAt }), slicingAt(model, size));
  const finest = once(() => sizedAt(size));
  const scale = Math.min(...correlationsOf(model).flatMap(({ scales }) => scales));

  function errorWarnings(fs: number, error: number): string[] {
    const opening = `Elements of ${size} m overstate FS by about ${percent(error)}`;
    if (error > NOTABLE_ERROR) {
      const pf = model.reliability ? ", so pf is too low" : "";
      return [
        `${opening}: finer ones tend to ${(fs / (1 + error)).toFixed(2)}${pf}. Leave out ` +
        "stability.elementSize, or lower it.",
      ];
    }
    return !model.reliability || error <= NOTABLE_FOR_PF ? [] : [
      `${opening}, so pf is too low, and its interval does not allow for that. Without ` +
      "stability.elementSize, it is corrected.",
    ];
  }
  return {
    finest,
    warnings: () =>
      size <= scale / 2 ? [] : [
        `Elements of ${size} m are coarse for a scale of fluctuation of ${metres(scale)}, and ` +
        "cannot follow thin weak layers. Lower stability.elementSize.",
      ],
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
      const canDouble = estimateElementCount(section, 2 * size) >= FEWEST_ELEMENTS;
      const change = canDouble ? sizedAt(2 * size).ofMean().fs / fs - 1 : 0;
      // However fine the mesh, the mean soil is no weaker between two ends than in the plane.
      const most = fs / plane.fs * (1 + plane.meshError) - 1;
      const meshError = Math.max(plane.meshError, Math.min(most, change || 0));
      return { ...found, meshError, warnings: errorWarnings(fs, meshError) };
    },
  };
}

function extrapolation(rough: number, outcome: SolidCollapse): Finding {
  return {
    fs: extrapolated(rough, outcome.fs),
    outcome,
    meshError: Math.min(1, DOUBT * Math.abs(rough / outcome.fs - 1) || 0),
    unresolved: outcome.fs < CORRECTION_RANGE[0] * rough,
  };
}

export function gradedMeshing(setting: Setting): Meshing {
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
    return isOrdinary(onPair) && plane().fs < GREATEST_FS ? plane().fs / onPair : 1;
  });

  function sliceWarnings(): string[] {
    const thickness = slicing.length / slicing.slices;
    const small = ableToSlide(model, featuresOf(model, section), FEATURE_MARGIN * plane().fs).at(
      -1,
    );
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
      if (!wanted.verdictOnly) return extrapolation(rough, fine.solve(realisation, wanted));
      // The extrapolated FS is 1 where the fine mesh's is this, so a verdict needs no more.
      const outcome = fine.solve(realisation, wanted, 1 / limitedCorrection(1 / Math.sqrt(rough)));
      return { fs: outcome.fs, outcome };
    },
    ofMean() {
      const { coarse, fine } = shared(), found = extrapolation(coarse.ofMean().fs, fine.ofMean());
      const correction = planeCorrection(), change = Math.abs(correction - 1);
      const doubtful = `The section's mesh is too coarse for its slide, so FS was multiplied by ` +
        `${correction.toFixed(2)}, as the plane analysis requires, and may be that far off.`;
      return {
        ...found,
        fs: found.fs < GREATEST_FS ? found.fs * correction : found.fs,
        meshError: Math.max(found.meshError!, change, plane().error),
        planeFs: plane().fs,
        warnings: [...limitWarnings(plane()), ...change > NOTABLE_ERROR ? [doubtful] : []],
      };
    },
  };
}
