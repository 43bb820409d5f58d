// Layers that draw the soil of a section.

import { type Band, type CrossSection, LENGTH_TOLERANCE } from "../../geometry/cross_section.ts";
import type { Point } from "../../geometry/lines.ts";
import { lawOf } from "../../model/laws.ts";
import { meanOf } from "../../model/material.ts";
import { propertyOf } from "../../model/properties.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Material, Property } from "../../model/types/model.ts";
import { safeText } from "../safe_text.ts";
import { BOUNDARY_COLOUR, SOIL_COLOUR } from "../theme.ts";
import { linesLayer, polyline } from "./drawing.ts";
import type { SectionView } from "./section_view.ts";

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
const LEGEND = {
  orient: "bottom",
  direction: "vertical",
  offset: 6,
  labelLimit: 560,
  symbolType: "square",
  symbolSize: 160,
  symbolStrokeColor: BOUNDARY_COLOUR,
  symbolStrokeWidth: 0.6,
};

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
          field: "material",
          type: "nominal",
          title: null,
          scale: { domain, range: MATERIAL_COLOURS },
          legend: legend ? LEGEND : null,
        },
        tooltip: { field: "material", type: "nominal" },
      },
    ),
    linesLayer(frame, bodies.map(({ top }) => ({ points: top })), {
      stroke: BOUNDARY_COLOUR,
      strokeWidth: 0.6,
    }),
    polyline(frame, section.ground, { strokeWidth: 1.4 }),
  ];
}

/** The level down to which the soil may crack. */
export function crackLayers({ model, frame, section }: SectionView): object[] {
  const depth = model.tensionCrack?.depth;
  if (!depth) return [];
  const foot = section.ground.map(([x, y]): Point => [x, y - depth]);
  return [polyline(frame, foot, { stroke: BOUNDARY_COLOUR, strokeWidth: 0.8, strokeDash: [2, 3] })];
}
