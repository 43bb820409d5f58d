// What a model asks of strength reduction, with the defaults filled in.

import type { CrossSection } from "../geometry/cross_section.ts";
import { defaultElementSize } from "../geometry/mesh/size.ts";
import type { MaterialBehaviour } from "../stability/continuum/problem.ts";
import { meanTangent } from "./laws.ts";
import { loadsOf } from "./loads.ts";
import { meanOf } from "./material.ts";
import { materialNames } from "./section_of.ts";
import type { Model, StabilitySettings } from "./types/model.ts";

export type SolverName = NonNullable<StabilitySettings["solver"]>;

/** An 8-node element is as accurate as about four of the other kind. */
const DEFAULT_ELEMENTS = { "limit-analysis": 4800, viscoplastic: 1200 };

/** Those of Griffiths and Lane (1999). The modulus is in kPa. */
export const ELASTIC_DEFAULTS = { youngsModulus: 1e5, poissonRatio: 0.3 } as const;

/** The stress, in kPa, at which a law is asked whether its soil coheres near the ground. */
const SHALLOW_STRESS = 10;

/** How each material of the section behaves, by its number. */
export function behavioursOf(model: Model): MaterialBehaviour[] {
  return materialNames(model).map((name) => {
    const { dilationAngle, youngsModulus, poissonRatio, unitWeight } = {
      ...ELASTIC_DEFAULTS,
      ...model.materials[name],
    };
    const cohesionDepth = meanTangent(model.materials[name])(SHALLOW_STRESS).cohesion /
      meanOf(unitWeight);
    return { dilates: dilationAngle === undefined, youngsModulus, poissonRatio, cohesionDepth };
  });
}

export function flowRule(model: Model): "associated" | "dilation 0" | "mixed" {
  const dilates = behavioursOf(model).map(({ dilates }) => dilates);
  return !dilates.includes(false) ? "associated" : dilates.includes(true) ? "mixed" : "dilation 0";
}

export function solverName(model: Model): SolverName {
  return model.stability.solver ??
    (flowRule(model) === "associated" ? "limit-analysis" : "viscoplastic");
}

/** The stated size, or else the uniform one that suits the section, in m. */
export function elementSizeOf(model: Model, section: CrossSection): number {
  return model.stability.elementSize ??
    defaultElementSize(section, DEFAULT_ELEMENTS[solverName(model)]);
}

/**
 * kh with each sign that may be the direction of sliding: every way in which the ground falls, and
 * both if it is level.
 */
export function horizontalCoefficients(model: Model): number[] {
  const { kh } = loadsOf(model), ground = model.section.ground!;
  if (kh === 0) return [0];
  const falls = ground.slice(1).map(([, y], before) => Math.sign(ground[before][1] - y));
  const signs = [1, -1].filter((sign) => falls.includes(sign));
  return (signs.length ? signs : [1, -1]).map((sign) => sign * kh);
}
