// How the factor of safety scatters, and how far the probability of failure can be trusted.

import { curveChart } from "../../charts/curve_chart.ts";
import { histogramChart } from "../../charts/histogram_chart.ts";
import { thresholdOf } from "../../model/schema/failure.ts";
import type { ReliabilityResult, SurrogateResult } from "../../model/types/reliability.ts";
import type { Result } from "../../model/types/result.ts";
import { spaced } from "../../numerics/spacing.ts";
import { methodOf } from "../../reliability/methods.ts";
import { countedEstimate } from "../../reliability/sampling.ts";
import { EMPTY_TALLY } from "../../reliability/tally.ts";
import { tableHtml } from "../table.ts";
import { formatValue } from "../text.ts";
import { figure, paragraph } from "./figure.ts";

const BAND = ["pfLow", "pfHigh"] as const;
const FS_TITLE = "Factor of safety FS";
/** The curve of convergence has about this many points, and a logarithmic axis below this pf. */
const CURVE_POINTS = 80, SMALL_PF = 0.02;

export interface RunningEstimate {
  readonly samples: number;
  readonly pf: number;
  readonly pfLow: number;
  readonly pfHigh: number;
}

/** pf with its interval after ever more of the kept realisations, counted as the result is. */
export function runningEstimates(
  { realisations, unsolved }: ReliabilityResult,
  threshold = 1,
): RunningEstimate[] {
  const { fs, failed } = realisations!, total = (failed ?? fs).length;
  // The first few estimates are so wide that they would take up the axis.
  const first = Math.max(Math.ceil(total / 200), Math.min(10, Math.ceil(total / 2)));
  const stops = new Set(spaced(first, total, CURVE_POINTS, { log: true }).map(Math.round));
  const tally = { ...EMPTY_TALLY }, rows = [];
  for (const value of failed ?? fs) {
    // A null is unsolved, unless none was: then nothing would slide, and FS is infinite.
    if (value === null) tally.unsolved += unsolved > 0 ? 1 : 0;
    else if (failed ? value === 1 : value <= threshold) tally.failures++;
    if (!stops.has(++tally.count)) continue;
    const { pf, interval: [pfLow, pfHigh] } = countedEstimate(tally);
    rows.push({ samples: tally.count, pf, pfLow, pfHigh });
  }
  return rows;
}

/** `whole` is the result, and `kept` is it or a smaller sample, with its realisations. */
async function sampleParts(
  whole: ReliabilityResult,
  kept: ReliabilityResult,
  threshold: number,
): Promise<string[]> {
  if (!kept.realisations) return [paragraph("No realisation agrees with the evidence.")];
  const { fs } = kept.realisations, rows = runningEstimates(kept, threshold);
  const source = whole.surrogate
    ? ", by the surrogate"
    : whole.evidence
    ? ", where they agree with the evidence"
    : "";
  const which = kept === whole
    ? `the ${whole.evaluations} realisations${source}`
    : `${kept.evaluations} Monte Carlo realisations of the same seed${source}`;
  const { evaluations: samples, pf, interval: [pfLow, pfHigh] } = whole;
  if (kept !== whole && !whole.evidence) rows.push({ samples, pf, pfLow, pfHigh });
  return [
    fs?.some((value) => value !== null)
      ? await figure(
        histogramChart(fs, { quantity: FS_TITLE, limit: threshold, width: 520 }),
        `The factor of safety in ${which}. Those at or below ${threshold} fail.`,
      )
      : paragraph(
        "There is no histogram, because no realisation has a factor of safety of its own.",
      ),
    await figure(
      curveChart(rows, {
        x: { field: "samples", title: "Realisations", log: true },
        y: { field: "pf", title: "Probability of failure", log: pf > 0 && pf < SMALL_PF },
        band: BAND,
        width: 520,
      }),
      "Convergence: the estimate and its 95% interval as realisations are added.",
    ),
  ];
}

function subsetPart(
  { curve, thresholds = [], cov }: ReliabilityResult,
  threshold: number,
): Promise<string> {
  return figure(
    curveChart(curve!, {
      x: { field: "fs", title: FS_TITLE },
      y: { field: "pf", title: "Probability of that FS or less", log: true },
      band: BAND,
      lines: [
        { label: "Failure", rows: [{ fs: threshold }] },
        ...thresholds.length > 0
          ? [{ label: "Levels", rows: thresholds.map((fs) => ({ fs })) }]
          : [],
      ],
      width: 520,
    }),
    "The distribution of the factor of safety with its 95% interval, found level by level." +
      (cov
        ? ` Between runs, pf has a coefficient of variation of about ${formatValue(cov, 2)}.`
        : ""),
  );
}

function formParts({ converged, iterations, importance = {} }: ReliabilityResult): string[] {
  const rows = Object.entries(importance).sort((a, b) => b[1] - a[1])
    .map(([key, share]) => ({
      "Random input": key,
      "Share of β² (%)": Math.round(100 * share),
    }));
  return [
    paragraph(
      `FORM ${converged ? "converged" : "did not converge"} in ${iterations} iterations. ` +
        "It draws no sample, so there is no histogram.",
    ),
    rows.length > 0 ? tableHtml(rows) : "",
  ];
}

async function surrogatePart({ heldOut, rSquared, rmse }: SurrogateResult): Promise<string> {
  const { solved, predicted } = heldOut;
  if (solved.length === 0) return paragraph("No realisation was held out to test the surrogate.");
  const pairs = solved.map((value, at) => ({ solved: value, predicted: predicted[at] }));
  const equal = solved.toSorted((a, b) => a - b).map((value) => ({
    solved: value,
    predicted: value,
  }));
  return await figure(
    curveChart(equal, {
      x: { field: "solved", title: "FS by the solver" },
      y: { field: "predicted", title: "FS by the surrogate" },
      marks: [{ label: "Held out", rows: pairs }],
      width: 300,
    }),
    `The surrogate on ${solved.length} realisations that it was not trained on; the line is ` +
      `equality. R² is ${
        formatValue(rSquared, 4) || "undefined"
      }, and the root mean square error ` +
      `${formatValue(rmse, 2)}.`,
  );
}

/** `sample` is the result, or a smaller one, whose realisations were kept. */
export async function probabilityHtml(
  { reliability, model }: Result,
  sample: Result,
): Promise<string> {
  if (!reliability) return "";
  const { surrogate, effectiveLines, curve, designPoint } = reliability;
  // Each part is shown if the result has what it draws, whichever method gave that.
  const parts = [
    ...methodOf(model.reliability)!.keeps === "sample"
      ? await sampleParts(reliability, sample.reliability!, thresholdOf(model))
      : [],
    ...curve ? [await subsetPart(reliability, thresholdOf(model))] : [],
    ...designPoint ? formParts(reliability) : [],
  ];
  if (effectiveLines !== undefined) {
    const lines = formatValue(effectiveLines, 3);
    parts.push(paragraph(
      `About ${lines} lines carry the estimate. Line sampling looks only for where failure begins, so there is no histogram.`,
    ));
  }
  if (parts.length === 0) {
    const name = model.reliability!.method.toUpperCase();
    parts.push(paragraph(`${name} draws no sample, so there is no histogram and no convergence.`));
  }
  return [...parts, surrogate ? await surrogatePart(surrogate) : ""].join("\n");
}
