// The covariance between the averages of a field over equal rectangles, w wide and h high, that
// lie i and j cells apart (Vanmarcke 1983, Random Fields, chapter 6):
//
//     C(i, j) = ∫₋₁¹ ∫₋₁¹ (1 − |s|)(1 − |t|) ρ((i + s)·w, (j + t)·h) ds dt
//
// Each unit square of lags is integrated once, and shared between the four entries at its corners.

import { lagMatrix } from "./anisotropy.ts";
import { type Correlation, kernelOf } from "./kernels.ts";
import { type GridShape, type LagTable, lagTable } from "./lag_table.ts";

// The 4-point Gauss–Legendre rule on [−1, 1] (Abramowitz and Stegun, table 25.4).
const NODES = [-0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526];
const WEIGHTS = [0.3478548451374538, 0.6521451548625461, 0.6521451548625461, 0.3478548451374538];

/** The longest side of a panel of the integral, in scales of fluctuation. */
const LONGEST_PANEL = 0.25;
/** Panels shrink towards the peak of ρ at zero lag, down to this share of a cell or of a scale. */
const SHORTEST_PANEL = 1 / 64;

export function averageTable(correlation: Correlation, grid: GridShape): LagTable {
  const { columns, rows, cellSize } = grid, { rho, reach } = kernelOf(correlation);
  const [ax, ay, bx, by] = lagMatrix(correlation).map((entry, at) => entry * cellSize[at % 2]);
  const cellWidth = Math.hypot(ax, bx), cellHeight = Math.hypot(ay, by);
  const shortest = SHORTEST_PANEL * Math.min(1, Math.max(cellWidth, cellHeight));
  const stride = 2 * columns + 1, sums = new Float64Array(stride * (rows + 1));

  /** Adds the panel centred at (s, t), of half-sides ds and dt, in the square above lag (i, j). */
  function addPanel(i: number, j: number, s: number, t: number, ds: number, dt: number): void {
    const a = ax * (i + s) + ay * (j + t), b = bx * (i + s) + by * (j + t);
    const lag = Math.sqrt(a * a + b * b), width = 2 * ds * cellWidth, height = 2 * dt * cellHeight;
    if (lag - (width + height) / 2 > reach) return;
    if (Math.max(width, height) > Math.max(shortest, Math.min(LONGEST_PANEL, lag / 2))) {
      for (const side of [-0.5, 0.5]) {
        if (width > height) addPanel(i, j, s + side * ds, t, ds / 2, dt);
        else addPanel(i, j, s, t + side * dt, ds, dt / 2);
      }
      return;
    }
    const corner = j * stride + i + columns;
    for (let row = 0; row < NODES.length; row++) {
      const up = t + dt * NODES[row];
      let left = 0, right = 0;
      for (let column = 0; column < NODES.length; column++) {
        const across = s + ds * NODES[column], x = i + across, y = j + up;
        const mass = WEIGHTS[row] * WEIGHTS[column] * ds * dt *
          rho(ax * x + ay * y, bx * x + by * y);
        left += (1 - across) * mass;
        right += across * mass;
      }
      sums[corner] += (1 - up) * left;
      sums[corner + 1] += (1 - up) * right;
      sums[corner + stride] += up * left;
      sums[corner + stride + 1] += up * right;
    }
  }

  for (let j = 0; j < rows; j++) {
    for (let i = -columns; i < columns; i++) addPanel(i, j, 0.5, 0.5, 0.5, 0.5);
  }
  // The squares below j = 0 mirror those above, since ρ(−lag) = ρ(lag).
  return lagTable(
    columns,
    rows,
    (i, j) => sums[j * stride + i + columns] + (j === 0 ? sums[columns - i] : 0),
  );
}
