// Seepage by itself, without stability: pore pressures and discharges, and the soils' curves.

import { InputError, quote } from "../errors.ts";
import { checkModel } from "../model/check_model.ts";
import { meanMaterial } from "../model/material.ts";
import { WATER_UNIT_WEIGHT } from "../model/properties.ts";
import { materialNames } from "../model/section_of.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import type { SeepageResult } from "../model/types/seepage.ts";
import { atMeans } from "../model/uncertain.ts";
import { hasSeepage } from "../model/water.ts";
import { soilState } from "../seepage/soil_curves.ts";
import { prepareSlope } from "../solvers/prepare.ts";
import { normalsOf, seepageOf } from "./realisation.ts";

/** A soil at one suction. */
export interface SoilWaterRow {
  /** A key of `materials`. */
  readonly material: string;
  /** In kPa. */
  readonly suction: number;
  /** The effective saturation Sₑ. */
  readonly saturation: number;
  /** By volume. */
  readonly waterContent: number;
  /** In m/s. */
  readonly conductivity: number;
}

function checkedWithSeepage(model: UncertainModel): Model {
  const checked = checkModel(model);
  if (hasSeepage(checked)) return checked;
  throw new InputError(
    "water.reservoir is missing, and so is water.boundaries; seepage needs one.",
  );
}

/**
 * The pore pressures and the discharge of a model with seepage, steady or on each of its days. The
 * soil is at its mean, or is the one that `which` names, as in `realisation`.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { readModel } from "slipfield";
 * const { waterBalance } = await seepage(await readModel("data/models/drawdown.yaml"));
 * assert(waterBalance.outflow > 0 && waterBalance.error < 1e-6);
 * ```
 */
export async function seepage(
  model: UncertainModel,
  which?: number | ArrayLike<number>,
): Promise<SeepageResult> {
  const checked = checkedWithSeepage(model);
  const soil = which === undefined ? undefined : (await prepareSlope(checked)).soil!();
  const realisation = soil &&
    { soil, batch: soil.realise(normalsOf(checked, which!, soil)), row: 0 };
  return await seepageOf(realisation?.batch.modelOf?.(0) ?? atMeans(checked), realisation);
}

/**
 * The water content and conductivity of each material at its mean, at `suctions` in kPa.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { readModel } from "slipfield";
 * const [wet] = soilWaterCurves(await readModel("data/models/drawdown.yaml"), [0]);
 * assertEquals(wet.saturation, 1);
 * ```
 */
export function soilWaterCurves(
  model: UncertainModel,
  suctions: readonly number[],
): SoilWaterRow[] {
  const checked = checkedWithSeepage(model);
  if (!Array.isArray(suctions) || !suctions.every((each) => Number.isFinite(each) && each >= 0)) {
    throw new InputError(`suctions is ${quote(suctions)}; it must list numbers from 0 up, in kPa.`);
  }
  const { unitWeight: waterUnitWeight = WATER_UNIT_WEIGHT } = checked.water!;
  return materialNames(checked).flatMap((material) => {
    const mean = meanMaterial(checked.materials[material]), residual = mean.residualWaterContent!;
    const needed = [mean.gardnerAlpha ?? mean.vanGenuchtenA, mean.saturatedWaterContent, residual];
    if (needed.includes(undefined)) {
      throw new InputError(
        `materials.${material} needs a soil–water curve and both water contents.`,
      );
    }
    const alpha = mean.gardnerAlpha ?? waterUnitWeight / mean.vanGenuchtenA!;
    return suctions.map((suction) => {
      const state = soilState(alpha * suction / waterUnitWeight, mean.vanGenuchtenN);
      return {
        material,
        suction,
        saturation: state.saturation,
        waterContent: residual + (mean.saturatedWaterContent! - residual) * state.saturation,
        conductivity: mean.conductivity! * state.relativeConductivity,
      };
    });
  });
}
