// Turns a solution into the little that the page draws, so that the page's own thread stays free.

import type { Realisation } from "../../analysis/realisation.ts";
import { slipLinesOf } from "../../charts/layers/slip_layers.ts";
import { whereRandom } from "../../charts/properties.ts";
import type { Point, Polyline } from "../../geometry/lines.ts";
import { marginalOf } from "../../model/material.ts";
import { PROPERTIES, randomProperties } from "../../model/properties.ts";
import type { MechanismResult } from "../../model/types/continuum.ts";
import type { Model, PropertyName } from "../../model/types/model.ts";
import type { Result, Solution } from "../../model/types/result.ts";
import type { SoilMap } from "../../model/types/soil.ts";
import { atMeans } from "../../model/uncertain.ts";
import { planeAt } from "../state/scene.ts";
import type { FieldPicture, Picture } from "./contract.ts";

const FIELD_SHADES = 32, STRAIN_SHADES = 12;
/** The colours of a field span at least this many standard deviations each way, in every soil. */
const COLOURED_SPREAD = 2;
/** They also span all of this realisation's values, but for this share at each end. */
const TAIL_SHARE = 0.05;
/** The strain at a toe has no limit, so this share of the elements take the full shade. */
const SATURATED_SHARE = 0.01;

/** SVG holds numbers in single precision, so survey coordinates are taken from an origin. */
function originOf({ section }: Model): Point {
  return section.ground ? [section.ground[0][0], section.bottom!] : [0, 0];
}

function pathOf(ring: Polyline, [left, bottom]: Point): string {
  const short = (length: number): number => Math.round(length * 1000) / 1000;
  return `M${ring.map(([x, y]) => `${short(x - left)},${short(y - bottom)}`).join(" ")}z`;
}

function strainShades({ nodes, elements, shearStrain }: MechanismResult, origin: Point): string[] {
  const full = Float64Array.from(shearStrain).sort()
    .at(-1 - Math.floor(SATURATED_SHARE * elements.length))! || 1;
  const shades = new Array<string>(STRAIN_SHADES).fill("");
  elements.forEach((corners, element) => {
    const shade = Math.round(STRAIN_SHADES * Math.sqrt(Math.min(1, shearStrain[element] / full)));
    if (shade > 1) shades[shade - 1] += pathOf(corners.map((node) => nodes[node]), origin);
  });
  return shades;
}

/** The outline of a cell. In an infinite slope it is a whole layer. */
function cellOutline({ grid, model }: SoilMap, cell: number): Polyline {
  const { left, bottom, columns, cellSize: [width, height] } = grid;
  const x = left + cell % columns * width, y = bottom + Math.floor(cell / columns) * height;
  if (model.section.ground) {
    return [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
  }
  return [...planeAt(model, -y), ...planeAt(model, -y - height).toReversed()];
}

function fieldOf(soil: SoilMap, origin: Point, wanted?: PropertyName): FieldPicture | undefined {
  const names = [...new Set(soil.materials)].filter((name) => name !== null);
  const randomIn = (name: string): PropertyName[] => randomProperties(soil.model.materials[name]);
  const choices = [...new Set(names.flatMap(randomIn))].filter((name) => name in soil.properties);
  const property = choices.find((name) => name === wanted) ?? choices[0];
  if (!property) return undefined;
  const values = whereRandom(soil, property).properties[property]!;
  const sorted = Float64Array.from(values.filter((value) => value !== null)).sort();
  const tail = Math.floor(TAIL_SHARE * sorted.length), ends = [sorted[tail], sorted.at(-1 - tail)!];
  const materials = names.filter((name) => randomIn(name).includes(property));
  for (const name of materials) {
    const marginal = marginalOf(soil.model.materials[name], property, false);
    ends.push(...[-COLOURED_SPREAD, COLOURED_SPREAD].map((u) => marginal.fromStandardNormal(u)));
  }
  const low = Math.max(PROPERTIES[property].bounds[0], Math.min(...ends)), high = Math.max(...ends);
  const shades = new Array<string>(FIELD_SHADES).fill("");
  const fixed = { ...soil, model: atMeans(soil.model) };
  values.forEach((value, cell) => {
    if (value === null) return;
    const shade = Math.floor(FIELD_SHADES * (value - low) / (high - low || 1));
    shades[Math.max(0, Math.min(FIELD_SHADES - 1, shade))] += pathOf(
      cellOutline(fixed, cell),
      origin,
    );
  });
  return { property, choices, materials, low, high, shades };
}

export function pictureOf(
  model: Model,
  solution:
    & Solution
    & Partial<Pick<Realisation, "soil" | "seepage"> & Pick<Result, "displacement">>,
  property?: PropertyName,
): Picture {
  const { fs, warnings, surface, mechanism, slices = [], soil, seepage, criticalDay } = solution;
  const origin = originOf(model);
  return {
    fs,
    warnings,
    draft: false,
    origin,
    slipLines: model.section.infinite
      ? [planeAt(atMeans(model), surface.depth!)]
      : slipLinesOf(solution),
    sliceSides: slices.slice(1).map(({ x, width }) => x - width / 2),
    strain: mechanism && strainShades(mechanism, origin),
    field: soil && fieldOf(soil, origin, property),
    displacement: solution.displacement,
    day: criticalDay,
    phreaticLines: (seepage?.times.find(({ day }) => day === criticalDay) ?? seepage?.times[0])
      ?.phreaticLines,
  };
}
