import type { Interval } from "../probability/binomial_interval.ts";
import { normalQuantile } from "../probability/normal.ts";

/** What every reliability method returns. */
export interface Estimate {
  /** The probability of failure. */
  readonly pf: number;
  /**
   * Its 95% interval. With no failure seen, the upper end is still a bound. FORM and FOSM draw no
   * sample, and give instead the bounds that follow from β alone.
   */
  readonly interval: Interval;
  /** The reliability index β = −Φ⁻¹(pf); null where pf is 0 or 1. */
  readonly beta: number | null;
  /** How many realisations were evaluated. */
  readonly evaluations: number;
  /** How many of those were not solved. */
  readonly unsolved: number;
  /** Whatever an engineer should know before using the number. */
  readonly warnings: readonly string[];
}

export function reliabilityIndex(pf: number): number | null {
  return pf > 0 && pf < 1 ? 0 - normalQuantile(pf) : null;
}

/** Adds the counts of `more` to `events`. */
export function addEvents(
  events: Record<string, number>,
  more: Readonly<Record<string, number>> = {},
): void {
  for (const [event, count] of Object.entries(more)) {
    if (count > 0) events[event] = (events[event] ?? 0) + count;
  }
}

/** A sentence for each kind of event. */
export function eventWarnings(events: Readonly<Record<string, number>>, total: number): string[] {
  return Object.entries(events).map(([event, count]) =>
    `In ${count} of ${total} realisations, ${event}.`
  );
}

/** The warning of a method that takes an unsolved realisation for a failure. */
export function unsolvedWarnings(unsolved: number, total: number): string[] {
  const warning = `${unsolved} of ${total} realisations were not solved. They count as failures ` +
    "in pf, and its interval allows for their failing or standing.";
  return unsolved ? [warning] : [];
}

/** With fewer failures than this, the interval of pf spans a factor of about 4 or more. */
export const FEW_FAILURES = 10;

/** The warning for a pf that was counted from few `failures` among some `samples`, or from none. */
export function fewFailuresWarnings(
  failures: number,
  samples: string,
  interval: Interval,
  advice: string,
): string[] {
  if (failures >= FEW_FAILURES) return [];
  const [low, high] = interval.map((end) => Number(end.toPrecision(2)));
  const finding = failures === 0
    ? `None of the ${samples} failed. With no failures pf is not known to be 0, and may be up to ${high}.`
    : `pf rests on only ${failures} failure${failures > 1 ? "s" : ""} in ${samples}, and may be ` +
      `anywhere from ${low} to ${high}.`;
  return [`${finding} ${advice}`];
}
