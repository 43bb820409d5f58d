// Values that a model allows, but that are more often a slip of units than a soil.

import { marginalOf, meanOf } from "./material.ts";
import { randomProperties } from "./properties.ts";
import type { Model } from "./types/model.ts";

/** No soil's strength or weight scatters so much. Its conductivity can. */
const DOUBTFUL_COV = 3;
/** In kN/m³. Any density in t/m³ is below it. */
const DOUBTFUL_UNIT_WEIGHT = 3;
/** In degrees. Any soil's angle in radians, or its tangent, is below it. */
const DOUBTFUL_FRICTION_ANGLE = 1.2;

export function doubtsAbout({ materials }: Model): string[] {
  return Object.entries(materials).flatMap(([name, material]) => {
    const doubts = randomProperties(material).flatMap((property) => {
      const { mean, sd } = marginalOf(material, property, false), cov = sd / mean;
      return property !== "conductivity" && cov > DOUBTFUL_COV && cov < Infinity
        ? `${property} has a cov of ${Number(cov.toPrecision(3))}. A cov is a share: 0.3 is 30%.`
        : [];
    });
    const weight = meanOf(material.unitWeight), angle = meanOf(material.frictionAngle ?? 0);
    if (weight < DOUBTFUL_UNIT_WEIGHT) {
      doubts.push(`unitWeight is only ${weight} kN/m³. If that is in t/m³, multiply it by 9.81.`);
    }
    if (angle > 0 && angle < DOUBTFUL_FRICTION_ANGLE) {
      doubts.push(`frictionAngle is only ${angle}°. Give degrees, or else tanFrictionAngle.`);
    }
    return doubts.map((doubt) => `materials.${name}.${doubt}`);
  });
}
