// The primitives to which every load reduces, and which every stability solver knows.

import type { Bar } from "./bars.ts";
import { levelAt, type Polyline } from "./lines.ts";

/** A vertical pressure on the ground, in kPa of plan area, which varies linearly with x in m. */
export interface Traction {
  readonly from: number;
  readonly to: number;
  readonly pressure: number;
  readonly pressureTo: number;
}

/** A force on the ground at x in m, in kN for each m along the slope. */
export interface PointForce {
  readonly x: number;
  /** Positive downwards. */
  readonly vertical: number;
  /** Positive to the right. */
  readonly horizontal: number;
}

export interface Loads {
  /** The level to which water rises. Above the ground it is a pond. */
  readonly piezometricLine?: Polyline;
  /** In kN/m³. */
  readonly waterUnitWeight: number;
  readonly tractions: readonly Traction[];
  readonly pointForces: readonly PointForce[];
  /** Lines that give a force where a slip crosses them. */
  readonly bars: readonly Bar[];
  /** The horizontal body force as a share of the soil's weight, in the direction of sliding. */
  readonly kh: number;
  /** The vertical body force as a share of the soil's weight, positive downwards. */
  readonly kv: number;
}

/** The pore pressure at a point in the soil, or the pond's pressure at one on the ground, in kPa. */
export function waterPressureAt(loads: Loads, x: number, y: number): number {
  if (!loads.piezometricLine) return 0;
  return loads.waterUnitWeight * Math.max(0, levelAt(loads.piezometricLine, x) - y);
}

/** The sum of the tractions at x, in kPa on the horizontal. At an end, this is the right side. */
export function tractionAt({ tractions }: Loads, x: number): number {
  let sum = 0;
  for (const { from, to, pressure, pressureTo } of tractions) {
    if (from <= x && x < to) sum += pressure + (pressureTo - pressure) * (x - from) / (to - from);
  }
  return sum;
}

/** Every x at which the piezometric line crosses the ground between the corners of the two. */
function shorelines(ground: Polyline, water: Polyline): number[] {
  const corners = [...new Set([...ground, ...water].map(([x]) => x))].sort((a, b) => a - b);
  return corners.slice(1).flatMap((right, index) => {
    const left = corners[index], width = right - left;
    // Sampling inside the interval keeps clear of vertical steps at its ends.
    const [first, second] = [left + width / 4, right - width / 4]
      .map((x) => levelAt(water, x) - levelAt(ground, x));
    const share = 0.25 + 0.5 * first / (first - second);
    return share > 0 && share < 1 ? [left + share * width] : [];
  });
}

/** Every x inside the section at which a load starts, ends or changes its slope, rising. */
export function loadBreaks(ground: Polyline, { piezometricLine, tractions }: Loads): number[] {
  const breaks = [
    ...tractions.flatMap(({ from, to }) => [from, to]),
    ...piezometricLine?.map(([x]) => x) ?? [],
    ...piezometricLine ? shorelines(ground, piezometricLine) : [],
  ];
  return [...new Set(breaks)].filter((x) => x > ground[0][0] && x < ground.at(-1)![0])
    .sort((a, b) => a - b);
}
