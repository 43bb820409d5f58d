// Questions that only an infinite slope answers.

import { InputError } from "../errors.ts";
import { checkModel } from "../model/check_model.ts";
import { meanMaterial, meanOf } from "../model/material.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import { atMeans } from "../model/uncertain.ts";
import { minimise } from "../numerics/minimise.ts";
import { columnMaterial } from "../soil/column_soil.ts";
import { randomSoil } from "../soil/soil.ts";
import { sampledModel } from "../solvers/earthquake/sampled_model.ts";
import { columnOf } from "../solvers/infinite_columns.ts";
import { columnSolver } from "../stability/infinite/column.ts";
import { normalsOf } from "./realisation.ts";

/** The soil of one cell of an infinite slope. */
export interface ProfileRow {
  /** The vertical depth of the cell's base, in m. */
  readonly depth: number;
  /** In kN/m³. */
  readonly unitWeight: number;
  /** In kPa, with its rise with depth. */
  readonly cohesion: number;
  /** tan φ′. */
  readonly tanFrictionAngle: number;
}

function checkInfinite(model: UncertainModel): Model {
  const checked = checkModel(model);
  if (!checked.section.infinite) throw new InputError("section.infinite is missing.");
  return checked;
}

/**
 * The slope angle, in degrees, at which an infinite slope of mean soil is least safe, and its
 * factor of safety there. A steeper slope of the same vertical depth is thinner, so cohesion gives
 * FS a minimum short of 90°. If FS falls to 0, this is the angle at which it first does.
 */
export function criticalAngle(model: UncertainModel): { angle: number; fs: number } {
  const checked = checkInfinite(model), column = columnOf(atMeans(checked));
  const soil = meanMaterial(checked.materials[checked.section.infinite!.material]);
  const factorAt = (angle: number): number => columnSolver({ ...column, angle })(soil, 1).fs[0];
  // Where FS is 0, a slope too slight to show in any result leads back to the smallest such angle.
  const { x: angle } = minimise((angle) => factorAt(angle) || 1e-300 * angle, [0, 90]);
  return { angle, fs: meanOf(checked.stability.modelFactor ?? 1) * factorAt(angle) };
}

/** The soil down an infinite slope in one realisation, which is named as in `realisation`. */
export function soilProfile(
  model: UncertainModel,
  which: number | ArrayLike<number>,
): ProfileRow[] {
  const checked = sampledModel(checkInfinite(model));
  const placed = columnMaterial(checked), random = randomSoil([placed], false, checked);
  const batch = random.dimension ? random.realise(normalsOf(checked, which, random)) : undefined;
  const soil = batch?.materials[0] ?? meanMaterial(placed.material);
  const column = columnOf(batch?.modelOf?.(0) ?? atMeans(checked));
  const { thickness, cells } = placed.cellsTo(column.depth);
  return Array.from({ length: cells }, (_, cell) => {
    const at = (values: number | Float64Array): number =>
      typeof values === "number" ? values : values[Math.min(cell, values.length - 1)];
    const depth = Math.min(column.depth, Number(((cell + 1) * thickness).toPrecision(15)));
    const { scale, shift } = column.cohesionTrend(depth);
    return {
      depth,
      unitWeight: at(soil.unitWeight),
      cohesion: scale * at(soil.cohesion) + shift,
      tanFrictionAngle: at(soil.tanFrictionAngle),
    };
  });
}
