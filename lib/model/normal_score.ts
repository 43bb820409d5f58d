import type { Distribution } from "../probability/families.ts";
import { normalDensity, normalQuantile } from "../probability/normal.ts";
import { cohesionTrend } from "./laws.ts";
import type { Place } from "./laws/law.ts";
import type { Material, Measurement } from "./types/model.ts";

/**
 * The normal z = Φ⁻¹(F(x)) behind a measurement, and its error sd·dz/dx = sd·f(x)/φ(z). A cohesion
 * first loses its rise with depth. z is infinite for a value that the marginal cannot take.
 */
export function normalScore(
  { property, value, sd = 0 }: Measurement,
  material: Material,
  marginal: Distribution,
  place: Place,
): { value: number; sd: number } {
  const scale = property === "cohesion" ? cohesionTrend(material)(place).scale : 1;
  const z = normalQuantile(marginal.cdf(value / scale));
  return { value: z, sd: sd && sd / scale * marginal.density(value / scale) / normalDensity(z) };
}
