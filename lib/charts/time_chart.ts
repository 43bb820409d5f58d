import { InputError, quote, requireKnownKeys } from "../errors.ts";
import type { Result } from "../model/types/result.ts";
import { curveChart, type CurveChartOptions, type Overlay } from "./curve_chart.ts";
import { arrange, type Chart } from "./theme.ts";

/** What a chart against time shows. */
export interface TimeChartOptions {
  /** One of the two. Default: FS, and beside it pf if there is one. */
  readonly quantity?: "fs" | "pf";
  /** The legend's heading, where several results are given. */
  readonly legend?: string;
  /** Open symbols, such as a paper's values: rows of `day`, and `fs` or `pf`. */
  readonly marks?: readonly Overlay[];
  /** Whether pf is on a logarithmic axis. Default false. */
  readonly log?: boolean;
  /** The two ends of the vertical axis, if `quantity` is given, so that charts can share them. */
  readonly domain?: readonly [number, number];
  /** A heading above each panel. */
  readonly title?: string;
  /** The width of one panel, in pixels. */
  readonly width?: number;
  /** The height of one panel, in pixels. */
  readonly height?: number;
}

const KEYS = ["quantity", "legend", "marks", "log", "domain", "title", "width", "height"];

function rowsOf(name: string, result: Result): Record<string, string | number>[] {
  if (!result?.times) {
    throw new InputError("The result has no times; it needs water.reservoir or water.days.");
  }
  return result.times.map(({ day, fs, reliability }) => {
    if (!reliability) return { case: name, day, fs };
    const { pf, interval: [pfLow, pfHigh], mean, sd } = reliability;
    const scatter = typeof mean === "number" && typeof sd === "number" &&
      { fs: mean, fsLow: mean - sd, fsHigh: mean + sd };
    return { case: name, day, fs, ...scatter, pf, pfLow, pfHigh };
  });
}

/**
 * The factor of safety and the probability of failure on each day, for one result or a `Map` of
 * named ones. A sampled FS is the mean, with a band of one standard deviation; pf has its 95%
 * interval.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { analyse, readModel, vary } from "slipfield";
 * const bank = vary(await readModel("data/models/drawdown.yaml"), { reliability: undefined });
 * assert("layer" in timeChart(await analyse(bank)));
 * ```
 */
export function timeChart(
  results: Result | ReadonlyMap<string | number, Result>,
  options: TimeChartOptions = {},
): Chart {
  requireKnownKeys("options", options, KEYS);
  const { quantity, legend = "", marks = [], log = false, domain, ...size } = options;
  if (quantity !== undefined && quantity !== "fs" && quantity !== "pf") {
    throw new InputError(`quantity is ${quote(quantity)}; it must be "fs" or "pf".`);
  }
  if (domain && !quantity) throw new InputError("domain needs a quantity to apply to.");
  const named = results instanceof Map ? [...results] : [["", results]];
  const rows = named.flatMap(([name, result]) => rowsOf(String(name), result));
  const has = (column: string): boolean => rows.some((row) => column in row);
  if (quantity === "pf" && !has("pf")) {
    throw new InputError("The result has no pf for each day; its model needs a sampling method.");
  }
  const panel = (y: CurveChartOptions["y"], band?: readonly [string, string]): Chart =>
    curveChart(rows, {
      x: { field: "day", title: "Time (days)" },
      y: { ...y, domain },
      band,
      points: true,
      ...results instanceof Map && { series: { field: "case", title: legend } },
      marks: marks.filter((overlay) => overlay.rows.some((row) => y.field in row)),
      ...!quantity && has("pf") && { width: 330, height: 250 },
      ...size,
    });
  const factors = has("fsLow")
    ? panel({ field: "fs", title: "Factor of safety, mean ± sd" }, ["fsLow", "fsHigh"])
    : panel({ field: "fs", title: "Factor of safety" });
  if (quantity === "fs" || !has("pf")) return factors;
  const risks = panel({ field: "pf", title: "Probability of failure", log }, ["pfLow", "pfHigh"]);
  return quantity === "pf" ? risks : arrange([factors, risks]);
}
