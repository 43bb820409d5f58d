// A slope in an earthquake: when it yields, and how far it slides.

import * as z from "zod";
import { within } from "../errors.ts";
import { decodeText, readInputFile } from "../files.ts";
import { checkModel } from "../model/check_model.ts";
import { checkRecord, SCENARIO } from "../model/schema/earthquake.ts";
import { checkArgument } from "../model/schema/explain.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import { atMeans } from "../model/uncertain.ts";
import { atYield } from "../solvers/earthquake/yield_acceleration.ts";
import {
  type DisplacementEstimate,
  type EarthquakeScenario,
  estimateDisplacement,
  FITTED_YIELD_RANGE,
} from "../stability/earthquake/bray_travasarou.ts";
import {
  type GroundMotion,
  type NewmarkSliding,
  slidingBlock,
} from "../stability/earthquake/newmark.ts";
import { parseRecord } from "../stability/earthquake/record_text.ts";

const MOST_BYTES = 50e6;

/**
 * The least kh, in g, at which the slope of mean soil has a factor of safety of 1, over all the
 * surfaces that its method tries. It is 0 if the slope fails with no earthquake, and at most 2.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * const ky = await yieldAcceleration({
 *   version: 1,
 *   section: { infinite: { angle: 20, depth: 2, material: "sand" } },
 *   materials: { sand: { unitWeight: 20, cohesion: 0, frictionAngle: 35 } },
 *   stability: { method: "infinite-slope" },
 * });
 * assertAlmostEquals(ky, Math.tan((35 - 20) * Math.PI / 180), 1e-6);
 * ```
 */
export async function yieldAcceleration(model: UncertainModel): Promise<number> {
  return (await atYield(atMeans(checkModel(model)))).kh;
}

/** Reads a record in g, from a PEER AT2 file or from two columns of time and acceleration. */
export async function readRecord(path: string | URL): Promise<GroundMotion> {
  const text = await decodeText(await readInputFile(path, MOST_BYTES));
  return within(String(path), () => checkRecord(parseRecord(text)));
}

/** How Newmark's rigid block slides downhill under the worse polarity of a record. ky is in g. */
export function newmark(record: GroundMotion, ky: number): NewmarkSliding {
  return slidingBlock(checkRecord(record), checkArgument("ky", z.number().min(0), ky));
}

/** Bray and Travasarou's (2007) displacement of a slope whose yield acceleration is ky, in g. */
export function brayTravasarou(scenario: EarthquakeScenario, ky: number): DisplacementEstimate {
  return estimateDisplacement(
    checkArgument("scenario", SCENARIO, scenario),
    checkArgument("ky", z.number().min(FITTED_YIELD_RANGE[0]), ky),
  );
}
