// From the readings of one sounding to the stresses, the type of soil and the strengths down it.

import { InputError, quote, requireKnownKeys } from "../../errors.ts";
import type { Sounding } from "../read_soundings.ts";
import { ASSUMED_UNIT_WEIGHT } from "../site_material.ts";
import {
  behaviourIndexOf,
  correctedResistanceOf,
  frictionAngleOf,
  USUAL_CONE_FACTOR,
} from "./relations.ts";

/** As much of a sounding as its interpretation needs. */
export type ConeSounding =
  & Pick<Sounding, "name" | "depth" | "coneResistance">
  & Partial<
    Pick<
      Sounding,
      | "sleeveFriction"
      | "porePressure"
      | "correctedResistance"
      | "position"
      | "groundLevel"
      | "areaRatio"
    >
  >;

/** What a sounding does not measure. */
export interface ConeOptions {
  /** In kN/m³. Default 19. */
  readonly unitWeight?: number;
  /** The depth of the water table in m. Under open water give 0, with readings zeroed at the bed. Default 0. */
  readonly waterDepth?: number;
  /** The cone's net area ratio a. Default: the file's qt, or else its a, or else 0.8. */
  readonly areaRatio?: number;
  /** Nkt in su = (qt − σv)/Nkt. Default 14. */
  readonly coneFactor?: number;
}

/** A sounding interpreted. Its lists have one entry for each reading, null where there is no value. */
export interface ConeProfile {
  /** The sounding's name. */
  readonly name: string;
  /** In m below ground. */
  readonly depth: readonly number[];
  /** qt, in MPa. */
  readonly correctedResistance: readonly number[];
  /** σ′v, in kPa. */
  readonly effectiveStress: readonly number[];
  /** Robertson's Ic. Above 2.6 the soil behaves as clay, and below as sand. */
  readonly behaviourIndex: readonly (number | null)[];
  /** su in kPa, which has a meaning only in clay. */
  readonly undrainedStrength: readonly (number | null)[];
  /** φ′ in degrees, which has a meaning only in sand. */
  readonly frictionAngle: readonly (number | null)[];
  /** Whatever was assumed. */
  readonly warnings: readonly string[];
}

/** In kN/m³. */
const WATER_UNIT_WEIGHT = 9.81;
const USUAL_AREA_RATIO = 0.8;
const KPA_IN_MPA = 1000;

const RANGES: Readonly<Record<keyof ConeOptions, readonly [number, number]>> = {
  unitWeight: [10, 30],
  waterDepth: [0, 1000],
  areaRatio: [0.3, 1],
  coneFactor: [4, 40],
};
export const CONE_KEYS: readonly string[] = Object.keys(RANGES);

export function requireWithin(
  name: string,
  value: unknown,
  [least, most]: readonly number[],
): void {
  if (value === undefined || (typeof value === "number" && value >= least && value <= most)) return;
  throw new InputError(`${name} is ${quote(value)}; it must be a number from ${least} to ${most}.`);
}

export function checkConeOptions(options: ConeOptions): void {
  for (const [name, range] of Object.entries(RANGES)) {
    requireWithin(name, options[name as keyof ConeOptions], range);
  }
}

export function checkReadings(sounding: ConeSounding): void {
  const { name, depth, coneResistance, sleeveFriction, porePressure, correctedResistance } =
    sounding ?? {};
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.length === depth.length &&
    list.every((each) => each === null || Number.isFinite(each));
  const isSound = Array.isArray(depth) && depth.length > 0 &&
    depth.every((z, at) =>
      Number.isFinite(z) && !(z < depth[at - 1]) && Number.isFinite(coneResistance?.[at])
    ) &&
    [coneResistance, sleeveFriction ?? depth, porePressure ?? depth, correctedResistance ?? depth]
      .every(isList);
  if (isSound) return;
  throw new InputError(
    `The sounding ${quote(name)} needs rising depths, and a list as long for each quantity.`,
  );
}

/** `totalStress` gives σv in kPa at a depth in m. */
export function interpret(
  sounding: ConeSounding,
  totalStress: (depth: number) => number,
  options: ConeOptions,
): ConeProfile {
  const { name, depth, coneResistance, sleeveFriction, porePressure } = sounding, warnings = [];
  const { waterDepth = 0, coneFactor = USUAL_CONE_FACTOR } = options;
  const areaRatio = options.areaRatio ?? sounding.areaRatio ?? USUAL_AREA_RATIO;
  // A file whose only resistance is qt must not be corrected twice.
  const isCorrected = sounding.correctedResistance?.every((value, at) =>
    value === coneResistance[at]
  );
  const stated = options.areaRatio === undefined || !porePressure || isCorrected
    ? sounding.correctedResistance
    : undefined;
  let uncorrected = 0, corrected = 0;
  const correctedResistance = coneResistance.map((cone, at) => {
    const given = stated?.[at] ?? null, pressure = porePressure?.[at] ?? null;
    if (given !== null) return given;
    if (pressure === null) return uncorrected++, cone;
    return corrected++, correctedResistanceOf(cone, pressure, areaRatio);
  });
  if (uncorrected > depth.length / 10) {
    warnings.push("Without a pore pressure, qc stands for qt. That understates su in soft clay.");
  }
  if (corrected > depth.length / 10 && (options.areaRatio ?? sounding.areaRatio) === undefined) {
    warnings.push(
      `The cone's area ratio is taken as ${areaRatio}; set it with the option areaRatio (--area-ratio).`,
    );
  }
  const effectiveStress = depth.map((z) =>
    totalStress(z) - WATER_UNIT_WEIGHT * Math.max(0, z - waterDepth)
  );
  const net = depth.map((z, at) => KPA_IN_MPA * correctedResistance[at] - totalStress(z));
  const isUsable = (at: number): boolean => net[at] > 0 && effectiveStress[at] > 0;
  return {
    name,
    depth,
    correctedResistance,
    effectiveStress,
    behaviourIndex: depth.map((_, at) => {
      const sleeve = KPA_IN_MPA * (sleeveFriction?.[at] ?? 0);
      return isUsable(at) && sleeve > 0
        ? behaviourIndexOf(net[at], sleeve, effectiveStress[at])
        : null;
    }),
    undrainedStrength: net.map((each) => each > 0 ? each / coneFactor : null),
    frictionAngle: depth.map((_, at) =>
      isUsable(at)
        ? frictionAngleOf(KPA_IN_MPA * correctedResistance[at], effectiveStress[at])
        : null
    ),
    warnings,
  };
}

/** Says which of the options `names` were left to their defaults. */
export function assumptions(options: ConeOptions, names: readonly (keyof ConeOptions)[]): string[] {
  const texts: Partial<Record<keyof ConeOptions, string>> = {
    unitWeight:
      `A unit weight of ${ASSUMED_UNIT_WEIGHT} kN/m³ is assumed; set it with the option unitWeight (--unit-weight).`,
    waterDepth:
      "The water table is taken at the ground, which gives the highest φ′; set it with the option waterDepth (--water-depth).",
    coneFactor:
      `A cone factor of ${USUAL_CONE_FACTOR} is assumed; set the site's own with the option coneFactor (--cone-factor).`,
  };
  return names.flatMap((name) => options[name] === undefined && texts[name] || []);
}

/**
 * The corrected resistance, the soil behaviour type index, su and φ′ down one sounding.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const sounding = { name: "A", depth: [5], coneResistance: [0.5], porePressure: [0.25] };
 * const { undrainedStrength } = coneProfile(sounding, { unitWeight: 20, areaRatio: 0.8, coneFactor: 15 });
 * assertAlmostEquals(undrainedStrength[0]!, 30);
 * ```
 */
export function coneProfile(sounding: ConeSounding, options: ConeOptions = {}): ConeProfile {
  requireKnownKeys("options", options, CONE_KEYS);
  checkConeOptions(options);
  checkReadings(sounding);
  const profile = interpret(
    sounding,
    (depth) => depth * (options.unitWeight ?? ASSUMED_UNIT_WEIGHT),
    options,
  );
  const assumed = assumptions(options, ["unitWeight", "waterDepth", "coneFactor"]);
  return { ...profile, warnings: [...profile.warnings, ...assumed] };
}
