// A model whose slip surface is searched for.

import { InputError } from "../../errors.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { DEFAULT_TRIAL_SURFACES } from "../../model/schema/slices.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import { meanSoil, type SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import { solveExactly } from "../../stability/slices/exact.ts";
import { forcesOn } from "../../stability/slices/forces.ts";
import { isRigorous, type Method } from "../../stability/slices/problem.ts";
import { type Cluster, clustersOf } from "../../stability/slices/search/clusters.ts";
import { withLocalCircles } from "../../stability/slices/search/local_circles.ts";
import type { Shape } from "../../stability/slices/search/noncircular.ts";
import { bestCircles, quickSearch } from "../../stability/slices/search/quick_search.ts";
import { type Findings, thoroughSearch } from "../../stability/slices/search/thorough_search.ts";
import { spreadCircles, type TrialCircles } from "../../stability/slices/search/trial_circles.ts";
import { circleBeyondEnds } from "../../stability/slices/search/widened.ts";
import { lineLoadShare, massOf, type Scored, type Slope } from "../../stability/slices/slips.ts";
import { SECOND_SEARCHES } from "../doubts/second_searches.ts";
import { once } from "../once.ts";
import type { OutsideWater } from "../section_solver.ts";
import { isLinear, scopeOf } from "./problem.ts";
import { circleOfArc, circular, searchRecordOf, surfaceOf, tableOf } from "./report.ts";
import { rowLoader } from "./row_loader.ts";
import {
  extentWarnings,
  heldUp,
  lineLoadWarnings,
  rejectionWarnings,
  secondSearchWarnings,
  skinWarnings,
  wedgeWarnings,
} from "./search_warnings.ts";
import { type Searcher, type SliceSlope, UNSOLVED } from "./slice_slope.ts";
import { type TrialSet, trialSet } from "./trial_set.ts";
import { forceWarnings, methodWarnings } from "./warnings.ts";

/**
 * Trial circles are thinned out above so many times a low factor of safety. Under seepage they are
 * drawn before the pore pressures are known, so more of the safer ones stay.
 */
const THINNED_ABOVE = 1.05, THINNED_ABOVE_UNDER_SEEPAGE = 1.6;

function refuseSearch({ stability, tensionCrack }: Model, unsolved: number): never {
  const { method, range, minimumDepth } = stability;
  if (unsolved > 0) {
    throw new InputError(
      `stability.method is "${method}", which found no admissible solution on any of ${unsolved} ` +
        "surfaces. Try a tensionCrack or another method.",
    );
  }
  const limits = Object.entries({
    "stability.range": range,
    "stability.minimumDepth": minimumDepth,
    "tensionCrack.depth": tensionCrack?.depth,
  }).filter(([, value]) => value).map(([key]) => key);
  throw new InputError(
    "No surface has anything to drive it: section.ground needs a slope, a load or seismic.kh" +
      (limits.length ? `, within the limits set by ${limits.join(" and ")}.` : "."),
  );
}

/** Reports in full what a search of the present soil found, or `rival` if that is lower. */
function solutionOf(
  model: Model,
  slope: Slope,
  trials: TrialCircles,
  findings: Findings,
  rival?: Scored,
): Solution {
  const { tally } = findings;
  const critical = rival && rival.fs < (findings.critical?.fs ?? Infinity)
    ? rival
    : findings.critical;
  if (!critical) refuseSearch(model, tally.inadmissible + tally.unconverged);
  const { slip } = critical, profile = slope.profiles[slip.side], mass = massOf(slope, slip);
  const { depth, pivot } = mass, share = lineLoadShare(profile, mass);
  const forces = forcesOn(profile, mass, slope.method, true);
  const warnings = [
    ...forceWarnings(forces),
    ..."bulge" in slip
      ? methodWarnings(slope, mass, forces, { reliable: true, isCircle: true })
      : [],
  ];
  return {
    fs: forces.fs,
    surface: {
      ...surfaceOf(profile, forces, depth),
      ..."bulge" in slip && circular(circleOfArc(slope, slip), forces),
    },
    ...tableOf(profile, forces, pivot, materialNames(model)),
    search: searchRecordOf(slope, findings),
    settings: { slices: slope.problem.slices, trialSurfaces: trials.circles.length },
    warnings: [
      ...warnings,
      ...wedgeWarnings(forces, findings),
      ...extentWarnings(heldUp(slope, findings, slip, scopeOf(model))),
      ...lineLoadWarnings(share, forces),
      ...skinWarnings(profile, forces, depth),
      ...rejectionWarnings(slope, trials.circles, findings),
    ],
  };
}

export function searchedSlope(
  model: Model,
  section: CrossSection,
  mesh?: Mesh,
): SliceSlope {
  const setting = { model, section, mesh }, scope = scopeOf(model);
  const { trialSurfaces: count = DEFAULT_TRIAL_SURFACES, method } = model.stability;
  const linear = !mesh && isLinear(model) && !isRigorous(method as Method);

  // Each of these makes the mean soil the present one, so it must run before a realisation loads.
  const loadMean = rowLoader({ model, section }, undefined, (slope) => slope);
  const meanSlope = (): Slope => loadMean(meanSoil(model), 0);
  const withMeanSoil = <Value>(work: (slope: Slope) => Value): () => Value =>
    once(() => work(meanSlope()));
  const thinnedAbove = mesh ? THINNED_ABOVE_UNDER_SEEPAGE : THINNED_ABOVE;
  const trials = withMeanSoil((slope) =>
    withLocalCircles(slope, spreadCircles(slope, count, thinnedAbove), thinnedAbove)
  );
  const clusters = once((): Cluster[] => clustersOf(meanSlope(), trials().circles));
  const seeds = withMeanSoil((slope): readonly Shape[] =>
    scope === "noncircular" ? thoroughSearch(slope, trials(), scope, true).seeds : []
  );

  const sets = new WeakMap<SectionSoil, TrialSet>();
  function setOf(soil: SectionSoil): TrialSet {
    if (!sets.has(soil)) {
      sets.set(soil, trialSet({ setting, soil, linear, circles: trials().circles, clusters }));
    }
    return sets.get(soil)!;
  }

  /** The search that a reliability analysis makes of one row. That row stays the present soil. */
  function searchRow(
    set: TrialSet,
    batch: SoilBatch,
    row: number,
    water?: OutsideWater,
  ): { slope: Slope; critical?: Scored } {
    const screen = set.screen(), starts = seeds(), { circles } = trials();
    const { slope, solve } = set.load(batch, row, water);
    const ranked = bestCircles(slope, solve, screen)
      .map(({ circle, fs }) => ({ slip: circles[circle], fs }));
    return { slope, critical: quickSearch(slope, ranked, scope, starts) };
  }

  function searcher(soil: SectionSoil): Searcher {
    const set = setOf(soil), { circles } = trials();
    const weakest: Searcher = (batch, row, water) => {
      const { slope, critical } = searchRow(set, batch, row, water);
      if (!critical) return UNSOLVED;
      const mass = massOf(slope, critical.slip), { depth, area } = mass;
      const fs = slope.soil.hasLaws
        ? solveExactly(slope.soil, mass, slope.method, true)
        : critical.fs;
      return { fs, depth, area };
    };
    if (!set.isLinear || scope !== "trials" || circles.length === 0) return weakest;
    weakest.leastOfBatch = (batch) => {
      const { least, depth, area } = set.sums(), { fs, circle } = least(batch, set.screen());
      const of = (values: Float64Array): Float64Array => fs.map((_, row) => values[circle[row]]);
      return { fs, depth: of(depth), area: of(area) };
    };
    return weakest;
  }

  return {
    solve(realisation, water) {
      // Among polylines the quick search can end lower than the thorough one, since both are local.
      // A realisation that it failed must fail when it is rebuilt too.
      const rival = realisation && scope === "noncircular"
        ? searchRow(setOf(realisation.soil), realisation.batch, realisation.row, water).critical
        : undefined;
      const { soil, batch = meanSoil(model), row = 0 } = realisation ?? {};
      const circles = trials(), load = rowLoader(setting, soil, (made) => made);
      const slope = load(batch, row, water);
      const findings = thoroughSearch(slope, circles, scope, !realisation && !mesh);
      const solution = solutionOf(model, slope, circles, findings, rival);
      if (realisation) return solution;
      SECOND_SEARCHES.set(solution.search!, {
        polylines: () => secondSearchWarnings(load(batch, row, water), circles, findings, scope),
        beyondEnds() {
          const slope = load(batch, row, water), circle = circleBeyondEnds(slope, solution.fs);
          if (!circle) return;
          const held = heldUp(slope, findings, findings.critical!.slip, scope);
          return { ...circle, stated: held?.freed };
        },
      });
      return solution;
    },
    searcher,
    trialSurfaces: (soil) => ({
      soil,
      count: trials().circles.length,
      factors: setOf(soil).factors,
    }),
  };
}
