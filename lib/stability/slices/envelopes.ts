// Strength that depends on stress. A search reads each law from a table of its tangents, which the
// kernel can do fast, and the surface that it finds is solved again with the law itself.

import { LEAST_STRESS, STRESS_NODES } from "./kernel/record.ts";
import type { Envelope, Soils, TangentAt, Values } from "./problem.ts";

/** The stress at each node of a table, in kPa: four even steps to each doubling. */
const STRESSES = Array.from(
  { length: STRESS_NODES },
  (_, node) => LEAST_STRESS * 2 ** (node >> 2) * (1 + (node & 3) / 4),
);

/** One material's law in the present soil. */
export interface PresentLaw {
  /**
   * Writes one realisation's table of tangents. In `scales` each cell gets a pair: the ratio of its
   * own strength to the table's, and 0.
   */
  load(
    material: Soils["materials"][number],
    row: number,
    tangents: Float64Array,
    scales: Float64Array,
  ): void;
  /** The law in one of the material's cells. */
  inCell(cell: number): TangentAt;
}

function strengthAt(law: TangentAt, stress: number): number {
  const { cohesion, tanFrictionAngle } = law(stress);
  return cohesion + stress * tanFrictionAngle;
}

function tableOf(law: TangentAt): Float64Array {
  const table = new Float64Array(2 * STRESS_NODES);
  STRESSES.forEach((stress, node) => {
    ({ cohesion: table[2 * node], tanFrictionAngle: table[2 * node + 1] } = law(stress));
  });
  return table;
}

/**
 * `stresses` has the stress, in kPa, that a slip through each cell is likely to have. A field
 * scales the table of the mean parameters, so as to be right at that stress.
 */
export function presentLaw(
  { parameters, means, of }: Envelope,
  stresses: Float64Array,
): PresentLaw {
  const cells = stresses.length, meanLaw = of(means), meanTable = tableOf(meanLaw);
  const meanStrengths = stresses.map((stress) => strengthAt(meanLaw, stress));
  let values: readonly Values[] = means, laws: TangentAt[] = [], first = 0;
  const inCell = (cell: number): TangentAt =>
    laws[cell] ??= of(values.map((each) => typeof each === "number" ? each : each[first + cell]));
  return {
    inCell,
    load(material, row, tangents, scales) {
      values = parameters.map((name, at) => material[name] ?? means[at]);
      [laws, first] = [new Array(cells), row * cells];
      const isMean = cells > 1 || values.every((value, at) => value === means[at]);
      tangents.set(isMean ? meanTable : tableOf(inCell(0)));
      for (let cell = 0; cell < cells; cell++) {
        scales[2 * cell] = cells > 1 && meanStrengths[cell] > 0
          ? strengthAt(inCell(cell), stresses[cell]) / meanStrengths[cell]
          : 1;
        scales[2 * cell + 1] = 0;
      }
    },
  };
}
