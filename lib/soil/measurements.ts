// A material's measurements, restated for the normals that underlie its fields.

import { kernelOf } from "../correlation/kernels.ts";
import { InputError } from "../errors.ts";
import { mergeByCell, type Observation } from "../fields/kriging.ts";
import type { Place } from "../model/laws/law.ts";
import { marginalOf } from "../model/material.ts";
import { normalScore } from "../model/normal_score.ts";
import { randomProperties } from "../model/properties.ts";
import type { Material } from "../model/types/model.ts";

/**
 * Even an exact reading gets this error, as a share of the field's sd, to keep kriging stable. A
 * smooth kernel needs more, since a few readings all but determine those between them.
 */
const LEAST_ERROR = 1e-6, LEAST_SMOOTH_ERROR = 1e-3;
/** The most weights, of cells by measured cells by properties, that kriging may take. */
const MOST_WEIGHTS = 3e7;

/** One observation for each measured property and cell. */
export function observationsOf(
  material: Material,
  placeAt: (x: number, y: number) => Place,
  { cells, cellAt }: { cells: number; cellAt(x: number, y: number): number },
  secondMoment: boolean,
): Observation[] {
  const names = randomProperties(material);
  const marginals = names.map((name) => marginalOf(material, name, secondMoment));
  const merged = mergeByCell((material.measurements ?? []).map((measurement, index) => {
    const property = names.indexOf(measurement.property);
    const score = normalScore(
      measurement,
      material,
      marginals[property],
      placeAt(measurement.x, measurement.y),
    );
    if (!Number.isFinite(score.value)) {
      throw new InputError(`measurements[${index}] is too many sd from the mean for FOSM.`);
    }
    return { property, cell: cellAt(measurement.x, measurement.y), ...score };
  }));
  if (merged.length * cells * names.length > MOST_WEIGHTS) {
    throw new InputError(
      `measurements in ${merged.length} of ${cells} cells are too many to krige. Give fewer, or ` +
        "raise fields.cellSize.",
    );
  }
  const least = kernelOf(material.correlation!).smooth ? LEAST_SMOOTH_ERROR : LEAST_ERROR;
  return merged.map((observation) => ({ ...observation, sd: Math.max(least, observation.sd) }));
}

/** Says so if measurements depart from the field far more than its statistics allow. */
export function surpriseWarnings(name: string, surprises: Float64Array): string[] {
  const typical = Math.sqrt(surprises.reduce((sum, z) => sum + z * z, 0) / surprises.length);
  if (typical <= 2 + 2 / Math.sqrt(surprises.length)) return [];
  return [
    `materials.${name}.measurements depart from what the field predicts by ` +
    `${Number(typical.toPrecision(2))} standard deviations, where about 1 is expected, so the ` +
    "conditioned field may overshoot. Check the mean and scales, or give the measurements an sd.",
  ];
}
