// Layers, and which readings of each sounding lie in them.

import { InputError } from "../../errors.ts";
import { ASSUMED_UNIT_WEIGHT } from "../site_material.ts";
import { type ConeProfile, type ConeSounding, interpret } from "./cone_profile.ts";
import type { ConeLayer, ConeSite } from "./cone_site.ts";
import { CLAY_INDEX } from "./relations.ts";

/** A sounding with its profile, whose depths count from the site's ground level if there is one. */
export interface Located {
  readonly sounding: ConeSounding;
  readonly profile: ConeProfile;
  /** The level from which the profile's depths count. */
  readonly level?: number;
}

/** In m. Soundings whose ground differs by no more than this share a level. */
const SAME_LEVEL = 0.1;
/** In m: the slices in which the type of soil is judged, and the thinnest layer that is proposed. */
const SLICE = 0.25, THINNEST_LAYER = 1;

export function commonLevel({ soundings, groundLevel }: ConeSite): number | undefined {
  const levels = soundings.map((each) => each.groundLevel ?? NaN);
  return groundLevel ??
    (Math.max(...levels) - Math.min(...levels) <= SAME_LEVEL ? levels[0] : undefined);
}

export function locate(site: ConeSite): Located[] {
  const { soundings, layers = [], unitWeight = ASSUMED_UNIT_WEIGHT, waterDepth = 0 } = site,
    level = commonLevel(site);
  return soundings.map((sounding) => {
    const shift = level === undefined ? 0 : level - (sounding.groundLevel ?? level);
    const totalStress = (depth: number): number =>
      layers.reduce(
        (stress, { top = -Infinity, bottom = Infinity, unitWeight: own = unitWeight }) => {
          const thickness = Math.min(bottom, shift + depth) - Math.max(top, shift);
          return stress + (own - unitWeight) * Math.max(0, thickness);
        },
        unitWeight * depth,
      );
    const profile = interpret(sounding, totalStress, {
      ...site,
      waterDepth: Math.max(0, waterDepth - shift),
    });
    const depth = shift === 0 ? profile.depth : profile.depth.map((z) => z + shift);
    return { sounding, profile: { ...profile, depth }, level: level ?? sounding.groundLevel };
  });
}

/** The places of the readings that lie in a layer. */
export function readingsIn(
  { depth }: ConeProfile,
  { top = -Infinity, bottom = Infinity }: ConeLayer,
): number[] {
  return [...depth.keys()].filter((at) => depth[at] >= top && depth[at] < bottom);
}

/** Clays and sands, by the vote of all the soundings in each slice. Thin layers join their neighbours. */
export function proposedLayers(profiles: readonly ConeProfile[]): ConeLayer[] {
  const votes = new Map<number, number>();
  for (const { depth, behaviourIndex } of profiles) {
    behaviourIndex.forEach((index, at) => {
      const slice = Math.floor(depth[at] / SLICE);
      if (index !== null) votes.set(slice, (votes.get(slice) ?? 0) + (index > CLAY_INDEX ? 1 : -1));
    });
  }
  if (votes.size === 0) {
    throw new InputError(
      "Without sleeve friction the soundings do not tell clay from sand. Give the options layers " +
        "(--layer NAME=TOP:BOTTOM) and strength (--strength undrained or effective).",
    );
  }
  const runs: { top: number; bottom: number; isClay: boolean }[] = [];
  for (const [slice, vote] of [...votes].sort((a, b) => a[0] - b[0])) {
    const last = runs.at(-1), isClay = vote >= 0, bottom = (slice + 1) * SLICE;
    if (last?.isClay === isClay) last.bottom = bottom;
    else runs.push({ top: last?.bottom ?? slice * SLICE, bottom, isClay });
  }
  while (runs.length > 1) {
    const thicknesses = runs.map(({ top, bottom }) => bottom - top),
      least = Math.min(...thicknesses);
    if (least >= THINNEST_LAYER) break;
    const at = thicknesses.indexOf(least),
      first = Math.max(0, at - 1),
      joined = runs.slice(first, at + 2);
    runs.splice(first, joined.length, {
      top: joined[0].top,
      bottom: joined.at(-1)!.bottom,
      isClay: !runs[at].isClay,
    });
  }
  return runs.map(({ top, bottom, isClay }, at) => ({
    name: `${isClay ? "clay" : "sand"}-${at + 1}`,
    top,
    bottom,
  }));
}
