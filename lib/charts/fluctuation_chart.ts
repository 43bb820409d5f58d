import { InputError, requireKnownKeys } from "../errors.ts";
import { spaced } from "../numerics/spacing.ts";
import type { Fluctuation } from "../site/fluctuation/scale_of_fluctuation.ts";
import { curveChart } from "./curve_chart.ts";
import { safeText } from "./safe_text.ts";
import { asPanel, type Chart, themed } from "./theme.ts";

/** The correlation is drawn out to this many fitted scales, beyond which it is only noise. */
const SCALES_SHOWN = 4;
/** It is drawn out to at least this many spacings of the readings. */
const LEAST_LAGS = 5;

/**
 * How the scale of fluctuation was found: the curve of recursive averaging with its peak, and the
 * sample correlation with the fitted one. Each record is named by its `sounding`, if it has one.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { readSoundings, scaleOfFluctuation } from "slipfield";
 * const [{ depth, coneResistance }] = await readSoundings("data/site/synthetic-soundings.csv");
 * assert("concat" in fluctuationChart([scaleOfFluctuation(depth, coneResistance, { bottom: 2 })]));
 * ```
 */
export function fluctuationChart(
  fluctuations:
    readonly (Fluctuation & { readonly sounding?: string; readonly quantity?: string })[],
  options: { readonly title?: string } = {},
): Chart {
  requireKnownKeys("options", options, ["title"]);
  if (!(fluctuations?.length > 0)) throw new InputError("The chart needs a list of fluctuations.");
  const mixed = new Set(fluctuations.map(({ quantity }) => quantity)).size > 1;
  const records = fluctuations.map((each, index) => ({
    ...each,
    record: safeText(each.sounding ?? `Record ${index + 1}`) +
      (mixed ? each.quantity === "sleeveFriction" ? ", fs" : ", qc" : ""),
  }));
  const size = { width: 270, height: 230, series: { field: "record", title: "" } };

  const products = records.flatMap(({ record, curves }) =>
    [{ distance: 0, product: 0 }, ...curves].filter(({ product }) => product !== null)
      .map((row) => ({ ...row, record }))
  );
  const peaks = records.flatMap(({ record, curves }) => ({
    ...curves.reduce((best, row) => (row.product ?? 0) > (best.product ?? 0) ? row : best),
    record,
  }));
  const averaging = curveChart(products, {
    ...size,
    title: "Recursive averaging",
    x: { field: "distance", title: "Averaging length Δz (m)" },
    y: { field: "product", title: "Δz·Γ²(Δz) (m)" },
    marks: [{ label: "peak", rows: peaks }],
  });

  const reach = Math.min(
    Math.max(
      ...records.map(({ correlationFit, spacing }) =>
        Math.max(SCALES_SHOWN * correlationFit.scale, LEAST_LAGS * spacing)
      ),
    ),
    Math.max(...records.map(({ curves }) => curves.at(-1)!.distance)),
  );
  const correlations = records.flatMap(({ record, curves }) =>
    [{ distance: 0, correlation: 1 }, ...curves]
      .filter(({ distance, correlation }) => correlation !== null && distance <= reach)
      .map((row) => ({ ...row, record }))
  );
  const fitted = records.flatMap(({ record, correlationFit: { scale } }) =>
    spaced(0, reach, 40).map((distance) => ({
      record,
      distance,
      correlation: Math.exp(-2 * distance / scale),
    }))
  );
  const fitting = curveChart(correlations, {
    ...size,
    title: "Fitted correlation",
    x: { field: "distance", title: "Lag τ (m)" },
    y: { field: "correlation", title: "Correlation ρ(τ)" },
    lines: [{ label: "exp(−2τ/δ)", rows: fitted }],
  });
  const concat = [averaging, fitting].map(asPanel), { title } = options;
  const resolve = { scale: { shape: "independent", strokeDash: "independent" } };
  return themed({ ...title && { title }, concat, columns: 2, resolve });
}
