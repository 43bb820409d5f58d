// One solved slope of three dimensions as a `Solution`, with its slide as plain data.

import { elementCount } from "../../geometry/mesh/mesh.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import { degrees } from "../../numerics/angles.ts";
import { GREATEST_FS } from "../../stability/continuum/limit/run.ts";
import type { DrawnSoil } from "../section_solver.ts";
import { plainMesh } from "../strength_reduction/report.ts";
import {
  factorWarnings,
  modelWarnings,
  ravellingWarnings,
  reachesAnEnd,
} from "../strength_reduction/warnings.ts";
import type { SolidFinding } from "./meshing.ts";
import type { SlicedSlope } from "./sliced_slope.ts";

/** Each slice's values times `scale`, to about four digits of the largest, which keeps JSON short. */
function rounded(slices: readonly (Float32Array | Float64Array)[], scale: number = 1): number[][] {
  let largest = 0;
  for (const slice of slices) {
    for (const value of slice) largest = Math.max(largest, Math.abs(value));
  }
  const units = 10 ** Math.max(0, 3 - Math.floor(Math.log10(scale * largest || 1)));
  return slices.map((slice) =>
    Array.from(slice, (value) => Math.round(value * scale * units) / units + 0)
  );
}

function greatestSpeed(velocity: readonly Float32Array[]): number {
  let most = 0;
  for (const plane of velocity) {
    for (let at = 0; at < plane.length; at += 3) {
      most = Math.max(most, plane[at] ** 2 + plane[at + 1] ** 2 + plane[at + 2] ** 2);
    }
  }
  return Math.sqrt(most);
}

export function solidSolutionOf(
  model: Model,
  slope: SlicedSlope,
  { fs, outcome, meshError }: SolidFinding,
  realisation?: DrawnSoil,
): Solution {
  if (Number.isNaN(fs)) {
    throw new Error(
      `Strength reduction did not converge in ${outcome.iterations} iterations. Try another ` +
        "stability.elementSize.",
    );
  }
  const { mesh, slicing: { length, slices, ends } } = slope, mechanism = outcome.mechanism!;
  const { first, end, middle, z, volume, leastSpeed, bands } = slope.slideOf(mechanism);
  const scale = 1 / (greatestSpeed(mechanism.velocity) || 1), soilOf = slope.soilOf(realisation);
  const soils = Array.from({ length: slices }, (_, slice) => {
    const { cohesion, tanFrictionAngle } = soilOf(slice);
    const frictionAngle = tanFrictionAngle.map((tangent) => degrees(Math.atan(tangent)));
    return { cohesion: cohesion.slice(), frictionAngle };
  });
  const short = (value: number): number => Number(value.toPrecision(6));
  return {
    fs: Math.min(fs, GREATEST_FS),
    ...meshError !== undefined && { meshError: Number(meshError.toFixed(4)) + 0 },
    surface: { depth: bands.depth, ...bands.lines.length > 0 && { polyline: bands.lines[0] } },
    slide: {
      from: short(first * length / slices),
      to: short(end * length / slices),
      length: short((end - first) * length / slices),
      z: short(z),
      volume: short(volume),
      mode: bands.mode,
      leastSpeed: short(leastSpeed * scale),
      ...plainMesh(model, mesh),
      cohesion: rounded(soils.map(({ cohesion }) => cohesion)),
      frictionAngle: rounded(soils.map(({ frictionAngle }) => frictionAngle)),
      shearStrain: rounded(mechanism.shearStrain, scale),
      velocity: rounded(mechanism.velocity, scale),
    },
    settings: {
      solver: "limit-analysis",
      flow: "associated",
      mesh: mesh.sizes ? "graded" : "uniform",
      elementSize: Number(mesh.elementSize.toPrecision(3)),
      elements: elementCount(mesh) * slices,
      slices,
      ends,
      ...mesh.sizes && { fsOnMesh: Math.min(outcome.fs, GREATEST_FS) },
    },
    warnings: [
      ...factorWarnings(fs, reachesAnEnd(model, mesh, bands.lines)),
      ...ravellingWarnings(mesh, soilOf(middle), fs),
      ...modelWarnings(model),
    ],
  };
}
