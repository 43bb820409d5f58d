// What Li et al. (2019) state, scored against the results of the notebook.

import { kolmogorovCritical } from "slipfield";
import {
  type Claim,
  numberClaim,
  probabilityClaim,
  remark,
  statementClaim,
  trendClaim,
  unverifiableClaim,
} from "slipfield/notebook";
import paper from "../../data/papers/loess.json" with { type: "json" };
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
import { acceptedBy, HYPOTHESES, lilliefors, type Recovered, SINGLE_LAYERS } from "./site.ts";
import type { Crossing } from "./slopes.ts";

export { paper };

type Rows<Key extends string> = readonly (Risk & Record<Key, number>)[];
type ByFamilies<Key extends string> =
  readonly (Risk & Record<Key, number> & { families: string })[];

/** What a point of the paper gives under other choices than ours. */
export interface Experiment {
  readonly point: string;
  readonly finer: Risk;
  readonly negative?: Risk;
  readonly otherMeans: readonly Risk[];
}

export const POINTS = {
  normals: "Fig. 8, FS 1.5, both normal",
  marginal: "Fig. 9, FS 1.05, Θ = 0.01",
  moderate: "Fig. 11, cov 0.5, Θ = 0.1",
  extreme: "Fig. 11, cov 1, Θ = 0.1",
};

const UNPUBLISHED = "The measurements are not published.";
const MEANS = "the mean friction angle",
  SOIL = `${MEANS}, the mesh and the estimate for dilation 0`;
const SOIL_AND_COVS = `the covs, the height, ${SOIL}`;
const NORMALS = "normal, normal", LOGNORMALS = "lognormal, lognormal";

/** A count of the paper's own entries, all of which should follow from its others. */
function arithmetic(claim: string, tests: readonly boolean[], reason?: string): Claim {
  const ours = `${tests.filter(Boolean).length} agree`, holds = tests.every(Boolean);
  return statementClaim(claim, {
    kind: "arithmetic",
    paper: `${tests.length} values`,
    ours,
    holds,
    reason,
  });
}

export function scatter(): Claim[] {
  const agrees = ({ sd, mean, cov }: (typeof paper.table1)[0]): boolean =>
    Math.abs(sd / mean - cov) <= 0.01;
  const misprints = paper.table1.filter((row) => !agrees(row))
    .map(({ property, sd, mean, cov }) =>
      `${property}: ${sd}/${mean} is ${(sd / mean).toFixed(2)}, not ${cov}.`
    );
  return [
    arithmetic("Table 1: cov = sd/mean", paper.table1.map(agrees), misprints.join(" ")),
    unverifiableClaim("Fig. 1: the covs of 79 sites", {
      kind: "trend",
      paper: "c mostly over 0.3, φ mostly under 0.2; both rise eastwards",
      reason: "The sites are not tabulated. The three regional means do rise eastwards.",
    }),
  ];
}

export function distributions(): Claim[] {
  const isTabulated = ({ count, critical }: (typeof paper.table2)[0]): boolean =>
    Math.abs(kolmogorovCritical(count) - critical) <= Math.max(0.001, 0.02 * critical);
  const others = paper.table2.filter((row) => !isTabulated(row)).map(({ count }) => count);
  const verdicts = paper.table2.flatMap(({ count, statistics, accepted }) =>
    statistics.map((gap, at) => gap < kolmogorovCritical(count) === accepted[at])
  );
  const normalFriction = HYPOTHESES.indexOf("φ normal");
  return [
    unverifiableClaim("Table 2: the statistics D", {
      kind: "number",
      paper: "60 values",
      reason: UNPUBLISHED,
    }),
    arithmetic(
      "Table 2: the critical values",
      paper.table2.map(isTabulated),
      `Those for n = ${others.join(", ")} are not the tabulated ones.`,
    ),
    arithmetic("Table 2: verdicts that follow from D and n", verdicts),
    arithmetic(
      "Table 2: counts of the groups that pass",
      acceptedBy(kolmogorovCritical).map((count, at) => count === paper.acceptedCounts[at]),
    ),
    remark("Table 2: groups that support a normal φ", {
      paper: `${paper.acceptedCounts[normalFriction]} of 15, so it is reasonable`,
      ours: `${acceptedBy(lilliefors)[normalFriction]} of 15 by the corrected limit`,
    }),
  ];
}

export function scales(recovered: readonly Recovered[]): Claim[] {
  const ratios = paper.table3.flatMap(({ thickness, scales, thetas }) =>
    scales.map((delta, at) => Math.abs(delta / thickness - thetas[at]) <= 0.01)
  );
  const [deltas, thetas] = [
    SINGLE_LAYERS.flatMap(({ scales }) => scales),
    SINGLE_LAYERS.flatMap(({ thetas }) => thetas),
  ];
  const [within, thin] = [
    deltas.filter((delta) => delta <= paper.usualScale),
    thetas.filter((theta) => theta <= 0.2),
  ];
  const longest = greatest(recovered, ({ delta }) => delta).delta;
  return [
    unverifiableClaim("Table 3: the scales δ", {
      kind: "number",
      paper: "44 values",
      reason: UNPUBLISHED,
    }),
    arithmetic("Table 3: Θ = δ/h", ratios),
    statementClaim("Table 3: estimates with δ within 0.7 m, and with Θ within 0.2", {
      kind: "arithmetic",
      paper: "most",
      ours: `${within.length} and ${thin.length} of ${deltas.length}`,
      holds: Math.min(within.length, thin.length) > deltas.length / 2,
    }),
    unverifiableClaim("Fig. A1: the true Θ of loess", {
      kind: "trend",
      paper: "mostly under 0.2",
      reason: `The method cannot show it: synthetic soil with δ = ${longest} m gives median ` +
        `estimates of ${span(where(recovered, { delta: longest }).map(({ theta }) => theta))}.`,
    }),
  ];
}

export function families(rows: ByFamilies<"ratio">): Claim[] {
  const normals = where(rows, { families: NORMALS }), choice = SOIL_AND_COVS;
  const ratios = normals.map((row) =>
    ratioOf(row, find(rows, { ratio: row.ratio, families: LOGNORMALS }))
  );
  const { leastRatio } = paper.figure7;
  const between = rows.filter(({ families }) => ![NORMALS, LOGNORMALS].includes(families)).flatMap((
    mixed,
  ) => [
    isAbove(find(rows, { ratio: mixed.ratio, families: NORMALS }), mixed),
    isAbove(mixed, find(rows, { ratio: mixed.ratio, families: LOGNORMALS })),
  ]);
  return [
    statementClaim("Fig. 7: pf of two normals over that of two lognormals", {
      kind: "number",
      paper: `over ${leastRatio}`,
      ours: ratios.map(({ ours }) => Number.isFinite(ours) ? rounded(ours) : "no lognormal failed")
        .join(", "),
      holds: allHold(
        ratios.map(({ interval: [low, high] }) =>
          low > leastRatio ? true : high < leastRatio ? false : null
        ),
      ),
      reason:
        "The ratio grows as the layers thin, and passes 5 only for the thinner ones. A finer " +
        "mesh raises the pf of two normals (Table A2), and so the ratio.",
      choice,
    }),
    statementClaim("Fig. 7: the two mixed pairs", {
      paper: "they lie between the others",
      ours: `${between.filter(Boolean).length} of ${between.length} gaps are clear`,
      holds: allHold(between),
      reason:
        "With a cov of 0.28 the family of φ hardly matters, so each mixed pair lies on the curve with the same cohesion.",
      choice,
    }),
  ];
}

function underChoices(experiments: readonly Experiment[], point: string): string {
  const { finer, otherMeans } = find(experiments, { point });
  return `A finer mesh gives ${withInterval(finer)}, and other mean friction angles give ` +
    `${span(otherMeans.map(({ pf }) => pf))}.`;
}

export function safety(rows: ByFamilies<"target">, experiments: readonly Experiment[]): Claim[] {
  const ratioAt = (target: number): string =>
    rounded(
      find(rows, { target, families: NORMALS }).pf /
        find(rows, { target, families: LOGNORMALS }).pf,
    );
  return [
    remark("Fig. 8: pf of two normals over that of two lognormals, at FS 1.1 and 1.5", {
      paper: "little difference, and then a marked one",
      ours: `${ratioAt(1.1)} and ${ratioAt(1.5)}`,
    }),
    remark("Fig. 8: pf of two lognormals at FS 1.5", {
      paper: "near 0",
      ...ours(find(rows, { target: 1.5, families: LOGNORMALS })),
    }),
    probabilityClaim("Fig. 8: pf of two normals at FS 1.5", {
      paper: paper.figure8.normalPf,
      ...ours(find(rows, { target: 1.5, families: NORMALS })),
      reason: `${
        underChoices(experiments, POINTS.normals)
      } So what the paper leaves unsaid can explain it.`,
      choice: SOIL_AND_COVS,
    }),
  ];
}

/** A probability that the paper gives as 0% or 100% has no reliability index, so it is a number. */
function limitClaim(claim: string, stated: 0 | 1, row: Risk, reason?: string): Claim {
  return numberClaim(claim, { paper: stated, lastDigit: 0.01, ...ours(row), reason, choice: SOIL });
}

export function layering(
  fields: Rows<"target" | "theta">,
  singles: Rows<"target">,
  experiments: readonly Experiment[],
): Claim[] {
  const mesh = "The layers are 0.1 m thick, and our elements average them away. " +
    underChoices(experiments, POINTS.marginal);
  const gaps = fields.filter(({ theta }) => theta > 1).map(({ target, pf }) =>
    pf - find(singles, { target }).pf
  );
  return [
    ...paper.figure9.map(({ target, pf }) =>
      probabilityClaim(`Fig. 9: pf at FS ${target}, Θ = ∞`, {
        paper: pf,
        ...ours(find(singles, { target })),
        choice: MEANS,
      })
    ),
    limitClaim(
      "Fig. 9: pf at FS 1.05 as Θ nears 0 (ours at 0.01)",
      1,
      find(fields, { target: 1.05, theta: 0.01 }),
      mesh,
    ),
    limitClaim(
      "Fig. 9: pf at FS 1.5 as Θ nears 0 (ours at 0.01)",
      0,
      find(fields, { target: 1.5, theta: 0.01 }),
    ),
    trendClaim("Fig. 9: pf against Θ at FS 1.05", {
      shape: "falls",
      ...sampled(where(fields, { target: 1.05 }), "pf"),
      reason: mesh,
      choice: SOIL,
    }),
    trendClaim("Fig. 9: pf against Θ at FS 1.5", {
      shape: "rises",
      ...sampled(where(fields, { target: 1.5 }), "pf"),
      choice: SOIL,
    }),
    remark("Fig. 9: above Θ = 1, pf less that of Θ = ∞", {
      paper: "they are close",
      ours: span(gaps),
    }),
  ];
}

export function crossings(
  rows: Rows<"friction" | "theta" | "target">,
  found: readonly (Crossing & { theta: number })[],
): Claim[] {
  const choice = `the values of Θ, the height, ${SOIL}`, targets = rows.map(({ target }) => target);
  const reasonFor = (of: "pf" | "fs"): string =>
    "The crossing moves with the mean φ and with Θ, and the text states neither. Ours is " +
    [...Map.groupBy(found, ({ theta }) => theta)]
      .map(([theta, own]) => `${span(own.map((row) => row[of]), 3)} at Θ = ${theta}`).join(", ") +
    ".";
  const atEnd = (target: number) => sampled(where(rows, { target }), "pf", ["friction"]);
  return [
    trendClaim("Fig. 10: pf against Θ above the crossing", {
      shape: "falls",
      ...atEnd(Math.min(...targets)),
      choice,
    }),
    trendClaim("Fig. 10: pf against Θ below the crossing", {
      shape: "rises",
      ...atEnd(Math.max(...targets)),
      choice,
    }),
    ...["least", "greatest"].flatMap((end, at) => {
      const [byRisk, bySafety] = (["pf", "fs"] as const).map((of) =>
        greatest(found, (row) => at ? row[of] : -row[of])
      );
      return [
        probabilityClaim(`Fig. 10: ${end} pf at a crossing`, {
          paper: paper.figure10.pf[at],
          ...ours(byRisk),
          reason: reasonFor("pf"),
          choice,
        }),
        numberClaim(`Fig. 10: ${end} FS at a crossing`, {
          paper: paper.figure10.fs[at],
          lastDigit: 0.01,
          ours: bySafety.fs,
          interval: [bySafety.fsLow, bySafety.fsHigh],
          reason: reasonFor("fs"),
          choice,
        }),
      ];
    }),
  ];
}

export function variability(
  rows: Rows<"theta" | "cov">,
  experiments: readonly Experiment[],
): Claim[] {
  const fields = rows.filter(({ theta }) => theta < Infinity);
  const riskiestAt = (cov: number) =>
    greatest([find(fields, { cov }), ...where(fields, { cov })], ({ pf }) => pf);
  function reasonFor(point: string): string {
    return `${underChoices(experiments, point)} If a slope failed wherever a negative φ leaves a ` +
      `negative strength, the finer mesh would give ${
        withInterval(find(experiments, { point }).negative!)
      }.`;
  }
  const [moderate, extreme] = [0.5, 1].map((cov) =>
    [0.1, Infinity].map((theta) => find(rows, { cov, theta }))
  );
  return [
    trendClaim("Fig. 11: pf against the cov", {
      shape: "rises",
      ...sampled(rows, "pf", ["theta"]),
    }),
    limitClaim("Fig. 11: pf of the fields at a cov of 0.1", 0, riskiestAt(0.1)),
    limitClaim(
      "Fig. 11: greatest pf of the fields at a cov of 1.5",
      1,
      riskiestAt(1.5),
      "As at a cov of 1, a finer mesh and a negative φ would both raise it.",
    ),
    ...paper.knees.map(({ theta, cov }) =>
      remark(`Fig. 11: pf at a cov of ${cov}, Θ = ${theta}`, {
        paper: "the curve takes off here",
        ...ours(find(rows, { theta, cov })),
      })
    ),
    ...paper.figure11.map(({ cov, theta, pf }) =>
      probabilityClaim(`Fig. 11: pf at a cov of ${cov}, Θ = ${theta ?? "∞"}`, {
        paper: pf,
        ...ours(find(rows, { cov, theta: theta ?? Infinity })),
        reason: theta ? reasonFor(cov < 1 ? POINTS.moderate : POINTS.extreme) : undefined,
        choice: theta ? SOIL : MEANS,
      })
    ),
    statementClaim("Fig. 11: one value throughout, beside a field with Θ = 0.1", {
      paper: "it overstates pf at a cov of 0.5, and understates it at 1",
      ours: [moderate, extreme].map(([field, one]) => `${rounded(one.pf)} for ${rounded(field.pf)}`)
        .join("; "),
      holds: allHold([isAbove(moderate[1], moderate[0]), isAbove(extreme[0], extreme[1])]),
      choice: SOIL,
    }),
  ];
}
