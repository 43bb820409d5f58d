// The mesh that all realisations share, and the cells of their fields. A realisation may fail where
// the mean soil does not, so this mesh is fine throughout, and finer at every feature.

import { scaleAlong } from "../../correlation/anisotropy.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import { distanceTo, sizesAround } from "../../geometry/mesh/features.ts";
import type { SizeField, Subdivision } from "../../geometry/mesh/subdivision.ts";
import { elementSizeOf, solverName } from "../../model/continuum_settings.ts";
import { correlationsOf } from "../../model/solid_settings.ts";
import type { Model } from "../../model/types/model.ts";
import { defaultCellSize } from "../../soil/field_cells.ts";
import type { Collapse } from "../../stability/continuum/problem.ts";
import { ableToSlide, featuresOf } from "./features.ts";
import type { Setting } from "./meshed_slope.ts";
import type { Refinement } from "./refinement.ts";
import { metres } from "./warnings.ts";

/**
 * For the coarser mesh of the pair: the most that it may overstate the mean soil's FS, the elements
 * across a feature and across a scale of fluctuation, and the limit on its cells. An 8-node element
 * is as accurate as four of the other kind.
 */
const AIMS = {
  "limit-analysis": { bias: 0.06, acrossFeature: 12, acrossScale: 2, cells: 8000 },
  viscoplastic: { bias: 0.12, acrossFeature: 6, acrossScale: 1, cells: 2000 },
};
/** A feature is meshed if it might slide at this many times the FS of the mean soil. */
const RANDOM_FEATURE_MARGIN = 3;
/** A mesh that overstates FS by this many times the aim is worth a warning. */
const NOTABLE_BIAS = 3;
/** Sizes follow the scale of fluctuation up to this share of a feature's own scale from it. */
const FIELD_REACH = 0.5;
/** No cell is made more than this many times as long as it is thick to follow a field. */
const MOST_SLENDER = 4;

/** The least scale of fluctuation across and up, in m. Infinity if there is no field. */
function leastScales(model: Model): number[] {
  const correlations = correlationsOf(model);
  return [0, 90].map((angle) => Math.min(...correlations.map((each) => scaleAlong(each, angle))));
}

/**
 * Cells decide a model's random numbers, so they do not follow the graded mesh: they are squares of
 * the uniform size that suits the section. Only if those are over half a scale of fluctuation, and
 * so cannot hold the field, are they the cells that a method of slices would use. A generator that
 * the model chooses may not take so many, and then the field warns.
 */
export function defaultFieldCells(model: Model, section: CrossSection): [number, number] {
  const size = elementSizeOf(model, section), scales = leastScales(model);
  const { generator, terms, varianceShare } = model.fields ?? {};
  if (generator ?? terms ?? varianceShare) return [size, size];
  if (scales.every((scale) => size <= scale / 2 * (1 + 1e-9))) return [size, size];
  const finer = defaultCellSize(section, correlationsOf(model));
  return finer[scales[0] < scales[1] ? 0 : 1] < size ? finer : [size, size];
}

/**
 * The coarser mesh of the pair, and what the limit on elements kept it from. It has at most `cells`
 * cells, and they are of `usual` m away from the features.
 */
export function sharedSubdivision(
  { model, section }: Setting,
  { stages, fs }: Refinement<Collapse>,
  { cells = AIMS[solverName(model)].cells, usual = 2 * elementSizeOf(model, section) }: {
    cells?: number;
    usual?: number;
  } = {},
): { subdivision: Subdivision; warnings: string[] } {
  const aims = { ...AIMS[solverName(model)], cells }, warnings: string[] = [];
  const affordable = stages.filter(({ subdivision }, at) =>
    at === 0 || subdivision.cells.length <= aims.cells
  );
  const start = affordable.find(({ solved }) => solved.fs <= (1 + aims.bias) * fs) ??
    affordable.at(-1)!;
  let { subdivision } = start;
  const grade = (sizes: SizeField): boolean => {
    const graded = subdivision.graded(sizes, Math.max(aims.cells, subdivision.cells.length));
    subdivision = graded ?? subdivision;
    return graded !== undefined;
  };

  const features = ableToSlide(model, featuresOf(model, section), RANDOM_FEATURE_MARGIN * fs);
  const featuresMet = grade(sizesAround(features, aims.acrossFeature));
  if (!featuresMet || !(start.solved.fs <= (1 + NOTABLE_BIAS * aims.bias) * fs)) {
    warnings.push(
      `The limit on elements leaves the mesh that the realisations share too coarse for ${
        features.at(-1)?.name ?? "the slide"
      }, so pf may be too low. Analyse a part of the section alone.`,
    );
  }
  grade(() => [usual, usual]);

  // The smaller features come first, since they cost the least.
  const scales = leastScales(model), scale = Math.min(...scales);
  const followField = (near: typeof features, coarsening: number): boolean => {
    const [width, height] = scales
      .map((each) => coarsening * Math.min(each, MOST_SLENDER * scale) / aims.acrossScale);
    return grade((centre, radius) =>
      near.some((each) => distanceTo(each, centre) - radius < FIELD_REACH * each.scale)
        ? [width, height]
        : [Infinity, Infinity]
    );
  };
  if (scale < Infinity && !followField(features, 1)) {
    let coarsening = 2;
    while (!followField(features, coarsening)) coarsening *= 2;
    for (let count = features.length >> 1; count > 0; count >>= 1) {
      if (followField(features.slice(-count), 1)) break;
    }
    const size = coarsening * scale / aims.acrossScale / 2;
    if (size > scale / 2) {
      warnings.push(
        `The limit on elements leaves some of ${
          metres(size)
        } near the slope, which are coarse for ` +
          `a scale of fluctuation of ${metres(scale)}. They average thin weak layers away, so pf ` +
          "may be too low.",
      );
    }
  }
  return { subdivision, warnings };
}
