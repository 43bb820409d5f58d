// `water.rise`, which lifts all the water of a model at once.

import type { Polyline } from "../geometry/lines.ts";
import type { Model } from "./types/model.ts";

/** The depth of an infinite slope's water table, in m. In a dry slope it starts at the base. */
export function raisedWaterDepth(depth: number, start: number | undefined, rise: number): number {
  return Math.min(depth, Math.max(0, (start ?? depth) - rise));
}

/** The same model without `water.rise`, in which every line and level of water is that much higher. */
export function raised(model: Model): Model {
  if (model.water?.rise === undefined) return model;
  const { rise, ...water } = model.water, { infinite } = model.section;
  if (infinite) {
    const held = raisedWaterDepth(infinite.depth, infinite.waterDepth, rise);
    return { ...model, water, section: { infinite: { ...infinite, waterDepth: held } } };
  }
  const lift = (line: Polyline): Polyline => line.map(([along, level]) => [along, level + rise]);
  const withLine = <Part extends { piezometricLine?: Polyline }>(part: Part): Part =>
    part.piezometricLine ? { ...part, piezometricLine: lift(part.piezometricLine) } : part;
  const { reservoir, boundaries } = water;
  return {
    ...model,
    materials: Object.fromEntries(
      Object.entries(model.materials).map(([name, material]) => [name, withLine(material)]),
    ),
    water: {
      ...withLine(water),
      ...reservoir && { reservoir: { ...reservoir, levels: lift(reservoir.levels) } },
      ...boundaries && {
        boundaries: boundaries.map(({ level, ...rest }) =>
          level === undefined
            ? rest
            : { ...rest, level: typeof level === "number" ? level + rise : lift(level) }
        ),
      },
    },
  };
}
