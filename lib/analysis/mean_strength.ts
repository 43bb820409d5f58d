import { type Control, CONTROL_KEYS, interruptible } from "../control.ts";
import { InputError, quote, requireKnownKeys, requirePositive } from "../errors.ts";
import { checkModel } from "../model/check_model.ts";
import { PROPERTIES } from "../model/properties.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import { vary } from "../model/vary.ts";
import { analyse } from "./analyse.ts";

/** Which strength to solve for. */
export interface MeanStrengthOptions extends Control {
  /** The material's name. It may be left out if the model has only one. */
  readonly material?: string;
  /** Default `cohesion`. A random property keeps its `cov` or `sd`, whichever it states. */
  readonly property?: "cohesion" | "frictionAngle" | "tanFrictionAngle";
  /** How near to the target the factor of safety must come. Default 0.001. */
  readonly tolerance?: number;
}

/** A strength that gives a stated factor of safety. */
export interface MeanStrength {
  /** The property's mean, or its fixed value, in its own unit. */
  readonly mean: number;
  /** What it gives. Where a solver's answer moves in steps, this is the nearest step. */
  readonly fs: number;
  /** The model with that strength. */
  readonly model: Model;
}

const STRENGTHS = ["cohesion", "frictionAngle", "tanFrictionAngle"];
/** Where the search starts if the model's own value is 0, in the property's unit. */
const TYPICAL = { cohesion: 10, frictionAngle: 25, tanFrictionAngle: 0.5 };
/** The search goes no further from its start than this factor, and no finer than its inverse. */
const REACH = 1e4;

/**
 * Solves for the mean strength at which the slope of mean soil has the factor of safety `target`,
 * with the model's own method and mesh. FS rises with strength and nearly in a straight line, so
 * the Illinois form of false position (Dowell and Jarratt 1971) takes about five solutions.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const { mean } = await meanStrengthFor({
 *   version: 1,
 *   section: { infinite: { angle: 45, depth: 2, material: "clay" } },
 *   materials: { clay: { unitWeight: 20, cohesion: 30, frictionAngle: 0 } },
 *   stability: { method: "infinite-slope" },
 * }, 1.2);
 * assertAlmostEquals(mean, 24, 0.02);
 * ```
 */
export async function meanStrengthFor(
  model: UncertainModel,
  target: number,
  options: MeanStrengthOptions = {},
): Promise<MeanStrength> {
  requireKnownKeys("options", options, ["material", "property", "tolerance", ...CONTROL_KEYS]);
  const checked = checkModel(model), names = Object.keys(checked.materials);
  const { material = names.length === 1 ? names[0] : undefined, property = "cohesion" } = options;
  const { tolerance = 1e-3 } = options, signal = interruptible(options.signal);
  requirePositive("The factor of safety", target);
  requirePositive("tolerance", tolerance);
  if (material === undefined || !names.includes(material)) {
    throw new InputError(`material is ${quote(material)}; it must be one of ${names.join(", ")}.`);
  }
  const soil = checked.materials[material], given = soil[property];
  const start = typeof given === "object" ? given.mean : given;
  if (!STRENGTHS.includes(property) || start === undefined) {
    throw new InputError(
      `property is ${
        quote(property)
      }; it must be a strength for which ${material} has a value or a mean.`,
    );
  }

  const withMean = (mean: number): Model => ({
    ...checked,
    materials: {
      ...checked.materials,
      [material]: { ...soil, [property]: typeof given === "object" ? { ...given, mean } : mean },
    },
  });
  let done = 0;
  const attempt = async (mean: number): Promise<{ mean: number; fs: number }> => {
    const alone = vary(withMean(mean), {
      reliability: undefined,
      evidence: undefined,
      "stability.verdictOnly": undefined,
    });
    const { fs } = await analyse(alone, { signal });
    options.onProgress?.({ done: ++done, total: done + 2 });
    return { mean, fs };
  };
  const first = start || TYPICAL[property];
  const [least, most] = [first / REACH, Math.min(first * REACH, PROPERTIES[property].bounds[1])];

  // `latest` is the last trial; `other` is the latest on the other side of the target, once seen.
  let latest = await attempt(first), best = latest, other: typeof latest | undefined, weight = 1;
  for (let stride = 1.5; Math.abs(best.fs - target) > tolerance; stride *= 2) {
    let mean = Math.min(
      most,
      Math.max(least, latest.mean * (target / latest.fs) ** stride || most),
    );
    if (other) {
      if (Math.abs(other.mean / latest.mean - 1) < 1 / REACH) break;
      const [near, far] = [latest.fs - target, weight * (other.fs - target)];
      mean = latest.mean + (other.mean - latest.mean) * (near / (near - far) || 0.5);
    } else if (mean === latest.mean) {
      throw new InputError(
        `No ${property} of ${material} gives a factor of safety of ${target}: at ` +
          `${Number(mean.toPrecision(3))}${PROPERTIES[property].unit} it is still ${
            latest.fs.toFixed(3)
          }.`,
      );
    }
    const next = await attempt(mean);
    if (next.fs > target !== latest.fs > target) [other, weight] = [latest, 1];
    else if (other) weight /= 2;
    latest = next;
    if (Math.abs(next.fs - target) < Math.abs(best.fs - target)) best = next;
  }
  options.onProgress?.({ done, total: done });
  return { ...best, model: withMean(best.mean) };
}
