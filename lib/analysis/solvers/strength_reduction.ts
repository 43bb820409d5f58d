import type { Model } from "../model.ts";
import type { PreparedSlope } from "../prepare.ts";

export function prepare(_model: Model): PreparedSlope {
  throw new Error("This solver is not built yet.");
}
