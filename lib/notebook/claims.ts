// A paper's statements beside our results, each with a verdict that code works out by one rule.
// docs/own-study.md states the rule.

import { InputError, quote } from "../errors.ts";
import type { Interval } from "../probability/binomial_interval.ts";
import { normalQuantile } from "../probability/normal.ts";
import { formatValue } from "./text.ts";

/** What may be said of any claim. */
export interface ClaimNotes {
  /**
   * Claims are counted apart by kind. A `trend` is any statement in words, `arithmetic` checks the
   * paper against its own tables, and a `remark` is not scored.
   */
  readonly kind?: "number" | "trend" | "arithmetic" | "remark";
  /** Why it differs or cannot be checked, and the experiment that shows it. */
  readonly reason?: string;
  /** The choice of ours on which the verdict rests, where the paper leaves an input unsaid. */
  readonly choice?: string;
  /** Anything else that bears on the verdict, such as the error of the mesh. */
  readonly note?: string;
}

/** One statement of a paper, and what we find. */
export interface Claim extends ClaimNotes {
  /** What is stated, and where. If it begins as "Fig. 3" or "Table 2" does, it is shown there. */
  readonly claim: string;
  /** The paper's value or finding. */
  readonly paper: number | string;
  /** Ours; null where we can have none. */
  readonly ours: number | string | null;
  /** The 95% sampling interval of ours. */
  readonly interval?: Interval;
  /** The rule by which the verdict was reached. */
  readonly tolerance?: string;
  /** `inconclusive` means that our samples cannot decide, and `unverifiable` that none could. */
  readonly verdict: "reproduced" | "differs" | "inconclusive" | "unverifiable";
  /** What a quick run found, if it shows this claim as a run at paper scale recorded it. */
  readonly quick?: number | string | null;
}

/** How near a number must be: within an amount, a share of the paper's value, or a factor. */
export type Tolerance = { absolute: number } | { relative: number } | { factor: number };

export const UNEXPLAINED = "No reason has been established.";

/** The rule: how far apart two reliability indices may be, and any other two numbers as a share. */
const INDEX_TOLERANCE = 0.15, RELATIVE_TOLERANCE = 0.02;
/** Keeps a number that lies on the edge of its tolerance inside, whatever the rounding. */
const ROUNDING = 1e-12;

/** The verdict with its notes. A claim that is reproduced needs no reason; one that differs does. */
export function withNotes(
  verdict: Claim["verdict"],
  { kind, reason, choice, note }: ClaimNotes,
): Pick<Claim, "verdict" | keyof ClaimNotes> {
  const shown = verdict === "reproduced" ? "" : reason ?? (verdict === "differs" && UNEXPLAINED);
  return {
    verdict,
    ...kind && { kind },
    ...shown && { reason: shown },
    ...choice && { choice },
    ...note && { note },
  };
}

/** The values that agree with the paper's, on the scale where their tolerance is symmetric. */
interface Band {
  readonly measure: (value: number) => number;
  readonly halfWidth: number;
  /** The tolerance in words. */
  readonly text: string;
}

function bandOf(paper: number, tolerance: Tolerance): Band {
  if ("factor" in tolerance) {
    const { factor } = tolerance, text = `a factor of ${formatValue(factor, 3)}`;
    if (paper === 0) return { measure: (value) => value, halfWidth: 0, text };
    const measure = (value: number): number => Math.log(Math.max(0, value / paper));
    return { measure, halfWidth: Math.abs(Math.log(factor)), text };
  }
  const [slack, text] = "absolute" in tolerance
    ? [tolerance.absolute, formatValue(tolerance.absolute, 3)]
    : [tolerance.relative * paper, `${formatValue(100 * tolerance.relative, 3)}%`];
  if (!Number.isFinite(slack)) {
    throw new InputError("tolerance needs absolute, relative or factor.");
  }
  return { measure: (value) => value, halfWidth: Math.abs(slack), text: `±${text}` };
}

const INDEX_BAND: Band = {
  measure: normalQuantile,
  halfWidth: INDEX_TOLERANCE,
  text: `±${INDEX_TOLERANCE} in β`,
};

function verdictIn(
  { measure, halfWidth }: Band,
  paper: number,
  ours: number,
  interval: Interval = [ours, ours],
): Claim["verdict"] {
  const centre = measure(paper), slack = halfWidth + ROUNDING * (halfWidth + Math.abs(centre));
  const [low, high] = interval.map((end) => measure(end) - centre).sort((a, b) => a - b);
  if (Number.isNaN(ours) || low > slack || high < -slack) return "differs";
  const inside = Math.abs(measure(ours) - centre) <= slack, narrow = high - low <= 2 * slack;
  return inside && narrow ? "reproduced" : "inconclusive";
}

/** One unit of the last digit with which JavaScript writes a number. */
function lastDigitOf(value: number): number {
  const [digits, power = "0"] = String(value).split("e");
  return Number(`1e${Number(power) - (digits.split(".")[1]?.length ?? 0)}`);
}

/**
 * A number agrees within 2% of the paper's, or one unit of its last printed digit if that is more.
 * It differs if our whole interval lies outside that band. It is reproduced if our value lies
 * inside and our interval is no wider than the band. Otherwise it is inconclusive.
 *
 * Give `lastDigit` where the paper prints a final zero, as 0.1 for "5.0". A `tolerance` replaces
 * the band. `reason` is left out if the number is reproduced.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(numberClaim("FS", { paper: 1.204, ours: 1.26 }).verdict, "differs");
 * const rough = numberClaim("FS", { paper: 1.204, ours: 1.2, interval: [1.1, 1.3] });
 * assertEquals(rough.verdict, "inconclusive");
 * ```
 */
export function numberClaim(
  claim: string,
  { paper, ours, interval, tolerance, lastDigit = lastDigitOf(paper), ...notes }: ClaimNotes & {
    paper: number;
    ours: number;
    interval?: Interval;
    tolerance?: Tolerance;
    lastDigit?: number;
  },
): Claim {
  const byRule = lastDigit > RELATIVE_TOLERANCE * Math.abs(paper)
    ? { absolute: lastDigit }
    : { relative: RELATIVE_TOLERANCE };
  const band = bandOf(paper, tolerance ?? byRule);
  return {
    claim,
    paper,
    ours,
    ...interval && { interval },
    tolerance: band.text,
    ...withNotes(verdictIn(band, paper, ours, interval), { kind: "number", ...notes }),
  };
}

/**
 * A probability agrees if its reliability index β = −Φ⁻¹(pf) is within 0.15 of the paper's. The
 * verdict follows from that band as in {@linkcode numberClaim}.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const claim = probabilityClaim("pf", { paper: 0.079, ours: 0.07, interval: [0.06, 0.08] });
 * assertEquals(claim.verdict, "reproduced");
 * ```
 */
export function probabilityClaim(
  claim: string,
  { paper, ours, interval, ...notes }: ClaimNotes & {
    paper: number;
    ours: number;
    interval: Interval;
  },
): Claim {
  if (!(paper > 0 && paper < 1)) {
    throw new InputError(
      `In "${claim}", paper is ${quote(paper)}; it must lie between 0 and 1, and not be per cent.`,
    );
  }
  if (!interval) throw new InputError(`In "${claim}", the probability needs its interval.`);
  if (ours > 1) {
    throw new InputError(`In "${claim}", ours is ${ours}; it must be 1 or less, and not per cent.`);
  }
  return {
    claim,
    paper,
    ours,
    interval,
    tolerance: INDEX_BAND.text,
    ...withNotes(verdictIn(INDEX_BAND, paper, ours, interval), { kind: "number", ...notes }),
  };
}

/**
 * Any other statement. `holds` is our test of it, which is null if the samples cannot tell, and
 * `tolerance` says that test in words.
 */
export function statementClaim(
  claim: string,
  { paper, ours, holds, tolerance, ...notes }: ClaimNotes & {
    paper: string;
    ours: number | string;
    holds: boolean | null;
    tolerance?: string;
  },
): Claim {
  const verdict = holds === null ? "inconclusive" : holds ? "reproduced" : "differs";
  return {
    claim,
    paper,
    ours,
    ...tolerance && { tolerance },
    ...withNotes(verdict, { kind: "trend", ...notes }),
  };
}

/** A statement that cannot be checked, because an input is unpublished. */
export function unverifiableClaim(
  claim: string,
  { paper, ours = null, ...notes }: ClaimNotes & {
    paper: number | string;
    ours?: number | string | null;
    reason: string;
  },
): Claim {
  return { claim, paper, ours, ...withNotes("unverifiable", notes) };
}

/**
 * Sets our measurement beside a statement that is not scored: a vague one, such as "matters far
 * more", for which any threshold would be ours, or a ratio of numbers that are scored already.
 */
export function remark(
  claim: string,
  { paper, ours, interval, ...notes }: ClaimNotes & {
    paper: number | string;
    ours: number | string;
    interval?: Interval;
  },
): Claim {
  const verdict = withNotes("unverifiable", { ...notes, kind: "remark" });
  return { claim, paper, ours, ...interval && { interval }, ...verdict };
}
