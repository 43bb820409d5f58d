// A user's generator, which has the last word on a material's random properties in every cell.

import { InputError, quote, requireInteger, requireKnownKeys } from "../errors.ts";
import { meanOf } from "../model/material.ts";
import { PROPERTIES, PROPERTY_NAMES, propertyOf, randomProperties } from "../model/properties.ts";
import type { Material, PropertyName } from "../model/types/model.ts";
import type { OwnGenerator, SoilPoint } from "../model/types/own_parts.ts";
import { requirePart } from "../own_parts.ts";

/** Where the centre of a cell lies. */
export type CellPlace = Pick<SoilPoint, "x" | "y" | "depth">;

/** A user's generator, bound to the cells of one material. */
export interface PlacedGenerator {
  /** How many normals it takes for each realisation. */
  readonly dimension: number;
  /**
   * Changes `fields`, which has a row of cells for each realisation of each random property. Its own
   * normals start at `offset` in each row. It gives how many realisations it held at a bound.
   */
  apply(fields: readonly Float64Array[], normals: Float64Array, offset: number): number;
}

const MOST_NORMALS = 1e7;

export function checkGenerator(generator: OwnGenerator): OwnGenerator {
  if (typeof generator?.draw !== "function") {
    throw new InputError("It must be { normals, draw }, where draw is a function.");
  }
  requireKnownKeys("It", generator, ["normals", "draw"]);
  const { normals = 0 } = generator;
  requireInteger("normals", normals, 0, MOST_NORMALS);
  if (typeof generator.draw(new Array(normals).fill(0)) !== "function") {
    throw new InputError(
      "draw must give a function of a point, as in (normals) => (point) => ({}).",
    );
  }
  return generator;
}

export function placeOwnGenerator(
  material: Material,
  places: readonly CellPlace[],
): PlacedGenerator {
  const name = material.generator!,
    generator = requirePart("generators", name).part as OwnGenerator;
  const random = randomProperties(material), { normals: dimension = 0 } = generator;
  const means = PROPERTY_NAMES.filter((property) => propertyOf(material, property) !== undefined)
    .map((property) => [property, meanOf(propertyOf(material, property)!)]);
  const point = { x: 0, y: 0, depth: 0, ...Object.fromEntries(means) };

  function refuse(property: string, value: unknown): never {
    throw new InputError(
      `The generator ${name} gives ${property} = ${quote(value)} at (${point.x}, ${point.y}). ` +
        (random.includes(property as PropertyName)
          ? "It must be a finite number."
          : `It may set only the material's random properties, which are ${random.join(", ")}.`),
    );
  }

  /** Sets the cells of one realisation, which start at `start`, and tells whether any was held. */
  function applyRow(fields: readonly Float64Array[], start: number, normals: number[]): boolean {
    const at = generator.draw(normals);
    let isHeld = false;
    places.forEach((place, cell) => {
      point.x = place.x, point.y = place.y, point.depth = place.depth;
      random.forEach((property, index) => point[property] = fields[index][start + cell]);
      const given = at(point);
      if (typeof given !== "object" || given === null) refuse("its result", given);
      for (const property in given) {
        const index = random.indexOf(property as PropertyName),
          value = given[property as PropertyName]!;
        if (index < 0 || !Number.isFinite(value)) refuse(property, value);
        const [least, most] = PROPERTIES[random[index]].bounds;
        fields[index][start + cell] = Math.min(most, Math.max(least, value));
        isHeld ||= value < least || value > most;
      }
    });
    return isHeld;
  }

  /** Two copies of a realisation must come out alike, or no result could be had again. */
  function checkRepeatable(fields: readonly Float64Array[], normals: number[]): void {
    const [once, again] = [0, 1].map(() => {
      const copies = fields.map((values) => values.slice(0, places.length));
      applyRow(copies, 0, [...normals]);
      return copies.join();
    });
    if (once === again) return;
    throw new InputError(
      `The generator ${name} gives two soils for the same normals. Draw only from its normals, ` +
        "and not from Math.random or a counter.",
    );
  }

  let isChecked = false;
  return {
    dimension,
    apply(fields, normals, offset) {
      const count = fields[0].length / places.length, stride = normals.length / count;
      let held = 0;
      for (let row = 0, from = offset; row < count; row++, from += stride) {
        const own = Array.from(normals.subarray(from, from + dimension));
        if (!isChecked) checkRepeatable(fields, own);
        isChecked = true;
        if (applyRow(fields, row * places.length, own)) held++;
      }
      return held;
    },
  };
}
