import type { DisplacementEstimate } from "../../stability/earthquake/bray_travasarou.ts";
import type { Surface } from "./surface.ts";

/** What an analysis finds if its model has `seismic.record` or `seismic.scenario`. */
export interface EarthquakeResult {
  /** The least kh at which the slope of mean soil has a factor of safety of 1, in g. */
  readonly yieldAcceleration?: number;
  /** The surface on which it then slides. */
  readonly yieldSurface?: Surface;
  /** How far Newmark's block slides under the record, in m; null if it would never stop. */
  readonly displacement?: number | null;
  /** Bray and Travasarou's estimate for the scenario; null if the slope fails with no earthquake. */
  readonly displacementEstimate?: DisplacementEstimate | null;
}
