// A model that gives its own slip surface.

import { InputError } from "../../errors.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import { meanSoil, type SectionSoil } from "../../soil/section_soil.ts";
import { keptSurfaces, solveMass } from "../../stability/slices/equilibrium.ts";
import { solveExactly } from "../../stability/slices/exact.ts";
import { forcesOn } from "../../stability/slices/forces.ts";
import {
  type GivenSurface,
  keyOf,
  type Placement,
  placements,
} from "../../stability/slices/given.ts";
import { NOT_DRIVEN } from "../../stability/slices/kernel/record.ts";
import { cut, type SlicedMass } from "../../stability/slices/sliced_mass.ts";
import type { Slope } from "../../stability/slices/slips.ts";
import { circular, surfaceOf, tableOf } from "./report.ts";
import { rowLoader } from "./row_loader.ts";
import { type Searcher, type SliceSlope, UNSOLVED } from "./slice_slope.ts";
import { forceWarnings, methodWarnings, rounded } from "./warnings.ts";

/** A surface that starts within this share of the crack's depth below its foot starts at it. */
const CRACK_SLACK = 0.01;

function massAt(slope: Slope, { side, slipLine }: Placement): SlicedMass {
  return cut(slope.profiles[side], slipLine());
}

/** Solves the surface in the present soil. An unreliable solution is given, with a warning. */
function solveGiven(model: Model, slope: Slope, surface: GivenSurface): Solution {
  const { method, slices, crackDepth } = slope.problem, isCircle = "circle" in surface;
  const key = keyOf(surface), ways = placements(slope, surface);
  const placement = ways.find((way) =>
    solveMass(massAt(slope, way), slope.method, false) !== NOT_DRIVEN
  );
  if (!placement) {
    // The buried end was tried as the foot of a crack, but the mass does not slide away from it.
    const fault = ways[0].buried > 0
      ? "ends below the ground at its lower end; it must come out inside the section."
      : slope.problem.loads.bars.some(({ active }) => active)
      ? "holds a mass that nothing drives either way, or that its active bars hold up alone."
      : "holds a mass that nothing drives either way.";
    throw new InputError(`${key} ${fault}`);
  }
  const profile = slope.profiles[placement.side], mass = massAt(slope, placement);
  const reliable = solveMass(mass, slope.method, true) >= 0;
  const forces = forcesOn(profile, mass, slope.method, reliable);
  if (!(forces.fs >= 0)) {
    throw new InputError(
      `${key} has no solution by ${method}: no interslice forces balance both forces and moments. ` +
        "Try a tensionCrack, a smoother surface or janbu-corrected.",
    );
  }
  const warnings = [
    ...forceWarnings(forces),
    ...methodWarnings(slope, mass, forces, { reliable, isCircle }),
  ];
  if (placement.buried > crackDepth * (1 + CRACK_SLACK)) {
    const depth = rounded(placement.buried);
    warnings.push(`The surface starts ${depth} m below the ground, where a crack is assumed.`);
  }
  return {
    fs: forces.fs,
    surface: {
      ...surfaceOf(profile, forces, mass.depth),
      ...isCircle && circular(surface.circle, forces),
    },
    ...tableOf(profile, forces, mass.pivot, materialNames(model)),
    settings: { slices },
    warnings,
  };
}

export function givenSlope(
  model: Model,
  section: CrossSection,
  surface: GivenSurface,
  mesh?: Mesh,
): SliceSlope {
  const setting = { model, section, mesh };

  function searcher(soil: SectionSoil): Searcher {
    const load = rowLoader(setting, soil, (slope) => {
      const ways = placements(slope, surface);
      const sizes = ways.map((way) => {
        const { depth, area } = massAt(slope, way);
        return { depth, area };
      });
      const slice = (way: number): SlicedMass => massAt(slope, ways[way]);
      const solve = slope.soil.hasLaws || slope.problem.isShortLived
        ? (way: number, method: number, guarded: boolean): number =>
          solveExactly(slope.soil, slice(way), method, guarded)
        : keptSurfaces(ways.length, slice);
      return { slope, sizes, solve };
    });
    return (batch, row, water) => {
      const { slope, sizes, solve } = load(batch, row, water);
      for (const [way, size] of sizes.entries()) {
        let fs = solve(way, slope.method, true);
        if (fs === NOT_DRIVEN) continue;
        if (fs < 0) fs = solve(way, slope.method, false);
        return fs >= 0 ? { fs, ...size } : UNSOLVED;
      }
      return UNSOLVED;
    };
  }

  return {
    solve(realisation, water) {
      const { soil, batch = meanSoil(model), row = 0 } = realisation ?? {};
      return solveGiven(
        model,
        rowLoader(setting, soil, (made) => made)(batch, row, water),
        surface,
      );
    },
    searcher,
    trialSurfaces(soil) {
      const weakest = searcher(soil);
      return {
        soil,
        count: 1,
        factors: (batch) =>
          Float64Array.from({ length: batch.count }, (_, row) => {
            const { fs } = weakest(batch, row);
            return Number.isNaN(fs) ? Infinity : fs;
          }),
      };
    },
  };
}
