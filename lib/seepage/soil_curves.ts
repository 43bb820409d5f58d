/**
 * The effective saturation and relative conductivity of a soil at a suction head ψ, given αψ. With
 * an exponent `n` they are van Genuchten's (1980) and Mualem's, and without one Gardner's.
 */
export function soilState(
  scaledSuction: number,
  n?: number,
): { saturation: number; relativeConductivity: number } {
  if (n === undefined) {
    const saturation = Math.exp(-scaledSuction);
    return { saturation, relativeConductivity: saturation };
  }
  const m = 1 - 1 / n, saturation = (1 + scaledSuction ** n) ** -m;
  const open = -Math.expm1(-m * Math.log1p(scaledSuction ** -n)); // 1 − (1 − Sₑ^(1/m))^m
  return { saturation, relativeConductivity: Math.sqrt(saturation) * open ** 2 };
}
