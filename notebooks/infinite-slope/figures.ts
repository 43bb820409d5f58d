// The figures of the infinite-slope study in which curves would coincide, drawn with their gaps.

import { arrange, type Chart, curveChart } from "slipfield/charts";
import { HALF, lettered, sharing } from "../common/panels.ts";
import { band, find, pfAxis, type Risk, where } from "../common/rows.ts";

export type Shaken = Readonly<Record<"kh" | "lambda", number>>;
export type Factor = Shaken & Readonly<Record<"S" | "angle" | "fs", number>>;
export type Varying = Shaken & Risk & { readonly theta: number };

export const angleAxis = { field: "angle", title: "Slope angle β (°)" };
export const criticalAxis = { field: "angle", title: "Critical angle βₘᵢₙ (°)" };
export const thetaAxis = { field: "theta", title: "Scale of fluctuation Θ = θ/H", log: true };
export const byKh = { field: "kh", title: "kₕ" };
export const byLambda = { field: "lambda", title: "λ = kᵥ/kₕ" };

/** FS/tan φ′ with no vertical shaking, and how much it changes over the range of λ. */
export function frictionChart(rows: readonly Factor[]): Chart {
  const [least, most] = [rows[0].lambda, rows.at(-1)!.lambda];
  const changes = where(rows, { lambda: most }).map(({ S, angle, fs }) => ({
    S,
    angle,
    change: 100 * (fs / find(rows, { S, angle, lambda: least }).fs - 1),
  }));
  const options = { ...HALF, x: angleAxis, series: { field: "S" } };
  return sharing([
    curveChart(where(rows, { lambda: 0 }), {
      ...options,
      title: "(a) With λ = 0",
      y: { field: "fs", title: "FS/tan φ′" },
    }),
    curveChart(changes, {
      ...options,
      title: `(b) From λ = ${least} to ${most}`.replace("-", "−"),
      y: { field: "change", title: "Change of FS (%)" },
      lines: [{ label: "No change", rows: [{ change: 0 }] }],
    }),
  ]);
}

/** For each kh: pf with no vertical shaking, and its change with each λ. */
export function shakingChart(rows: readonly Varying[]): Chart {
  const options = { ...HALF, x: thetaAxis, points: true };
  const charts = [...Map.groupBy(rows, ({ kh }) => kh)].flatMap(([kh, own], at) => {
    const changes = own.map((row) => ({
      ...row,
      change: row.pf - find(own, { theta: row.theta, lambda: 0 }).pf,
    }));
    return [
      curveChart(where(own, { lambda: 0 }), {
        ...options,
        title: lettered(at, `kₕ = ${kh}, with λ = 0`),
        y: pfAxis,
        band,
      }),
      curveChart(changes, {
        ...options,
        title: `kₕ = ${kh}: the effect of λ`,
        y: { field: "change", title: "Change of pf from that at λ = 0" },
        series: byLambda,
      }),
    ];
  });
  return arrange(charts, { columns: 2 });
}

/** pf against the slope's angle, with the angle at which the paper has its peak. */
export function peakChart(rows: readonly Risk[], stated: number): Chart {
  return curveChart(rows.map((row) => ({ ...row, line: "Ours" })), {
    x: { ...angleAxis, field: "section.infinite.angle" },
    y: pfAxis,
    series: { field: "line", title: "" },
    band,
    lines: [{ label: "The paper's peak", rows: [{ "section.infinite.angle": stated }] }],
  });
}
