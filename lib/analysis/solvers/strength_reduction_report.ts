// One solved realisation as a `Solution`: its mechanism as plain data, and its warnings.

import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import { cornersOf, elementCount, type Mesh } from "../../geometry/mesh.ts";
import { radians } from "../../numerics/angles.ts";
import { FACTOR_RANGE } from "../../stability/continuum/limit/run.ts";
import type { LoadedSoil } from "../../stability/continuum/problem.ts";
import type { Material, Model } from "../model.ts";
import type { Solution } from "../result.ts";
import { materialNames } from "../section_of.ts";
import { marginalOf } from "../soil.ts";
import type { Outcome, PreparedBody } from "./strength_reduction_body.ts";
import { flowRule, solverName } from "./strength_reduction_settings.ts";

/** A slope that is safer than this is reported as this. */
export const GREATEST_FS = FACTOR_RANGE[1];

/** With fewer over the height of a slope, FS is several per cent too high. */
const FEWEST_ELEMENTS_HIGH = { "limit-analysis": 9.5, viscoplastic: 7.5 };

/** The values times `scale`, to about six digits of the largest, which keeps JSON short. */
function rounded(values: Float64Array, scale: number = 1): number[] {
  const largest = scale * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const units = 10 ** (5 - Math.min(5, Math.floor(Math.log10(largest || 1))));
  return Array.from(values, (value) => Math.round(value * scale * units) / units + 0);
}

/** Whether a slip line runs into an end of the section where there is soil beside it. */
export function reachesAnEnd(model: Model, mesh: Mesh, lines: readonly Polyline[]): boolean {
  const { ground, bottom } = model.section, near = 1.5 * mesh.elementSize;
  return [ground![0][0], ground!.at(-1)![0]].some((end) =>
    lines.some((line) =>
      line.some(([x]) => Math.abs(x - end) < near && levelAt(ground!, x) - bottom! > 2 * near)
    )
  );
}

/** Whether over 1% of a field's cells have under a twentieth of its mean cohesion. */
function hasLooseBeds(material: Material): boolean {
  if (!material.correlation || typeof material.cohesion === "number") return false;
  const { mean, cdf } = marginalOf(material, "cohesion", false);
  return cdf(mean / 20) > 0.01;
}

/** What holds for every realisation. */
function modelWarnings(model: Model, { elementSize }: Mesh): string[] {
  const warnings = [], solver = solverName(model);
  const materials = materialNames(model).map((name) => model.materials[name]);
  const approximate = materials.some((each) =>
    each.dilationAngle === 0 && (each.frictionAngle ?? each.tanFrictionAngle) !== 0
  );
  if (approximate && solver === "limit-analysis") {
    warnings.push(
      "For dilation 0, limit-analysis is approximate. Beside the viscoplastic solver, its factor " +
        "of safety averages 2 to 3% higher on the same elements, and 1 to 2% lower on elements of " +
        "half the size. One realisation can differ by 5%, or by over 10% in very uneven soil.",
    );
  }
  if (solver === "limit-analysis" && materials.some(hasLooseBeds)) {
    warnings.push(
      "The soil can have beds with almost no cohesion. Limit analysis can miss the slide of one " +
        "that is an element or two thick, and so understate pf. Check with smaller elements, or " +
        "with the viscoplastic solver.",
    );
  }
  const levels = model.section.ground!.map(([, y]) => y);
  const height = Math.max(...levels) - Math.min(...levels);
  if (height > 0 && height < FEWEST_ELEMENTS_HIGH[solver] * elementSize) {
    warnings.push(
      `Elements of ${elementSize} m are coarse for a slope ${Number(height.toPrecision(3))} m ` +
        "high, and overstate its factor of safety. Lower stability.elementSize.",
    );
  }
  const scale = Math.min(...materials.flatMap((each) => each.correlation?.scales ?? []));
  if (elementSize > scale / 2) {
    warnings.push(
      `Elements of ${elementSize} m are coarse for a scale of fluctuation of ${scale} m, and ` +
        "cannot follow thin weak layers. Lower stability.elementSize.",
    );
  }
  return warnings;
}

function factorWarnings(fs: number, atEnd: boolean): string[] {
  if (fs >= GREATEST_FS) {
    return [`Nothing slides with the strength divided by ${GREATEST_FS}; FS is above that.`];
  }
  if (fs === 0) {
    return ["No strength would hold some of the soil: it has none, or the water lifts it."];
  }
  return atEnd ? ["The mechanism reaches an end of the section. Extend the ground there."] : [];
}

export function solutionOf(
  model: Model,
  { mesh, slipBands }: PreparedBody,
  soil: Pick<LoadedSoil, "cohesion" | "tanFrictionAngle">,
  { fs, mechanism, iterations, trials }: Outcome,
): Solution {
  if (Number.isNaN(fs)) {
    throw new Error(
      `Strength reduction did not converge in ${iterations} iterations. Try another ` +
        "stability.elementSize or stability.solver.",
    );
  }
  const { x, y, shearStrain } = mechanism!, solver = solverName(model);
  const fastest = x.reduce((most, along, node) => Math.max(most, Math.hypot(along, y[node])), 0);
  const scale = solver === "limit-analysis" && fastest > 0 ? 1 / fastest : 1;
  const upwards = rounded(y, scale), { lines, mode, depth, volume } = slipBands(shearStrain);
  return {
    fs: Math.min(fs, GREATEST_FS),
    surface: { depth, ...lines.length > 0 && { polyline: lines[0] } },
    mechanism: {
      nodes: Array.from(mesh.x, (x, node): Point => [x, mesh.y[node]]),
      elements: Array.from(mesh.material, (_, element) => cornersOf(mesh, element)),
      materialNames: materialNames(model),
      materials: [...mesh.material],
      cohesion: rounded(soil.cohesion),
      frictionAngle: rounded(
        soil.tanFrictionAngle.map((tangent) => Math.atan(tangent) / radians(1)),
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
      elementSize: mesh.elementSize,
      elements: elementCount(mesh),
    },
    warnings: [
      ...factorWarnings(fs, reachesAnEnd(model, mesh, lines)),
      ...modelWarnings(model, mesh),
    ],
  };
}
