// `water.rise`, which lifts all the water of a model at once.

import type { Polyline } from "../geometry/lines.ts";
import type { Model } from "./types/model.ts";

/** The same model without `water.rise`, in which every line and level of water is that much higher. */
export function raised(model: Model): Model {
  if (model.water?.rise === undefined) return model;
  const { rise, ...water } = model.water, { infinite } = model.section;
  if (infinite) {
    const { depth, waterDepth = depth } = infinite;
    const held = Math.min(depth, Math.max(0, waterDepth - rise));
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
