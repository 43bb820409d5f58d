// Steps through time by the two-step backward difference formula (BDF2), which conserves water since
// it steps θ itself (Celia, Bouloutas and Zarba 1990). Backward Euler takes over where the past is
// no guide. Each step's error sets the length of the next.
//
// A step ends on every stop: a day to report, or a break in the boundary's conditions. The span is
// the time from one stop to the next.

import { checkpoint } from "../control.ts";
import { type Moment, NEWTON_SHARE, type Run } from "./flow_problem.ts";
import { BALANCE_TOLERANCE, type Exchange, implicitStep } from "./implicit_step.ts";

/** The first step after a break, as a share of the span. */
const FIRST_STEP = 0.1;
/**
 * Error alone cuts no step below this share of the span. A step of up to twice that stands whatever
 * its error, since it has met a jump.
 */
const SHORTEST_STEP = 1e-4;
/** The next step is this share of the one that would just meet the tolerance, so that few fail. */
const SAFETY = 0.9;
/** The bounds on the ratio of one step to the last. BDF2 is stable below 1 + √2. */
const LEAST_GROWTH = 0.2, MOST_GROWTH = 2.4;
/** A step may be stretched by this factor, so that a whole number of them reaches the stop. */
const STRETCH = 1.2;
/** A step over this many times the last, as after a short one to a stop, is backward Euler. */
const MOST_RATIO = 1.25 * MOST_GROWTH;
/** A step is taken again if its error is this many times the tolerance. */
const WORST_ERROR = 4;
/** A step in which Newton's method fails is taken again at this share of its length. */
const RETRY_SHARE = 0.25;
/** The solver gives up after so many such failures within one of so many parts of the span. */
const MOST_FAILURES = 60, PARTS_OF_SPAN = 100;
/** It also gives up on a step below this share of the time, which is lost in rounding. */
const NEGLIGIBLE_STEP = 1e-12;

/**
 * One step from `now` to `day`, and an estimate of its error in m. With ω the ratio of this step
 * to the last, BDF2 is
 *
 *     θ − θₙ − γ·(θₙ − θₙ₋₁) = β·Δt·(net inflow),   γ = ω²/(1 + 2ω),   β = (1 + ω)/(1 + 2ω),
 *
 * and without `past`, ω = 0 makes it backward Euler. The boundary's totals follow the same rule.
 */
function stepTo(
  run: Run,
  day: number,
  now: Moment,
  past: Moment | undefined,
): { next: Moment; error: number } | undefined {
  const { problem, network, open, effort } = run, { heads, water, history, changes } = network;
  const length = day - now.day, ratio = past ? length / (now.day - past.day) : 0, old = past ?? now;
  const gamma = ratio ** 2 / (1 + 2 * ratio), rate = (1 + 2 * ratio) / (1 + ratio) / length;
  for (let node = 0; node < heads.length; node++) {
    history[node] = now.water[node] + gamma * (now.water[node] - old.water[node]);
    // BDF2 would ask a node that is drying fast for more water than it holds.
    if (history[node] < 0) return stepTo(run, day, now, undefined);
    const head = now.heads[node], trend = head + ratio * (head - old.heads[node]);
    heads[node] = head < 0 ? Math.min(trend, head / 2) : trend; // a wetting front slows abruptly
  }
  for (const node of open) if (now.heads[node] >= 0) heads[node] = 0; // wet ground goes on seeping
  const flows = implicitStep(network, open, {
    rate,
    conditions: problem.boundary.at(day),
    headTolerance: NEWTON_SHARE * problem.tolerance,
    allowance: BALANCE_TOLERANCE * (now.totals.inflow + now.totals.outflow) / problem.days.at(-1)!,
  }, effort);
  if (!flows) return undefined;

  // The error is a known share of the gap between the step and an explicit forecast of the same
  // order. The factorised derivatives turn it from water into head (Hosea and Shampine 1996).
  const gain = new Float64Array(heads.length), share = past ? (1 + ratio) / (2 + 3 * ratio) : 0.5;
  for (let node = 0; node < heads.length; node++) {
    const straight = length * now.gain[node];
    const bend = ratio * straight - ratio ** 2 * (now.water[node] - old.water[node]);
    changes[node] = rate * share * (water[node] - now.water[node] - straight - bend);
    gain[node] = rate * (water[node] - history[node]);
  }
  network.solve();
  let squares = 0;
  for (let node = 0; node < heads.length; node++) {
    squares += (changes[node] * Math.min(1, water[node] / network.pores[node])) ** 2;
  }
  const total = (key: keyof Exchange): number =>
    now.totals[key] + gamma * (now.totals[key] - old.totals[key]) + flows[key] / rate;
  const totals = { inflow: total("inflow"), outflow: total("outflow"), runoff: total("runoff") };
  const next = { day, heads: heads.slice(), water: water.slice(), gain, flows, totals };
  return { next, error: Math.sqrt(squares / heads.length) };
}

/** Steps from `start` through every stop, and yields the end of each step. It ends early if stuck. */
export function* march(run: Run, start: Moment): Generator<Moment> {
  const { days, boundary, tolerance, longestStep = Infinity, fixedSteps } = run.problem;
  const breaks = new Set([0, ...boundary.breaks.filter((day) => day < days.at(-1)!)]);
  let now = start, past: Moment | undefined, length = Infinity;
  for (const stop of new Set([...days, ...breaks].sort((a, b) => a - b))) {
    const span = stop - now.day;
    if (span > 0 && breaks.has(now.day)) {
      past = undefined;
      length = Math.min(length, FIRST_STEP * span);
    }
    if (fixedSteps) [past, length] = [undefined, Infinity];
    for (let failures = 0, since = now.day; now.day < stop;) {
      checkpoint();
      const left = stop - now.day;
      const steps = Math.ceil(left / Math.min(STRETCH * length, longestStep));
      const day = steps > 1 ? now.day + left / steps : stop, taken = day - now.day;
      if (past && taken > MOST_RATIO * (now.day - past.day)) past = undefined;
      const outcome = stepTo(run, day, now, past);
      if (!outcome) {
        if (now.day - since > span / PARTS_OF_SPAN) [failures, since] = [0, now.day];
        if (++failures > MOST_FAILURES || taken < NEGLIGIBLE_STEP * stop) return;
        past = undefined;
        length = RETRY_SHARE * taken;
        continue;
      }
      // The error of BDF2 goes as the cube of the step, and that of backward Euler as its square.
      const growth = (tolerance / outcome.error) ** (past ? 1 / 3 : 1 / 2);
      const proposed = taken * Math.max(LEAST_GROWTH, Math.min(SAFETY * growth, MOST_GROWTH));
      length = Math.max(proposed, Math.min(MOST_GROWTH * taken, SHORTEST_STEP * span));
      const tooRough = !fixedSteps && outcome.error > WORST_ERROR * tolerance;
      if (tooRough && taken > 2 * SHORTEST_STEP * span) continue;
      [past, now] = [now, outcome.next];
      yield now;
    }
  }
}
