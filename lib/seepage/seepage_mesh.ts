// The mesh for seepage: the section's own, with thin layers along the ground where a wetting front
// needs them, and with narrow columns where the boundary changes.

import {
  type Band,
  type CrossSection,
  LENGTH_TOLERANCE,
  levelIn,
  type Levels,
  type Strip,
  stripSides,
} from "../geometry/cross_section.ts";
import type { Mesh } from "../geometry/mesh/mesh.ts";
import { ACROSS_SEAM } from "../geometry/mesh/seams.ts";
import { meshSection } from "../geometry/mesh/section.ts";
import type { Stretch } from "./stretches.ts";

/** The number of layers down to a wetting front. */
const ACROSS_FRONT = 10;
/** In m, and as a share of an element. Thinner layers would follow fronts that hold no slide. */
const THINNEST_LAYER = 0.02, THINNEST_SHARE = 0.01;
/** Layers are not worth making unless they are thinner than this share of an element. */
const THICKEST_SHARE = 0.7;
/** A front is taken to reach up to this many times its estimate, as it does in moist soil. */
const FRONT_MARGIN = 2;
/** A face of over this gradient gets columns of this share of an element. */
const STEEP = 1, NARROW_SHARE = 0.2;
/** Beside the end of a stretch the gradient is infinite. Nodes stand this many elements from it. */
const GRADING = [-0.9, -0.45, -0.15, 0, 0.15, 0.45, 0.9];

/**
 * The depths in m that divide the soil into bands along the ground, for wetting fronts between two
 * depths. The mesher takes each band for a seam, and lays `ACROSS_SEAM` elements across it.
 */
export function bandDepths([shallowest, deepest]: readonly number[], size: number): number[] {
  const thinnest = Math.max(shallowest / ACROSS_FRONT, THINNEST_LAYER, THINNEST_SHARE * size);
  const depths: number[] = [];
  for (let depth = 0;;) {
    const across = depth < FRONT_MARGIN * deepest ? ACROSS_FRONT : ACROSS_SEAM;
    const layer = Math.max(thinnest, depth / across);
    if (layer > THICKEST_SHARE * size) return depths;
    depths.push(depth += ACROSS_SEAM * layer);
  }
}

/** The part of a strip between two x, with its bands cut at those of `lines` that lie in them. */
function cutBands(strip: Strip, left: number, right: number, lines: readonly Levels[]): Strip {
  const part = (line: Levels): Levels => [levelIn(strip, line, left), levelIn(strip, line, right)];
  const isAbove = (upper: Levels, lower: Levels): boolean =>
    upper[0] + upper[1] - lower[0] - lower[1] > LENGTH_TOLERANCE;
  const bands = strip.bands.flatMap((band): Band[] => {
    const top = part(band.top), base = part(band.base);
    const inner = lines.map(part).filter((line) => isAbove(top, line) && isAbove(line, base));
    return [top, ...inner].map((upper, at) => ({ ...band, top: upper, base: inner[at] ?? base }));
  });
  return { left, right, bands };
}

/** The section with more boundaries, at `depths` below the ground. Its materials are unchanged. */
function banded(section: CrossSection, depths: readonly number[]): CrossSection {
  const strips = section.strips.flatMap((strip) => {
    const { left, right, bands } = strip;
    if (bands.length === 0) return strip;
    const lines = depths.map((depth): Levels => [bands[0].top[0] - depth, bands[0].top[1] - depth]);
    const crossings = lines.flatMap((line) =>
      bands.flatMap(({ base }) => {
        const start = line[0] - base[0], end = line[1] - base[1];
        return start * end < 0 ? left + (right - left) * start / (start - end) : [];
      })
    );
    const sides = stripSides(left, right, crossings);
    return sides.slice(1).map((end, at) => cutBands(strip, sides[at], end, lines));
  });
  return { ...section, strips };
}

/** The x of narrow columns on and beside each steep face, which a front enters from the side. */
function besideSteepFaces({ ground }: CrossSection, size: number): number[] {
  const width = NARROW_SHARE * size;
  return ground.slice(1).flatMap(([right, y], at) => {
    const [left, lastY] = ground[at], rise = Math.abs(y - lastY);
    if (rise < size || rise <= STEEP * (right - left)) return [];
    const within = Math.ceil((right - left) / width), beside = Math.ceil(1 / NARROW_SHARE);
    return [
      ...Array.from({ length: within }, (_, at) => left + (right - left) * at / within),
      ...Array.from(
        { length: beside },
        (_, at) => [left - (at + 1) * width, right + (at + 1) * width],
      ).flat(),
    ];
  });
}

/** `depths` come from `bandDepths`, and `stretches` are those that the nodes must follow. */
export function seepageMesh(
  section: CrossSection,
  elementSize: number,
  { depths, stretches }: { depths: readonly number[]; stretches: readonly Stretch[] },
): Mesh {
  const left = section.ground[0][0], right = section.ground.at(-1)![0];
  const nodesAt = stretches.flatMap(({ from, to }) => [from, to])
    .filter((x) => x > left && x < right)
    .flatMap((x) => GRADING.map((share) => x + share * elementSize));
  if (depths.length) nodesAt.push(...besideSteepFaces(section, elementSize));
  return meshSection(depths.length ? banded(section, depths) : section, elementSize, { nodesAt });
}
