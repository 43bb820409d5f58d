// One level that stands on both sides of a dam holds its downstream face up, and lets no water
// through it.

import type { Polyline } from "../../../geometry/lines.ts";
import type { Model, WaterBoundary } from "../../../model/types/model.ts";
import { countsSuction, daysOf, stretchesOf } from "../../../model/water.ts";
import { submerged } from "../../../seepage/stretches.ts";
import { type Look, NOTICEABLE } from "../doubt.ts";

/** The model with the part `kept` in place of its boundary `at`, or of its reservoir. */
function withOnly(model: Model, at: number, kept: WaterBoundary): Model {
  const { reservoir: _, boundaries = [kept], ...water } = model.water!;
  const days = daysOf(model), suction = countsSuction(model);
  return { ...model, water: { ...water, boundaries: boundaries.with(at, kept), days, suction } };
}

/** The x of the highest ground between two x: the middle of a level crest, or else its corner. */
function crestBetween(ground: Polyline, from: number, to: number): number {
  const corners = ground.filter(([x]) => x >= from && x <= to);
  const top = Math.max(...corners.map(([, y]) => y)), at = corners.findIndex(([, y]) => y === top);
  return corners[at + 1]?.[1] === top ? (corners[at][0] + corners[at + 1][0]) / 2 : corners[at][0];
}

export async function bothSides({ model, solution, solve }: Look): Promise<string[]> {
  const outline = { ground: model.section.ground!, bottom: model.section.bottom! };
  const stretches = stretchesOf(model), warnings = [];
  for (const [at, { on, from, to, levels, sealed }] of stretches.entries()) {
    if (on !== "ground" || !levels || sealed) continue;
    // A flood that covers the crest is one body of water, but the levels before it were two.
    const heights = levels.map(([, level]) => level);
    const parted = [Math.max(...heights), heights[0], heights.at(-1)!]
      .map((level) => ({ level, runs: submerged(outline, stretches, at, level) }))
      .find(({ runs }) => runs.length > 1);
    if (!parted) continue;
    const { level, runs } = parted;
    const crest = crestBetween(outline.ground, runs[0][1], runs.at(-1)![0]);
    const sides = { left: { from, to: crest }, right: { from: crest, to } }, found = [];
    for (const [side, ends] of Object.entries(sides)) {
      const other = await solve(withOnly(model, at, { on, ...ends, level: levels }));
      if (other) found.push({ side, fs: other.fs });
    }
    if (!found.some(({ fs }) => fs <= solution.fs * (1 - NOTICEABLE))) continue;
    const owner = model.water!.reservoir ? "The reservoir" : `water.boundaries[${at}]`;
    const factors = found.map(({ side, fs }) => `${fs.toFixed(2)} with water on the ${side} alone`)
      .join(", and ");
    warnings.push(
      `${owner} stands at ${level} m on both sides of the crest at x = ${crest} m, so it holds both ` +
        `faces up. FS is ${factors}. Give each side its own level in water.boundaries.`,
    );
  }
  return warnings;
}
