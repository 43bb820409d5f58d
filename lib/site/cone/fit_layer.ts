// One layer of a site: its strength, trend and scales from the soundings, as a material.

import type { Correlation } from "../../correlation/kernels.ts";
import { InputError } from "../../errors.ts";
import { radians } from "../../numerics/angles.ts";
import type { RandomVariable } from "../../probability/distribution.ts";
import {
  ASSUMED_HORIZONTAL_SCALE,
  ASSUMED_UNIT_WEIGHT,
  rounded,
  type Warn,
} from "../site_material.ts";
import type { StrengthKind } from "../tables/options.ts";
import { type ConeMeasurement, coneMeasurements } from "./cone_measurements.ts";
import type { ConeLayer, ConeSite } from "./cone_site.ts";
import { type ConeEstimate, FEWEST_FOR_HORIZONTAL, type FieldFit, fitField } from "./field_fit.ts";
import { commonLevel, type Located, readingsIn } from "./layering.ts";
import { CLAY_INDEX, CONE_FACTOR_COV, FRICTION_ANGLE_SD } from "./relations.ts";
import type { Trace } from "./trace_grid.ts";

/** A material from soundings, as a model takes it, with numbers to three digits. */
export interface ConeMaterial {
  /** In kN/m³. */
  readonly unitWeight: number;
  /** su at the datum, in kPa; 0 in sand. */
  readonly cohesion: number | RandomVariable;
  /** The rise of su, in kPa for each m. */
  readonly cohesionGradient?: number;
  /** The level of the layer's top, or `top` if it follows the ground. */
  readonly cohesionDatum?: number | "top";
  /** φ′ in degrees; 0 in clay. */
  readonly frictionAngle: number | RandomVariable;
  /** Exponential, with the horizontal and the vertical scale. */
  readonly correlation: Correlation;
  /** From the soundings that were placed on the section. */
  readonly measurements?: readonly ConeMeasurement[];
}

/** What the soundings say of one layer. Its strength is su in kPa, or φ′ in degrees. */
export interface ConeLayerStatistics {
  /** The name of its material. */
  readonly name: string;
  /** In m below ground. */
  readonly top: number;
  /** In m below ground. */
  readonly bottom: number;
  /** Whether its strength is su or φ′. */
  readonly strength: StrengthKind;
  /** How many readings were used. */
  readonly count: number;
  /** The mean strength over the readings. */
  readonly mean: ConeEstimate;
  /** The mean strength at its top, and the rise for each m. */
  readonly trend: readonly [atTop: number, gradient: number];
  /** The cov about the trend. */
  readonly cov: ConeEstimate;
  /** In m. */
  readonly verticalScale: ConeEstimate;
  /** In m, if at least three soundings have positions. */
  readonly horizontalScale?: ConeEstimate;
  /** The cov of su or of tan φ′ that comes from the relation to the cone. No interval above has it. */
  readonly transformationCov: number;
  /** That together with the error of the mean: the cov of an error that the whole layer shares. */
  readonly sharedCov: number;
  /** For a model. */
  readonly material: ConeMaterial;
  /** Whatever was assumed, left out or found doubtful. */
  readonly warnings: readonly string[];
}

/** A smaller share of a layer's readings may be of another soil, or unusable, without a warning. */
const NOTABLE_SHARE = 0.02;
/** A third of a layer may fall short of the fitted trend by a tenth, or by this many covs, without a warning. */
const NOTABLE_MISFIT = 0.1, NOTABLE_COVS = 0.75;

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))}%`;
}

/** The readings of the layer's own kind of soil, or all of them if its kind was stated. */
function tracesIn(
  located: readonly Located[],
  layer: ConeLayer & { top: number },
  stated: StrengthKind | undefined,
  warn: Warn,
): { strength: StrengthKind; traces: (Trace & Located)[] } {
  const places = located.map(({ profile }) => readingsIn(profile, layer)),
    total = places.flat().length;
  const indices = located.flatMap(({ profile }, at) =>
    places[at].flatMap((place) => profile.behaviourIndex[place] ?? [])
  );
  if (total === 0) throw new InputError("No sounding has a reading there.");
  if (!stated && indices.length === 0) {
    throw new InputError(
      "Without sleeve friction it may be clay or sand. Give the option strength (--strength undrained or effective).",
    );
  }
  const clays = indices.filter((index) => index > CLAY_INDEX).length;
  const strength = stated ?? (clays >= indices.length / 2 ? "undrained" : "effective"),
    isClay = strength === "undrained";
  const foreign = (isClay ? indices.length - clays : clays) / total;
  if (foreign > NOTABLE_SHARE) {
    warn(
      `${percent(foreign)} of the readings behave as ${isClay ? "sand" : "clay"}, and were ` +
        `${
          stated ? "used all the same" : "left out"
        }. If they form a seam, give it a layer of its own.`,
    );
  }
  let unusable = 0;
  const traces = located.map((each, at) => {
    const { depth, behaviourIndex, undrainedStrength, frictionAngle } = each.profile;
    const values = isClay ? undrainedStrength : frictionAngle;
    const usable = places[at].filter((place) => values[place]! > 0);
    unusable += places[at].length - usable.length;
    const own = usable.filter((place) =>
      stated || behaviourIndex[place] === null || behaviourIndex[place] > CLAY_INDEX === isClay
    );
    return {
      ...each,
      depth: own.map((place) => depth[place] - layer.top),
      values: own.map((place) => values[place]!),
      position: each.sounding.position,
    };
  }).filter(({ depth }) => depth.length > 0);
  if (unusable > NOTABLE_SHARE * total) {
    warn(
      `${
        percent(unusable / total)
      } of the readings resist less than the weight above them, and were left out, which overstates the strength.`,
    );
  }
  if (traces.length === 0) throw new InputError("No reading there gives a strength.");
  return { strength, traces };
}

/** Says so if the strength does not follow the trend, as in a crust that weakens downwards. */
function checkTrend(
  traces: readonly Trace[],
  { trend: [atTop, gradient], cov }: FieldFit,
  thickness: number,
  warn: Warn,
): void {
  const readings = traces.flatMap(({ depth, values }) =>
    depth.map((z, at) => ({
      third: Math.min(2, Math.floor(3 * z / thickness)),
      ratio: values[at] / (atTop + gradient * z),
    }))
  );
  for (const [third, own] of Map.groupBy(readings, ({ third }) => third)) {
    const shortfall = 1 - own.reduce((sum, { ratio }) => sum + ratio, 0) / own.length;
    if (shortfall < Math.max(NOTABLE_MISFIT, NOTABLE_COVS * cov.value)) continue;
    warn(
      `The ${["top", "middle", "bottom"][third]} third is ${
        percent(shortfall)
      } weaker than the fitted mean. Consider parting the layer.`,
    );
  }
}

function horizontalScaleOf(
  { horizontalScale: fitted }: FieldFit,
  traces: readonly Trace[],
  site: ConeSite,
  warn: Warn,
): number {
  const placed = traces.filter(({ position }) => position).length,
    advice = "set it with the option horizontalScale (--horizontal-scale)";
  if (placed < traces.length && traces.length > 1) {
    warn(
      `${
        traces.length - placed
      } soundings have no position, and count as independent. If they stand close together, the intervals are too narrow.`,
    );
  }
  if (site.horizontalScale !== undefined) return site.horizontalScale;
  if (!fitted) {
    warn(
      `Too few soundings give a horizontal scale: it takes ${FEWEST_FOR_HORIZONTAL} with positions ` +
        `and common depths, and ${placed} have positions. ${ASSUMED_HORIZONTAL_SCALE} m is assumed; ${advice}.`,
    );
    return ASSUMED_HORIZONTAL_SCALE;
  }
  const [low, high] = fitted.interval;
  if (low > 0 && high !== null) return rounded(fitted.value);
  const scale = rounded(Math.min(high ?? Infinity, Math.max(low, ASSUMED_HORIZONTAL_SCALE)));
  const finding = high !== null
    ? `too far apart to give a horizontal scale; it is under ${rounded(high)} m`
    : low > 0
    ? `too close together to give a horizontal scale; it is over ${rounded(low)} m`
    : "too few, or the layer too thin, to give a horizontal scale";
  warn(`The soundings are ${finding}. ${scale} m is assumed; ${advice}.`);
  return scale;
}

export function fitLayer(
  given: ConeLayer,
  located: readonly Located[],
  site: ConeSite,
): ConeLayerStatistics {
  const warnings: string[] = [], warn: Warn = (warning) => void warnings.push(warning);
  const deepest = Math.max(...located.map(({ profile }) => profile.depth.at(-1)!));
  const {
    name,
    top = Math.min(0, ...located.map(({ profile }) => profile.depth[0])),
    bottom = deepest,
  } = given;
  const { strength, traces } = tracesIn(
    located,
    { ...given, top },
    given.strength ?? site.strength,
    warn,
  );
  const isClay = strength === "undrained";
  if (!isClay && site.waterDepth === undefined) {
    throw new InputError(
      "Its φ′ depends on the effective stress. Give the option waterDepth (--water-depth).",
    );
  }
  const fit = fitField(
    traces,
    isClay && site.trendDegree !== 0,
    site.horizontalScale ?? ASSUMED_HORIZONTAL_SCALE,
  );
  const { meanError, step, ...estimates } = fit,
    { mean, cov, verticalScale, trend: [atTop, gradient] } = fit;
  const thickness = Math.min(bottom, deepest) - top;
  checkTrend(traces, fit, thickness, warn);
  if (verticalScale.interval[1] === null) {
    warn(
      "The soundings do not bound the vertical scale from above: the layer is too thin, or it holds more than one soil.",
    );
  }
  if (verticalScale.value < 2 * step) {
    warn(`Readings ${rounded(step)} m apart cannot resolve so small a vertical scale.`);
  }

  const scales = [
    horizontalScaleOf(fit, traces, site, warn),
    rounded(verticalScale.value),
  ] as const;
  const property = isClay ? "cohesion" : "frictionAngle", level = commonLevel(site);
  const variable = {
    distribution: "lognormal",
    mean: rounded(atTop),
    cov: rounded(cov.value),
  } as const;
  const measurements = coneMeasurements(
    traces,
    { property, top, cov: cov.value, scales },
    site,
    warn,
  );
  const material: ConeMaterial = {
    unitWeight: given.unitWeight ?? site.unitWeight ?? ASSUMED_UNIT_WEIGHT,
    cohesion: isClay ? variable : 0,
    ...gradient > 0 && {
      cohesionGradient: rounded(gradient),
      cohesionDatum: level === undefined ? "top" : Number((level - top).toFixed(3)),
    },
    frictionAngle: isClay ? 0 : variable,
    correlation: { kernel: "exponential", scales },
    ...measurements.length > 0 && { measurements },
  };
  // An error dφ in radians changes tan φ by the share 2·dφ/sin 2φ.
  const ofTangent = (error: number): number =>
    2 * radians(error) / Math.sin(2 * radians(mean.value));
  const transformationCov = isClay
    ? site.coneFactorCov ?? CONE_FACTOR_COV
    : ofTangent(FRICTION_ANGLE_SD);
  const sharedCov = Math.hypot(
    transformationCov,
    isClay ? meanError : ofTangent(meanError * mean.value),
  );
  const count = traces.reduce((sum, { depth }) => sum + depth.length, 0);
  return {
    name,
    top,
    bottom,
    strength,
    count,
    ...estimates,
    transformationCov,
    sharedCov,
    material,
    warnings,
  };
}
