// A paper's statements beside our results, each with a verdict that code works out.

import { InputError } from "../errors.ts";
import type { Interval } from "../probability/binomial_interval.ts";
import { display } from "./display.ts";
import { tableHtml, tableText } from "./table.ts";
import { formatValue } from "./text.ts";

/** One statement of a paper, and what we find. */
export interface Claim {
  /** What is stated, and where. */
  readonly claim: string;
  /** The paper's value or finding. */
  readonly paper: number | string;
  /** Ours; null where we can have none. */
  readonly ours: number | string | null;
  /** The 95% sampling interval of ours. */
  readonly interval?: Interval;
  /** The rule by which the verdict was reached. */
  readonly tolerance?: string;
  /** `unverifiable` means that an input is unpublished. */
  readonly verdict: "reproduced" | "differs" | "unverifiable";
  /** Why it differs or cannot be checked, and the experiment that shows it. */
  readonly reason?: string;
}

/** How near a number must be: within an amount, a share of the paper's value, or a factor. */
export type Tolerance = { absolute: number } | { relative: number } | { factor: number };

export const UNEXPLAINED = "No reason has been established.";

function verdictOf(
  agrees: boolean,
  reason: string = UNEXPLAINED,
): Pick<Claim, "verdict" | "reason"> {
  return agrees ? { verdict: "reproduced" } : { verdict: "differs", reason };
}

function allowed(paper: number, tolerance: Tolerance): { ends: number[]; text: string } {
  if ("factor" in tolerance) {
    const { factor } = tolerance;
    return {
      ends: [paper / factor, paper * factor],
      text: `a factor of ${formatValue(factor, 3)}`,
    };
  }
  const [slack, text] = "absolute" in tolerance
    ? [tolerance.absolute, formatValue(tolerance.absolute, 3)]
    : [tolerance.relative * paper, `${formatValue(100 * tolerance.relative, 3)}%`];
  if (!Number.isFinite(slack)) {
    throw new InputError("tolerance needs absolute, relative or factor.");
  }
  return { ends: [paper - slack, paper + slack], text: `±${text}` };
}

/**
 * A number is reproduced if ours, or some part of our interval, lies within the tolerance of the
 * paper's. `reason` is shown only if it differs.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const claim = numberClaim("FS", { paper: 1.2, ours: 1.26, tolerance: { relative: 0.02 } });
 * assertEquals(claim.verdict, "differs");
 * ```
 */
export function numberClaim(
  claim: string,
  { paper, ours, interval, tolerance, reason }: {
    paper: number;
    ours: number;
    interval?: Interval;
    tolerance: Tolerance;
    reason?: string;
  },
): Claim {
  const { ends, text } = allowed(paper, tolerance), [low, high] = interval ?? [ours, ours];
  const agrees = high >= Math.min(...ends) && low <= Math.max(...ends);
  return {
    claim,
    paper,
    ours,
    ...interval && { interval },
    tolerance: text,
    ...verdictOf(agrees, reason),
  };
}

/**
 * A trend is reproduced if every one of `curves` takes the stated `shape`. A step counts as a rise
 * or a fall only if it is larger than `noise` (default 0).
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const claim = trendClaim("FS has a minimum", { shape: "falls, then rises", curves: [[3, 1, 2]] });
 * assertEquals(claim.verdict, "reproduced");
 * ```
 */
export function trendClaim(
  claim: string,
  { shape, curves, noise = 0, reason }: {
    shape: "rises" | "falls" | "rises, then falls" | "falls, then rises";
    curves: readonly (readonly number[])[];
    noise?: number;
    reason?: string;
  },
): Claim {
  if (curves.length === 0) throw new InputError(`The claim "${claim}" has no curves.`);
  const shapes = curves.map((values) => shapeOf(values, noise));
  const matching = shapes.filter((each) => each === shape).length;
  const ours = curves.length > 1
    ? `${shape} in ${matching} of ${curves.length} curves`
    : `${shapes[0]}: ${formatValue(curves[0][0], 3)} to ${formatValue(curves[0].at(-1), 3)}`;
  const tolerance = noise ? `reversals up to ${formatValue(noise, 2)}` : "no reversal";
  return { claim, paper: shape, ours, tolerance, ...verdictOf(matching === curves.length, reason) };
}

/** The runs of a curve in words. A new run starts once it has turned back by more than `noise`. */
function shapeOf(values: readonly number[], noise: number): string {
  if (values.some(Number.isNaN)) return "has gaps";
  const runs: string[] = [];
  let lowest = values[0], highest = values[0];
  for (const value of values) {
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    const turn = runs.at(-1) !== "rises" && value - lowest > noise
      ? "rises"
      : runs.at(-1) !== "falls" && highest - value > noise && "falls";
    if (!turn) continue;
    runs.push(turn);
    lowest = highest = value;
  }
  return runs.join(", then ") || "is level";
}

/** Any other statement: `holds` is our test of it, and `tolerance` says that test in words. */
export function statementClaim(
  claim: string,
  { paper, ours, holds, tolerance, reason }: {
    paper: string;
    ours: number | string;
    holds: boolean;
    tolerance: string;
    reason?: string;
  },
): Claim {
  return { claim, paper, ours, tolerance, ...verdictOf(holds, reason) };
}

/** A statement that cannot be checked, because an input is unpublished. */
export function unverifiableClaim(
  claim: string,
  { paper, ours = null, reason }: {
    paper: number | string;
    ours?: number | string | null;
    reason: string;
  },
): Claim {
  return { claim, paper, ours, verdict: "unverifiable", reason };
}

/** For example, "12 reproduced, 1 differs". */
export function verdictCounts(claims: readonly Claim[]): string {
  return (["reproduced", "differs", "unverifiable"] as const).flatMap((verdict) => {
    const count = claims.filter((claim) => claim.verdict === verdict).length;
    return count ? `${count} ${verdict === "differs" && count > 1 ? "differ" : verdict}` : [];
  }).join(", ");
}

const SIGNS = { reproduced: "✓", differs: "✗", unverifiable: "?" };

/** Shows the table of claims. `reproduce` saves it as `claims.json`. */
export async function showClaims(claims: readonly Claim[]): Promise<void> {
  const rows = claims.map(({ claim, paper, ours, interval, tolerance = "", verdict, reason }) => ({
    "Claim": claim,
    "Paper": formatValue(paper),
    "Ours": formatValue(ours) + (interval ? ` (${formatValue(interval, 3)})` : ""),
    "Tolerance": tolerance,
    "Verdict": `${SIGNS[verdict]}\u00a0${verdict}${reason ? `. ${reason}` : ""}`,
  }));
  const heading = `${verdictCounts(claims)}. Brackets hold 95% sampling intervals.`;
  await display({
    "text/html": `<p><b>Claims.</b> ${heading}</p>${tableHtml(rows)}`,
    "text/plain": `${heading}\n${tableText(rows)}`,
  }, { slipfield: { kind: "claims", claims } });
}
