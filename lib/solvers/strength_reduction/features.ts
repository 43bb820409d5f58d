// The places of a model where a slide of their own may form. A new kind is a row of `FINDERS`.

import type { CrossSection } from "../../geometry/cross_section.ts";
import { levelAt, type Point } from "../../geometry/lines.ts";
import { facesOf, type Feature } from "../../geometry/mesh/features.ts";
import { loadsOf } from "../../model/loads.ts";
import { meanOf } from "../../model/material.ts";
import { materialNames, materialsOf } from "../../model/section_of.ts";
import type { Model } from "../../model/types/model.ts";
import { bearingWidth } from "../../stability/continuum/ground_loads.ts";
import { metres } from "./warnings.ts";

export interface ModelFeature extends Feature {
  /** What a warning calls it, as in "the face 4 m high". */
  readonly name: string;
  /** The stress that drives its slide, in kPa. Infinity if that is not known. */
  readonly stress: number;
}

type Finder = (model: Model, section: CrossSection) => ModelFeature[];

/** Bumps in the ground are no faces if under this share of its relief, and under this many m. */
const ROUGHNESS = { share: 0.01, most: 0.15 };
/** A slide that starts in a bed on a face is given this many times the bed's height as its scale. */
const OUTCROP_SCALE = 4;
/** The scale in m that puts several elements across the soil that a storm wets. */
const WETTED_SCALE = 8;

function meansOf(model: Model, property: "unitWeight" | "cohesion"): number[] {
  return materialsOf(model).map((material) => meanOf(material[property] ?? 0));
}

const faces: Finder = (model, { ground }) => {
  const levels = ground.map(([, y]) => y), relief = Math.max(...levels) - Math.min(...levels);
  const unitWeight = Math.max(...meansOf(model, "unitWeight"));
  const load = Math.max(0, ...loads(model, { ground }).map(({ stress }) => stress));
  return facesOf(ground, Math.min(ROUGHNESS.share * relief, ROUGHNESS.most)).map((face) => ({
    ...face,
    name: `the face ${metres(face.scale)} high`,
    stress: unitWeight * face.scale + load,
  }));
};

function loads(model: Model, { ground }: Pick<CrossSection, "ground">): ModelFeature[] {
  const onGround = (x: number): Point => [x, levelAt(ground, x)];
  const { tractions, pointForces } = loadsOf(model);
  const spread = pointForces.map((force) => {
    const width = bearingWidth(force),
      pressure = Math.hypot(force.vertical, force.horizontal) / width;
    return { from: force.x - width / 2, to: force.x + width / 2, pressure, pressureTo: pressure };
  });
  return [...tractions, ...spread].map(({ from, to, pressure, pressureTo }) => ({
    from: onGround(from),
    to: onGround(to),
    scale: to - from,
    name: `the load ${metres(to - from)} wide`,
    stress: Math.max(pressure, pressureTo),
  })).filter(({ scale, stress }) => scale > 0 && stress > 0);
}

/** Each stretch of ground along which one material comes out between others. */
const outcrops: Finder = (model, { strips }) => {
  const stretches: { material: number; from: Point; to: Point }[] = [];
  for (const { left, right, bands: [band] } of strips.filter(({ bands }) => bands.length > 0)) {
    const last = stretches.at(-1), to: Point = [right, band.top[1]];
    if (last?.material === band.material) last.to = to;
    else stretches.push({ material: band.material, from: [left, band.top[0]], to });
  }
  const names = materialNames(model);
  return stretches.slice(1, -1).map(({ material, from, to }) => ({
    from,
    to,
    scale: OUTCROP_SCALE * Math.abs(to[1] - from[1]),
    name: `the outcrop of ${names[material]}`,
    stress: Infinity,
  })).filter(({ scale }) => scale > OUTCROP_SCALE * ROUGHNESS.most);
};

const wettedSkin: Finder = (model, section) => {
  if (!model.water?.rain) return [];
  const skin = { scale: WETTED_SCALE, name: "the soil that the rain wets", stress: Infinity };
  return faces(model, section).filter(({ scale }) => scale > WETTED_SCALE)
    .map((face) => ({ ...face, ...skin }));
};

const FINDERS: readonly Finder[] = [faces, loads, outcrops, wettedSkin];

/** From the largest to the smallest. */
export function featuresOf(model: Model, section: CrossSection): ModelFeature[] {
  return FINDERS.flatMap((find) => find(model, section)).sort((a, b) => b.scale - a.scale);
}

/**
 * The features that might slide by themselves at a factor of safety below `factor`. Soil carries a
 * stress of 2c with no support from the side, so a face or a load that brings less is safe.
 */
export function ableToSlide(
  model: Model,
  features: readonly ModelFeature[],
  factor: number,
): ModelFeature[] {
  const cohesion = Math.min(...meansOf(model, "cohesion"));
  return features.filter(({ stress }) => !(2 * cohesion / stress > factor));
}
