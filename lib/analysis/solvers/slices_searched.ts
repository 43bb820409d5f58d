// A model whose slip surface is searched for.

import { InputError } from "../../errors.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import { type Cluster, clustersOf } from "../../stability/slices/clusters.ts";
import { forcesOn } from "../../stability/slices/forces.ts";
import { type LinearCircles, linearCircles } from "../../stability/slices/linear.ts";
import type { Shape } from "../../stability/slices/noncircular.ts";
import { isRigorous, type Method, type PressureMesh } from "../../stability/slices/problem.ts";
import { PIVOT_X, PIVOT_Y } from "../../stability/slices/record.ts";
import { prepareCircles, quickSearch, thoroughSearch } from "../../stability/slices/search.ts";
import { massOf, type Slope } from "../../stability/slices/slips.ts";
import { type TrialCircles, trialCircles } from "../../stability/slices/trial_circles.ts";
import type { Model } from "../model.ts";
import type { TrialSurfaces } from "../prepare.ts";
import type { Solution } from "../result.ts";
import { materialNames } from "../section_of.ts";
import { meanSoil, type SectionSoil } from "../section_soil.ts";
import { DEFAULT_TRIAL_SURFACES, isLinear, reachOf } from "./slices_problem.ts";
import { circleOfArc, searchRecordOf, surfaceOf, tableOf } from "./slices_report.ts";
import { forEachPond, type Searcher, type SliceSlope, UNSOLVED } from "./slices_setting.ts";
import { extentWarnings, forceWarnings, rejectionWarnings } from "./slices_warnings.ts";

/** The least share of safe circles that stay in the set: more if it knows nothing of the water. */
const LEAST_KEPT = 0.08, LEAST_KEPT_WITHOUT_WATER = 0.3;

/** A function that runs `make` when first called, and gives the same ever after. */
function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => value ??= make();
}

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
    "No surface has anything to drive it: section.ground needs a slope, a surcharge or seismic.kh" +
      (limits.length ? `, within the limits set by ${limits.join(" and ")}.` : "."),
  );
}

/** Searches the present soil thoroughly, and reports in full. */
function solveSearched(model: Model, slope: Slope, trials: TrialCircles): Solution {
  const findings = thoroughSearch(slope, trials, reachOf(model)), { critical, tally } = findings;
  if (!critical) refuseSearch(model, tally.inadmissible + tally.unconverged);
  const { slip } = critical, profile = slope.profiles[slip.side], mass = massOf(slope, slip);
  const { depth, entry, exit } = mass,
    pivot = [mass.values[PIVOT_X], mass.values[PIVOT_Y]] as const;
  const forces = forcesOn(profile, mass, slope.method, true);
  return {
    fs: forces.fs,
    surface: {
      ...surfaceOf(profile, forces, depth),
      ..."bulge" in slip && { circle: circleOfArc(slope, slip) },
    },
    ...tableOf(profile, forces, pivot, materialNames(model)),
    search: searchRecordOf(slope, findings),
    settings: { slices: slope.problem.slices, trialSurfaces: trials.circles.length },
    warnings: [
      ...forceWarnings(profile, forces),
      ...extentWarnings(profile, [entry, exit], depth),
      ...rejectionWarnings(slope, trials.circles, findings),
    ],
  };
}

export function searchedSlope(
  model: Model,
  section: CrossSection,
  mesh?: PressureMesh,
): SliceSlope {
  const setting = { model, section, mesh }, reach = reachOf(model);
  const { trialSurfaces: count = DEFAULT_TRIAL_SURFACES, method } = model.stability;
  const linear = !mesh && isLinear(model) && !isRigorous(method as Method);

  // Each of these makes the mean soil the present one, so it must run before a realisation loads.
  const meanSlope = forEachPond({ model, section }, undefined, (slope) => slope);
  function withMeanSoil<Value>(work: (slope: Slope) => Value): () => Value {
    return once(() => {
      meanSlope().soil.load(meanSoil(model), 0);
      return work(meanSlope());
    });
  }
  const trials = withMeanSoil((slope) =>
    trialCircles(slope, count, mesh ? LEAST_KEPT_WITHOUT_WATER : LEAST_KEPT)
  );
  const clusters = once((): Cluster[] => clustersOf(meanSlope(), trials().circles));
  const seeds = withMeanSoil((slope): readonly Shape[] =>
    reach === "noncircular" ? thoroughSearch(slope, trials(), reach).seeds : []
  );

  const prepare = (soil: SectionSoil) =>
    forEachPond(setting, soil, (slope) => ({
      slope,
      circles: prepareCircles(slope, trials().circles, clusters()),
      sums: once((): LinearCircles => linearCircles(slope, trials().circles, clusters())),
    }));

  function searcher(soil: SectionSoil): Searcher {
    const prepared = prepare(soil);
    const weakest: Searcher = (batch, row, water) => {
      const { slope, circles } = prepared(water), starts = seeds();
      slope.soil.load(batch, row, water?.pressure);
      const critical = quickSearch(slope, circles, reach, starts);
      if (!critical) return UNSOLVED;
      const { depth, area } = massOf(slope, critical.slip);
      return { fs: critical.fs, depth, area };
    };
    if (!linear || reach !== "trials" || trials().circles.length === 0) return weakest;
    weakest.leastOfBatch = (batch) => {
      const { least, depth, area } = prepared().sums(), { fs, circle } = least(batch);
      const of = (values: Float64Array): Float64Array => fs.map((_, row) => values[circle[row]]);
      return { fs, depth: of(depth), area: of(area) };
    };
    return weakest;
  }

  function trialSurfaces(soil: SectionSoil): TrialSurfaces {
    const { slope, circles, sums } = prepare(soil)(), count = trials().circles.length;
    return {
      soil,
      count,
      factors(batch) {
        if (linear) return sums().factors(batch);
        const factors = new Float64Array(batch.count * count);
        for (let row = 0; row < batch.count; row++) {
          slope.soil.load(batch, row);
          for (let at = 0; at < count; at++) factors[row * count + at] = circles.factor(at);
        }
        return factors;
      },
    };
  }

  return {
    solve(realisation, water) {
      const set = trials(), slope = forEachPond(setting, realisation?.soil, (made) => made)(water);
      slope.soil.load(
        realisation?.batch ?? meanSoil(model),
        realisation?.row ?? 0,
        water?.pressure,
      );
      return solveSearched(model, slope, set);
    },
    searcher,
    trialSurfaces,
  };
}
