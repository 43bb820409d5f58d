// Every force on every slice of one surface, worked out again from its factor of safety.

import { type Crossing, crossings, workings } from "./equilibrium.ts";
import { solveExactly } from "./exact.ts";
import * as at from "./kernel/record.ts";
import { columnAt, groundIn, type Profile } from "./profile.ts";
import type { SlicedMass } from "./sliced_mass.ts";

/** One slice in its profile's frame. Units are m, radians, kPa and kN/m; see `Slice` for each. */
export interface SliceForces {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly angle: number;
  readonly length: number;
  readonly material: number;
  readonly cohesion: number;
  readonly friction: number;
  readonly weight: number;
  readonly pressure: number;
  /** Whether the pore pressure or tension took all the strength of its base. */
  readonly strengthless: boolean;
  readonly vertical: number;
  readonly horizontal: number;
  readonly moment: number;
  readonly normal: number;
  readonly shear: number;
  /** The interslice forces E and X on its downslope side. */
  readonly sideNormal: number;
  readonly sideShear: number;
  /** `sideNormal` times its height above the base. */
  readonly sideMoment: number;
}

export interface Forces {
  /** The kernel's answer: a factor of safety, or a negative code. */
  readonly fs: number;
  /** From the upper end to the lower. */
  readonly slices: readonly SliceForces[];
  /** λ, or NaN. */
  readonly intersliceRatio: number;
  /** Janbu's f₀, or 1. The forces are those of FS/f₀. */
  readonly correction: number;
  readonly crossings: readonly Crossing[];
}

/** The sum of a term over some slices. */
export function sumOver(
  slices: readonly SliceForces[],
  term: (slice: SliceForces) => number,
): number {
  return slices.reduce((total, slice) => total + term(slice), 0);
}

/** Solves a mass, and gives its forces. The symbols are those of `kernel/rigorous.simd.ts`. */
export function forcesOn(
  profile: Profile,
  mass: SlicedMass,
  method: number,
  guarded: boolean,
): Forces {
  const fs = solveExactly(profile.soil, mass, method, guarded, true);
  const { row, sums, intersliceRatio, janbuCorrection, byMaterial } = workings(mass),
    crossed = crossings();
  const correction = method === at.JANBU_CORRECTED ? janbuCorrection : 1;
  const mobilised = fs > 0 ? correction / fs : 0, hasSides = !Number.isNaN(intersliceRatio);
  let sideNormal = 0, sideShear = 0, sideMoment = 0;

  const slices = Array.from({ length: mass.count }, (_, slice): SliceForces => {
    const value = (name: number): number => mass.value(slice, name);
    const sum = (pair: number): number => sums[2 * (slice * at.PAIRS + pair)];
    const [x, y, sine, cosine, length] = [at.X, at.Y, at.SINE, at.COSINE, at.LENGTH]
      .map(value);
    const [friction, ownVertical, ownHorizontal, ownMoment, intercept] = [
      at.ROW_FRICTION,
      at.ROW_VERTICAL,
      at.ROW_HORIZONTAL,
      at.ROW_MOMENT,
      at.ROW_INTERCEPT,
    ].map((name) => row(name)[slice]);
    const width = length * cosine, weight = value(at.WEIGHT) + sum(at.WEIGHT_PAIR);
    const cohesion = byMaterial
      ? row(at.ROW_COHESION)[slice] + row(at.ROW_SUCTION)[slice]
      : value(at.COHESION) + sum(at.STRENGTH_PAIR);
    const pressure = byMaterial
      ? row(at.ROW_PRESSURE)[slice]
      : value(at.PRESSURE) + sum(at.PRESSURE_PAIR) + profile.problem.ru * weight / width;
    let [vertical, horizontal, moment] = [ownVertical, ownHorizontal, ownMoment];
    for (const bar of crossed.filter((bar) => bar.slice === slice && bar.isStretched)) {
      const share = bar.isActive ? 1 : mobilised;
      vertical += share * bar.vertical;
      horizontal += share * bar.horizontal;
      moment += share * bar.moment;
    }
    // A bar adds to the strength of a base, or takes from it, unless the base has lost it all.
    const lost = method === at.ORDINARY
      ? intercept + (ownVertical * cosine - ownHorizontal * sine) * friction < 0
      : (cohesion - pressure * friction) * width + ownVertical * friction < 0;

    const a = cosine + mobilised * friction * sine, b = sine - mobilised * friction * cosine;
    let normal = vertical * cosine - horizontal * sine;
    if (hasSides) {
      const shearRatio = intersliceRatio * row(at.ROW_SHAPE)[slice];
      const excess = vertical * sine + horizontal * cosine -
        mobilised * (intercept + normal * friction);
      const next = (sideNormal * a + sideShear * b + excess) / (a + shearRatio * b);
      normal += (sideShear - shearRatio * next) * cosine - (sideNormal - next) * sine;
      sideMoment += (sideNormal + next) * length * sine / 2 -
        (sideShear + shearRatio * next) * width / 2 - moment;
      [sideNormal, sideShear] = [next, shearRatio * next];
    } else if (method !== at.ORDINARY) {
      const strength = intercept * cosine + vertical * friction;
      normal = (vertical - (lost ? 0 : mobilised * strength * sine / a)) / cosine;
    }
    const strength = intercept + normal * friction;
    return {
      x,
      y,
      width,
      height: groundIn(profile.columns[columnAt(profile, x)], x) - y,
      angle: Math.atan2(sine, cosine),
      length,
      material: mass.material(slice),
      cohesion,
      friction,
      weight,
      pressure,
      strengthless: lost,
      vertical,
      horizontal,
      moment,
      normal,
      shear: lost && !hasSides ? 0 : mobilised * strength,
      sideNormal,
      sideShear,
      sideMoment,
    };
  });
  return { fs, slices, intersliceRatio, correction, crossings: crossed };
}
