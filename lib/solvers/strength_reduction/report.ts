// One solved realisation as a `Solution`, with its mechanism as plain data.

import type { Point } from "../../geometry/lines.ts";
import { cornersOf, elementCount, type Mesh } from "../../geometry/mesh/mesh.ts";
import { flowRule } from "../../model/continuum_settings.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import { degrees } from "../../numerics/angles.ts";
import { GREATEST_FS } from "../../stability/continuum/limit/run.ts";
import type { LoadedSoil } from "../../stability/continuum/problem.ts";
import { barForcesOf } from "./bars.ts";
import type { Finding } from "./meshing.ts";
import { factorWarnings, modelWarnings, ravellingWarnings, reachesAnEnd } from "./warnings.ts";

/** The values times `scale`, to about six digits of the largest, which keeps JSON short. */
function rounded(values: Float64Array, scale: number = 1): number[] {
  const largest = scale * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const units = 10 ** (5 - Math.min(5, Math.floor(Math.log10(largest || 1))));
  return Array.from(values, (value) => Math.round(value * scale * units) / units + 0);
}

/** A mesh as a result holds it. */
export function plainMesh(
  model: Model,
  mesh: Mesh,
): { nodes: Point[]; elements: number[][]; materialNames: string[]; materials: number[] } {
  return {
    nodes: Array.from(mesh.x, (x, node): Point => [x, mesh.y[node]]),
    elements: Array.from(mesh.material, (_, element) => cornersOf(mesh, element)),
    materialNames: materialNames(model),
    materials: [...mesh.material],
  };
}

export function solutionOf(
  model: Model,
  { fs, slope, outcome, meshError, warnings }: Finding,
  soil: Omit<LoadedSoil, "kh">,
): Solution {
  const { mesh, slipBands, name: solver } = slope.body, { mechanism, iterations, trials } = outcome;
  if (Number.isNaN(fs)) {
    const failure = `Strength reduction did not converge in ${iterations} iterations.`;
    const advice = "Try another stability.elementSize or stability.solver.";
    throw new Error([failure, ...warnings, advice].join(" "));
  }
  const { x, y, shearStrain } = mechanism!;
  const fastest = x.reduce((most, along, node) => Math.max(most, Math.hypot(along, y[node])), 0);
  const scale = solver === "limit-analysis" && fastest > 0 ? 1 / fastest : 1;
  const upwards = rounded(y, scale), { lines, mode, depth, volume } = slipBands(shearStrain);
  return {
    fs: Math.min(fs, GREATEST_FS),
    ...meshError !== undefined && { meshError: Number(meshError.toFixed(4)) + 0 },
    surface: { depth, ...lines.length > 0 && { polyline: lines[0] } },
    ...soil.bars?.length && {
      reinforcement: barForcesOf(model, mesh, { bars: soil.bars, mechanism: mechanism!, fs }),
    },
    mechanism: {
      ...plainMesh(model, mesh),
      cohesion: rounded(soil.cohesion),
      frictionAngle: rounded(
        soil.tanFrictionAngle.map((tangent) => degrees(Math.atan(tangent))),
      ),
      kind: solver === "limit-analysis" ? "velocity" : "displacement",
      movement: rounded(x, scale).map((along, node): Point => [along, upwards[node]]),
      shearStrain: rounded(shearStrain, scale),
      slipLines: lines,
      mode,
      volume,
      ...trials && { trials },
    },
    settings: {
      solver,
      flow: flowRule(model),
      mesh: mesh.sizes ? "graded" : "uniform",
      elementSize: mesh.sizes ? Number(mesh.elementSize.toPrecision(3)) : mesh.elementSize,
      elements: elementCount(mesh),
      ...mesh.sizes && { fsOnMesh: Math.min(outcome.fs, GREATEST_FS) },
    },
    warnings: [
      ...factorWarnings(fs, reachesAnEnd(model, mesh, lines)),
      ...ravellingWarnings(mesh, soil, fs),
      ...modelWarnings(model),
      ...warnings,
    ],
  };
}
