// Published relations between a cone's readings and the soil. Stresses are in kPa.

/** The reference pressure pa. */
const ATMOSPHERE = 100;

/** Soil with a greater behaviour type index Ic behaves as clay (Robertson and Wride 1998). */
export const CLAY_INDEX = 2.6;
/** The usual cone factor Nkt, in a range of 10 to 18 (Robertson and Cabal 2015). */
export const USUAL_CONE_FACTOR = 14;
/** The cov of su from a cone, against triaxial compression tests (Phoon and Kulhawy 1999). */
export const CONE_FACTOR_COV = 0.29;
/** The standard deviation of φ′ about `frictionAngleOf`, in degrees (Kulhawy and Mayne 1990). */
export const FRICTION_ANGLE_SD = 2.8;

/** The iteration for the stress exponent settles to this, in a few steps. */
const EXPONENT_TOLERANCE = 1e-4, MOST_STEPS = 50;

/** qt = qc + (1 − a)·u₂, since water presses on the cone's shoulder (Campanella et al. 1982). */
export function correctedResistanceOf(
  cone: number,
  porePressure: number,
  areaRatio: number,
): number {
  return cone + (1 - areaRatio) * porePressure;
}

/**
 * Robertson's (2009) soil behaviour type index, from the net resistance qt − σv:
 *
 *     Ic = √((3.47 − log Qtn)² + (1.22 + log Fr)²),  Fr = 100·fs/(qt − σv),
 *     Qtn = (qt − σv)/pa·(pa/σ′v)ⁿ,  n = min(1, 0.381·Ic + 0.05·σ′v/pa − 0.15).
 */
export function behaviourIndexOf(net: number, sleeve: number, effectiveStress: number): number {
  const frictionRatio = 100 * sleeve / net, stress = effectiveStress / ATMOSPHERE;
  let exponent = 1, index = NaN;
  for (let step = 0; step < MOST_STEPS; step++) {
    const normalised = net / ATMOSPHERE / stress ** exponent;
    index = Math.hypot(3.47 - Math.log10(normalised), 1.22 + Math.log10(frictionRatio));
    const change = Math.min(1, 0.381 * index + 0.05 * stress - 0.15) - exponent;
    if (Math.abs(change) < EXPONENT_TOLERANCE) break;
    // Near the surface a full step overshoots.
    exponent += stress < 0.1 ? change / 2 : change;
  }
  return index;
}

/** The peak φ′ of sand, 17.6° + 11°·log((qt/pa)/√(σ′v/pa)) (Kulhawy and Mayne 1990). */
export function frictionAngleOf(corrected: number, effectiveStress: number): number {
  return 17.6 + 11 * Math.log10(corrected / Math.sqrt(ATMOSPHERE * effectiveStress));
}
