// A piezometric line runs level beyond its ends. If it stops in the soil or on a face, and the ground
// beyond is lower, that makes a pond which nobody drew.

import { levelAt, type Point, type Polyline } from "../../../geometry/lines.ts";
import { type Look, NOTICEABLE } from "../doubt.ts";

/** An end that is above the ground by less than this share of the relief was meant to be on it. */
const ON_GROUND = 0.02;

function mirrored(line: Polyline): Point[] {
  return line.map(([x, y]): Point => [-x, y]).reverse();
}

/** Points that carry a line on down the ground from its right end; none if it makes no pond there. */
function carriedOn(line: Polyline, ground: Polyline): Point[] {
  const [end, level] = line.at(-1)!, heights = ground.map(([, y]) => y);
  const allowed = ON_GROUND * (Math.max(...heights) - Math.min(...heights));
  const under = ground.find(([x]) => x === end)?.[1] ?? levelAt(ground, end);
  const beyond = ground.filter(([x]) => x >= end);
  if (level > under + allowed || beyond.every(([, y]) => y >= level)) return [];
  return [[end, under] as const, ...beyond].flatMap(([x, y], at, all): Point[] => {
    const [lastX, lastY] = all[at - 1] ?? [x, y], crosses = (lastY - level) * (y - level) < 0;
    const shore: Point = [lastX + (x - lastX) * (level - lastY) / (y - lastY), level];
    return [...crosses ? [shore] : [], [x, Math.min(y, level)]];
  });
}

export async function shortLine({ model, solution, solve }: Look): Promise<string[]> {
  const line = model.water?.piezometricLine, { ground } = model.section;
  if (!line || !ground) return [];
  const before = mirrored(carriedOn(mirrored(line), mirrored(ground)));
  const after = carriedOn(line, ground);
  if (before.length + after.length === 0) return [];
  const piezometricLine = [...before, ...line, ...after];
  const other = await solve({ ...model, water: { ...model.water, piezometricLine } });
  if (!other || Math.abs(other.fs - solution.fs) < NOTICEABLE * solution.fs) return [];
  const [[end, level], added] = after.length ? [line.at(-1)!, after] : [line[0], before];
  const depth = Number((level - Math.min(...added.map(([, y]) => y))).toPrecision(3));
  return [
    `water.piezometricLine stops at x = ${end} m and runs level from there, which makes a pond ` +
    `${depth} m deep. With the line carried down the ground, FS is ${other.fs.toFixed(2)}. ` +
    "If the pond is meant, draw the line across it.",
  ];
}
