// From a layer's statistics to a material for a model.

import type { Correlation } from "../correlation/kernels.ts";
import { isCorrelationMatrix } from "../numerics/small_cholesky.ts";
import type { RandomVariable } from "../probability/distribution.ts";
import { medians } from "../probability/sample.ts";
import type { Fluctuation } from "./fluctuation/scale_of_fluctuation.ts";
import type {
  MeasuredCorrelation,
  MeasuredProperty,
  PropertyStatistics,
} from "./specimen_statistics.ts";

/** A material, as a model takes it, with numbers to three digits. */
export interface SiteMaterial {
  /** In kN/m³. */
  readonly unitWeight: number | RandomVariable;
  /** In kPa. */
  readonly cohesion: number | RandomVariable;
  /** In degrees. */
  readonly frictionAngle: number | RandomVariable;
  /** Present if soundings gave a scale of fluctuation. */
  readonly correlation?: Correlation;
  /** Between the underlying normals. */
  readonly crossCorrelation?: readonly {
    readonly between: readonly [MeasuredProperty, MeasuredProperty];
    readonly value: number;
  }[];
}

export type Warn = (warning: string) => void;

/** The horizontal scale in m that Li et al. (2019) take for silt and loess. */
export const ASSUMED_HORIZONTAL_SCALE = 40;
/** In kN/m³. */
export const ASSUMED_UNIT_WEIGHT = 19;
/** Below this many specimens, a standard deviation is uncertain by more than a sixth. */
const ENOUGH_SPECIMENS = 20;

export const PROPERTY_LABELS: Readonly<Record<MeasuredProperty, string>> = {
  cohesion: "cohesion",
  frictionAngle: "friction angle",
  unitWeight: "unit weight",
};

export const PROPERTY_UNITS: Readonly<Record<MeasuredProperty, string>> = {
  cohesion: "kPa",
  frictionAngle: "°",
  unitWeight: "kN/m³",
};

/** To three significant digits, as a material states its numbers. */
export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

/** The vertical scale is the median over the soundings of the corrected fit to cone resistance. */
export function layerCorrelation(
  cones: readonly Fluctuation[],
  horizontalScale: number | undefined,
  warn: Warn,
): Correlation | undefined {
  if (cones.length === 0) return undefined;
  // A scale beyond the length of its record is not known any better than that.
  const scales = cones.map(({ correlationFit, top, bottom }) =>
    Math.min(correlationFit.corrected ?? Infinity, bottom - top)
  );
  const { lower, upper } = medians(scales), vertical = Math.sqrt(lower * upper);
  if (cones.every(({ correlationFit }) => correlationFit.interval[1] === null)) {
    warn(
      "No sounding bounds the scale of fluctuation from above: the layer is too thin, or it holds " +
        "more than one soil. The vertical scale is at most the length of the record; try others.",
    );
  }
  if (cones.some(({ spacing }) => spacing > vertical / 2)) {
    warn("The readings are too far apart to resolve so small a scale of fluctuation.");
  }
  if (horizontalScale === undefined) {
    warn(
      `A horizontal scale of ${ASSUMED_HORIZONTAL_SCALE} m is assumed; set it with the option ` +
        "horizontalScale (--horizontal-scale). coneMaterials (--from-cone) estimates one.",
    );
  }
  const horizontal = horizontalScale ?? ASSUMED_HORIZONTAL_SCALE;
  return { kernel: "exponential", scales: [horizontal, rounded(vertical)] };
}

function variableOf(
  { property, values, mean, min, max, fits }: PropertyStatistics,
  warn: Warn,
): number | RandomVariable {
  const label = PROPERTY_LABELS[property];
  if (fits.length === 0) {
    if (min < max || values.length === 1) {
      warn(
        `No distribution was fitted to ${values.length} values of ${label}; it is held at their mean.`,
      );
    }
    return rounded(mean);
  }
  const [{ variable, correctedAccepted }] = fits;
  if (values.length < ENOUGH_SPECIMENS) {
    warn(`The scatter of ${label} rests on only ${values.length} values.`);
  }
  if (!correctedAccepted) {
    warn(`The corrected test rejects even the best fit to ${label}, the ${variable.distribution}.`);
  }
  return {
    distribution: variable.distribution,
    mean: rounded(variable.mean),
    cov: rounded(variable.sd / variable.mean),
  };
}

/**
 * Correlations from different specimens, or rounded, may not be possible all at once. They are
 * scaled down, a percent at a time, until they are.
 */
function consistentCorrelations(
  measured: readonly MeasuredCorrelation[],
  warn: Warn,
): NonNullable<SiteMaterial["crossCorrelation"]> {
  const names = [...new Set(measured.flatMap(({ between }) => between))];
  for (let percent = 100;; percent--) {
    const pairs = measured.map(({ between, underlying }) => ({
      between,
      value: Math.round(percent * underlying) / 100 + 0,
    }));
    const entry = (row: MeasuredProperty, column: MeasuredProperty): number =>
      row === column
        ? 1
        : pairs.find(({ between }) => between.includes(row) && between.includes(column))?.value ??
          0;
    if (!isCorrelationMatrix(names.map((row) => names.map((column) => entry(row, column))))) {
      continue;
    }
    if (percent < 100) {
      warn(`The cross-correlations cannot all hold at once, and were scaled to ${percent}%.`);
    }
    return pairs;
  }
}

/** A property that no specimen has is assumed, with a warning. */
export function layerMaterial(
  properties: readonly PropertyStatistics[],
  measured: readonly MeasuredCorrelation[],
  { correlation, unitWeight }: { correlation?: Correlation; unitWeight?: number },
  warn: Warn,
): SiteMaterial {
  const variable = (
    name: MeasuredProperty,
    otherwise: number,
    advice = "",
  ): number | RandomVariable => {
    const statistics = properties.find(({ property }) => property === name);
    if (statistics) return variableOf(statistics, warn);
    warn(
      `No specimen has a ${PROPERTY_LABELS[name]}; ${otherwise} ${
        PROPERTY_UNITS[name]
      } is assumed${advice}.`,
    );
    return otherwise;
  };
  const material = {
    unitWeight: unitWeight ??
      variable(
        "unitWeight",
        ASSUMED_UNIT_WEIGHT,
        ". Set it with the option unitWeight (--unit-weight)",
      ),
    cohesion: variable("cohesion", 0),
    frictionAngle: variable("frictionAngle", 0),
  };
  const isRandom = (name: MeasuredProperty): boolean => typeof material[name] === "object";
  const pairs = measured.filter(({ between }) => between.every(isRandom));
  for (const { between, underlying, value } of pairs) {
    if (Math.abs(underlying) < 1 || Math.abs(value) > 0.999) continue;
    const [first, second] = between.map((name) => PROPERTY_LABELS[name]);
    warn(`The fits to ${first} and ${second} cannot reach their correlation of ${rounded(value)}.`);
  }
  const varies = Object.values(material).some((each) => typeof each === "object");
  if (varies && !correlation) {
    warn("With no scale of fluctuation, each property takes one value throughout the layer.");
  }
  return {
    ...material,
    ...varies && correlation && { correlation },
    ...pairs.length > 0 && { crossCorrelation: consistentCorrelations(pairs, warn) },
  };
}
