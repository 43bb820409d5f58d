// Joins a user's solver to a model's soil, whether that is a section or an infinite slope.

import { checkpoint } from "../../control.ts";
import { InputError, quote } from "../../errors.ts";
import { type CrossSection, materialAt } from "../../geometry/cross_section.ts";
import { cohesionTrend, placeIn, placeInColumn } from "../../model/laws.ts";
import { meanMaterial } from "../../model/material.ts";
import { materialNames, sectionOf } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { OwnSlope, OwnSolution, OwnSolver, SoilPoint } from "../../model/types/own_parts.ts";
import { atMeans } from "../../model/uncertain.ts";
import { radians } from "../../numerics/angles.ts";
import { type OwnName, requirePart } from "../../own_parts.ts";
import { columnMaterial } from "../../soil/column_soil.ts";
import { plainWarnings } from "../../soil/measurements.ts";
import { type SectionSoil, sectionSoil } from "../../soil/section_soil.ts";
import { randomSoil, type SoilBatch } from "../../soil/soil.ts";
import { once } from "../once.ts";
import type { PreparedSlope } from "../prepared_slope.ts";

type Soil = Pick<
  SectionSoil,
  "dimension" | "spans" | "realise" | "cellAt" | "warnings" | "settings"
>;

/** Nothing is known of the solver's cost or noise, so chunks are small and differences wide. */
const BATCH_SIZE = 64, CHUNK_SIZE = 256, DIFFERENCE_STEP = 0.01;

function columnSoil(model: Model, secondMoment: boolean): Soil {
  const placed = columnMaterial(model), last = placed.generator.cells - 1;
  return {
    ...randomSoil([placed], secondMoment, model),
    cellAt: (_material, _x, y) => y < 0 ? Math.min(last, placed.cellsTo(-y).cells - 1) : 0,
    warnings: plainWarnings(placed.name, placed.material),
    settings: {},
  };
}

/** `section` is absent for an infinite slope, and `cellAt` for the mean soil. */
function slopeOf(
  model: Model,
  section: CrossSection | undefined,
  { batch, row, cellAt }: { batch: SoilBatch; row: number; cellAt?: Soil["cellAt"] },
): OwnSlope {
  const trends = materialNames(model).map((name) => cohesionTrend(model.materials[name]));
  function soilAt(x: number, y: number): SoilPoint {
    if (!Number.isFinite(x + y)) {
      throw new InputError(`soilAt takes x and y, and was given ${quote(x)} and ${quote(y)}.`);
    }
    const material = section ? materialAt(section, x, y) : 0, cell = cellAt?.(material, x, y) ?? 0;
    const place = section ? placeIn(section, material, x, y) : placeInColumn(Math.max(0, -y));
    const point: Record<string, number> = { x, y, depth: place.depth };
    for (const [name, values] of Object.entries(batch.materials[material])) {
      point[name] = typeof values === "number"
        ? values
        : values[row * values.length / batch.count + cell];
    }
    const { scale, shift } = trends[material](place);
    point.cohesion = scale * point.cohesion + shift;
    point.frictionAngle = Math.atan(point.tanFrictionAngle) / radians(1);
    return point as unknown as SoilPoint;
  }
  return { model, soilAt };
}

export function prepare(model: Model): PreparedSlope {
  const name = model.stability.method as OwnName, fixed = atMeans(model);
  const solver = requirePart("solvers", name).part as OwnSolver, { infinite } = model.section;
  const section = infinite ? undefined : sectionOf(model);
  const soilOf = (secondMoment: boolean): Soil =>
    section ? sectionSoil(model, section, { secondMoment }) : columnSoil(model, secondMoment);
  const soil = once(() => soilOf(false));

  function solveRow(batch: SoilBatch, row: number, cellAt?: Soil["cellAt"]): OwnSolution {
    const own = batch.modelOf?.(row) ?? fixed;
    const given = solver.solve(slopeOf(own, section, { batch, row, cellAt }));
    const found = typeof given === "number" ? { fs: given } : given;
    if (typeof found?.fs !== "number") {
      throw new InputError(
        `The solver ${name} gives ${quote(given)}; it must give a number or { fs }.`,
      );
    }
    return infinite ? { surface: { depth: own.section.infinite!.depth }, ...found } : found;
  }
  function solveMean(): OwnSolution {
    const materials = materialNames(model).map((material) =>
      meanMaterial(model.materials[material])
    );
    const [found, again] = [0, 1].map(() => solveRow({ count: 1, materials, events: {} }, 0));
    if (Object.is(found.fs, again.fs)) return found;
    throw new InputError(
      `The solver ${name} gives two answers for one slope; it must draw nothing.`,
    );
  }
  return {
    inputs: soil,
    ...section && { soil: soil as () => SectionSoil },
    solve(normals) {
      const { fs, surface = {} } = normals
        ? solveRow(soil().realise(normals), 0, soil().cellAt)
        : solveMean();
      if (!Number.isFinite(fs)) throw new InputError(`The solver ${name} gives FS = ${fs} here.`);
      return { fs, surface, settings: {}, warnings: [] };
    },
    limitState({ secondMoment }) {
      const { dimension, realise, cellAt, warnings, settings } = secondMoment
        ? soilOf(true)
        : soil();
      return {
        dimension,
        warnings,
        settings,
        batchSize: BATCH_SIZE,
        chunkSize: CHUNK_SIZE,
        differenceStep: DIFFERENCE_STEP,
        evaluate(normals) {
          const batch = realise(normals, { reuseArrays: true });
          const found = Array.from({ length: batch.count }, (_, row) => {
            checkpoint();
            return solveRow(batch, row, cellAt);
          });
          const measures = Object.entries({
            depth: Float64Array.from(found, ({ surface }) => surface?.depth ?? NaN),
            volume: Float64Array.from(found, ({ volume }) => volume ?? NaN),
          }).filter(([, values]) => values.some(Number.isFinite));
          const g = Float64Array.from(found, ({ fs }) => fs - 1);
          return { g, measures: Object.fromEntries(measures), events: batch.events };
        },
      };
    },
  };
}
