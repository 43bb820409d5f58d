import type { Polyline } from "../../geometry/lines.ts";
import type { Circle } from "./model.ts";

/** The critical slip surface. */
export interface Surface {
  /** Its greatest vertical depth below ground, in m. */
  readonly depth?: number;
  /** Its circle, if it has one. */
  readonly circle?: Circle;
  /** Present if it leaves that circle to run along the section's bottom, as `polyline` shows. */
  readonly composite?: true;
  /** Its line through the section, from left to right. */
  readonly polyline?: Polyline;
}
