// The figures on anisotropic fields themselves, before there is any slope.

import {
  type Correlation,
  correlationFunction,
  distribution,
  fieldCorrelation,
  grid,
  type Point,
  type RandomField,
  randomField,
  spaced,
} from "slipfield";
import { arrange, type Chart, curveChart, fieldChart, type Overlay } from "slipfield/charts";
import { stored } from "slipfield/notebook";
import { lettered } from "../common/panels.ts";

export type Patterns = Readonly<Record<string, Required<Omit<Correlation, "smoothness">>>>;

/** A scale of fluctuation found in generated fields, in m, and its relative error. */
export interface Estimate {
  readonly pattern: string;
  readonly direction: number;
  readonly scale: number;
  readonly error: number;
}

/** The paper's names for the two kernels. */
export const KERNELS = {
  "Exponential": "separable-exponential",
  "Square-root exponential": "exponential",
} as const;
/** The rectangle on which fields are drawn, in m. */
const SIZE = [24, 18] as const;
/** Directions in which a grid has short lags, in degrees. */
const DIRECTIONS = [0, 27, 45, 63, 90, 117, 135, 153];

function toward(angle: number, length: number = 1): Point {
  return [length * Math.cos(angle * Math.PI / 180), length * Math.sin(angle * Math.PI / 180)];
}

function polar(angle: number, length: number): { x: number; y: number } {
  const [x, y] = toward(angle, length).map((value) => Number(value.toFixed(3)));
  return { x, y };
}

export function scaleToward(correlation: Correlation, angle: number): number {
  return -2 / Math.log(correlationFunction(correlation, toward(angle)));
}

function fieldOf(correlation: Correlation, cell: number): RandomField {
  return randomField(correlation, { size: SIZE, cellSize: [cell, cell], generator: "cholesky" });
}

/** One field of each pattern with its axes, and a last that joins the second to the third. */
export function patternChart(patterns: Patterns, cell: number): Chart {
  const panels = Object.entries(patterns).map(([name, pattern]) => {
    const { scales, rotation, skew } = pattern;
    const lines = [rotation, rotation + skew].map((angle, axis) =>
      [-0.5, 0.5].map((end) => toward(angle, end * scales[axis]))
        .map(([x, y]): Point => [SIZE[0] / 2 + x, SIZE[1] / 2 + y])
    );
    return { name, map: fieldOf(pattern, cell).sample(0), lines };
  });
  const [upper, lower] = [panels[1].map, panels[2].map];
  const values = lower.values.map((z, at) => at < lower.values.length / 2 ? z : upper.values[at]);
  panels.push({ name: "Combined", map: { ...lower, values }, lines: [] });
  const options = { quantity: "Standard normal z", domain: [-3, 3], width: 200 } as const;
  const charts = panels.map(({ name, map, lines }, at) =>
    fieldChart(map, { ...options, title: lettered(at, name), lines, legend: at % 3 === 2 })
  );
  return arrange(charts, { columns: 3 });
}

/** The point P whose oblique coordinates are `along`, for axes at `alpha` and `beta` more. */
export function obliqueChart(alpha: number, beta: number, along: Point): Chart {
  const first = toward(alpha, along[0]), second = toward(alpha + beta, along[1]);
  const point: Point = [first[0] + second[0], first[1] + second[1]];
  const path = (...points: Point[]) => points.map(([x, y]) => ({ x, y }));
  const ray = (line: string, end: Point) => path([0, 0], end).map((row) => ({ ...row, line }));
  const reach = 1.3 * Math.max(...point.map(Math.abs)), domain = [0, reach] as const;
  return curveChart([
    ...ray(`X′, at α = ${alpha}°`, toward(alpha, reach)),
    ...ray(`Y′, a further β = ${beta}°`, toward(alpha + beta, reach)),
    ...ray("OP, at θ", point),
  ], {
    x: { field: "x", title: "X", domain },
    y: { field: "y", title: "Y", domain },
    series: { field: "line", title: "Line" },
    lines: [
      { label: "Oblique x′, y′", rows: path(first, point, second) },
      { label: "Cartesian x, y", rows: path([point[0], 0], point, [0, point[1]]) },
    ],
    marks: [{ label: "P", rows: path(point) }],
    width: 280,
    height: 280,
  });
}

/** The scale of fluctuation in every direction, as polar curves. */
export function envelopeChart(
  patterns: Patterns,
  kernels: readonly (keyof typeof KERNELS)[],
  estimates: readonly Estimate[] = [],
): Chart {
  const rows = grid({ pattern: Object.keys(patterns), name: kernels, angle: spaced(0, 360, 73) })
    .map(({ pattern, name, angle }) => ({
      pattern,
      name,
      ...polar(angle, scaleToward({ ...patterns[pattern], kernel: KERNELS[name] }, angle)),
    }));
  const reach = 1.1 * Math.max(...rows.flatMap(({ x, y }) => [x, y]));
  const points = estimates.flatMap(({ pattern, direction, scale }) =>
    [0, 180].map((turn) => ({ pattern, ...polar(direction + turn, scale) }))
  );
  const marks: Overlay[] = points.length ? [{ label: "From generated fields", rows: points }] : [];
  return curveChart(rows, {
    x: { field: "x", title: "δθ cos θ (m)", domain: [-reach, reach] },
    y: { field: "y", title: "δθ sin θ (m)", domain: [-reach, reach] },
    series: { field: "name", title: "Kernel" },
    panels: { field: "pattern" },
    marks,
    width: 180,
    height: 180,
  });
}

export function cohesionChart(patterns: Patterns, cell: number): Chart {
  const cohesion = distribution({ distribution: "lognormal", mean: 10, cov: 0.3 });
  const options = { quantity: "c (kPa)", domain: [3, 20], width: 200 } as const;
  return arrange(
    Object.entries(patterns).map(([name, pattern], at, { length }) => {
      const { grid, values } = fieldOf(pattern, cell).sample(1);
      const map = { grid, values: values.map((z) => cohesion.fromStandardNormal(z!)) };
      return fieldChart(map, { ...options, title: lettered(at, name), legend: at === length - 1 });
    }),
  );
}

/** Estimates the scales of fluctuation from `count` generated fields of each pattern. */
export function estimateScales(
  patterns: Patterns,
  cell: number,
  count: number,
): Promise<Estimate[]> {
  return stored(
    { patterns, cell, count },
    ({ patterns, cell, count }) =>
      Object.entries(patterns).flatMap(([pattern, correlation]) => {
        const field = fieldOf(correlation, cell);
        const maps = Array.from({ length: count }, (_, index) => field.sample(index));
        return DIRECTIONS.map((angle) => {
          const { direction, scale } = fieldCorrelation(maps, angle);
          return {
            pattern,
            direction,
            scale,
            error: scale / scaleToward(correlation, direction) - 1,
          };
        });
      }),
  );
}

/** Each pattern's correlation at one lag, and beside it what the paper's two misprints give. */
export function correlationTable(patterns: Patterns, lag: Point): object[] {
  return Object.entries(patterns).map(([name, pattern]) => {
    const { scales: [first, second], rotation, skew } = pattern;
    const separable = { ...pattern, kernel: KERNELS.Exponential };
    const misprints: Record<string, Correlation> = {
      "Isotropic": { ...pattern, scales: [Math.sqrt(first), Math.sqrt(second)] },
      "General rotated": { ...separable, scales: [second, first] },
    };
    return {
      "Pattern": name,
      "δ₁, δ₂ (m)": `${first}, ${second}`,
      "α (°)": rotation,
      "β (°)": skew,
      "Exponential": correlationFunction(separable, lag),
      "Square-root": correlationFunction(pattern, lag),
      "As misprinted": misprints[name] && correlationFunction(misprints[name], lag),
    };
  });
}
