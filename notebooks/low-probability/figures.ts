// The figures of the low-probability study that are more than one sweep drawn as it stands.

import * as statistics from "simple-statistics";
import { distribution, spaced } from "slipfield";
import { type Chart, curveChart } from "slipfield/charts";
import { HALF, sharing } from "../common/panels.ts";
import { band, pfAxis, type Risk, where } from "../common/rows.ts";
import { FAMILIES, marginal, type Pair } from "./cases.ts";

export const logPfAxis = { ...pfAxis, log: true };
export const byFamily = { field: "family", title: "Distribution" };

/** For each soil: the surfaces' FS against the solver's, and beside it their difference. */
export function surfaceChart(pairs: readonly Pair[]): Chart {
  const rows = pairs.map((pair) => ({ ...pair, error: pair.fitted - pair.solved }));
  return sharing([...Map.groupBy(rows, ({ soil }) => soil)].flatMap(([soil, own]) => {
    const equality = statistics.extent(own.map(({ solved }) => solved))
      .map((fs) => ({ solved: fs, fitted: fs, error: 0, line: "Equality" }));
    const dots = [...new Set(own.map(({ kind }) => kind))].map((kind) => ({
      label: kind,
      rows: where(own, { kind }),
    }));
    const options = {
      ...HALF,
      dots,
      x: { field: "solved", title: "FS by Bishop's method" },
      series: { field: "line", title: "" },
    };
    return [
      curveChart(equality, {
        ...options,
        title: soil,
        y: { field: "fitted", title: "FS by the surfaces" },
      }),
      curveChart(equality, {
        ...options,
        title: `${soil}: the gap`,
        y: { field: "error", title: "Error of the surfaces in FS" },
      }),
    ];
  }));
}

/** Repeated runs of each sampler in the order of their results, beside the paper's one run. */
export function scatterChart(runs: Record<string, readonly Risk[]>, stated: number): Chart {
  const rows = Object.entries(runs)
    .flatMap(([sampler, own]) =>
      own.map((run, at) => ({ ...run, sampler, rank: at + 1, line: "Our runs" }))
    );
  return curveChart(rows, {
    x: { field: "rank", title: "Runs, in order of their result" },
    y: logPfAxis,
    series: { field: "line", title: "" },
    panels: { field: "sampler" },
    band,
    points: true,
    lines: [{ label: "The paper's run", rows: [{ pf: stated }] }],
  });
}

/** The weak tails of the five families. */
export function tailChart(mean: number, cov: number): Chart {
  const rows = FAMILIES.flatMap((family) => {
    const { cdf } = distribution(marginal(family, mean, cov));
    return spaced(mean / 4, mean, 46).map((strength) => ({
      family,
      strength,
      below: cdf(strength),
    }));
  });
  return curveChart(rows, {
    x: { field: "strength", title: "Undrained strength sᵤ (kPa)" },
    y: { field: "below", title: "Probability of a lower strength", log: true },
    series: byFamily,
  });
}

/** Against the height: how much FS scatters, and the FS of the mean soil that a pf of 10⁻⁴ needs. */
export function heightChart(
  rows: readonly { height: number; cov: number; needed: number }[],
  uniform: { cov: number; needed: number },
): Chart {
  const named = rows.map(({ height, cov, needed }) => ({
    height,
    cov,
    needed,
    line: "Random fields",
  }));
  return sharing([
    { heading: "(a) The scatter", field: "cov", title: "cov of FS" } as const,
    {
      heading: "(b) The margin needed",
      field: "needed",
      title: "FS of the mean soil for pf = 10⁻⁴",
    } as const,
  ].map(({ heading, field, title }) =>
    curveChart(named, {
      ...HALF,
      title: heading,
      x: { field: "height", title: "Height of the slope (m)", log: true },
      y: { field, title },
      series: { field: "line", title: "" },
      points: true,
      lines: [{ label: "One strength for each clay", rows: [{ [field]: uniform[field] }] }],
    })
  ));
}
