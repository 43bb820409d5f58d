import type { Loads } from "../../geometry/loads.ts";
import type { Report } from "../schema/pieces.ts";
import type { Model } from "../types/model.ts";

/** A kind of load. Solvers and charts see only the primitives to which it reduces. */
export interface LoadKind {
  /** The keys that it adds to a model. */
  readonly keys: object;
  /** Whether it needs a ground line, which an infinite slope has not. */
  readonly needsGround: boolean;
  /** Reports what is wrong with it. The model has a ground line if `needsGround` asks for one. */
  check?(model: Model, report: Report): void;
  /** Its primitives. Lists are joined to those of the other loads. */
  primitives(model: Model): Partial<Loads>;
}
