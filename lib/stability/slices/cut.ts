// Cuts the soil above a course into slices, which break at every change of ground, layer and load.

import { LENGTH_TOLERANCE } from "../../geometry/cross_section.ts";
import type { Course } from "./course.ts";
import { addPressureNodes, addStrengthCells, addWeightCells } from "./field_terms.ts";
import { type Column, columnAt, groundIn, type Profile } from "./profile.ts";
import * as field from "./record.ts";
import { addSideWater } from "./side_water.ts";
import { SlicedMass } from "./sliced_mass.ts";
import type { SoilTable } from "./soil_table.ts";

/** Narrower slices, in m, are left out. */
const SLIVER = 1e-9;

const mass = new SlicedMass();

/** The share of the way at which a gap that goes from `start` to `end` closes; 1 if it does not. */
function closing(start: number, end: number): number {
  return start * end < 0 && Math.min(Math.abs(start), Math.abs(end)) > LENGTH_TOLERANCE
    ? start / (start - end)
    : 1;
}

/** The share of a base from (x, y) at which it first meets a layer boundary or the water. */
function firstCrossing(column: Column, x: number, y: number, width: number, slope: number): number {
  const { levels, slopes } = column, along = x - column.left;
  const head = column.water + column.waterSlope * along - y;
  let share = closing(head, head + (column.waterSlope - slope) * width);
  for (let band = 1; band < levels.length - 1; band++) {
    const gap = levels[band] + slopes[band] * along - y;
    share = Math.min(share, closing(gap, gap + (slopes[band] - slope) * width));
  }
  return share;
}

/** Fills in the soil and the loads of the last slice, whose base is already written at `at`. */
function fillSlice(profile: Profile, soil: SoilTable, column: Column, at: number): void {
  const { values } = mass,
    { levels, slopes, materials } = column,
    { loads, mesh } = profile.problem;
  const y = values[at + field.Y], along = values[at + field.X] - column.left;
  const width = values[at + field.LENGTH] * values[at + field.COSINE];
  const ground = levels[0] + slopes[0] * along;

  let weight = 0, weightMoment = 0, band = 0;
  for (let top = ground;; band++) {
    const floor = levels[band + 1] + slopes[band + 1] * along;
    const holdsBase = floor <= y + LENGTH_TOLERANCE || band === materials.length - 1;
    const base = holdsBase ? y : floor, area = width * (top - base), centroid = (top + base) / 2;
    const entries = soil.materials[materials[band]], { unitWeight } = entries;
    if (typeof unitWeight === "number") {
      weight += unitWeight * area;
      weightMoment += unitWeight * area * centroid;
    } else if (unitWeight === "variable") {
      mass.addTerm(field.WEIGHT_PAIR, entries.weight, area, area * centroid);
    } else addWeightCells(mass, profile, soil.grid!, entries, base, top);
    if (holdsBase) break;
    top = floor;
  }
  values[at + field.WEIGHT] = weight;
  values[at + field.WEIGHT_MOMENT] = weightMoment;
  mass.materials[mass.count - 1] = materials[band];

  const entries = soil.materials[materials[band]], depth = ground - y;
  const scale = 1 + entries.scaleGradient * depth;
  values[at + field.COHESION] = entries.shiftGradient * depth;
  if (entries.strengthCells > 1) addStrengthCells(mass, profile, soil.grid!, entries, scale);
  else mass.addTerm(field.STRENGTH_PAIR, entries.strength, scale, 1);

  const water = column.water + column.waterSlope * along;
  const pond = water > ground ? loads.waterUnitWeight * (water - ground) * width : 0;
  values[at + field.VERTICAL] = pond + (column.surcharge + column.surchargeSlope * along) * width;
  values[at + field.HORIZONTAL] = pond * slopes[0];
  values[at + field.MOMENT] = -pond * slopes[0] * depth;
  values[at + field.PRESSURE] = water > y && !mesh ? loads.waterUnitWeight * (water - y) : 0;
  if (mesh) addPressureNodes(mass, profile, soil.pressure);
}

/** Walks the course from where it is as deep as the crack to where it next meets the ground. */
function walk(profile: Profile, soil: SoilTable, course: Course): void {
  const { columns, problem: { crackDepth } } = profile, { x: xs, y: ys } = course;
  let index = columnAt(profile, xs[0]), column = columns[index];
  let deepest = 0, area = 0, exit = NaN;
  chords: for (let chord = 1; chord < course.count; chord++) {
    const startX = xs[chord - 1], startY = ys[chord - 1], endX = xs[chord];
    if (endX - startX < SLIVER) continue;
    const slope = (ys[chord] - startY) / (endX - startX);
    const secant = Math.sqrt(1 + slope * slope), cosine = 1 / secant;
    for (let x = startX; endX - x >= SLIVER;) {
      while (column.right - x < SLIVER) {
        if (++index === columns.length) break chords;
        column = columns[index];
      }
      const y = startY + slope * (x - startX), depth = groundIn(column, x) - y;
      const deepening = column.slopes[0] - slope;
      let width = Math.min(endX, column.right) - x;
      if (mass.count > 0) {
        if (depth <= LENGTH_TOLERANCE || column.materials.length === 0) break chords;
      } else {
        const spare = depth - crackDepth, spareAtEnd = spare + deepening * width;
        const skip =
          Math.max(spare, spareAtEnd) <= LENGTH_TOLERANCE || column.materials.length === 0
            ? width
            : spare < -SLIVER
            ? -spare / deepening
            : 0;
        if (skip >= SLIVER) {
          x += skip;
          continue;
        }
        mass.entry = x;
      }
      if (depth + deepening * width < 0) width = -depth / deepening;
      width *= firstCrossing(column, x, y, width, slope);
      if (width >= SLIVER) {
        const at = mass.addSlice(index), { values } = mass;
        values[at + field.X] = x + width / 2;
        values[at + field.Y] = y + slope * width / 2;
        values[at + field.SINE] = -slope * cosine;
        values[at + field.COSINE] = cosine;
        values[at + field.LENGTH] = width * secant;
        fillSlice(profile, soil, column, at);
        deepest = Math.max(deepest, depth, depth + deepening * width);
        area += width * (depth + deepening * width / 2);
        exit = x + width;
      }
      x += Math.max(width, SLIVER);
    }
  }
  mass.depth = deepest;
  mass.area = area;
  mass.exit = exit;
}

/** d/L for Janbu's correction. */
function depthRatio(): number {
  const { values, count, entry, exit } = mass,
    first = mass.offset(0),
    last = mass.offset(count - 1);
  const fall = (at: number): number => values[at + field.LENGTH] * values[at + field.SINE] / 2;
  const top = values[first + field.Y] + fall(first);
  const run = exit - entry, rise = values[last + field.Y] - fall(last) - top;
  let furthest = 0;
  for (let at = first; at < last; at += field.SLICE_SIZE) {
    const x = values[at + field.X] + values[at + field.LENGTH] * values[at + field.COSINE] / 2;
    furthest = Math.max(
      furthest,
      (x - entry) * rise - (values[at + field.Y] - fall(at) - top) * run,
    );
  }
  return furthest / (run * run + rise * rise);
}

/** The mass above `course`, with no slices if there is none. It is good until the next call. */
export function cut(profile: Profile, soil: SoilTable, course: Course): SlicedMass {
  const { problem } = profile;
  mass.clear();
  walk(profile, soil, course);
  if (mass.count === 0) return mass;
  if (problem.loads.piezometricLine || problem.crackWaterDepth > 0) addSideWater(mass, profile);
  const { values } = mass;
  values[field.PIVOT_X] = course.pivotX;
  values[field.PIVOT_Y] = course.pivotY;
  values[field.IS_ARC] = course.isArc ? 1 : 0;
  values[field.DEPTH_RATIO] = problem.method === "janbu-corrected" ? depthRatio() : 0;
  values[field.KH] = problem.kh;
  values[field.KV] = problem.kv;
  values[field.RU] = problem.ru;
  return mass;
}
