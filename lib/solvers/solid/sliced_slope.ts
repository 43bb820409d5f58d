// A model on one mesh of the section, carried along the slope in slices. The plane solver's reader
// puts the soil, the water and the loads on to each slice.

import { extentOf } from "../../geometry/cell_grid.ts";
import { cornersOf, elementGeometry, type Mesh } from "../../geometry/mesh/mesh.ts";
import { behavioursOf, horizontalCoefficients } from "../../model/continuum_settings.ts";
import { correlationsOf } from "../../model/solid_settings.ts";
import type { Model } from "../../model/types/model.ts";
import { meanSoil } from "../../soil/section_soil.ts";
import type { SolidSoil } from "../../soil/solid_soil.ts";
import { type LoadedSoil, weakened } from "../../stability/continuum/problem.ts";
import { slipBandFinder, type SlipBands } from "../../stability/continuum/slip_bands.ts";
import type { Slicing, SolidCollapse, SolidMechanism } from "../../stability/solid/problem.ts";
import { type SlidingMass, slidingMass } from "../../stability/solid/sliding_mass.ts";
import { type SolidOptions, solidSolver } from "../../stability/solid/solid_analysis.ts";
import { once } from "../once.ts";
import type { DrawnSoil } from "../section_solver.ts";
import { type Setting, weaker } from "../strength_reduction/meshed_slope.ts";
import { type SoilReader, soilReader } from "../strength_reduction/soil.ts";

export type SolidWanted = Pick<SolidOptions, "verdictOnly" | "mechanisms">;

export interface SlicedSlope {
  readonly mesh: Mesh;
  readonly slicing: Slicing;
  /** The soil of each slice of a realisation, or else of the mean. Its arrays are reused. */
  soilOf(realisation?: DrawnSoil): (slice: number) => ReturnType<SoilReader>;
  /** The slope of mean soil, with its mechanism. */
  ofMean(): SolidCollapse;
  /** With `divisor`, the strength is first divided by it. If that is NaN, so is the answer. */
  solve(realisation: DrawnSoil, wanted: SolidWanted, divisor?: number): SolidCollapse;
  /** A mechanism's slide, with the slip lines of the section through its centroid. */
  slideOf(mechanism: SolidMechanism): SlidingMass & { readonly bands: SlipBands };
}

/** The length of a slide in a field, in heights of the section. It sets only the speed. */
const TYPICAL_SLIDE = 3;

export function slicedSlope(setting: Setting, mesh: Mesh, slicing: Slicing): SlicedSlope {
  const { model, section } = setting, materials = behavioursOf(model);
  const solver = once(() => solidSolver({ mesh, materials, ...slicing }, setting));
  const modelOf = ({ batch, row }: DrawnSoil): Model => batch.modelOf?.(row) ?? model;
  const readers = new Map<object, SoilReader>();

  function soilOf(realisation?: DrawnSoil): ReturnType<SlicedSlope["soilOf"]> {
    if (!realisation) {
      const mean = soilReader(model, section, mesh)(meanSoil(model), 0);
      return () => mean;
    }
    const { batch, row } = realisation, soil = realisation.soil as SolidSoil;
    if (!readers.has(soil)) readers.set(soil, soilReader(model, section, mesh, soil.through(0)));
    const read = readers.get(soil)!, own = modelOf(realisation);
    return (slice) =>
      read({ ...soil.sliceOf(batch, row, slice, slicing.slices), modelOf: () => own }, 0);
  }

  const means = once(() =>
    horizontalCoefficients(model).map((kh) => {
      const soil = { ...soilOf()(0), kh };
      return { kh, ...solver()(() => soil, { mechanisms: true, keepsEnd: true }) };
    })
  );
  // The mean soil slides all along, and a field over a short reach, whose flow |e| is smaller. With
  // the mean soil's penalty, a long slope would take twice the iterations to single that reach out.
  const share = TYPICAL_SLIDE * extentOf(section)[1] / slicing.length;
  const localisation = correlationsOf(model).length > 0 ? Math.sqrt(Math.min(1, share)) : 1;
  const finder = once(() => slipBandFinder(mesh)), { area } = elementGeometry(mesh);
  const elements = Array.from(mesh.material, (_, element) => cornersOf(mesh, element));
  return {
    mesh,
    slicing,
    soilOf,
    ofMean: () => means().reduce(weaker),
    solve(realisation, wanted, divisor) {
      const inSlice = soilOf(realisation);
      return horizontalCoefficients(modelOf(realisation)).map((kh): SolidCollapse => {
        const end = means().find((mean) => mean.kh * kh >= 0)?.end;
        const start = end && { ...end, penalty: end.penalty * localisation };
        const loaded = (slice: number): LoadedSoil => ({ ...inSlice(slice), kh });
        const soil: typeof loaded = divisor === undefined
          ? loaded
          : (slice) => weakened(loaded(slice), divisor);
        return solver()(soil, { ...wanted, start });
      }).reduce(weaker);
    },
    slideOf(mechanism) {
      const mass = slidingMass(elements, area, slicing.length / slicing.slices, mechanism);
      return { ...mass, bands: finder()(mechanism.shearStrain[mass.middle]) };
    },
  };
}
