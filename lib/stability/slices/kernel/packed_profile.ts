// Writes a profile into the kernel's memory, as `profile.simd.ts` reads it.

import type { Column, Profile } from "../profile.ts";
import { FIELD, VARIABLE } from "./record.ts";
import { keep, space } from "./workspace.ts";

export interface PackedProfile {
  readonly address: number;
  /** The address of each column. */
  readonly columns: Int32Array;
  readonly generation: number;
}

const COLUMN_BYTES = 96, BAND_BYTES = 72, BAND_DOUBLES = 7;

function settingOf({ problem, soil: { grid }, originX, direction }: Profile): number[] {
  const { loads: { waterUnitWeight, piezometricLine, kh, kv }, section } = problem;
  const { left = 0, bottom = 0, cellSize: [width, height] = [1, 1], columns = 0, rows = 0 } =
    grid ?? {};
  return [
    problem.crackDepth,
    problem.crackWaterDepth,
    waterUnitWeight,
    piezometricLine ? 1 : 0,
    problem.mesh ? 0 : waterUnitWeight,
    kh,
    kv,
    problem.ru,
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

function pack(profile: Profile): PackedProfile {
  const { columns, soil: { materials } } = profile, setting = settingOf(profile);
  let size = 8 * setting.length;
  const take = (bytes: number): number => (size += bytes) - bytes;
  const starts = columns.map((column) => take(bytesOf(column)));
  const maps = materials.map(({ cells, strengthCells }) =>
    strengthCells > 1 ? take(cells!.byteLength) : 0
  );
  const address = keep(size), { doubles, integers } = space;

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

const packed = new WeakMap<Profile, PackedProfile>();

/** Where the profile lies in the kernel's memory. It is written there if it is not yet, or no more. */
export function packedProfile(profile: Profile): PackedProfile {
  let found = packed.get(profile);
  if (found?.generation !== space.generation) packed.set(profile, found = pack(profile));
  return found;
}
