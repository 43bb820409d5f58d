import type { Realisation } from "../analysis/realisation.ts";
import { InputError, quote, requireKnownKeys } from "../errors.ts";
import { type CellGrid, type CellMap, extentOf } from "../geometry/cell_grid.ts";
import type { Point, Polyline } from "../geometry/lines.ts";
import { sectionOf } from "../model/section_of.ts";
import type { Model, PropertyName } from "../model/types/model.ts";
import type { SoilMap } from "../model/types/soil.ts";
import { metreEncoding, trueScale } from "./axes.ts";
import { cornerLabel, type Frame, polygon, polyline } from "./layers/drawing.ts";
import { mapLayer } from "./layers/map_layer.ts";
import { slipLinesOf } from "./layers/slip_layers.ts";
import { propertyTitle, randomPropertiesIn } from "./properties.ts";
import { type Chart, INK, SLIP_COLOUR, themed } from "./theme.ts";

/** What a field chart shows. */
export interface FieldChartOptions {
  /** The property. Default: the first that is random. */
  readonly property?: PropertyName;
  /** What the colours stand for, with its unit. Default: the property's name. */
  readonly quantity?: string;
  /** The values at the two ends of the colours, so that several maps can share them. */
  readonly domain?: readonly [number, number];
  /** A Vega colour scheme. Default "viridis". */
  readonly scheme?: string;
  /** Whether the colours are in equal ratios. Default: only for conductivity. */
  readonly log?: boolean;
  /** Whether to draw the colour bar. Default true. */
  readonly legend?: boolean;
  /** The slip lines to draw. Default: a realisation's own. */
  readonly lines?: readonly Polyline[];
  /** A heading above the chart. */
  readonly title?: string;
  /** The greatest width, in pixels. Default 420. */
  readonly width?: number;
  /** The greatest height, in pixels. Default 300. */
  readonly height?: number;
}

const KEYS = "property quantity domain scheme log legend lines title width height".split(" ");

/** The chosen property of some soil. */
function propertyMap(soil: SoilMap, chosen?: PropertyName): { name: PropertyName; map: CellMap } {
  const names = Object.keys(soil.properties) as PropertyName[];
  const random = randomPropertiesIn(soil);
  const name = chosen ?? names.find((each) => random.includes(each)) ?? names[0];
  if (!names.includes(name)) {
    throw new InputError(`property is ${quote(name)}; the soil has ${names.join(", ")}.`);
  }
  return { name, map: { grid: soil.grid, values: soil.properties[name]! } };
}

function viewOf(
  { left, bottom, cellSize, columns, rows }: CellGrid,
  model: Model | undefined,
  { width = 420, height = 300 }: FieldChartOptions,
): { frame: Frame; width: number; height: number; corner: Point } {
  const extent = model ? extentOf(sectionOf(model)) : [columns * cellSize[0], rows * cellSize[1]];
  const corner: Point = [left + extent[0], bottom + extent[1] * (model ? 1.03 : 1)];
  const view = trueScale([left, corner[0]], [bottom, corner[1]], { width, height });
  const axis = (field: "x" | "y", pixels: number): object =>
    metreEncoding(field, view[field], {
      tickCount: Math.max(2, Math.round(pixels / 55)),
      zindex: 1,
    });
  const frame = { x: axis("x", view.width), y: axis("y", view.height) };
  return { frame, width: view.width, height: view.height, corner };
}

/** Trims the cells to the ground, and draws it, the materials' boundaries and any measurements. */
function sectionLayers(frame: Frame, model: Model, top: number, name: PropertyName): object[] {
  const { ground, strips } = sectionOf(model);
  const boundaries = strips.flatMap(({ left, right, bands }) =>
    bands.slice(1).map(({ top }): Polyline => [[left, top[0]], [right, top[1]]])
  );
  const measured = Object.values(model.materials).flatMap(({ measurements = [] }) => measurements)
    .filter(({ property, x }) => property === name && x !== undefined).map(({ x, y, value }) => ({
      x,
      y,
      measured: value,
    }));
  return [
    polygon(frame, [...ground, [ground.at(-1)![0], top], [ground[0][0], top]], "white"),
    ...boundaries.map((line) => polyline(frame, line, { strokeWidth: 0.9 })),
    polyline(frame, ground),
    ...measured.length === 0 ? [] : [{
      data: { values: measured },
      mark: { type: "circle", size: 14, color: "white", stroke: INK, strokeWidth: 0.6, opacity: 1 },
      encoding: { ...frame, tooltip: [{ field: "measured", type: "quantitative" }] },
    }],
  ];
}

/**
 * A map of one property on its section at true scale, with a realisation's slip surface and factor
 * of safety. It also draws a bare `{ grid, values }`.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { randomField } from "slipfield";
 * const field = randomField({ kernel: "gaussian", scales: [8, 2] }, { size: [20, 10] });
 * assert("layer" in fieldChart(field.sample(0), { domain: [-3, 3] }));
 * ```
 */
export function fieldChart(
  source: Realisation | SoilMap | CellMap,
  options: FieldChartOptions = {},
): Chart {
  requireKnownKeys("options", options, KEYS);
  if (!source || typeof source !== "object" || !("soil" in source || "grid" in source)) {
    throw new InputError(
      "fieldChart draws what realisation or soilMap gives, or a { grid, values }.",
    );
  }
  const solved = "soil" in source ? source : undefined,
    shown = "soil" in source ? source.soil : source;
  const model = "model" in shown ? shown.model : undefined;
  if (model?.section.infinite) {
    throw new InputError("An infinite slope has no map; draw its soilProfile with curveChart.");
  }
  if (!model && options.property) {
    throw new InputError("A { grid, values } has no property to choose.");
  }
  const { name, map } = "model" in shown
    ? propertyMap(shown, options.property)
    : { name: undefined, map: shown };
  const { frame, width, height, corner } = viewOf(map.grid, model, options);
  const {
    quantity = name ? propertyTitle(name) : "z",
    log = name === "conductivity",
    legend = true,
    lines = solved ? slipLinesOf(solved) : [],
  } = options;
  const { domain, scheme, title } = options;
  const layer = [
    mapLayer(frame, map, { title: quantity, domain, scheme, log, legend, height }),
    ...model ? sectionLayers(frame, model, corner[1], name!) : [],
    ...lines.flatMap((line) => [
      polyline(frame, line, { stroke: "white", strokeWidth: 4 }),
      polyline(frame, line, { stroke: SLIP_COLOUR, strokeWidth: 2.2 }),
    ]),
    ...solved
      ? [cornerLabel(frame, model!.section.ground!, corner[1], `FS = ${solved.fs.toFixed(3)}`)]
      : [],
  ];
  return themed({ ...title && { title }, width, height, view: { stroke: null }, layer });
}
