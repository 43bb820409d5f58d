// A material's measurements, restated for the normals that underlie its fields.

import { kernelOf } from "../correlation/kernels.ts";
import { InputError } from "../errors.ts";
import { type KrigingPlan, mergeByCell, type Observation, planKriging } from "../fields/kriging.ts";
import { placeInColumn } from "../model/laws.ts";
import type { Place } from "../model/laws/law.ts";
import { crossCorrelationMatrix, marginalOf } from "../model/material.ts";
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
/** In standard deviations. Chance takes a mean of measurements further once in 2,000 times. */
const MOST_SURPRISE = 3.5;

/** An observation for each measurement. `locate` gives the place and the cell of a point. */
function scoresOf(
  material: Material,
  secondMoment: boolean,
  locate: (x: number, y: number) => [Place, number],
): Observation[] {
  const names = randomProperties(material);
  const marginals = names.map((name) => marginalOf(material, name, secondMoment));
  return (material.measurements ?? []).map((measurement, index) => {
    const property = names.indexOf(measurement.property);
    const [place, cell] = locate(measurement.x!, measurement.y!);
    const score = normalScore(measurement, material, marginals[property], place);
    if (!Number.isFinite(score.value)) {
      throw new InputError(`measurements[${index}] is too many sd from the mean for FOSM.`);
    }
    return { property, cell, ...score };
  });
}

/** One observation for each measured property and cell. */
export function observationsOf(
  material: Material,
  placeAt: (x: number, y: number) => Place,
  { cells, cellAt }: { cells: number; cellAt(x: number, y: number): number },
  secondMoment: boolean,
): Observation[] {
  const names = randomProperties(material);
  const merged = mergeByCell(
    scoresOf(material, secondMoment, (x, y) => [placeAt(x, y), cellAt(x, y)]),
  );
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
export function surpriseWarnings(name: string, innovations: Float64Array): string[] {
  const typical = Math.sqrt(innovations.reduce((sum, z) => sum + z * z, 0) / innovations.length);
  if (typical <= 2 + 2 / Math.sqrt(innovations.length)) return [];
  return [
    `materials.${name}.measurements depart from what the field predicts by ` +
    `${Number(typical.toPrecision(2))} standard deviations, where about 1 is expected, so the ` +
    "conditioned field may overshoot. Check the mean and scales, or give the measurements an sd.",
  ];
}

/** The observations of a plain material: one with no correlation, and so one value throughout. */
function plainScores(material: Material, secondMoment: boolean): Observation[] {
  if (material.correlation) return [];
  return scoresOf(material, secondMoment, () => [placeInColumn(0), 0]);
}

/** A plain material is one cell, for which kriging is the conjugate normal update. */
export function plainKriging(material: Material, secondMoment: boolean): KrigingPlan | undefined {
  const observations = mergeByCell(plainScores(material, secondMoment));
  if (observations.length === 0) return undefined;
  const stable = observations.map((each) => ({ ...each, sd: Math.max(LEAST_ERROR, each.sd) }));
  return planKriging(stable, 1, () => 1, crossCorrelationMatrix(material, secondMoment));
}

/** Says so if the measurements of a plain variable disagree with each other, or with the prior. */
export function plainWarnings(name: string, material: Material): string[] {
  const scores = plainScores(material, false), merged = mergeByCell(scores);
  if (scores.length === 0) return [];
  const squares = scores.reduce((sum, { property, value, sd }) => {
    const mean = merged.find((each) => each.property === property)!.value;
    return sum + ((value - mean) / sd) ** 2;
  }, 0);
  const freedom = scores.length - merged.length, scatter = Math.sqrt(squares / freedom);
  const surprise = Math.max(...plainKriging(material, false)!.innovations.map(Math.abs));
  const warnings = [];
  if (freedom > 0 && scatter > 1 + 2 / Math.sqrt(freedom)) {
    warnings.push(
      `materials.${name}.measurements scatter ${scatter.toPrecision(2)} times as much as their ` +
        "sd allows, so the soil seems better known than it is. Raise their sd, or give correlation.",
    );
  }
  if (surprise > MOST_SURPRISE) {
    warnings.push(
      `materials.${name}.measurements lie ${surprise.toPrecision(2)} standard deviations from ` +
        "what the distributions predict. Check their unit, and the mean and cov.",
    );
  }
  return warnings;
}
