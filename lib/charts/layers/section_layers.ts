// The view of a section at true scale, and the layers that draw its soil.

import { type Band, type CrossSection, LENGTH_TOLERANCE } from "../../geometry/cross_section.ts";
import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import { lawOf } from "../../model/laws.ts";
import { loadsOf } from "../../model/loads.ts";
import { meanOf } from "../../model/material.ts";
import { propertyOf } from "../../model/properties.ts";
import { materialNames, sectionOf } from "../../model/section_of.ts";
import type { Material, Model, Property } from "../../model/types/model.ts";
import { atMeans } from "../../model/uncertain.ts";
import { stretchesOf } from "../../model/water.ts";
import { trueScale } from "../axes.ts";
import { safeText } from "../safe_text.ts";
import { type Chart, SOIL_COLOUR, themed } from "../theme.ts";
import { type Frame, polyline } from "./drawing.ts";

export interface SectionView {
  readonly model: Model;
  readonly section: CrossSection;
  readonly frame: Frame;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** The length of a pixel, in m. */
  readonly pixel: number;
  /** The sides of the view, in m. */
  readonly left: number;
  readonly right: number;
  readonly top: number;
}

/** Pale, so that lines show on them, and unlike in lightness as well as in hue. */
const MATERIAL_COLOURS = [
  SOIL_COLOUR,
  "#c9b18c",
  "#dde6cf",
  "#b5b5ad",
  "#f5ecae",
  "#d9b3ab",
  "#a9bda0",
  "#d8d2e4",
];
const KEY = {
  orient: "bottom",
  direction: "vertical",
  offset: 6,
  labelLimit: 560,
  symbolType: "square",
  symbolSize: 160,
  symbolStrokeColor: "#777777",
  symbolStrokeWidth: 0.6,
};
/** The room above ground and water for the label, and for loads as well, in pixels. */
const HEADROOM = 22, HEADROOM_WITH_LOADS = 62;

/** A view no larger than `width` by `height` pixels that holds the soil, its water and its loads. */
export function sectionView(
  given: Model,
  { width = 560, height = 340 }: { width?: number; height?: number } = {},
): SectionView {
  const model = atMeans(given), section = sectionOf(model), { ground, bottom } = section;
  const [left, right] = [ground[0][0], ground.at(-1)![0]];
  const lines = [model.water, ...Object.values(model.materials)]
    .map((part) => part?.piezometricLine).filter((line) => line !== undefined);
  const highest = [
    ...ground,
    ...lines.flat().filter(([x]) => x > left && x < right),
    ...lines.flatMap((line) => [left, right].map((x) => [x, levelAt(line, x)])),
    ...stretchesOf(model).flatMap(({ on, levels = [] }) => on === "ground" ? levels : []),
  ].reduce((most, [, y]) => Math.max(most, y), bottom);
  const { tractions, pointForces } = loadsOf(model);
  const headroom = tractions.length + pointForces.length ? HEADROOM_WITH_LOADS : HEADROOM;
  const pixel = Math.max((right - left) / width, (highest - bottom) / (height - headroom));
  const top = highest + headroom * pixel;
  const view = trueScale([left, right], [bottom, top], { width, height });
  const axis = (field: "x" | "y", ticks: number): object => ({
    field,
    type: "quantitative",
    scale: view[field],
    title: `${field} (m)`,
    axis: { grid: false, tickCount: Math.max(2, Math.round(ticks)), format: "~f", zindex: 1 },
  });
  const frame = { x: axis("x", view.width / 75), y: axis("y", view.height / 45) };
  return { model, section, frame, width: view.width, height: view.height, pixel, left, right, top };
}

/** Many lines in one layer. Each point's row also has the other keys of its line. */
export function linesLayer(
  frame: Frame,
  lines: readonly { readonly points: Polyline; readonly [key: string]: unknown }[],
  style: object,
  encoding: object = {},
): object {
  const rounded = (value: number): number => Number(value.toFixed(5));
  const values = lines.flatMap(({ points, ...more }, _line) =>
    points.map(([x, y], _order) => ({ x: rounded(x), y: rounded(y), ...more, _line, _order }))
  );
  return {
    data: { values },
    mark: { type: "line", clip: true, ...style },
    encoding: {
      ...frame,
      detail: { field: "_line", type: "nominal" },
      order: { field: "_order", type: "quantitative" },
      ...encoding,
    },
  };
}

/** Bands of one material in neighbouring strips, joined. */
interface Body {
  readonly material: number;
  readonly top: Point[];
  readonly base: Point[];
}

export function bodiesOf({ strips }: CrossSection): Body[] {
  const bodies: Body[] = [];
  let open: Body[] = [];
  for (const { left, right, bands } of strips) {
    const last = new Set(open);
    const continues = ({ material, top, base }: Band) => (body: Body): boolean =>
      last.has(body) && body.material === material &&
      Math.min(top[0], body.top.at(-1)![1]) - Math.max(base[0], body.base.at(-1)![1]) >
        LENGTH_TOLERANCE;
    open = bands.map((band) => {
      let body = open.find(continues(band));
      if (!body) bodies.push(body = { material: band.material, top: [], base: [] });
      last.delete(body);
      for (const side of ["top", "base"] as const) {
        if (body[side].at(-1)?.[1] !== band[side][0]) body[side].push([left, band[side][0]]);
        body[side].push([right, band[side][1]]);
      }
      return body;
    });
  }
  return bodies;
}

/** The mean properties, as in "c 10 kPa, φ 30°, γ 20 kN/m³". */
function propertiesText(material: Material): string {
  const { cohesion, cohesionGradient, frictionAngle, tanFrictionAngle, unitWeight } = material;
  const mean = (property?: Property): number => Number(meanOf(property!).toPrecision(4));
  const { name, envelope } = lawOf(material), { saturatedUnitWeight, ru } = material;
  const strength = envelope
    ? [
      `${name} ` +
      envelope.parameters.map((key) => [key.split(".")[1], mean(propertyOf(material, key))])
        .filter(([, value]) => value).map((pair) => pair.join(" ")).join(", "),
    ]
    : [
      `c ${mean(cohesion)}${cohesionGradient ? ` + ${mean(cohesionGradient)} z` : ""} kPa`,
      frictionAngle === undefined ? `tan φ ${mean(tanFrictionAngle)}` : `φ ${mean(frictionAngle)}°`,
    ];
  return [
    ...strength,
    `γ ${mean(unitWeight)}${saturatedUnitWeight ? ` (${saturatedUnitWeight} wet)` : ""} kN/m³`,
    ...ru === undefined ? [] : [`ru ${mean(ru)}`],
  ].join(", ");
}

/** Each material in its colour, the boundaries between them, and the ground. */
export function soilLayers({ model, section, frame }: SectionView, legend = true): object[] {
  const domain = materialNames(model)
    .map((name) => safeText(`${name}: ${propertiesText(model.materials[name])}`));
  const bodies = bodiesOf(section);
  const material = { field: "material", type: "nominal", title: null };
  return [
    linesLayer(
      frame,
      bodies.map(({ material, top, base }) => ({
        points: [...top, ...base.toReversed()],
        material: domain[material],
      })),
      { interpolate: "linear-closed", strokeWidth: 0 },
      {
        fill: {
          ...material,
          scale: { domain, range: MATERIAL_COLOURS },
          legend: legend ? KEY : null,
        },
        tooltip: { field: "material", type: "nominal" },
      },
    ),
    linesLayer(frame, bodies.map(({ top }) => ({ points: top })), {
      stroke: "#777777",
      strokeWidth: 0.6,
    }),
    polyline(frame, section.ground, { strokeWidth: 1.4 }),
  ];
}

export function sectionDrawing(view: SectionView, layer: readonly object[], title?: string): Chart {
  const { width, height } = view;
  return themed({ ...title && { title }, width, height, view: { stroke: null }, layer });
}
