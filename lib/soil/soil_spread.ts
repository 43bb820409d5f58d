// The mean and standard deviation of the soil in each cell, over any number of realisations.

import type { PropertyName } from "../model/types/model.ts";
import type { SoilMap, SoilStatistics } from "../model/types/soil.ts";
import type { SoilBatch } from "./soil.ts";
import type { SoilMapper } from "./soil_map.ts";

export interface SoilSpread {
  add(batch: SoilBatch): void;
  /** Of all that was added, which must be two realisations or more. */
  statistics(): SoilStatistics;
}

interface CellMoments {
  readonly name: PropertyName;
  readonly mean: Float64Array;
  readonly squares: Float64Array;
}

const NORMALS_IN_A_BATCH = 2 ** 18, MOST_ROWS = 64;

/** How many realisations of this many normals to draw at once. */
export function rowsInBatch(dimension: number): number {
  return Math.min(MOST_ROWS, Math.ceil(NORMALS_IN_A_BATCH / dimension));
}

export function soilSpread({ mapOnMeanSlope }: SoilMapper): SoilSpread {
  let template: SoilMap | undefined, moments: CellMoments[] = [], count = 0;

  function addMap(map: SoilMap): void {
    if (!template) {
      template = map;
      moments = Object.entries(map.properties).map(([name, { length }]) => ({
        name: name as PropertyName,
        mean: new Float64Array(length),
        squares: new Float64Array(length),
      }));
    }
    count++;
    // Welford's update, which keeps a small scatter about a large mean.
    for (const { name, mean, squares } of moments) {
      const values = map.properties[name]!;
      for (let cell = 0; cell < values.length; cell++) {
        const value = values[cell] ?? 0, step = value - mean[cell];
        mean[cell] += step / count;
        squares[cell] += step * (value - mean[cell]);
      }
    }
  }
  const mapOf = (statistic: (ofProperty: CellMoments, cell: number) => number): SoilMap => ({
    ...template!,
    properties: Object.fromEntries(moments.map((ofProperty) => [
      ofProperty.name,
      template!.properties[ofProperty.name]!.map((value, cell) =>
        value === null ? null : statistic(ofProperty, cell)
      ),
    ])),
  });
  return {
    add(batch) {
      for (let row = 0; row < batch.count; row++) addMap(mapOnMeanSlope(batch, row));
    },
    statistics: () => ({
      mean: mapOf(({ mean }, cell) => mean[cell]),
      sd: mapOf(({ squares }, cell) => Math.sqrt(squares[cell] / (count - 1))),
    }),
  };
}
