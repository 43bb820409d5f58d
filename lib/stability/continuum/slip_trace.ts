// Follows shear bands from one vertical to the next, through the most strained element on each.

import type { Vertical } from "../../geometry/mesh/verticals.ts";

/** Where a slip line crosses a vertical. */
export interface Station {
  /** The vertical's number. */
  readonly vertical: number;
  /** In m. */
  readonly y: number;
}

export interface Trace {
  /** From left to right. */
  readonly stations: readonly Station[];
  /** Whether its left and its right end run into an earlier trace, and not out to the ground. */
  readonly joins: readonly [boolean, boolean];
  /** The sum of the slip in the elements of the band that no earlier trace took. */
  readonly slip: number;
}

/** Elements of the band that follow each other down one vertical, as places on it. */
interface Run {
  readonly vertical: number;
  readonly first: number;
  readonly last: number;
  readonly peak: number;
  readonly slip: number;
  taken: boolean;
}

/** A band is followed beyond its cluster until its slip is this share of the cluster's least. */
const FADED = 0.1;

/** How far, in spacings, the next vertical is searched above and below a band. */
const REACH = 1.6;

function runsOn(verticals: readonly Vertical[], slips: Float64Array, threshold: number): Run[][] {
  return verticals.map(({ elements }, vertical) => {
    const runs: Run[] = [];
    for (let place = 0; place < elements.length; place++) {
      if (!(slips[elements[place]] > threshold)) continue;
      const first = place;
      let peak = place, slip = 0;
      for (; place < elements.length && slips[elements[place]] > threshold; place++) {
        slip += slips[elements[place]];
        if (slips[elements[place]] > slips[elements[peak]]) peak = place;
      }
      runs.push({ vertical, first, last: place - 1, peak, slip, taken: false });
    }
    return runs;
  });
}

/** The level of an element, drawn towards the more strained of its neighbours on the vertical. */
function ridgeLevel({ elements, levels }: Vertical, slips: Float64Array, peak: number): number {
  let sum = 0, total = 0;
  for (let place = Math.max(0, peak - 1); place <= peak + 1 && place < elements.length; place++) {
    sum += slips[elements[place]] * (levels[place] + levels[place + 1]) / 2;
    total += slips[elements[place]];
  }
  return sum / total;
}

/** The place of the most strained element between two levels, or −1. */
function peakBetween(
  { elements, levels }: Vertical,
  slips: Float64Array,
  low: number,
  high: number,
): number {
  let peak = -1;
  for (let place = 0; place < elements.length && levels[place] > low; place++) {
    if (levels[place + 1] >= high) continue;
    if (peak < 0 || slips[elements[place]] > slips[elements[peak]]) peak = place;
  }
  return peak;
}

/**
 * Traces every band of the elements whose slip is above `threshold`, from the most strained down.
 * A trace crosses gaps in its band, and goes on past its ends for as long as there is a ridge.
 */
export function traceBands(
  verticals: readonly Vertical[],
  spacing: number,
  slips: Float64Array,
  threshold: number,
): Trace[] {
  const runs = runsOn(verticals, slips, threshold);

  function follow(start: Run, step: 1 | -1): { stations: Station[]; joins: boolean; slip: number } {
    const stations: Station[] = [];
    let { vertical, first, last } = start, slip = 0;
    for (; verticals[vertical + step]; vertical += step) {
      const { levels } = verticals[vertical], next = verticals[vertical + step];
      const reach = REACH * spacing;
      let peak = peakBetween(next, slips, levels[last + 1] - reach, levels[first] + reach);
      if (peak < 0 || slips[next.elements[peak]] <= FADED * threshold) break;
      const run = runs[vertical + step].find((each) => each.first <= peak && peak <= each.last);
      // At the ground the band has come out, unless its own cluster goes on.
      if (!run && first === 0) break;
      [first, last, peak] = run ? [run.first, run.last, run.peak] : [peak, peak, peak];
      stations.push({ vertical: vertical + step, y: ridgeLevel(next, slips, peak) });
      if (run?.taken) return { stations, joins: true, slip };
      if (run) [run.taken, slip] = [true, slip + run.slip];
    }
    return { stations, joins: false, slip };
  }

  const traces: Trace[] = [];
  for (const start of runs.flat().sort((a, b) => b.slip - a.slip)) {
    if (start.taken) continue;
    start.taken = true;
    const left = follow(start, -1), right = follow(start, 1), { vertical, peak } = start;
    const middle = { vertical, y: ridgeLevel(verticals[vertical], slips, peak) };
    traces.push({
      stations: [...left.stations.reverse(), middle, ...right.stations],
      joins: [left.joins, right.joins],
      slip: left.slip + start.slip + right.slip,
    });
  }
  return traces;
}
