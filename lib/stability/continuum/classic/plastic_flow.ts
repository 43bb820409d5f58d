// One step of viscoplastic flow (Zienkiewicz and Cormeau 1974). Wherever stress lies outside the
// Mohr–Coulomb surface by f, the soil strains by Δt·f·∂Q/∂σ, and sheds that stress on to the nodes.

import type { ElasticBody } from "./elastic_body.ts";
import { NODES, POINTS } from "./quadratic_mesh.ts";

/** The strength of each element, as reduced for one trial. */
export interface Strength {
  readonly sinFriction: Float64Array;
  readonly sinDilation: Float64Array;
  /** c·cos φ, in kPa. */
  readonly intercept: Float64Array;
}

/** σx, σy, τxy and σz. */
export const COMPONENTS = 4;

/**
 * Turns three principal stresses, in any order, into how far each falls in one step. It tells
 * whether the soil yields at all.
 */
function relax(
  principal: Float64Array,
  element: number,
  body: ElasticBody,
  strength: Strength,
): boolean {
  const major = principal[2] > principal[0] ? 2 : 0, minor = principal[2] < principal[1] ? 2 : 1;
  const sinFriction = strength.sinFriction[element], intercept = strength.intercept[element];
  const radius = (principal[major] - principal[minor]) / 2;
  // f = (σ₁ − σ₃)/2 + (σ₁ + σ₃)/2·sin φ − c·cos φ, and Q is the same with ψ for φ.
  const excess = radius + (principal[major] - radius) * sinFriction - intercept;
  if (excess <= 0) return false;

  const lame = body.lame[element], shear = body.shearModulus[element];
  const sinDilation = strength.sinDilation[element], coupling = (lame + shear) * sinFriction;
  if (excess * shear > radius * (shear + coupling * sinDilation) && sinFriction > 0) {
    // No amount of shear can bring this tension back, so it falls to the apex, c·cot φ.
    for (let at = 0; at < 3; at++) principal[at] -= intercept / sinFriction;
    return true;
  }
  // Cormeau's (1975) longest stable step is Δt = 2/(G + (λ + G)·sin²φ). It may not turn the shear over.
  const strain = Math.min(2 * excess / (shear + coupling * sinFriction), radius / shear);
  principal[0] = principal[1] = principal[2] = strain * lame * sinDilation;
  principal[major] += strain * shear * (sinDilation + 1);
  principal[minor] += strain * shear * (sinDilation - 1);
  return true;
}

/**
 * Lets every Gauss point flow for one step. `shed` holds D·εᵖ for each, and `forces` the loads with
 * ∫Bᵀ·D·εᵖ added; both are brought up to date.
 */
export function flow(
  body: ElasticBody,
  strength: Strength,
  displacements: Float64Array,
  shed: Float64Array,
  forces: Float64Array,
): void {
  const { nodes, area, gradients } = body;
  const local = new Float64Array(2 * NODES), principal = new Float64Array(3);
  for (let element = 0; element < body.lame.length; element++) {
    const first = NODES * element, count = nodes[first + NODES - 1] < 0 ? 6 : NODES;
    const lame = body.lame[element], shear = body.shearModulus[element];
    for (let at = 0; at < count; at++) {
      local[2 * at] = displacements[2 * nodes[first + at]];
      local[2 * at + 1] = displacements[2 * nodes[first + at] + 1];
    }
    for (let point = POINTS * element; point < POINTS * element + count / 2; point++) {
      const from = 2 * NODES * point, own = COMPONENTS * point;
      let strainX = 0, strainY = 0, strainXY = 0;
      for (let at = 0; at < 2 * count; at += 2) {
        const alongX = gradients[from + at], alongY = gradients[from + at + 1];
        strainX += alongX * local[at];
        strainY += alongY * local[at + 1];
        strainXY += alongY * local[at] + alongX * local[at + 1];
      }
      // Mohr's circle in the plane has this centre and radius.
      const swelling = strainX + strainY;
      const centre = (lame + shear) * swelling - (shed[own] + shed[own + 1]) / 2;
      const half = shear * (strainX - strainY) - (shed[own] - shed[own + 1]) / 2;
      const tau = shear * strainXY - shed[own + 2], radius = Math.sqrt(half * half + tau * tau);
      principal[0] = centre + radius;
      principal[1] = centre - radius;
      principal[2] = lame * swelling - shed[own + 3];
      if (!relax(principal, element, body, strength)) continue;

      const mean = (principal[0] + principal[1]) / 2;
      const share = radius > 0 ? (principal[0] - mean) / radius : 0;
      const fallX = mean + share * half, fallY = mean - share * half, fallXY = share * tau;
      shed[own] += fallX;
      shed[own + 1] += fallY;
      shed[own + 2] += fallXY;
      shed[own + 3] += principal[2];
      for (let at = 0; at < count; at++) {
        const alongX = area[point] * gradients[from + 2 * at];
        const alongY = area[point] * gradients[from + 2 * at + 1];
        forces[2 * nodes[first + at]] += alongX * fallX + alongY * fallXY;
        forces[2 * nodes[first + at] + 1] += alongY * fallY + alongX * fallXY;
      }
    }
  }
}
