// What the realisations that agree with the evidence say of the soil and of other lasting inputs.

import { mean, sampleStandardDeviation } from "simple-statistics";
import { pause } from "../../control.ts";
import { isLasting } from "../../model/evidence.ts";
import { randomProperties } from "../../model/properties.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { Posterior } from "../../model/types/reliability.ts";
import { radians } from "../../numerics/angles.ts";
import { ranges } from "../../reliability/perform.ts";
import type { Update } from "../../reliability/updating/given.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import { soilMapper } from "../../soil/soil_map.ts";
import { rowsInBatch, soilSpread } from "../../soil/soil_spread.ts";
import type { PreparedSlope } from "../../solvers/prepared_slope.ts";

/** How many realisations are read: of plain variables, of fields, and of the largest fields. */
const PLAIN_SAMPLES = 20_000, MAPPED_SAMPLES = 2000, FEWEST_SAMPLES = 100;
const MOST_NORMALS = 2e7;

/** The value in each row of every lasting input that is one number, by its path. */
function plainValues(model: Model, batch: SoilBatch): [string, Float64Array][] {
  const ofSoil = materialNames(model).flatMap((name, number) => {
    const material = model.materials[name], drawn = batch.materials[number];
    return (material.correlation ? [] : randomProperties(material))
      .map((property): [string, Float64Array] => [
        `materials.${name}.${property}`,
        property === "frictionAngle"
          ? (drawn.tanFrictionAngle as Float64Array).map((each) => Math.atan(each) / radians(1))
          : drawn[property] as Float64Array,
      ]);
  });
  return [...ofSoil, ...Object.entries(batch.inputs ?? {}).filter(([name]) => isLasting(name))];
}

/** Gives nothing for fewer than two realisations. With `mapped`, that many are mapped in any soil. */
export async function posteriorOf(
  model: Model,
  slope: PreparedSlope,
  update: Update,
  { signal, mapped }: { signal: AbortSignal; mapped?: number },
): Promise<Posterior | undefined> {
  const hasField = materialNames(model).map((name) => model.materials[name])
    .some((material) => material.correlation && randomProperties(material).length > 0);
  const soil = slope.inputs(), { dimension } = soil;
  const spread = (mapped || hasField) && soilSpread(soilMapper(model, slope.soil?.()));
  const rows = update.posterior(Math.min(
    mapped ?? (hasField ? MAPPED_SAMPLES : PLAIN_SAMPLES),
    Math.max(FEWEST_SAMPLES, Math.floor(MOST_NORMALS / dimension)),
  ));
  if (rows.length < 2) return undefined;

  const values: Record<string, number[]> = {};
  for (const { first, count } of ranges(rows.length, rowsInBatch(dimension))) {
    await pause(signal);
    const normals = new Float64Array(count * dimension);
    for (let row = 0; row < count; row++) {
      normals.set(rows[first + row].subarray(0, dimension), row * dimension);
    }
    const batch = soil.realise(normals);
    if (spread) spread.add(batch);
    for (const [name, each] of plainValues(model, batch)) (values[name] ??= []).push(...each);
  }
  const inputs = Object.entries(values)
    .map(([name, each]) => [name, { mean: mean(each), sd: sampleStandardDeviation(each) }]);
  return {
    samples: rows.length,
    inputs: Object.fromEntries(inputs),
    ...spread && { soil: spread.statistics() },
  };
}
