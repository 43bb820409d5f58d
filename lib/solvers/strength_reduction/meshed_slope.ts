// A model on one mesh with one solver: what reads its soil, and what solves it.

import type { CrossSection } from "../../geometry/cross_section.ts";
import { carrier } from "../../geometry/mesh/carrier.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { horizontalCoefficients } from "../../model/continuum_settings.ts";
import { loadsOf } from "../../model/loads.ts";
import type { Model } from "../../model/types/model.ts";
import { meanSoil, type SectionSoil } from "../../soil/section_soil.ts";
import { type LoadedSoil, weakened } from "../../stability/continuum/problem.ts";
import { once } from "../once.ts";
import type { DrawnSoil, OutsideWater } from "../section_solver.ts";
import type { Outcome, PreparedBody, Wanted } from "./body.ts";
import { type SoilReader, soilReader } from "./soil.ts";

/** What all the meshes of one model share. */
export interface Setting {
  readonly model: Model;
  readonly section: CrossSection;
  /** The mesh on whose nodes outside water comes. */
  readonly seepageMesh?: Mesh;
}

/** One slope to solve: a realisation or else the mean soil, in outside water or else its own. */
export interface Case {
  readonly realisation?: DrawnSoil;
  readonly water?: OutsideWater;
}

export interface MeshedSlope {
  readonly body: PreparedBody;
  /** The soil of each element. Its arrays are reused by the next call. */
  soilOf(one: Case): Omit<LoadedSoil, "kh">;
  /**
   * Solves cases of one kind. Pass many at once: four share each solve. With `divisors`, the
   * strength of each case is first divided by its own.
   */
  solve(cases: readonly Case[], wanted: Wanted, divisors?: readonly number[]): Outcome[];
}

/** The weaker of two outcomes. If either is unsolved, so is the slope. */
export function weaker<Solved extends { readonly fs: number }>(
  first: Solved,
  second: Solved,
): Solved {
  return Number.isNaN(second.fs) || second.fs < first.fs ? second : first;
}

export function meshedSlope(
  { model, section, seepageMesh }: Setting,
  body: PreparedBody,
): MeshedSlope {
  const { mesh } = body, mean = meanSoil(model), carry = once(() => carrier(seepageMesh!, mesh));
  const readers = new Map<SectionSoil | undefined, SoilReader>();

  function soilOf({ realisation, water }: Case): ReturnType<SoilReader> {
    const { soil, batch = mean, row = 0 } = realisation ?? {};
    if (!readers.has(soil)) readers.set(soil, soilReader(model, section, mesh, soil));
    const read = readers.get(soil)!;
    const carried = water && seepageMesh ? { ...water, pressure: carry()(water.pressure) } : water;
    return read(batch, row, carried);
  }

  /** A case's own kh, if that is random, in the direction of the model's. */
  function khOf({ realisation }: Case, kh: number): number {
    const own = realisation?.batch.modelOf?.(realisation.row);
    return own ? Math.sign(kh) * loadsOf(own).kh : kh;
  }

  const directions = horizontalCoefficients(model).map((kh) => ({
    kh,
    fromMean: once(() => body.solver({ ...soilOf({}), kh })),
    fromRest: body.solver(),
  }));
  return {
    body,
    soilOf,
    solve(cases, wanted, divisors) {
      // Only under the model's own water is the mean slope typical of a realisation.
      const likeMean = cases[0]?.realisation && !cases[0].water;
      return directions.map(({ kh, fromMean, fromRest }) =>
        (likeMean ? fromMean() : fromRest)(
          cases.length,
          (index) => {
            const soil = { ...soilOf(cases[index]), kh: khOf(cases[index], kh) };
            return divisors ? weakened(soil, divisors[index]) : soil;
          },
          wanted,
        )
      ).reduce((first, second) => first.map((outcome, index) => weaker(outcome, second[index])));
    },
  };
}
