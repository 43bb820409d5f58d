// What Ming et al. (2024) state, scored against the results of the notebook.

import * as statistics from "simple-statistics";
import {
  distribution,
  type Interval,
  normalQuantile,
  type Realisation,
  type Result,
} from "slipfield";
import {
  type Claim,
  type ClaimNotes,
  numberClaim,
  probabilityClaim,
  remark,
  statementClaim,
  trendClaim,
  unverifiableClaim,
} from "slipfield/notebook";
import paper from "../../data/papers/anisotropy.json" with { type: "json" };
import {
  allHold,
  find,
  greatest,
  isAbove,
  ours,
  ratioOf,
  type Risk,
  rounded,
  sampled,
  span,
  where,
  withInterval,
} from "../common/rows.ts";
import { type Case, MODES, modesOf, type Tail } from "./cases.ts";
import { type Estimate, KERNELS, type Patterns, scaleToward } from "./patterns.ts";

export { paper };

type Cases<Key extends string> = readonly (Case & Record<Key, number>)[];
type Bedded<Key extends string> = readonly (Case & Record<Key, number> & { bedding: string })[];

const DIP = "150° as the direction of the dipping beds";
const MODE_LIMITS = "the limits between the modes";
const NO_LIMITS = "The limits between the modes are unpublished, and this depends on them.";
const RATIO = "It is a ratio of scored rows.";

/** A fitted probability. If the mesh's error decides the verdict, its note says so. */
function pfClaim(claim: string, stated: number, row: Case, notes: ClaimNotes = {}): Claim {
  const [here, converged] = [row, row.converged]
    .map((risk) => probabilityClaim(claim, { paper: stated, ...ours(risk), ...notes }));
  if (here.verdict === converged.verdict) return here;
  const note = `Without the mesh's error, pf is ${withInterval(row.converged)}, and the verdict ` +
    `would be "${converged.verdict}".`;
  return { ...here, note: notes.note ? `${notes.note} ${note}` : note };
}

/** The angle at which a measure is greatest. Its interval holds every angle that might be. */
function peakClaim(claim: string, stated: number, rows: Cases<"angle">, of: "pf" | "sd"): Claim {
  const peak = greatest(rows, (row) => row[of]);
  const onScale = of === "pf" ? normalQuantile : (value: number): number => value;
  const margin = (row: Case): number => (onScale(row[`${of}High`]) - onScale(row[`${of}Low`])) / 2;
  const rivals = rows.filter((row) =>
    onScale(peak[of]) - onScale(row[of]) <= Math.hypot(margin(peak), margin(row))
  );
  const interval: Interval = statistics.extent([peak, ...rivals].map(({ angle }) => angle));
  const reason = interval[0] < interval[1]
    ? "The top of the curve is flat, so the samples cannot tell these angles apart."
    : `It is ${rounded(peak[of], 3)} there, and ${
      rounded(find(rows, { angle: stated })[of], 3)
    } at ${stated}°.`;
  return numberClaim(claim, { paper: stated, ours: peak.angle, interval, reason });
}

function trend(
  claim: string,
  shape: "rises" | "falls",
  rows: readonly Case[],
  of: "pf" | "mean" | "sd",
): Claim {
  return trendClaim(claim, { shape, ...sampled(rows, of), choice: DIP });
}

function dipping<Row extends { bedding: string }>(rows: readonly Row[]): Row[] {
  return rows.filter(({ bedding }) => bedding === "Dipping");
}

/** The least and the greatest ratio of pf in dipping beds to pf in level ones. */
function gapClaims(figure: string, stated: number[], rows: Bedded<never>): Claim[] {
  const level = where(rows, { bedding: "Level" });
  const ratios = dipping(rows).map((row, at) => ratioOf(row, level[at]));
  const reason = "A ratio of two fitted probabilities is far less certain than this tolerance, " +
    "and the paper's level beds are another author's, by another method.";
  return ["least", "greatest"].map((end, at) =>
    numberClaim(`${figure}: ${end} ratio of dipping pf to level`, {
      paper: stated[at],
      ...greatest(ratios, ({ ours }) => at ? ours : -ours),
      reason,
      choice: DIP,
    })
  );
}

export function fields(patterns: Patterns, estimates: readonly Estimate[]): Claim[] {
  // How sharply an envelope turns at its first axis, in m for each degree.
  const [cornered, smooth] = Object.values(KERNELS).map((kernel) => {
    const pattern = { ...Object.values(patterns)[0], kernel }, step = 0.01;
    const [before, on, after] = [-step, 0, step].map((turn) =>
      scaleToward(pattern, pattern.rotation + turn)
    );
    return Math.abs(before - 2 * on + after) / step;
  });
  return [
    remark("Fig. 3: the square-root envelope's corner, over the exponential's", {
      paper: "it is smooth",
      ours: smooth / cornered,
      reason: "It holds by construction.",
    }),
    remark("Fig. 5: greatest relative error of δθ in generated fields", {
      paper: "they agree closely",
      ours: Math.max(...estimates.map(({ error }) => Math.abs(error))),
    }),
  ];
}

export function meanSoil(elements: Result, circles: Result): Claim[] {
  return [
    numberClaim("Fig. 12: elements of the stated size in the section", {
      paper: paper.elements,
      ours: elements.mechanism!.elements.length,
      kind: "arithmetic",
      reason: "The section's 300 m² hold 4,800 squares of 0.25 m.",
    }),
    remark("Fig. 12: FS by strength reduction", {
      paper: paper.fs,
      ours: elements.fs,
      reason: "We chose associated flow because it gives this number.",
    }),
    numberClaim("Fig. 12: FS by Bishop's method, after Cho", {
      paper: paper.bishopFs,
      ours: circles.fs,
    }),
  ];
}

export function convergence(row: Case, direct: Risk): Claim[] {
  const { factors, mean, sd, fits } = row;
  const half = factors.slice(0, factors.length / 2);
  const changes = [statistics.mean(half) / mean, statistics.sampleStandardDeviation(half) / sd];
  return [
    remark("Fig. 6: change of the mean and the sd over the later half of the sample", {
      paper: "they settle",
      ours: changes.map((ratio) => `${rounded(100 * Math.abs(ratio - 1))}%`).join(" and "),
    }),
    remark("Fig. 6: the Kolmogorov–Smirnov statistics of the two fits", {
      paper: "FS is generally normal or lognormal",
      ours: fits.map(({ variable, statistic }) =>
        `${variable.distribution} ${statistic.toFixed(3)}`
      ).join(", "),
      note: `The limit for a fitted curve is ${fits[0].correctedCritical.toFixed(3)}.`,
    }),
    remark("Fig. 6: pf by the control variate, and with every soil on the paper's mesh", {
      paper: "it solves every soil on its mesh",
      ours: `${withInterval(row)}, and ${withInterval(direct)}`,
    }),
  ];
}

export function slipLines({ mechanism }: Realisation): Claim[] {
  const { length } = mechanism!.slipLines;
  return [statementClaim("Fig. 8: slip lines that clustering can find in one soil", {
    paper: "several",
    ours: length,
    holds: length > 1 || null,
    reason: "No soil of this sample has several.",
  })];
}

export function horizontal(
  rows: Cases<"angle">,
  isotropic: Cases<"delta">,
  experiments: { misprinted: Case; correlated: Case },
): Claim[] {
  const { misprinted, correlated } = experiments, [short, long] = paper.isotropic;
  const reason = `The formula as Table 1 misprints it gives ${withInterval(misprinted)}, and ` +
    `leaving ρ at −0.5 gives ${withInterval(correlated)}. Without the mesh's error they give ` +
    `${rounded(misprinted.converged.pf)} and ${rounded(correlated.converged.pf)}. Either slip ` +
    "would bring pf down to about the paper's, and we cannot tell which.";
  const mirrored = rows.filter(({ angle }) => angle < 90)
    .map((row) => row.pf / find(rows, { angle: 180 - row.angle }).pf);
  return [
    ...paper.horizontal.map(({ angle, pf }) =>
      pfClaim(`Fig. 13: pf at ${angle}°`, pf, find(rows, { angle }))
    ),
    pfClaim(
      "Fig. 13: pf of isotropic soil at 4 m",
      short.pf,
      find(isotropic, { delta: short.delta }),
      { reason },
    ),
    pfClaim(
      "Fig. 13: pf of isotropic soil at 40 m",
      long.pf,
      find(isotropic, { delta: long.delta }),
    ),
    peakClaim("Fig. 13: angle of the greatest pf (°)", 90, rows, "pf"),
    remark("Fig. 13: greatest pf over least", {
      paper: paper.horizontalRatio,
      ...ratioOf(find(rows, { angle: 90 }), find(rows, { angle: 15 })),
      reason: RATIO,
    }),
    remark("Fig. 13: pf at β over pf at 180° − β", {
      paper: "nearly equal",
      ours: span(mirrored),
      note:
        "The least of these probabilities move with the choice between the two fitted families.",
    }),
  ];
}

function ranking(rows: readonly Case[], of: "share" | "volume" | "spread"): string {
  const typical = (mode: string): number => {
    const values = where(modesOf(rows), { mode }).flatMap((row) => row[of] ?? []);
    return values.length ? statistics.mean(values) : 0;
  };
  return MODES.toSorted((a, b) => typical(b) - typical(a)).join(" > ").toLowerCase();
}

function prevails(figure: number, rows: readonly Case[]): Claim {
  const shares = where(modesOf(rows), { mode: "Middle" }).map(({ share }) => share);
  const holds = rows.every((row) => ranking([row], "share").startsWith("middle"));
  return statementClaim(`Fig. ${figure}: the commonest mode`, {
    paper: "middle",
    ours: `middle has shares of ${span(shares)}`,
    holds,
    choice: MODE_LIMITS,
  });
}

export function horizontalModes(rows: Cases<"angle">): Claim[] {
  const orders = {
    volume: "deep > middle > multiple > shallow",
    spread: "shallow > multiple > deep > middle",
  };
  return [
    trendClaim("Fig. 14: sd of FS against β", {
      shape: "rises, then falls",
      ...sampled(rows, "sd"),
    }),
    prevails(15, rows),
    ...(["volume", "spread"] as const).map((of) =>
      unverifiableClaim(
        `Fig. 15: order of the ${of === "volume" ? "means" : "sds"} of the volumes`,
        {
          kind: "trend",
          paper: orders[of],
          ours: ranking(rows, of),
          reason: NO_LIMITS,
        },
      )
    ),
  ];
}

export function tilted(
  skewed: Cases<"angle">,
  rotated: Cases<"angle">,
  isotropic: Cases<"delta">,
): Claim[] {
  const [short, long] = [4, 40].map((delta) => find(isotropic, { delta }));
  const between = skewed.filter(({ angle }) => 30 <= angle && angle <= 150);
  const structures = [
    ["non-horizontal", skewed, paper.nonHorizontal],
    ["rotated", rotated, paper.rotated],
  ] as const;
  return [
    ...structures.flatMap(([name, rows, stated]) => [
      pfClaim(`Fig. 16: least pf, ${name}`, stated.least, greatest(rows, ({ pf }) => -pf), {
        reason: "A probability this small depends on the tail of the fitted family.",
      }),
      pfClaim(`Fig. 16: greatest pf, ${name}`, stated.greatest, greatest(rows, ({ pf }) => pf)),
      peakClaim(`Fig. 16: angle of the greatest pf, ${name} (°)`, paper.worstAngle, rows, "pf"),
    ]),
    remark("Fig. 16: rotated pf over non-horizontal", {
      paper: `1 to ${paper.rotated.greatestRatio}`,
      ours: span(rotated.map(({ pf }, at) => pf / skewed[at].pf)),
      reason: "Its upper end is a ratio to a scored row, the least non-horizontal pf.",
    }),
    statementClaim("Fig. 16: pf from 30° to 150°", {
      paper: "between the two isotropic values",
      ours: `${span(between.map(({ pf }) => pf))}, beside ${span([short.pf, long.pf])}`,
      holds: allHold(between.flatMap((row) => [isAbove(row, short), isAbove(long, row)])),
      reason: "This follows from our higher pf for isotropic soil at 4 m: see Figure 13.",
    }),
  ];
}

export function tiltedModes(rows: Cases<"angle">): Claim[] {
  const peaks = ["Middle", "Deep", "Multiple"].flatMap((mode) =>
    (["volume", "spread"] as const)
      .map((of) => greatest(where(modesOf(rows), { mode }), (row) => row[of] ?? 0).angle)
  );
  return [
    peakClaim("Fig. 17: angle of the widest density (°)", paper.worstAngle, rows, "sd"),
    prevails(18, rows),
    unverifiableClaim(
      "Fig. 18: angles of the greatest mean and sd of volume, but for shallow slides",
      {
        kind: "trend",
        paper: "all 150°",
        ours: peaks.join(", "),
        reason: NO_LIMITS,
      },
    ),
  ];
}

export function crossCorrelation(
  rows: Bedded<"rho">,
  ofProperties: Case,
  byCircles: Risk,
): Claim[] {
  const note = "If −0.7 is the correlation of c and φ themselves, and not of their logarithms, " +
    `pf is ${withInterval(ofProperties)}. Bishop's method gives ${withInterval(byCircles)}.`;
  return [
    ...paper.crossCorrelation.map(({ bedding, rho, pf }) =>
      pfClaim(
        `Fig. 19: pf at ρ = ${rho}, ${bedding.toLowerCase()}`,
        pf,
        find(rows, { bedding, rho }),
        {
          ...bedding === "Dipping" && { choice: DIP, ...rho < 0 && { note } },
        },
      )
    ),
    trend("Fig. 19: pf against ρ", "rises", dipping(rows), "pf"),
  ];
}

export function crossCorrelationModes(rows: Cases<"rho">): Claim[] {
  const modes = modesOf(rows), of = (mode: string) => where(modes, { mode });
  const changes = MODES.map((mode) => statistics.extent(of(mode).map(({ share }) => share)))
    .map(([least, most]) => most - least);
  const overMiddle = ["Deep", "Multiple"]
    .flatMap((mode) =>
      of(mode).flatMap(({ volume }, at) => volume ? volume / of("Middle")[at].volume! : [])
    );
  return [
    trend("Fig. 20: mean of FS against ρ", "falls", rows, "mean"),
    trend("Fig. 20: sd of FS against ρ", "rises", rows, "sd"),
    prevails(21, rows),
    remark("Fig. 21: greatest change of a mode's share with ρ", {
      paper: "very small",
      ours: Math.max(...changes),
    }),
    unverifiableClaim("Fig. 21: mean volume of a deep slide (m³/m)", {
      kind: "number",
      paper: `over ${paper.deepVolume}`,
      ours: span(of("Deep").flatMap(({ volume }) => volume ?? [])),
      reason: NO_LIMITS,
    }),
    unverifiableClaim("Fig. 21: order of the shares", {
      kind: "trend",
      paper: "middle > shallow > deep > multiple",
      ours: ranking(rows, "share"),
      reason: NO_LIMITS,
    }),
    remark("Fig. 21: mean volumes of deep and multiple slides, over the middle's", {
      paper: "far greater",
      ours: span(overMiddle),
    }),
  ];
}

export function scales(byLong: Bedded<"long">, byShort: Bedded<"short">): Claim[] {
  const [long, short] = [dipping(byLong), dipping(byShort)];
  const growth = (rows: readonly Case[]): string => rounded(rows.at(-1)!.pf / rows[0].pf);
  return [
    trend("Fig. 22a: pf against δₘₐₓ", "rises", long, "pf"),
    ...gapClaims("Fig. 22a", paper.dippingOverLevel.longScale, byLong),
    ...paper.shortScale.map(({ pf, ...point }) =>
      pfClaim(`Fig. 22b: pf at δₘᵢₙ = ${point.short} m`, pf, find(byShort, point), { choice: DIP })
    ),
    ...gapClaims("Fig. 22b", paper.dippingOverLevel.shortScale, byShort),
    remark("Fig. 22: growth of pf with δₘᵢₙ, and with δₘₐₓ", {
      paper: "δₘᵢₙ matters far more",
      ours: `${growth(short)} times, and ${growth(long)}`,
    }),
    remark("Fig. 23a: mean of FS over the range of δₘₐₓ", {
      paper: "almost constant",
      ours: span(long.map(({ mean }) => mean), 3),
    }),
    trend("Fig. 23a: sd of FS against δₘₐₓ", "rises", long, "sd"),
    trend("Fig. 23b: sd of FS against δₘᵢₙ", "rises", short, "sd"),
  ];
}

export function scatter(byCohesion: Bedded<"cov">, byFriction: Bedded<"cov">): Claim[] {
  const [cohesion, friction] = [dipping(byCohesion), dipping(byFriction)];
  return [
    ...gapClaims("Fig. 24a", paper.dippingOverLevel.cohesionCov, byCohesion),
    trend("Fig. 24a: pf against the cov of c", "rises", cohesion, "pf"),
    trend("Fig. 25a: mean of FS against the cov of c", "falls", cohesion, "mean"),
    trend("Fig. 25a: sd of FS against the cov of c", "rises", cohesion, "sd"),
    trend("Fig. 25b: mean of FS against the cov of φ", "falls", friction, "mean"),
    trend("Fig. 25b: sd of FS against the cov of φ", "rises", friction, "sd"),
  ];
}

export function tails(
  rows: readonly (Case & { bedding: string; cov: number; tail: Tail })[],
): Claim[] {
  const [steep, level] = paper.frictionCov.map(({ bedding, cov }) => find(rows, { bedding, cov }));
  const { mean, sd } = steep,
    normal = distribution({ distribution: "normal", mean: mean - steep.meshError, sd });
  return [
    pfClaim("Fig. 24b: pf at a cov of φ of 0.05, dipping", paper.frictionCov[0].pf, steep, {
      choice: DIP,
      reason: "This far into the tail, the mesh and the family decide. Without the mesh's error " +
        `the better fit gives ${rounded(steep.converged.pf)} and a normal ${
          rounded(normal.cdf(1))
        }, ` +
        `so together they could explain it. Subset simulation gives ${withInterval(steep.tail)}.`,
    }),
    probabilityClaim("Fig. 24b: pf at a cov of φ of 0.05, level", {
      paper: paper.frictionCov[1].pf,
      ...ours(level.tail),
      reason: "The paper seems to quote it from another author's limit equilibrium.",
      note: `Ours is by subset simulation; the fitted curve gives ${rounded(level.pf)}.`,
    }),
    remark("Fig. 24b: dipping pf over level, by subset simulation", {
      paper: paper.dippingOverLevel.frictionCov,
      ...ratioOf(steep.tail, level.tail),
      reason: RATIO,
    }),
  ];
}
