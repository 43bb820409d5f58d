// What Deng et al. (2025) state, scored against the results of the notebook.

import * as statistics from "simple-statistics";
import type { Interval, SeepageResult } from "slipfield";
import {
  type Claim,
  numberClaim,
  probabilityClaim,
  remark,
  statementClaim,
  trendClaim,
  unverifiableClaim,
} from "slipfield/notebook";
import paper from "../../data/papers/drawdown.json" with { type: "json" };
import {
  find,
  greatest,
  ours,
  type Risk,
  rounded,
  sampled,
  span,
  where,
  withInterval,
} from "../common/rows.ts";
import type { Day, Fit } from "./cases.ts";
import type { AtRate, Read, Varied } from "./figures.ts";

export { paper };

/** The two readings of the conductivity. Only the first is scored. */
export const PUBLISHED = "As published", DIVIDED = "kₛ ÷ 86,400";

const SECTION = "a crest and a toe of 10 m, and a seepage face";
/** The paper's running example, in m a day, and the day on which that drawdown ends. */
const RATE = 1.8, END = 5;
/** A statistic of a sample gets its interval from this many parts of it, with Student's t for them. */
const PARTS = 10, T_95 = 2.262;

function published<Row extends { reading: string }>(rows: readonly Row[]): Row[] {
  return rows.filter(({ reading }) => reading === PUBLISHED);
}

export function meanSoil(flow: SeepageResult, variants: Record<string, number[]>): Claim[] {
  const [[, factors], ...others] = Object.entries(variants),
    days = flow.times.map(({ day }) => day);
  const fits = (fs: number, at: number): boolean =>
    numberClaim("", { paper: paper.table2[at], ours: fs }).verdict === "reproduced";
  function reasonOn(at: number): string {
    const meeting = others.filter(([, each]) => fits(each[at], at))
      .map(([name, each]) => `"${name}" (${each.filter(fits).length} of ${days.length} days)`);
    return meeting.length
      ? `These variants meet it: ${meeting.join(", ")}.`
      : "None of the variants meets it.";
  }
  return [
    trendClaim("Fig. 5: mean pore pressure against time", {
      shape: "falls",
      curves: [flow.times.map(({ porePressure }) => statistics.mean([...porePressure]))],
    }),
    ...days.map((day, at) =>
      numberClaim(`Table 2: FS on day ${day}`, {
        paper: paper.table2[at],
        ours: factors[at],
        reason: reasonOn(at),
        choice: SECTION,
      })
    ),
    trendClaim("Table 2: FS against time", { shape: "falls, then rises", curves: [factors] }),
  ];
}

export function fields(kept: readonly { terms: number; varianceKept: number }[]): Claim[] {
  const { varianceKept } = find(kept, { terms: 10 });
  const enough = kept.find((each) => each.varianceKept > paper.varianceKept)?.terms ?? "more";
  return [statementClaim("Fig. 6: share of the variance in ten terms", {
    paper: `over ${paper.varianceKept}`,
    ours: varianceKept,
    holds: varianceKept > paper.varianceKept,
    reason: `On this section that takes ${enough} terms.`,
    choice: "the lengths of the crest and the toe",
  })];
}

export function hypercube(rows: readonly AtRate<Day>[]): Claim[] {
  const rates = [...new Set(rows.map(({ rate }) => rate))];
  const atEnds = (reading: string) =>
    rates.map((rate) => find(rows, { reading, rate, day: 9 / rate }));
  const on = (reading: string, day: number) => find(rows, { reading, rate: RATE, day });
  const { mean, meanLow, meanHigh } = on(PUBLISHED, END);
  function reason(of: "mean" | "pf"): string {
    const [given, divided] = [PUBLISHED, DIVIDED].map((reading) =>
      span(atEnds(reading).map((row) => row[of]), 3)
    );
    return `It does not follow from the published inputs, which give ${given} over the four ` +
      `rates. With kₛ ÷ 86,400 they give ${divided}, so we conjecture a slip of units.`;
  }
  const early = where(published(rows), { day: 2 }), choice = SECTION;
  const lowest = rates.map((rate) =>
    greatest(where(published(rows), { rate }), ({ mean }) => -mean).day
  );
  return [
    trendClaim("Fig. 7a: mean FS on day 2, against the rate", {
      shape: "falls",
      ...sampled(early, "mean"),
    }),
    numberClaim("Fig. 7a: mean FS as the drawdown ends, at 1.8 m a day", {
      paper: paper.plateau.fs,
      lastDigit: 0.1,
      ours: mean,
      interval: [meanLow, meanHigh],
      reason: reason("mean"),
      choice,
    }),
    remark("Fig. 7a: day of the lowest mean FS, at each rate", {
      paper: `often as the drawdown ends: ${rates.map((rate) => 9 / rate).join(", ")}`,
      ours: lowest.join(", "),
    }),
    trendClaim("Fig. 7b: pf on day 2, against the rate", {
      shape: "rises",
      ...sampled(early, "pf"),
    }),
    probabilityClaim("Fig. 7b: pf as the drawdown ends, at 1.8 m a day", {
      paper: paper.plateau.pf,
      ...ours(on(PUBLISHED, END)),
      reason: reason("pf"),
      choice,
    }),
    remark("Fig. 7b: pf from day 5 to day 30, at 1.8 m a day", {
      paper: "its fall is negligible",
      ours: `${rounded(on(PUBLISHED, END).pf)} to ${rounded(on(PUBLISHED, 30).pf)}`,
      note: `With kₛ ÷ 86,400 it goes from ${rounded(on(DIVIDED, END).pf)} to ${
        rounded(on(DIVIDED, 30).pf)
      }.`,
    }),
  ];
}

export function surrogate(rows: readonly AtRate<Risk>[], direct: readonly AtRate<Day>[]): Claim[] {
  const gaps = published(rows)
    .map(({ reading, rate, day, pf }) =>
      Math.abs(pf - find(direct, { reading, rate, day }).coarsePf)
    );
  return [
    remark("Fig. 7c: widest gap in pf between the surrogate and the model that trained it", {
      paper: "they agree closely",
      ours: Math.max(...gaps),
    }),
    unverifiableClaim("Fig. 7c: hours for the four rates, by Latin hypercube and by surrogate", {
      kind: "number",
      paper: `${paper.hours.latinHypercube} and ${paper.hours.surrogate}`,
      reason: "The hours are those of the authors' scripts, program and computer.",
    }),
  ];
}

/** The 95% interval of an RMSE or of R², which are measured on a sample of their own. */
function intervalOf({ rmse, rSquared, heldOut }: Fit, of: "rmse" | "rSquared"): Interval {
  const factor = Math.exp(1.96 / Math.sqrt(2 * heldOut.length));
  // R² is a ratio of two variances, each with twice the relative error of a deviation.
  const ofRatio = factor ** (2 * Math.SQRT2);
  return of === "rmse"
    ? [rmse / factor, rmse * factor]
    : [1 - (1 - rSquared) * ofRatio, 1 - (1 - rSquared) / ofRatio];
}

export function accuracy(byDirections: readonly Read<Fit>[], byDay: readonly Read<Fit>[]): Claim[] {
  const choice = "measuring on held-out realisations";
  function reason(of: "rmse" | "rSquared", day: number): string {
    const [given, divided] = [PUBLISHED, DIVIDED].map((reading) => find(byDay, { reading, day }));
    return `On its own training it is ${given.training[of].toFixed(3)}. With kₛ ÷ 86,400 it is ` +
      `${divided[of].toFixed(3)}, and ${divided.training[of].toFixed(3)} on its training.`;
  }
  function errorClaim(claim: string, of: "rmse" | "rSquared", day: number, stated: number): Claim {
    const fit = find(byDay, { reading: PUBLISHED, day }), interval = intervalOf(fit, of);
    return numberClaim(claim, {
      paper: stated,
      ours: fit[of],
      interval,
      reason: reason(of, day),
      choice,
    });
  }
  const early = published(byDay).filter(({ day }) => day <= END),
    [least, most] = paper.rSquared.early;
  const isOutside = early.map((fit) => intervalOf(fit, "rSquared")).some(([low, high]) =>
    high < least || low > most
  );
  const errors = published(byDirections).map(({ rmse }) => rmse);
  return [
    errorClaim(
      "Fig. 8a: RMSE with one direction, taking day 30",
      "rmse",
      30,
      paper.rmse.oneDirection,
    ),
    remark("Fig. 8a: RMSE with one direction, over the least with any number", {
      paper: "one is enough",
      ours: errors[0] / Math.min(...errors),
    }),
    errorClaim("Fig. 8b: RMSE on day 0", "rmse", 0, paper.rmse.first),
    errorClaim("Fig. 8b: RMSE on day 30", "rmse", 30, paper.rmse.last),
    trendClaim("Fig. 8b: RMSE over the first five days", {
      shape: "falls",
      curves: [early.map(({ rmse }) => rmse)],
      intervals: [early.map((fit) => intervalOf(fit, "rmse"))],
      reason: `With kₛ ÷ 86,400 it goes from ${
        [0, END].map((day) => find(byDay, { reading: DIVIDED, day }).rmse.toFixed(3)).join(" to ")
      }.`,
      choice,
    }),
    statementClaim("Fig. 8c: R² over the first five days", {
      kind: "number",
      paper: `${least} to ${most}`,
      ours: span(early.map(({ rSquared }) => rSquared)),
      holds: isOutside
        ? false
        : early.every(({ rSquared }) => least <= rSquared && rSquared <= most) || null,
      reason: `On day 5: ${reason("rSquared", END).replace("On", "on")}`,
      choice,
    }),
    errorClaim("Fig. 8c: R² on day 30", "rSquared", 30, paper.rSquared.last),
    remark("Fig. 9: slope of the solved FS against the surrogate's", {
      paper: "they lie along the 45° line",
      ours: statistics.linearRegression(
        find(byDay, { reading: PUBLISHED, day: 30 }).heldOut.map((
          { solved, predicted },
        ) => [predicted, solved]),
      ).m,
    }),
  ];
}

/** How far pf on day 5 moves over the values of a statistic, by the surrogate. */
function effectOf(rows: readonly Varied[]): string {
  return span(where(published(rows), { day: END }).map(({ pf }) => pf));
}

export function hydraulic(sweeps: readonly (readonly Varied[])[]): Claim[] {
  return [remark("Fig. 10a: pf on day 5 over the covs of kₛ, a and n", {
    paper: "their effect is relatively small",
    ours: sweeps.map(effectOf).join("; "),
  })];
}

/** `direct` has the Latin hypercube's pf on day 5 at the least and the greatest value. */
export function rises(figure: string, statistic: string, direct: readonly Day[]): Claim[] {
  return [trendClaim(`Fig. ${figure}: pf on day 5 against ${statistic}`, {
    shape: "rises",
    ...sampled(direct, "pf"),
    note: `By Latin hypercube it goes from ${direct.map(withInterval).join(" to ")}.`,
  })];
}

export function hydraulicCorrelation(rows: readonly Varied[]): Claim[] {
  return [
    remark("Fig. 12a: pf on day 5 over ρ(a, n)", {
      paper: "it has an effect",
      ours: effectOf(rows),
    }),
  ];
}

export function uniformSoil(rows: readonly Read<Day & { soil: string }>[]): Claim[] {
  const soils = published(rows),
    title = (name: string) => `Fig. 11: ${name}, from variable to uniform soil`;
  function shapeClaim(name: string, measure: (factors: number[]) => number): Claim {
    const of = ({ factors }: Day): number => measure(factors.filter(Number.isFinite));
    const intervals = soils.map((soil): Interval => {
      const parts = statistics.chunk(
        soil.factors,
        Math.max(4, Math.ceil(soil.factors.length / PARTS)),
      )
        .filter(({ length }) => length >= 4).map((factors) => measure(factors));
      const margin = T_95 * statistics.sampleStandardDeviation(parts) / Math.sqrt(parts.length);
      return [of(soil) - margin, of(soil) + margin];
    });
    const reason = "Uniform soil hands FS the long upper tail of tan φ′, which a field averages " +
      `out. With kₛ ÷ 86,400 it goes from ${
        where(rows, { reading: DIVIDED }).map((soil) => rounded(of(soil))).join(" to ")
      }.`;
    return trendClaim(title(name), {
      shape: "falls",
      curves: [soils.map(of)],
      intervals: [intervals],
      reason,
    });
  }
  return [
    trendClaim(title("sd of FS"), { shape: "rises", ...sampled(soils, "sd") }),
    shapeClaim("skewness", statistics.sampleSkewness),
    shapeClaim("excess kurtosis", statistics.sampleKurtosis),
    trendClaim(title("pf"), { shape: "rises", ...sampled(soils, "pf") }),
  ];
}
