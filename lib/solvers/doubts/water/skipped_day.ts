// FS is found only on the days that a model lists. It is lowest late in a drawdown, or at the end of
// a storm or soon after, so those days are tried too.

import type { Model } from "../../../model/types/model.ts";
import { daysOf, rainOf, stretchesOf } from "../../../model/water.ts";
import type { History } from "../../../seepage/stretches.ts";
import { rainDuring, stormsOf } from "../../../seepage/wetting_front.ts";
import { type Look, NOTICEABLE } from "../doubt.ts";
import { byBishop, onDays } from "./changes.ts";

/** A time in which a level falls or rises without a pause, or in which it rains. */
interface Spell {
  readonly start: number;
  end: number;
  /** The change of level, or the rain that falls, in m. */
  amount: number;
  readonly kind: keyof typeof KINDS;
}

/** When to look, as shares of a spell's length from its start, and what to call its end. */
const KINDS = {
  fall: { shares: [0.5, 0.75, 1], ending: "the level stops falling" },
  rise: { shares: [0.5, 1], ending: "the level stops rising" },
  storm: { shares: [1, 1.25, 2, 5], ending: "the rain stops" },
} as const;
/** Of each kind, only the greatest spells are tried. */
const MOST_SPELLS = 3;
/** Beyond the last listed day, a spell is followed only to this share of its length. */
const LATEST_SHARE = 2;

function swingsOf(levels: History): Spell[] {
  const swings: Spell[] = [];
  levels.slice(1).forEach(([end, level], at) => {
    const [start, before] = levels[at], amount = Math.abs(level - before), last = swings.at(-1);
    const kind = level < before ? "fall" : "rise";
    if (amount === 0) return;
    if (last?.end === start && last.kind === kind) {
      [last.end, last.amount] = [end, last.amount + amount];
    } else swings.push({ start, end, amount, kind });
  });
  return swings;
}

function spellsOf(model: Model): Spell[] {
  const rain = rainOf(model), lastDay = daysOf(model)!.at(-1)!;
  // Rain that never stops is followed as far as its last change, or the last day.
  const storms = stormsOf(rain).map(({ start, end: stop }): Spell => {
    const end = stop < Infinity ? stop : Math.max(lastDay, rain.rates.at(-1)![0]);
    return { start, end, amount: rainDuring(rain, start, end), kind: "storm" };
  });
  const all = [...stretchesOf(model).flatMap(({ levels = [] }) => swingsOf(levels)), ...storms];
  return [...Map.groupBy(all, ({ kind }) => kind).values()]
    .flatMap((alike) => alike.sort((a, b) => b.amount - a.amount).slice(0, MOST_SPELLS));
}

/** The days worth trying that the model does not list, in rising order. */
function otherDays(model: Model, spells: readonly Spell[]): number[] {
  const listed = daysOf(model)!, { rates, initial } = rainOf(model);
  // The days on which the rain eases, each with the rate that ends then.
  const eases = rates.filter(([, rate], at) => rate < (rates[at - 1]?.[1] ?? initial))
    .map(([day]) => ({ day, rate: rates.findLast(([from]) => from < day)?.[1] ?? initial }));
  const afterHeaviest = eases.sort((a, b) => b.rate - a.rate).slice(0, 1).map(({ day }) => day);
  const stops = rates.length === 0 || rates.at(-1)![1] <= initial;
  const days = spells.flatMap(({ start, end, kind }) =>
    KINDS[kind].shares.flatMap((share) => {
      const day = share === 1 ? end : Number((start + share * (end - start)).toPrecision(6));
      const isLate = day > Math.max(end, listed.at(-1)!);
      return isLate && (share > LATEST_SHARE || !stops) ? [] : day;
    })
  );
  return [...new Set([0, ...days, ...afterHeaviest])].filter((day) => !listed.includes(day))
    .sort((a, b) => a - b);
}

export async function skippedDay({ model, solution, solve }: Look): Promise<string[]> {
  const spells = daysOf(model) ? spellsOf(model) : [];
  let days = spells.length ? otherDays(model, spells) : [];
  if (days.length === 0) return [];
  // Finite elements are slow, so Bishop's method picks the day for them.
  const screened = solution.slices || days.length === 1
    ? undefined
    : await solve(byBishop(onDays(model, days)));
  if (screened) days = [screened.criticalDay!];
  const other = await solve(onDays(model, days));
  if (!other || other.fs > solution.fs * (1 - NOTICEABLE)) return [];
  const worst = other.criticalDay!, gap = ({ end }: Spell): number => Math.abs(end - worst);
  const { end, kind } = spells.reduce((best, each) => gap(each) < gap(best) ? each : best);
  const event = worst === 0 ? "" : `, and ${KINDS[kind].ending} on day ${end}`;
  const key = model.water!.reservoir ? "water.reservoir.days" : "water.days";
  return [
    `The days that are listed skip a worse one: FS is ${other.fs.toFixed(2)} ` +
    `on day ${worst}${event}. Add days around then to ${key}.`,
  ];
}
