// What Jiang et al. (2016) state, scored against the results of the notebook.

import type { FieldSummary, Result } from "slipfield";
import {
  type Claim,
  numberClaim,
  probabilityClaim,
  remark,
  statementClaim,
} from "slipfield/notebook";
import paper from "../../data/papers/low-probability.json" with { type: "json" };
import {
  allHold,
  find,
  greatest,
  isAbove,
  ours,
  ratioOf,
  type Risk,
  rounded,
  span,
  where,
} from "../common/rows.ts";
import { errorOf, FAMILIES, type Pair } from "./cases.ts";

export { paper };

type Swept = readonly (Risk & { family: string; delta: number })[];

const SECTION = "the coordinates of the section";
/** The paper's subset simulation: its samples in a level, and the share that seeds the next. */
const IN_A_LEVEL = 500, SEEDS = 0.1;

export function section({ fs, settings }: Result): Claim[] {
  const { upper, lower } =
    (settings.fields as { materials: Record<string, FieldSummary> }).materials;
  return [
    numberClaim("Fig. 2: FS of the mean soil", {
      paper: paper.factorOfSafety,
      ours: fs,
      choice: SECTION,
    }),
    remark("Fig. 3: cells in the two clays", {
      paper: `${paper.cells.upper} and ${paper.cells.lower}`,
      ours: `${upper.cells} and ${lower.cells}`,
      reason: "We chose the section's coordinates by these counts.",
    }),
  ];
}

export function surfaces(pairs: readonly Pair[]): Claim[] {
  return [remark("Fig. 4: root mean square error of the surfaces in FS", {
    paper: "they can replace the solver",
    ours: errorOf(where(pairs, { soil: pairs[0].soil, kind: pairs[0].kind })),
    reason: "In undrained clay it holds by construction.",
  })];
}

/** `risks` has our value for each row of the paper's Table 2. */
export function methods(risks: readonly Risk[]): Claim[] {
  // By the paper's equations 8 and 9, pf fixes the number of levels, and so of samples.
  const subsets = paper.table2.filter(({ method }) => method.endsWith("SS"));
  const counts = subsets.map(({ pf }) =>
    IN_A_LEVEL * (1 + (1 - SEEDS) * Math.floor(Math.log(pf) / Math.log(SEEDS)))
  );
  return [
    ...paper.table2.map(({ method, cov, pf, samples }, at) =>
      probabilityClaim(`Table 2: pf by ${method} at a cov of ${cov}`, {
        paper: pf,
        ...ours(risks[at]),
        choice: SECTION,
        reason: method.endsWith("MCS") && pf * samples < 10
          ? "So few failures cannot decide, and the paper saw two. Subset simulation decides the same probability."
          : undefined,
      })
    ),
    numberClaim("Table 2: analyses that fit the surfaces, 2N + 1", {
      kind: "arithmetic",
      paper: paper.analysesToFit,
      ours: 2 * (paper.cells.upper + paper.cells.lower) + 1,
    }),
    statementClaim("Table 2: samples that its subset simulations need for their pf", {
      kind: "arithmetic",
      paper: subsets.map(({ samples }) => samples).join(", "),
      ours: counts.map(Math.round).join(", "),
      holds: subsets.every(({ samples }, at) => samples === Math.round(counts[at])),
    }),
  ];
}

export function uniform(single: Risk, varying: Risk): Claim[] {
  return [
    probabilityClaim("Table 3: pf by MRS+SS without spatial variation", {
      paper: paper.table3[0].pf[0],
      ...ours(single),
      choice: SECTION,
    }),
    remark("Table 3: decades by which spatial variation lowers pf", {
      paper: `nearly ${paper.decadesFromSpatialVariation}`,
      ours: Math.log10(ratioOf(single, varying).ours),
      reason: "It is a ratio of scored rows.",
    }),
  ];
}

export function densities(checks: readonly { area: number }[]): Claim[] {
  const worst = Math.max(...checks.map(({ area }) => area));
  return [numberClaim("Table 4: greatest area between its densities and ours", {
    kind: "arithmetic",
    paper: 0,
    lastDigit: 1e-4,
    ours: worst,
    note: "Its formulas give Euler's constant to four places.",
  })];
}

export function families(across: Swept, down: Swept): Claim[] {
  const points = [across, down].flatMap((
    rows,
  ) => [...Map.groupBy(rows, ({ delta }) => delta).values()]);
  const ends = (rows: Swept, family: string) =>
    ratioOf(where(rows, { family }).at(-1)!, find(rows, { family }));
  const effects = FAMILIES.map((family) => [across, down].map((rows) => ends(rows, family)));
  const decades = (side: number): string =>
    span(effects.map((each) => Math.log10(each[side].ours)));
  const asRisk = ({ ours, interval: [pfLow, pfHigh] }: ReturnType<typeof ratioOf>): Risk => ({
    pf: ours,
    pfLow,
    pfHigh,
  });
  const least = greatest([...across, ...down].filter(({ pf }) => pf > 0), ({ pf }) => -pf);
  function againstGamma(family: string, side: "above" | "below"): Claim {
    const tests = points.map((rows) => {
      const [own, gamma] = [family, "gamma"].map((family) => find(rows, { family }));
      return side === "above" ? isAbove(own, gamma) : isAbove(gamma, own);
    });
    return statementClaim(`Fig. 5: pf of the ${family} against the gamma's`, {
      paper: side,
      ours: `clearly ${side} at ${tests.filter(Boolean).length} of ${tests.length} points`,
      holds: allHold(tests),
      reason: "At the other points the two intervals overlap.",
    });
  }
  return [
    statementClaim("Fig. 5: decades that δᵥ moves pf, and that δₕ does", {
      paper: "δᵥ matters more",
      ours: `${decades(1)}, and ${decades(0)}`,
      holds: allHold(
        effects.map(([horizontal, vertical]) => isAbove(asRisk(vertical), asRisk(horizontal))),
      ),
    }),
    remark("Fig. 5: decades between the families", {
      paper: "several",
      ours: span(
        points.map((rows) =>
          Math.log10(Math.max(...rows.map(({ pf }) => pf)) / Math.min(...rows.map(({ pf }) => pf)))
        ),
      ),
    }),
    againstGamma("truncated-normal", "above"),
    againstGamma("beta", "above"),
    againstGamma("lognormal", "below"),
    againstGamma("gumbel", "below"),
    statementClaim("Fig. 5: the least pf that the method reaches", {
      paper: `under ${paper.leastProbability}`,
      ours: rounded(least.pf),
      holds: least.pfHigh < paper.leastProbability ||
        (least.pfLow > paper.leastProbability ? false : null),
    }),
  ];
}
