// A fragility curve: pf against the size of a load.

import { InputError, quote } from "../errors.ts";
import { checkModel } from "../model/check_model.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import { vary } from "../model/vary.ts";
import type { AnalyseOptions } from "./analyse.ts";
import { sweep } from "./sweep.ts";

/** A point of a fragility curve. */
export interface FragilityPoint {
  /** The value of the load, in its own unit. */
  readonly level: number;
  /** The factor of safety of mean soil there. */
  readonly fs: number;
  /** The probability of failure there. */
  readonly pf: number;
  /** The lower end of its 95% interval. */
  readonly pfLow: number;
  /** The upper end of its 95% interval. */
  readonly pfHigh: number;
  /** The warnings, as one text. */
  readonly warnings: string;
}

export function requireRising(name: string, levels: readonly number[]): void {
  const isRising = Array.isArray(levels) && levels.length > 1 &&
    levels.every((level, at) => Number.isFinite(level) && !(level <= levels[at - 1]));
  if (!isRising) {
    throw new InputError(`${name} are ${quote(levels)}; give two or more rising numbers.`);
  }
}

/** The model with one input at `level`, and with its past as it was. */
function atLevel(model: Model, path: string, level: number): Model {
  const [key] = path.split(/[.[]/), asItWas = { [key]: model[key as keyof Model] ?? null };
  const evidence = model.evidence
    ?.map((entry) => ({ ...entry, with: { ...asItWas, ...entry.with } }));
  return vary(model, { [path]: level, evidence });
}

/**
 * The probability of failure with the input at `path`, such as `water.rise` or `seismic.kh`, fixed
 * at each of `levels` in turn. Every level has the same soils, so a Monte Carlo curve never steps
 * back by chance. With `evidence`, it is the posterior curve.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { readModel } from "slipfield";
 * const model = await readModel("data/models/infinite-undrained.yaml");
 * const [calm, shaken] = await fragility(model, "seismic.kh", [0, 0.2]);
 * assert(calm.pfHigh < shaken.pfLow);
 * ```
 */
export async function fragility(
  model: UncertainModel,
  path: string,
  levels: readonly number[],
  options: AnalyseOptions = {},
): Promise<FragilityPoint[]> {
  const checked = checkModel(model);
  if (!checked.reliability) {
    throw new InputError("reliability is missing; a fragility curve needs it.");
  }
  if (typeof path !== "string") throw new InputError(`path is ${quote(path)}; try "seismic.kh".`);
  if (path === "seismic.kh" && checked.reliability.failure?.displacement !== undefined) {
    throw new InputError(
      "seismic.kh has no part in pf under reliability.failure.displacement. Vary " +
        "seismic.scenario.spectralAcceleration, or remove the displacement.",
    );
  }
  requireRising("levels", levels);
  const rows = await sweep(
    ({ level }) => atLevel(checked, path, level),
    { level: levels },
    options,
  );
  return rows.map(({ level, fs, pf, pfLow, pfHigh, warnings }) => ({
    level,
    fs,
    pf,
    pfLow,
    pfHigh,
    warnings,
  }));
}
