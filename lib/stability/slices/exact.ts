// Solves a surface with the laws of strength themselves, in place of their tables.
//
// Each base takes the tangent of its envelope at the normal stress of the last solution, and the
// surface is solved again. That is Newton's method, so a few passes reach the last digit.

import { followStresses, solveMass, solveWithTangents, workings } from "./equilibrium.ts";
import * as at from "./kernel/record.ts";
import type { TangentAt } from "./problem.ts";
import type { SlicedMass } from "./sliced_mass.ts";
import type { SoilTable } from "./soil_table.ts";

const MOST_PASSES = 20, TOLERANCE = 1e-9;

/** The part of a base that lies in one cell of a material with a law. */
interface Part {
  readonly slice: number;
  readonly share: number;
  readonly law: TangentAt;
  readonly leastStress: number;
}

function partsOf({ materials }: SoilTable, mass: SlicedMass): Part[] {
  const parts: Part[] = [];
  mass.forEachTerm((slice, source, share) => {
    const { law, envelope, strength, strengthCells } = materials[mass.material(slice)];
    if (!law || source < strength || source >= strength + strengthCells) return;
    // In tension, a curved envelope goes on along its tangent at almost no stress.
    const leastStress = envelope!.stress === "normal" ? at.LEAST_STRESS : 0;
    parts.push({ slice, share, law: law.inCell(source - strength), leastStress });
  });
  return parts;
}

/** As `solveMass`, which is itself exact where no material has a law. */
export function solveExactly(
  soil: SoilTable,
  mass: SlicedMass,
  method: number,
  guarded: boolean,
  forces: boolean = false,
): number {
  const parts = soil.hasLaws ? partsOf(soil, mass) : [];
  if (parts.length === 0) return solveMass(mass, method, guarded, forces);
  const { row } = workings(mass);
  const [stress, cohesion, friction] = [at.ROW_STRESS, at.ROW_COHESION, at.ROW_FRICTION].map(row);
  let fs = solveMass(mass, method, guarded, forces);
  for (let pass = 0; pass < MOST_PASSES && fs > 0; pass++) {
    followStresses(mass, method, fs);
    for (const { slice } of parts) cohesion[slice] = friction[slice] = 0;
    for (const { slice, share, law, leastStress } of parts) {
      const tangent = law(Math.max(leastStress, stress[slice]));
      cohesion[slice] += share * tangent.cohesion;
      friction[slice] += share * tangent.tanFrictionAngle;
    }
    // The table's solution has been judged, and one so near it needs no second verdict.
    const last = fs;
    fs = solveWithTangents(mass, method, forces);
    if (fs < 0) return solveMass(mass, method, guarded, forces);
    if (Math.abs(fs - last) < TOLERANCE * fs) break;
  }
  return fs;
}
