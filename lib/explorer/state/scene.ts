// What there is to draw of a model, in metres, whether it is a section or an infinite slope.

import { between } from "../../charts/layers/drawing.ts";
import { bodiesOf } from "../../charts/layers/soil_layers.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import type { Loads } from "../../geometry/loads.ts";
import { loadsOf } from "../../model/loads.ts";
import { materialNames, sectionOf } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import { atMeans } from "../../model/uncertain.ts";
import { stretchesOf } from "../../model/water.ts";
import { radians } from "../../numerics/angles.ts";
import { pondLine, type Stretch } from "../../seepage/stretches.ts";

/** The sides of a rectangle, in m. */
export interface Bounds {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

export interface Body {
  readonly name: string;
  /** The material's number, which chooses its colour. */
  readonly material: number;
  readonly outline: Polyline;
  /** Where there is room for its name. */
  readonly label: Point;
}

export interface Scene {
  /** What must be in view. */
  readonly bounds: Bounds;
  readonly ground: Polyline;
  readonly bodies: readonly Body[];
  /** The top of the firm ground. */
  readonly base: Polyline;
  /** The level of open water, which the soil hides where it is higher. */
  readonly pond?: Polyline;
  /** The piezometric lines. */
  readonly waterLines: readonly Polyline[];
  /** The boundaries of seepage that no pond shows. */
  readonly edges: readonly { kind: "drain" | "lining" | "head"; line: Polyline }[];
  /** The foot of the zone that may crack. */
  readonly crack?: Polyline;
  readonly loads: Loads;
}

/** In depths of soil: how much of an infinite slope is in view, and how far it is drawn. */
const HALF_IN_VIEW = 1.3, HALF_DRAWN = 100;

/** The line at `depth` m below the ground of an infinite slope whose inputs are fixed. */
export function planeAt({ section }: Model, depth: number): Polyline {
  const fall = Math.tan(radians(section.infinite!.angle));
  const half = HALF_DRAWN * section.infinite!.depth / Math.max(1, fall);
  return [[-half, half * fall - depth], [half, -half * fall - depth]];
}

function infiniteScene(model: Model): Scene {
  const { angle, depth, material: name, waterDepth = Infinity } = model.section.infinite!;
  const fall = Math.tan(radians(angle)), half = HALF_IN_VIEW * depth / Math.max(1, fall);
  const ground = planeAt(model, 0), base = planeAt(model, depth);
  const label: Point = [-0.6 * half, 0.6 * half * fall - depth / 2];
  return {
    bounds: { left: -half, right: half, bottom: -half * fall - depth, top: half * fall },
    ground,
    base,
    bodies: [{ name, material: 0, outline: [...ground, ...base.toReversed()], label }],
    waterLines: waterDepth < depth ? [planeAt(model, waterDepth)] : [],
    edges: [],
    loads: loadsOf(model),
  };
}

/** A point where a body is thickest, away from its ends, and below most slips and bars. */
function labelIn(top: Polyline, base: Polyline): Point {
  const [left, right] = [top[0][0], top.at(-1)![0]];
  const thickness = (x: number): number => levelAt(top, x) - levelAt(base, x);
  const x = [0.5, 0.15, 0.85, 0.3, 0.7].map((share) => left + share * (right - left))
    .reduce((best, next) => thickness(next) > 1.2 * thickness(best) ? next : best);
  return [x, levelAt(base, x) + 0.25 * thickness(x)];
}

/** The mark of one boundary of seepage on `day`. The sides and the bottom are sealed unless marked. */
function edgesOf(
  { ground, bottom }: CrossSection,
  { on, from, to, levels, sealed }: Stretch,
  day: number,
): Scene["edges"] {
  const kind = levels ? "head" : "drain";
  if (on === "ground") {
    if (sealed) return [{ kind: "lining", line: between(ground, from, to) }];
    return levels ? [] : [{ kind, line: between(ground, from, to) }];
  }
  if (sealed) return [];
  if (on === "bottom") return [{ kind, line: [[from, bottom], [to, bottom]] }];
  const [x, top] = ground.at(on === "left" ? 0 : -1)!;
  return [{ kind, line: [[x, bottom], [x, levels ? levelAt(levels, day) : top]] }];
}

function sectionScene(model: Model, day: number): Scene {
  const section = sectionOf(model), { ground, bottom } = section, names = materialNames(model);
  const [left, right] = [ground[0][0], ground.at(-1)![0]], loads = loadsOf(model);
  const across = (line: Polyline): Polyline => between(line, left, right);
  const stretches = stretchesOf(model);
  const levels = stretches.flatMap(({ levels = [] }) => levels);
  const water = loads.piezometricLine && across(loads.piezometricLine);
  const waterLines = [
    ...water ? [water] : [],
    ...names.flatMap((name) => model.materials[name].piezometricLine ? [name] : [])
      .map((name) => across(model.materials[name].piezometricLine!)),
  ];
  const top = [...ground, ...waterLines.flat(), ...levels]
    .reduce((most, [, y]) => Math.max(most, y), bottom);
  const crackDepth = model.tensionCrack?.depth;
  return {
    bounds: { left, right, bottom, top },
    ground,
    base: [[left, bottom], [right, bottom]],
    bodies: bodiesOf(section).map(({ material, top, base }) => ({
      name: names[material],
      material,
      outline: [...top, ...base.toReversed()],
      label: labelIn(top, base),
    })),
    pond: levels.length ? across(pondLine(section, stretches, day)) : water,
    edges: stretches.flatMap((stretch) => edgesOf(section, stretch, day)),
    waterLines,
    crack: crackDepth ? ground.map(([x, y]) => [x, Math.max(bottom, y - crackDepth)]) : undefined,
    loads,
  };
}

/** The scene of a model with its random inputs at their means, and its water as on `day`. */
export function sceneOf(model: Model, day: number = 0): Scene {
  const fixed = atMeans(model);
  return fixed.section.infinite ? infiniteScene(fixed) : sectionScene(fixed, day);
}
