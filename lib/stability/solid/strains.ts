// The element: a quadrilateral of the section times one slice, with one stress point. Each of its 18
// strains is Bₐ·(the mean of its two node planes) + B_d·(their difference over the thickness h).

import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { type Elements, strainWeights } from "../continuum/limit/elements.ts";
import { HOURGLASS_SHARE } from "./layout.ts";

/** The weights of x₀, y₀, z₀, x₁ and so on, in a row of Bₐ and in a row of B_d. */
export interface Strain {
  readonly mean: Float64Array;
  readonly gradient: Float64Array;
}

/** The root mean square distance from the middle of a slice, in m. */
export function leverOf(thickness: number): number {
  return thickness / Math.sqrt(12);
}

/** ∫ Nᵢ dA/A for each corner of each element. It is (A + the triangle at that corner)/6A. */
export function cornerShares({ x, y }: Mesh, { corners, area }: Elements): Float64Array {
  return Float64Array.from(corners, (node, at) => {
    const first = at - at % 4, next = corners[first + (at + 1) % 4];
    const last = corners[first + (at + 3) % 4];
    const twice = (x[next] - x[node]) * (y[last] - y[node]) -
      (x[last] - x[node]) * (y[next] - y[node]);
    return (1 + twice / 2 / area[at >> 2]) / 6;
  });
}

/** An element's strains, each times √(A·G). The first is volumetric, and the rest are the deviator. */
export function strainsOf(
  elements: Elements,
  shares: Float64Array,
  element: number,
  thickness: number,
): Strain[] {
  const at = 4 * element, scale = Math.sqrt(elements.area[element] * elements.metric[element]);
  const { alongX, alongY, hourglass } = strainWeights(elements, element);
  const centre = shares.subarray(at, at + 4), lever = leverOf(thickness);

  type Term = [factor: number, of: keyof Strain, axis: number, weights: ArrayLike<number>];
  function sum(...terms: Term[]): Strain {
    const strain = { mean: new Float64Array(12), gradient: new Float64Array(12) };
    for (const [factor, of, axis, weights] of terms) {
      for (let i = 0; i < 4; i++) strain[of][3 * i + axis] += scale * factor * weights[i];
    }
    return strain;
  }
  const dx = (axis: number, factor = 1): Term => [factor, "mean", axis, alongX];
  const dy = (axis: number, factor = 1): Term => [factor, "mean", axis, alongY];
  const dz = (axis: number, factor = 1): Term => [factor, "gradient", axis, centre];
  const [x, y, z] = [0, 1, 2], third = Math.sqrt(1 / 3);
  return [
    sum(dx(x, 2), dy(y, 2), dz(z, 2)),
    sum(dx(x), dy(y, -1)),
    sum(dx(x, third), dy(y, third), dz(z, -2 * third)),
    sum(dy(x), dx(y)),
    sum(dz(x), dx(z)),
    sum(dz(y), dy(z)),
    // One point cannot see the modes xy, xz, yz and xyz of a velocity, so these measure them.
    ...[x, y, z].flatMap((axis) => [
      sum([1, "mean", axis, hourglass]),
      sum([HOURGLASS_SHARE * lever, "gradient", axis, alongX]),
      sum([HOURGLASS_SHARE * lever, "gradient", axis, alongY]),
      sum([lever, "gradient", axis, hourglass]),
    ]),
  ];
}
