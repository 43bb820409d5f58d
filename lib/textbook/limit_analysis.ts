// Strength reduction by finite-element limit analysis, solved by the alternating direction method
// of multipliers (Boyd et al. 2011). docs/methods/strength-reduction.md derives it.
//
// At collapse, the stresses σ balance the loads f and nowhere exceed the strength, while the
// velocities u strain the soil only where it yields, along the normal e to the yield surface:
//
//     Bᵀσ = f        σ lies in the Mohr–Coulomb cone of c/F and tan φ/F        B·u = e ≠ 0
//
// One vector s = σ + e holds both, since projecting it on to the cone parts them again. Each
// iteration finds the velocities that restore equilibrium, and moves s towards agreement with them:
//
//     BᵀB·u = f + Bᵀ(e − σ)        s ← s + B·u − e
//
// F is chosen each time so that e keeps a fixed size. Where nothing changes any more, all three
// conditions hold, and F is the factor of safety. Tension is positive.

import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { bisect, sum } from "simple-statistics";

/** A quadrilateral with one stress point. A triangle repeats its last corner. */
export interface Element {
  /** The numbers of its four nodes, anticlockwise. */
  readonly corners: readonly number[];
  /** γ, in kN/m³. */
  readonly unitWeight: number;
  /** c, in kPa. */
  readonly cohesion: number;
  /** tan φ. */
  readonly tanFrictionAngle: number;
}

/** A section whose lowest nodes are fixed, and whose two ends are on rollers. */
export interface Mesh {
  /** The x and y of each node, in m. */
  readonly nodes: readonly (readonly [number, number])[];
  /** The elements. */
  readonly elements: readonly Element[];
}

/** How a slope collapses. */
export interface Collapse {
  /** The factor of safety. */
  readonly fs: number;
  /** The x and then the y velocity of each node in turn, to any scale. */
  readonly velocities: number[];
}

/** An element's strains are εx + εy, εx − εy, γxy, and two that measure its hourglass mode. */
const STRAINS = 5;
/** How much of the hourglass strain dissipates (Flanagan and Belytschko 1981). */
const HOURGLASS_SHARE = 0.2;
/** |e| as a share of the elastic stresses. It sets the speed, and not the answer. */
const FLOW_SHARE = 0.2;

/** B, with each element's rows times √area so that BᵀB integrates; the loads; and those roots. */
function assemble({ nodes, elements }: Mesh): { b: Matrix; loads: Matrix; roots: number[] } {
  const b = Matrix.zeros(STRAINS * elements.length, 2 * nodes.length),
    loads = Matrix.zeros(b.columns, 1);
  const roots = elements.map(({ corners, unitWeight }, element) => {
    const [x, y] = [0, 1].map((axis) => corners.map((node) => nodes[node][axis]));
    const area = ((x[2] - x[0]) * (y[3] - y[1]) - (x[3] - x[1]) * (y[2] - y[0])) / 2;
    const twist = (values: number[]): number => values[0] - values[1] + values[2] - values[3];
    const distinct = new Set(corners).size;
    corners.forEach((node, at) => {
      const byX = (y[(at + 1) % 4] - y[(at + 3) % 4]) / (2 * area); // ∂N/∂x at the centre
      const byY = (x[(at + 3) % 4] - x[(at + 1) % 4]) / (2 * area);
      const mode = distinct < 4 ? 0 : (-1) ** at - twist(x) * byX - twist(y) * byY;
      const hourglass = HOURGLASS_SHARE * mode / Math.sqrt(12 * area);
      [[byX, byY], [byX, -byY], [byY, byX], [hourglass, 0], [0, hourglass]].forEach((
        pair,
        strain,
      ) =>
        pair.forEach((value, axis) => {
          const row = STRAINS * element + strain, column = 2 * node + axis;
          b.set(row, column, b.get(row, column) + Math.sqrt(area) * value);
        })
      );
      if (at < distinct) {
        loads.set(2 * node + 1, 0, loads.get(2 * node + 1, 0) - unitWeight * area / distinct);
      }
    });
    return Math.sqrt(area);
  });
  return { b, loads, roots };
}

/** e: what projecting s = (p, q) on to the cone |q| + p·sin φ ≤ c·cos φ takes from each element. */
function plasticFlow(trial: number[], mesh: Mesh, roots: number[], factor: number): number[] {
  return mesh.elements.flatMap(({ cohesion, tanFrictionAngle }, element) => {
    const [mean, ...deviator] = trial.slice(STRAINS * element, STRAINS * (element + 1));
    const angle = Math.atan(tanFrictionAngle / factor), sine = Math.sin(angle);
    const intercept = roots[element] * cohesion / factor * Math.cos(angle),
      radius = Math.hypot(...deviator);
    const multiplier = Math.max(0, radius + mean * sine - intercept) / (1 + sine ** 2);
    if (multiplier > radius) return [mean - intercept / sine, ...deviator]; // Beyond the apex.
    return [multiplier * sine, ...deviator.map((q) => multiplier && multiplier * q / radius)];
  });
}

/** Solves a mesh of up to a few hundred elements under its own weight. */
export function limitAnalysis(mesh: Mesh, iterations: number = 200): Collapse {
  const { b, loads, roots } = assemble(mesh),
    transposed = b.transpose(),
    stiffness = transposed.mmul(b);
  const [xs, ys] = [0, 1].map((axis) => mesh.nodes.map((node) => node[axis]));
  const stiffSpring = 1e12 * stiffness.max(); // It holds a support still.
  const hold = (at: number): Matrix => stiffness.set(at, at, stiffSpring);
  mesh.nodes.forEach(([x, y], node) => {
    if (y === Math.min(...ys)) [2 * node, 2 * node + 1].forEach(hold);
    if (x === Math.min(...xs) || x === Math.max(...xs)) hold(2 * node);
  });
  const factored = new CholeskyDecomposition(stiffness);

  let velocities = factored.solve(loads), trial = b.mmul(velocities), fs = NaN;
  const flowSize = FLOW_SHARE * trial.norm();
  for (let iteration = 0; iteration < iterations; iteration++) {
    const flowAt = (factor: number): number[] =>
      plasticFlow(trial.to1DArray(), mesh, roots, factor);
    const excess = (factor: number): number =>
      sum(flowAt(factor).map((e) => e * e)) - flowSize ** 2;
    fs = excess(100) > 0 ? bisect(excess, 0.01, 100, 60, 1e-5) : 100;
    const flow = Matrix.columnVector(flowAt(fs)), stress = Matrix.sub(trial, flow);
    velocities = factored.solve(Matrix.add(loads, transposed.mmul(Matrix.sub(flow, stress))));
    trial = stress.add(b.mmul(velocities));
  }
  return { fs, velocities: velocities.to1DArray() };
}
