// What Zhu et al. (2025) state, scored against the results of the notebook.

import {
  type Claim,
  curvesOf,
  numberClaim,
  remark,
  statementClaim,
  trendClaim,
} from "slipfield/notebook";
import paper from "../../data/papers/infinite-slope.json" with { type: "json" };
import {
  allHold,
  find,
  isAbove,
  type Risk,
  rounded,
  sampled,
  span,
  where,
} from "../common/rows.ts";
import type { Peak } from "./cases.ts";
import type { Factor, Shaken, Varying } from "./figures.ts";

export { paper };

type Critical = Shaken & { readonly angle: number };
type Critical3 = Critical & { readonly S: number };

const VALUES_OF_S = "the values of S", LOGNORMAL = "lognormal c′ and tan φ′";

/** How far the critical angle moves from λ = −1 to 1, in degrees. */
export function riseOf<Row extends Critical>(rows: readonly Row[], wanted: Partial<Row>): number {
  return find(rows, { ...wanted, lambda: 1 }).angle - find(rows, { ...wanted, lambda: -1 }).angle;
}

function valuesOf<Row>(rows: readonly Row[], column: keyof Row): number[] {
  return [...new Set(rows.map((row) => Number(row[column])))];
}

export function clayFactors(rows: readonly Omit<Factor, "S">[]): Claim[] {
  return [
    trendClaim("Fig. 2: FS against λ", {
      shape: "falls",
      curves: curvesOf(rows, "fs", ["kh", "angle"]),
    }),
    trendClaim("Fig. 2: FS against β", {
      shape: "falls, then rises",
      curves: curvesOf(rows, "fs", ["kh", "lambda"]),
    }),
  ];
}

export function clayAngles(rows: readonly Critical[]): Claim[] {
  return [
    trendClaim("Fig. 3: βₘᵢₙ against λ", {
      shape: "rises",
      curves: curvesOf(rows, "angle", ["kh"]),
    }),
    ...paper.undrainedAngleRise.map(({ kh, degrees }) =>
      numberClaim(`Fig. 3: rise of βₘᵢₙ at kₕ = ${kh} (°)`, {
        paper: degrees,
        lastDigit: 0.1,
        ours: riseOf(rows, { kh }),
        reason:
          "Ours is that of the paper's own equation 4, so its value, given as approximate, is rounded down.",
      })
    ),
  ];
}

export function clayRisks(
  rows: readonly Omit<Varying, "kh">[],
  fosm: readonly (Risk & { lambda: number })[],
): Claim[] {
  const thetas = valuesOf(rows, "theta");
  const pairsAt = (theta: number) =>
    where(rows, { theta }).map((row) => [row, find(fosm, { lambda: row.lambda })]);
  const gapsAt = (theta: number): string =>
    span(pairsAt(theta).map(([field, one]) => field.pf - one.pf));
  return [
    trendClaim("Fig. 5: pf against λ", { shape: "rises", ...sampled(rows, "pf", ["theta"]) }),
    trendClaim("Fig. 5: pf against Θ", { shape: "falls", ...sampled(rows, "pf", ["lambda"]) }),
    remark("Fig. 5: pf less FOSM's, at the greatest Θ", {
      paper: "it converges on FOSM",
      ours: gapsAt(thetas.at(-1)!),
      note: "FOSM takes the lognormal strength as normal, so a small gap remains.",
    }),
    statementClaim("Fig. 5: pf less FOSM's, at the least Θ", {
      paper: "positive, so FOSM is unsafe",
      ours: gapsAt(thetas[0]),
      holds: allHold(
        pairsAt(thetas[0]).map(([field, { pf }]) => isAbove(field, { pf, pfLow: pf, pfHigh: pf })),
      ),
    }),
  ];
}

export function clayPeak({ angle, interval }: Peak, critical: number): Claim[] {
  return [
    numberClaim("Fig. 6: angle of the greatest pf (°)", {
      paper: paper.undrainedPeakAngle,
      ours: angle,
      interval,
    }),
    numberClaim("Fig. 6: βₘᵢₙ of the mean soil (°)", {
      paper: paper.undrainedCriticalAngle,
      ours: critical,
    }),
  ];
}

export function soilFactors(rows: readonly Factor[]): Claim[] {
  const effects = valuesOf(rows, "kh").map((kh) =>
    Math.max(
      ...curvesOf(where(rows, { kh }), "fs", ["S", "angle"]).map((curve) =>
        Math.abs(curve.at(-1)! - curve[0])
      ),
    )
  );
  const inPanel = (angle: number): number[][] => [
    valuesOf(rows, "lambda").map((lambda) => find(rows, { kh: 0.3, S: 1, angle, lambda }).fs),
  ];
  const choice = VALUES_OF_S;
  return [
    trendClaim("Figs 8–10: FS/tan φ′ against β", {
      shape: "falls, then rises",
      curves: curvesOf(rows, "fs", ["kh", "lambda", "S"]),
      choice,
    }),
    trendClaim("Figs 8–10: FS/tan φ′ against S", {
      shape: "rises",
      curves: curvesOf(rows, "fs", ["kh", "lambda", "angle"]),
    }),
    trendClaim("Figs 8–10: greatest effect of λ on FS/tan φ′, against kₕ", {
      shape: "rises",
      curves: [effects],
      choice,
    }),
    trendClaim("Fig. 10: FS/tan φ′ against λ at 10°, for S = 1", {
      shape: "rises",
      curves: inPanel(10),
      choice,
    }),
    trendClaim("Fig. 10: FS/tan φ′ against λ at 80°, for S = 1", {
      shape: "falls",
      curves: inPanel(80),
      choice,
    }),
  ];
}

export function soilAngles(rows: readonly Critical3[]): Claim[] {
  const [first, second] = paper.frictionalAngleRise,
    khs = valuesOf(rows, "kh"),
    ratios = valuesOf(rows, "S");
  const lastFalls = curvesOf(rows, "angle", ["kh", "lambda"]).map((curve) =>
    curve.at(-2)! - curve.at(-1)!
  );
  return [
    trendClaim("Fig. 11: βₘᵢₙ against λ", {
      shape: "rises",
      curves: curvesOf(rows, "angle", ["kh", "S"]),
    }),
    remark(`Fig. 11: rise of βₘᵢₙ at kₕ = ${first.kh} (°)`, {
      paper: first.degrees,
      ours: riseOf(rows, { kh: first.kh, S: 0.25 }),
      reason: "The text does not state S, and we chose 0.25 because it gives this number.",
    }),
    numberClaim(`Fig. 11: rise of βₘᵢₙ at kₕ = ${second.kh} (°)`, {
      paper: second.degrees,
      ours: riseOf(rows, { kh: second.kh, S: 0.25 }),
      choice: "S = 0.25",
    }),
    trendClaim("Fig. 11: the rise of βₘᵢₙ with λ, against kₕ", {
      shape: "rises",
      curves: ratios.map((S) => khs.map((kh) => riseOf(rows, { kh, S }))),
    }),
    trendClaim("Fig. 12: βₘᵢₙ against S", {
      shape: "falls",
      curves: curvesOf(rows, "angle", ["kh", "lambda"]),
    }),
    remark(`Fig. 12: fall of βₘᵢₙ over the last step of S (°)`, {
      paper: "it settles",
      ours: span(lastFalls),
    }),
    trendClaim("Fig. 12: the rise of βₘᵢₙ with λ, against S", {
      shape: "rises",
      curves: khs.map((kh) => ratios.map((S) => riseOf(rows, { kh, S }))),
      reason:
        "It rises only while S is small, and then falls to the undrained value: see Table A1.",
      choice: "the range of S",
    }),
  ];
}

export function soilRisks(rows: readonly Varying[]): Claim[] {
  // In finer layers nearly every slope fails, whatever the shaking.
  const byLambda = (kh: number) =>
    sampled(where(rows, { kh }).filter(({ theta }) => theta >= 1), "pf", ["theta"]);
  const choice = LOGNORMAL;
  return [
    trendClaim("Fig. 13a: pf against Θ", {
      shape: "falls",
      ...sampled(where(rows, { kh: 0.1 }), "pf", ["lambda"]),
      choice,
    }),
    trendClaim("Fig. 13a: pf against λ, for Θ of 1 or more", {
      shape: "rises",
      ...byLambda(0.1),
      choice,
    }),
    trendClaim("Fig. 13b: pf against λ, for Θ of 1 or more", {
      shape: "falls",
      ...byLambda(0.2),
      choice,
    }),
  ];
}

export function soilPeak(
  { angle, interval }: Peak,
  mean: { angle: number },
  marginal: { S: number; angle: number },
): Claim[] {
  return [
    numberClaim("Fig. 14: βₘᵢₙ of the mean soil (°)", {
      paper: paper.frictionalPeakAngle,
      ours: mean.angle,
    }),
    numberClaim("Fig. 14: angle of the greatest pf (°)", {
      paper: paper.frictionalPeakAngle,
      ours: angle,
      interval,
      choice: LOGNORMAL,
      reason: `The soils on the verge of failing have S = ${rounded(marginal.S)}, not 1, and a ` +
        `critical angle of ${rounded(marginal.angle, 3)}°, which explains it. The top is too ` +
        "flat for the paper's 5,000 samples to show this.",
    }),
  ];
}
