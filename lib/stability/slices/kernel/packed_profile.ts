// Writes a profile into the kernel's memory, as `profile.simd.ts` reads it.

import { hasOwnWater, isWetSoil, ruIn } from "../problem.ts";
import { type Column, DRY, lineAcross, type Profile } from "../profile.ts";
import { FIELD, VARIABLE } from "./record.ts";
import { keep, space } from "./workspace.ts";

export interface PackedProfile {
  readonly address: number;
  /** The address of each column. */
  readonly columns: Int32Array;
  readonly generation: number;
}

/** The sizes of `Column` and `Band` in `profile.simd.ts`. A band's integers follow its doubles. */
const COLUMN_BYTES = 96, BAND_BYTES = 104, BAND_DOUBLES = 11;

function settingOf({ problem, soil: { grid, inputs }, originX, direction }: Profile): number[] {
  const { loads: { waterUnitWeight, piezometricLine }, section } = problem;
  const { left = 0, bottom = 0, cellSize: [width, height] = [1, 1], columns = 0, rows = 0 } =
    grid ?? {};
  return [
    problem.crackDepth,
    problem.crackWaterDepth,
    waterUnitWeight,
    piezometricLine ? 1 : 0,
    problem.mesh ? 0 : waterUnitWeight,
    problem.waters.some(isWetSoil) ? 1 : 0,
    originX,
    direction,
    16 * inputs,
    (originX - left) / width,
    direction / width,
    (section.bottom - bottom) / height,
    1 / height,
    columns,
    rows,
  ];
}

function bytesOf(column: Column | undefined): number {
  return column ? COLUMN_BYTES + BAND_BYTES * column.materials.length : 0;
}

/** The level at a column's left side, and the slope, of the line from which a gradient counts. */
function datumIn({ soil, problem }: Profile, column: Column, material: number): [number, number] {
  const { datum } = soil.materials[material];
  if (typeof datum === "number") return [datum - problem.section.bottom, 0];
  const top = datum === "top" ? column.materials.indexOf(material) : 0;
  return [column.levels[top], column.slopes[top]];
}

/** A band's fields from `water` to `excessWeight`. */
function waterIn(profile: Profile, column: Column, material: number): number[] {
  const { problem } = profile, { waterUnitWeight, piezometricLine } = problem.loads;
  const water = problem.waters[material], { excessWeight, piezometricLine: own } = water;
  if (own) return [...lineAcross(profile, column, own), waterUnitWeight, excessWeight];
  // Soil with an ru counts as saturated to the ground, so its water lies far above it.
  if (ruIn(problem, water) > 0) return [-DRY, 0, 0, excessWeight];
  if (hasOwnWater(water) || problem.mesh || !piezometricLine) return [DRY, 0, 0, 0];
  return [column.water, column.waterSlope, waterUnitWeight, excessWeight];
}

/** The memory that the short-lived profiles of one side use in turn. */
interface Slot {
  readonly address: number;
  readonly size: number;
  readonly generation: number;
  owner: Profile;
}

const slots = new Map<string, Slot>(), packed = new WeakMap<Profile, PackedProfile>();

/** The address of `size` bytes. A short-lived profile takes them from the last one of its side. */
function roomFor(profile: Profile, size: number): number {
  const { direction, problem: { isShortLived, maximumDepth } } = profile;
  if (!isShortLived) return keep(size);
  const side = `${direction} ${maximumDepth === undefined}`;
  let slot = slots.get(side);
  if (slot) packed.delete(slot.owner);
  if (slot?.generation !== space.generation || slot.size < size) {
    const address = keep(2 * size);
    slot = { address, size: 2 * size, generation: space.generation, owner: profile };
    slots.set(side, slot);
  }
  slot.owner = profile;
  return slot.address;
}

function pack(profile: Profile): PackedProfile {
  const { columns, soil: { materials } } = profile, setting = settingOf(profile);
  let size = 8 * setting.length;
  const take = (bytes: number): number => (size += bytes) - bytes;
  const starts = columns.map((column) => take(bytesOf(column)));
  const maps = materials.map(({ cells, strengthCells }) =>
    strengthCells > 1 ? take(cells!.byteLength) : 0
  );
  const address = roomFor(profile, size), { doubles, integers } = space;

  doubles.set(setting, address / 8);
  maps.forEach((map, material) =>
    map && integers.set(materials[material].cells!, (address + map) / 4)
  );
  columns.forEach((column, index) => {
    const { levels, slopes } = column, start = address + starts[index];
    doubles.set([
      column.left,
      column.right,
      levels[0],
      slopes[0],
      column.water,
      column.waterSlope,
      column.surcharge,
      column.surchargeSlope,
      column.pond,
      column.materials.length,
      index + 1 < columns.length ? bytesOf(column) : 0,
      bytesOf(columns[index - 1]),
    ], start / 8);
    column.materials.forEach((material, band) => {
      const { unitWeight, scaleGradient, shiftGradient, strength, weight } = materials[material];
      const code = unitWeight === "variable"
        ? VARIABLE
        : unitWeight === "field"
        ? FIELD
        : unitWeight;
      const at = (start + COLUMN_BYTES + band * BAND_BYTES) / 8;
      doubles.set([
        levels[band + 1],
        slopes[band + 1],
        code,
        scaleGradient,
        shiftGradient,
        ...datumIn(profile, column, material),
        ...waterIn(profile, column, material),
      ], at);
      integers.set([material, strength, weight, maps[material]], 2 * (at + BAND_DOUBLES));
    });
  });
  return {
    address,
    columns: Int32Array.from(starts, (start) => address + start),
    generation: space.generation,
  };
}

/** Where the profile lies in the kernel's memory. It is written there if it is not yet, or no more. */
export function packedProfile(profile: Profile): PackedProfile {
  let found = packed.get(profile);
  if (found?.generation !== space.generation) packed.set(profile, found = pack(profile));
  return found;
}
