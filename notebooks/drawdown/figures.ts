// The figures of the drawdown study. Most have a panel for each reading of the conductivity.

import * as statistics from "simple-statistics";
import { type SoilWaterRow, spaced } from "slipfield";
import { arrange, type Chart, curveChart } from "slipfield/charts";
import paper from "../../data/papers/drawdown.json" with { type: "json" };
import { HALF, lettered, sharing } from "../common/panels.ts";
import { band, find, pfAxis, type Risk } from "../common/rows.ts";
import type { Day, Fit } from "./cases.ts";

export type Read<Row> = Row & { readonly reading: string };
export type AtRate<Row> = Read<Row> & { readonly rate: number; readonly day: number };
export type Varied = Read<Risk> & { readonly day: number; readonly value: number };

export const dayAxis = { field: "day", title: "Time (days)" };
const byReading = { field: "reading", title: "Conductivity" };
const byRate = { field: "rate", title: "Rate (m/day)" };
const plateau = [{ label: "The paper's plateau", rows: [{ pf: paper.plateau.pf }] }];

export function soilWaterChart(curves: readonly SoilWaterRow[]): Chart {
  const x = { field: "suction", title: "Suction (kPa)", log: true };
  return arrange([
    { field: "waterContent", title: "Water content θ" },
    { field: "conductivity", title: "Conductivity k (m/s)", log: true },
  ].map((y, at) => curveChart(curves, { ...HALF, x, y, title: lettered(at, y.title) })));
}

/** The mean soil's FS under each variant, and how far each lies from the paper's Table 2. */
export function variantChart(days: readonly number[], variants: Record<string, number[]>): Chart {
  const rows = Object.entries(variants).flatMap(([variant, factors]) =>
    factors.map((fs, at) => ({
      variant,
      day: days[at],
      fs,
      gap: 100 * (fs / paper.table2[at] - 1),
    }))
  );
  const stated = paper.table2.map((fs, at) => ({ day: days[at], fs, gap: 0 }));
  const options = { ...HALF, x: dayAxis, series: { field: "variant", title: "Variant" } };
  const marks = [{ label: "Paper", rows: stated }];
  return {
    ...sharing([
      curveChart(rows, {
        ...options,
        marks,
        title: "(a) FS",
        y: { field: "fs", title: "Factor of safety" },
      }),
      curveChart(rows, {
        ...options,
        marks,
        title: "(b) The gap",
        y: { field: "gap", title: "Ours above the paper's (%)" },
      }),
    ].map((chart) => ({ ...chart, width: 420 }))),
    columns: 1,
  };
}

export function meanChart(rows: readonly AtRate<Day>[]): Chart {
  return curveChart(rows, {
    x: dayAxis,
    y: { field: "mean", title: "Mean factor of safety" },
    series: byRate,
    panels: byReading,
    points: true,
    lines: [{ label: "The paper's plateau", rows: [{ mean: paper.plateau.fs }] }],
    ...HALF,
  });
}

export function riskChart(rows: readonly AtRate<Risk>[]): Chart {
  return curveChart(rows, {
    x: dayAxis,
    y: pfAxis,
    series: byRate,
    panels: byReading,
    band,
    points: true,
    lines: plateau,
    ...HALF,
  });
}

/** The error of the surrogate against its directions, and against time with one direction. */
export function errorChart(byDirections: readonly Read<Fit>[], byDay: readonly Read<Fit>[]): Chart {
  const { rmse, rSquared } = paper, options = { ...HALF, series: byReading, points: true };
  const rmseAxis = { field: "rmse", title: "RMSE of FS" };
  const marks = (...rows: object[]) => [{ label: "Paper", rows }];
  const lines = [{
    label: "On its own training",
    rows: byDay.map((row) => ({ ...row, ...row.training })),
  }];
  return sharing([
    curveChart(byDay, {
      ...options,
      title: "(b) One direction: the error",
      x: dayAxis,
      y: rmseAxis,
      lines,
      marks: marks({ day: 0, rmse: rmse.first }, { day: 30, rmse: rmse.last }),
    }),
    curveChart(byDay, {
      ...options,
      title: "(c) One direction: the share explained",
      x: dayAxis,
      y: { field: "rSquared", title: "R²" },
      lines,
      marks: marks({ day: 30, rSquared: rSquared.last }),
    }),
  ].toSpliced(
    0,
    0,
    curveChart(byDirections, {
      ...options,
      title: "(a) Day 30: more directions",
      x: { field: "directions", title: "Directions", log: true },
      y: rmseAxis,
      marks: marks({ directions: 1, rmse: rmse.oneDirection }),
    }),
  ));
}

export function predictionChart(fits: readonly Read<Fit>[]): Chart {
  const pairs = fits.flatMap(({ reading, heldOut }) =>
    heldOut.map((pair) => ({ reading, ...pair }))
  );
  const ends = statistics.extent(pairs.map(({ solved }) => solved));
  const equality = fits.flatMap(({ reading }) =>
    ends.map((fs) => ({ reading, solved: fs, predicted: fs, line: "Equality" }))
  );
  return curveChart(equality, {
    x: { field: "solved", title: "FS, solved in full" },
    y: { field: "predicted", title: "FS, by the surrogate" },
    series: { field: "line", title: "" },
    panels: byReading,
    dots: [{ label: "Held-out realisation", rows: pairs }],
    width: 280,
    height: 280,
  });
}

/** pf through time for each value of a statistic. With `from`, its change from that value's. */
export function sensitivityChart(rows: readonly Varied[], title: string, from?: number): Chart {
  const options = {
    ...HALF,
    x: dayAxis,
    series: { field: "value", title },
    panels: byReading,
    points: true,
  };
  if (from === undefined) return curveChart(rows, { ...options, y: pfAxis });
  const changes = rows.map(({ reading, day, value, pf }) => ({
    reading,
    day,
    value,
    change: pf - find(rows, { reading, day, value: from }).pf,
  }));
  return curveChart(changes, {
    ...options,
    y: { field: "change", title: `Change of pf from that at ${from}` },
  });
}

export function densityChart(rows: readonly Read<Day & { soil: string }>[]): Chart {
  const everyFactor = rows.flatMap(({ factors }) => factors).filter(Number.isFinite);
  const [least, most] = statistics.quantile(everyFactor, [0, 0.998]);
  const densities = rows.flatMap(({ reading, soil, factors }) => {
    const density = statistics.kernelDensityEstimation(factors.filter(Number.isFinite));
    return spaced(least, most, 80).map((fs) => ({
      reading,
      soil,
      fs: +fs.toFixed(3),
      density: +density(fs).toFixed(3),
    }));
  });
  return curveChart(densities, {
    x: { field: "fs", title: "FS on day 30" },
    y: { field: "density", title: "Probability density" },
    series: { field: "soil", title: "Soil in space" },
    panels: byReading,
    lines: [{ label: "FS = 1", rows: [{ fs: 1 }] }],
    ...HALF,
  });
}
