// Rain on a column of unsaturated soil above a water table, by Richards's (1931) equation.
//
// With the pressure head h and the height z, Darcy's law gives the upward flow q, and what flows
// into a place raises its water content θ:
//
//     q = −K(h)·(∂h/∂z + 1)        ∂θ/∂t = −∂q/∂z
//
// Under suction, where h < 0, Gardner's (1958) soil has K = Kₛ·exp(α·h) and θ = θr + (θs − θr)·exp(α·h).
//
// The column is cut into equal lengths, and each step in time is implicit. It is solved by the
// modified Picard iteration of Celia, Bouloutas and Zarba (1990), which conserves water: K is held at
// its last value, θ is linearised about it, and the heads are corrected until every node balances.

import { Matrix, solve } from "ml-matrix";

/** A column that stands on a water table. Lengths are in m, and times in days. */
export interface SoilColumn {
  /** From the water table to the ground. */
  readonly height: number;
  /** Kₛ, in m a day. */
  readonly conductivity: number;
  /** Gardner's α, in 1/m. */
  readonly alpha: number;
  /** θs − θr, the water that the soil can take up, by volume. */
  readonly drainable: number;
  /** In m a day. It must be less than Kₛ, or water would pond. */
  readonly rain: number;
}

/** In m of head. */
const TOLERANCE = 1e-8;
const MOST_ITERATIONS = 100;

/** The heads after one step of `duration` days from `before`. Node 0 is at the water table. */
function stepInTime(column: SoilColumn, before: number[], duration: number): number[] {
  const { height, conductivity, alpha, drainable, rain } = column;
  const top = before.length - 1, spacing = height / top;
  const saturation = (head: number): number => Math.exp(alpha * Math.min(0, head));
  let heads = before;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    // `surplus` is the water that reaches each node and is not yet stored there, in m a day.
    const matrix = Matrix.zeros(top + 1, top + 1), surplus = heads.map(() => 0);
    const add = (row: number, to: number, value: number): Matrix =>
      matrix.set(row, to, matrix.get(row, to) + value);
    surplus[top] = rain;
    for (let upper = 1; upper <= top; upper++) {
      const lower = upper - 1, length = upper === top ? spacing / 2 : spacing;
      const between = conductivity * (saturation(heads[lower]) + saturation(heads[upper])) / 2;
      const upwardFlow = -between * ((heads[upper] - heads[lower]) / spacing + 1);
      const stored = drainable * (saturation(heads[upper]) - saturation(before[upper])) * length;
      surplus[upper] += upwardFlow - stored / duration;
      surplus[lower] -= upwardFlow;
      const capacity = drainable * alpha * saturation(heads[upper]); // dθ/dh
      add(upper, upper, capacity * length / duration + between / spacing);
      add(lower, lower, between / spacing);
      add(upper, lower, -between / spacing);
      add(lower, upper, -between / spacing);
    }
    // The head at the water table stays at 0.
    matrix.setRow(0, heads.map((_, node) => node === 0 ? 1 : 0));
    const correction = solve(matrix, Matrix.columnVector(surplus.with(0, 0))).to1DArray();
    heads = heads.map((head, node) => head + correction[node]);
    if (correction.every((change) => Math.abs(change) < TOLERANCE)) return heads;
  }
  throw new Error("The heads did not settle. Take more steps.");
}

/** The pressure heads in m, from the water table up, after `days` of rain on soil at rest. */
export function richards(
  column: SoilColumn,
  days: number,
  intervals: number = 40,
  steps: number = 100,
): number[] {
  let heads = Array.from({ length: intervals + 1 }, (_, node) => -column.height * node / intervals);
  for (let step = 0; step < steps; step++) heads = stepInTime(column, heads, days / steps);
  return heads;
}
