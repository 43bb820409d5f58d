// The slopes of the loess study, and the calculations on them that need no random field.

import {
  analyse,
  binomialInterval,
  distribution,
  limitState,
  meanStrengthFor,
  type Model,
  monteCarlo,
  normalQuantile,
  type RandomVariable,
  soilMap,
  vary,
} from "slipfield";
import { stored } from "slipfield/notebook";
import { type Risk, riskOf } from "../common/rows.ts";

/** A slope of the study. What is left out is as in the paper's Figure 9. */
export interface Slope {
  /** The factor of safety of the mean soil. */
  readonly target: number;
  /** The vertical scale of fluctuation over the height. */
  readonly theta?: number;
  /** In m. */
  readonly height?: number;
  /** The mean friction angle, in degrees. */
  readonly friction?: number;
  /** The coefficients of variation and the distributions, of c and then of φ. */
  readonly covs?: readonly number[];
  readonly families?: string;
}

export interface Slopes {
  /** The model of a slope with random fields. */
  modelOf(slope: Slope): Model;
  /** The risk with one value of c and of φ throughout the slope. */
  singleValue(slope: Slope, samples: number, options?: { failsIfNegative: boolean }): Promise<Risk>;
}

const USUAL = {
  theta: 0.16,
  height: 10,
  friction: 23.4,
  covs: [0.5, 0.5],
  families: "lognormal, normal",
};
/** The height of the model's own section in m, and the steepest φ that is tabulated, in degrees. */
const HEIGHT = 10, STEEPEST = 40;
const RADIANS = Math.PI / 180;

/** The value at `x` of the line through `values`, which lie `step` apart from 0. */
function interpolate(values: readonly number[], step: number, x: number): number {
  const at = Math.min(values.length - 2, Math.floor(x / step));
  return Math.max(0, values[at] + (values[at + 1] - values[at]) * (x / step - at));
}

/**
 * A uniform slope fails if c is below a critical value, which depends on φ alone. This finds that
 * value at every `step` degrees with the model's own solver and mesh. It then gives the mean
 * cohesion for any FS, and decides a realisation of uniform soil with no further solving.
 */
export async function slopesOf(base: Model, step: number): Promise<Slopes> {
  const critical: number[] = [];
  for (let friction = 0; friction <= STEEPEST; friction += step) {
    const cohesion = critical.at(-1) ?? 30;
    const soil = vary(base, {
      "materials.loess.cohesion.mean": cohesion,
      "materials.loess.frictionAngle": friction,
    });
    critical.push((await meanStrengthFor(soil, 1)).mean);
  }

  function strengthsOf(slope: Slope): RandomVariable[] {
    const { target, height, friction, covs, families } = { ...USUAL, ...slope };
    const reduced = Math.atan(Math.tan(friction * RADIANS) / target) / RADIANS;
    // FS depends on c/γH alone, so the cohesion grows with the height.
    const means = [target * interpolate(critical, step, reduced) * height / HEIGHT, friction];
    return families.split(", ").map((name, at) =>
      ({ distribution: name, mean: means[at], cov: covs[at] }) as RandomVariable
    );
  }

  return {
    modelOf(slope) {
      const { theta, height } = { ...USUAL, ...slope }, [cohesion, friction] = strengthsOf(slope);
      return vary(base, {
        "section.ground": base.section.ground!.map((point) =>
          point.map((x) => x * height / HEIGHT)
        ),
        "stability.elementSize": base.stability.elementSize! * height / HEIGHT,
        "materials.loess.cohesion": cohesion,
        "materials.loess.frictionAngle": friction,
        "materials.loess.correlation.scales[1]": theta * height,
      });
    },
    singleValue(slope, samples, { failsIfNegative } = { failsIfNegative: false }) {
      const variables = strengthsOf({ ...slope, height: HEIGHT }), { seed } = base.reliability!;
      const deepest = failsIfNegative
        ? Number(base.materials.loess.unitWeight) * base.section.ground![0][1]
        : 0;
      const inputs = { variables, critical, step, deepest, samples, seed };
      return stored(inputs, async ({ variables, critical, step, deepest, samples, seed }) => {
        const state = limitState(
          variables,
          ([cohesion, friction]) =>
            friction < 0 && cohesion + deepest * Math.tan(friction * RADIANS) < 0
              ? -1
              : Math.max(0, cohesion) + Number.EPSILON -
                interpolate(critical, step, Math.max(0, friction)),
        );
        return riskOf(await monteCarlo(state, { samples, seed }));
      });
    },
  };
}

/** A model on a mesh with this many elements in its height, with the cohesion that keeps its FS. */
export async function refined(
  model: Model,
  elements: number,
  target: number,
  samples: number,
): Promise<Model> {
  const [[, crest], , [, toe]] = model.section.ground!;
  const finer = vary(model, {
    "stability.elementSize": (crest - toe) / elements,
    "reliability.samples": samples,
  });
  return (await meanStrengthFor(finer, target, { tolerance: 0.002 })).model;
}

/**
 * The risk if a normal φ were not held at zero, and a slope failed wherever its strength
 * c + γz·tan φ is negative. A lognormal twin of the model shows the normals that φ is drawn from.
 */
export function withNegativeFriction(model: Model): Promise<Risk> {
  return stored(model, async (model) => {
    const { failed } = (await analyse(model, { keepRealisations: true })).reliability!
      .realisations!;
    const { frictionAngle, unitWeight } = model.materials.loess,
      normal = distribution(frictionAngle as RandomVariable);
    const twin = vary(model, {
      "materials.loess.frictionAngle": { distribution: "lognormal", mean: 10, cov: 0.1 },
    });
    const { cdf, fromStandardNormal } = distribution(
      twin.materials.loess.frictionAngle as RandomVariable,
    );
    const atZero = fromStandardNormal(-normal.mean / normal.sd);

    async function hasNegativeStrength(index: number): Promise<boolean> {
      const { grid, materials, properties } = await soilMap(twin, index);
      return properties.frictionAngle!.some((angle, cell) => {
        if (angle === null || angle >= atZero) return false;
        let above = 0.5;
        for (let next = cell + grid.columns; materials[next]; next += grid.columns) above++;
        const friction = normal.fromStandardNormal(normalQuantile(cdf(angle))) * RADIANS;
        return properties.cohesion![cell]! +
            Number(unitWeight) * above * grid.cellSize[1] * Math.tan(friction) < 0;
      });
    }
    let failures = 0;
    for (const [index, each] of failed.entries()) {
      if (each !== 0 || await hasNegativeStrength(index)) failures++;
    }
    return riskOf({
      pf: failures / failed.length,
      interval: binomialInterval(failures, failed.length),
    });
  });
}

/** Where a field's curve of pf against FS crosses that of one value throughout. */
export interface Crossing extends Risk {
  readonly fs: number;
  readonly fsLow: number;
  readonly fsHigh: number;
}

/** The intervals come from the two edges of the field's band, and end where the curves do. */
export function crossingOf(
  field: readonly (Risk & { target: number })[],
  single: readonly Risk[],
): Crossing {
  const [middle, early, late] = (["pf", "pfLow", "pfHigh"] as const).map((column) => {
    const gaps = field.map((row, at) => row[column] - single[at].pf),
      below = gaps.findIndex((gap) => gap < 0);
    const at = below < 0 ? gaps.length - 1 : Math.max(1, below);
    const share = below < 0 ? 1 : below === 0 ? 0 : gaps[at - 1] / (gaps[at - 1] - gaps[at]);
    const between = (before: number, after: number): number => before + share * (after - before);
    return {
      fs: between(field[at - 1].target, field[at].target),
      pf: between(single[at - 1].pf, single[at].pf),
    };
  });
  return { ...middle, fsLow: early.fs, fsHigh: late.fs, pfLow: late.pf, pfHigh: early.pf };
}
