// The figures and tables of the slope in the anisotropy study.

import * as statistics from "simple-statistics";
import { distribution, type Point, type Realisation, spaced } from "slipfield";
import {
  arrange,
  type Axis,
  type Chart,
  type Column,
  curveChart,
  type CurveChartOptions,
  fieldChart,
  histogramChart,
  strainChart,
} from "slipfield/charts";
import { HALF, lettered, sharing } from "../common/panels.ts";
import { band, pfAxis, withInterval } from "../common/rows.ts";
import { type Case, modesOf, type Tail } from "./cases.ts";

/** The mean and sd of FS as the sample grows, and the two fits to the whole of it. */
export function convergenceChart({ factors, fits }: Case): Chart {
  const running = spaced(4, factors.length, 50).map(Math.round).map((count) => ({
    count,
    mean: statistics.mean(factors.slice(0, count)),
    sd: statistics.sampleStandardDeviation(factors.slice(0, count)),
  }));
  const panel = { ...HALF, x: { field: "count", title: "Realisations N" } };
  return arrange([
    curveChart(running, { ...panel, title: "(a) Mean", y: { field: "mean", title: "Mean of FS" } }),
    curveChart(running, { ...panel, title: "(b) Scatter", y: { field: "sd", title: "sd of FS" } }),
    histogramChart(factors, { ...HALF, title: "(c) Fits", quantity: "FS", fits, limit: 1 }),
  ], { columns: 2 });
}

/** The strains of one realisation, in the two clusters of k-means. */
export function clusterChart({ mechanism }: Realisation): Chart {
  const strains = mechanism!.shearStrain.toSorted((a, b) => b - a);
  const boundary = statistics.ckmeans(strains, 2)[1][0];
  const ranks = spaced(0, Math.log(strains.length), 120).map((log) => Math.round(Math.exp(log)));
  const rows = [...new Set(ranks)].map((rank) => ({ rank, strain: strains[rank - 1] }))
    .map((row) => ({ ...row, cluster: row.strain >= boundary ? "Shear band" : "The rest" }));
  return curveChart(rows, {
    x: { field: "rank", title: "Elements, most strained first", log: true },
    y: { field: "strain", title: "Shear strain rate (1/m)" },
    series: { field: "cluster", title: "Cluster" },
    lines: [{ label: "Boundary", rows: [{ strain: boundary }] }],
    points: true,
  });
}

/** The older search: one line, through the most strained element of every vertical. */
function singleLine({ mechanism, model }: Realisation): Point[] {
  const { nodes, elements, shearStrain, slipLines } = mechanism!;
  const centres = elements.map((corners, element) => {
    const [x, y] = [0, 1].map((axis) => statistics.mean(corners.map((node) => nodes[node][axis])));
    return { x, y, strain: shearStrain[element] };
  });
  const [left, right] = statistics.extent(slipLines.flat().map(([x]) => x));
  const within = centres.filter(({ x }) => left < x && x < right);
  return [...Map.groupBy(within, ({ x }) => Math.floor(x / model.stability.elementSize!)).values()]
    .map((vertical) => vertical.reduce((most, each) => each.strain > most.strain ? each : most))
    .map(({ x, y }): Point => [x, y]).sort(([a], [b]) => a - b);
}

/** Three searches for the slip, with a column for each example. */
export function searchChart(examples: { elements: Realisation; circle: Realisation }[]): Chart {
  const width = 300, onSoil = { property: "frictionAngle", width } as const;
  const columns = examples.map(({ elements, circle }, at) => [
    strainChart(elements, {
      title: lettered(at, `Clustering: FS ${elements.fs.toFixed(3)}`),
      width,
    }),
    fieldChart(elements.soil, {
      ...onSoil,
      title: lettered(2 + at, "The greatest strain on each vertical"),
      lines: [singleLine(elements)],
    }),
    fieldChart(circle, { ...onSoil, title: lettered(4 + at, "Bishop's circle") }),
  ]);
  const charts = [0, 1, 2].flatMap((row) => columns.map((column) => column[row]));
  return arrange(charts, { columns: examples.length });
}

/** The fitted pf with its interval, the counted pf, and the paper's values. */
export function riskChart(
  rows: readonly Case[],
  paper: readonly object[],
  options: Omit<CurveChartOptions, "y"> & { series: Column; log?: boolean },
): Chart {
  const { log, series, ...rest } = options;
  return curveChart(rows, {
    ...rest,
    y: { ...pfAxis, log },
    series: { ...series, title: `Fitted pf, ${series.title}` },
    band,
    marks: [
      { label: "Paper", rows: paper },
      { label: "Counted", rows: rows.map((row) => ({ ...row, ...row.counted })) },
    ],
  });
}

/** The same for two sweeps of dipping and level beds, side by side on one axis. */
export function riskPanels(
  ...panels: { title: string; x: Axis; rows: readonly Case[]; paper?: readonly object[] }[]
): Chart {
  const everyRow = panels.flatMap(({ rows, paper = [] }) => [...rows, ...paper]) as Partial<Case>[];
  const ends = everyRow.flatMap(({ pf, pfLow = pf, pfHigh = pf }) => [pfLow!, pfHigh!]);
  const [least, most] = statistics.extent(ends.filter((pf) => pf > 0));
  const y = { ...pfAxis, log: true, domain: [least / 1.5, Math.min(1, 1.5 * most)] } as const;
  return sharing(panels.map(({ title, x, rows, paper = [] }, at) =>
    curveChart(rows, {
      ...HALF,
      title: lettered(at, title),
      x,
      y,
      series: { field: "bedding", title: "Fitted pf, beds" },
      band,
      marks: [
        { label: "Paper", rows: paper },
        { label: "Counted", rows: rows.map((row) => ({ ...row, ...row.counted })) },
      ],
    })
  ));
}

/** The fitted density of FS for each case. */
export function densityChart(
  rows: readonly Case[],
  series: Column,
  options: Pick<CurveChartOptions, "title" | "width" | "height"> = {},
): Chart {
  const [least, most] = statistics.extent(
    rows.flatMap(({ mean, sd }) => [mean - 3 * sd, mean + 3.5 * sd]),
  );
  const curves = rows.flatMap((row) => {
    const { density } = distribution(row.fits[0].variable);
    return spaced(least, most, 61)
      .map((fs) => ({ ...row, fs: +fs.toFixed(3), density: +density(fs).toFixed(3) }));
  });
  return curveChart(curves, {
    x: { field: "fs", title: "Factor of safety FS" },
    y: { field: "density", title: "Probability density" },
    series,
    lines: [{ label: "FS = 1", rows: [{ fs: 1 }] }],
    ...options,
  });
}

export function densityPanels(...panels: [rows: readonly Case[], series: Column][]): Chart {
  return arrange(
    panels.map(([rows, series], at) =>
      densityChart(rows, series, { ...HALF, width: 270, title: lettered(at, series.title!) })
    ),
  );
}

/** The share of each mode of failure, and the moments of its volume. */
export function modeChart(rows: readonly Case[], x: Axis): Chart {
  const panels = [
    ["share", "How often", "Share of the realisations"],
    ["volume", "How large", "Mean volume (m³/m)"],
    ["spread", "How variable", "sd of the volume (m³/m)"],
  ];
  return sharing(panels.map(([field, heading, title], at) =>
    curveChart(modesOf(rows), {
      ...HALF,
      title: lettered(at, heading),
      x,
      y: { field, title },
      series: { field: "mode", title: "Mode" },
      points: true,
    })
  ));
}

/** The lower tail of FS by subset simulation, beside that of the fitted distribution. */
export function tailChart(rows: readonly (Case & { bedding: string; tail: Tail })[]): Chart {
  const fitted = rows.flatMap(({ bedding, fits, tail: { curve } }) =>
    spaced(curve[0].fs, curve.at(-1)!.fs, 40)
      .map((fs) => ({ bedding, fs, pf: distribution(fits[0].variable).cdf(fs) }))
  );
  return curveChart(
    rows.flatMap(({ bedding, tail }) => tail.curve.map((row) => ({ ...row, bedding }))),
    {
      x: { field: "fs", title: "Factor of safety" },
      y: { field: "pf", title: "Probability of a lower FS", log: true },
      series: { field: "bedding", title: "Subset simulation, beds" },
      band,
      lines: [{ label: "Fitted curve", rows: fitted }, { label: "FS = 1", rows: [{ fs: 1 }] }],
    },
  );
}

export function agreementChart(elements: readonly number[], circles: readonly number[]): Chart {
  const ends = statistics.extent([...elements, ...circles]);
  return curveChart(ends.map((fs) => ({ elements: fs, circle: fs, line: "Equality" })), {
    x: { field: "elements", title: "FS by finite elements" },
    y: { field: "circle", title: "FS by Bishop's method" },
    series: { field: "line", title: "" },
    dots: [{
      label: "Realisations",
      rows: elements.map((fs, at) => ({ elements: fs, circle: circles[at] })),
    }],
    width: 300,
    height: 300,
  });
}

/** A row for each case of the named sweeps, each given with the column that it varies. */
export function caseTable(
  sweeps: Record<string, [rows: readonly Case[], column: string]>,
): object[] {
  return Object.entries(sweeps).flatMap(([name, [rows, column]]) =>
    (rows as (Case & Record<string, unknown>)[]).map((row) => ({
      "Case": `${row.bedding ? `${row.bedding}, ` : ""}${name} ${row[column]}`,
      "Samples": row.factors.length,
      "Mean FS": row.mean,
      "sd": row.sd,
      "Fit": row.fits[0].variable.distribution,
      "Fitted pf": withInterval(row),
      "Counted pf": withInterval(row.counted),
      "Mesh error": row.meshError,
      "pf without it": row.converged.pf,
      "Unsolved": row.unsolved,
    }))
  );
}
