// Regions from a drawing have their corners rounded to a millimetre, and so leave hairline gaps
// between one another and below the ground. Those are closed, and any wider gap is left to be seen.

import {
  type Band,
  type CrossSection,
  crossSection,
  LENGTH_TOLERANCE,
  type Outline,
  type Strip,
} from "./cross_section.ts";
import { levelAt, type Point } from "./lines.ts";

/** In m. Two roundings of one coordinate differ by no more. */
const ROUNDING = 1e-3 + LENGTH_TOLERANCE;
/** In m, across the gap. Both its sides may have been rounded in x and y, and one moved since. */
const WIDEST_SLIVER = 2.5e-3;

/** A function that moves a number to one within rounding that it has seen before, if there is one. */
function snapper(anchors: readonly number[]): (value: number) => number {
  const bucketOf = (value: number): number => Math.floor(value / ROUNDING);
  const seen = new Map(anchors.map((anchor) => [bucketOf(anchor), anchor]));
  return (value) => {
    const bucket = bucketOf(value);
    const near = [bucket, bucket - 1, bucket + 1].map((each) => seen.get(each))
      .find((anchor) => anchor !== undefined && Math.abs(anchor - value) <= ROUNDING);
    if (near === undefined) seen.set(bucket, value);
    return near ?? value;
  };
}

/** The outline with corners that nearly meet the ground, the bottom or each other made to meet. */
function snapped(outline: Outline): Outline {
  const { ground, bottom, regions } = outline;
  const [snapX, snapY] = [ground.map(([x]) => x), [...ground.map(([, y]) => y), bottom]]
    .map(snapper);
  function corner([givenX, givenY]: Point): Point {
    const x = snapX(givenX), surface = levelAt(ground, x);
    return [x, Math.abs(givenY - surface) <= WIDEST_SLIVER ? surface : snapY(givenY)];
  }
  return {
    ...outline,
    regions: regions!.map((region) => ({ ...region, polygon: region.polygon.map(corner) })),
  };
}

function isSliver({ left, right }: Strip, { material, top, base }: Band): boolean {
  const cosine = (right - left) / Math.hypot(right - left, top[1] - top[0]);
  return material < 0 && Math.max(top[0] - base[0], top[1] - base[1]) * cosine <= WIDEST_SLIVER;
}

/** Gives each sliver to the soil below it or, at the bottom, above it. */
function withoutSlivers(strip: Strip): Strip {
  const bands: Band[] = [];
  strip.bands.forEach((band, at) => {
    const neighbour = strip.bands[at + 1] ?? strip.bands[at - 1] ?? band;
    const { material } = isSliver(strip, band) ? neighbour : band;
    const { top } = bands.at(-1)?.material === material ? bands.pop()! : band;
    bands.push({ material, top, base: band.base });
  });
  return { ...strip, bands };
}

/** The section of an outline. Regions that cover the soil exactly are taken as they are. */
export function closedSection(outline: Outline): CrossSection {
  const exact = crossSection(outline);
  if (exact.strips.every(({ bands }) => bands.every(({ material }) => material >= 0))) return exact;
  const section = crossSection(snapped(outline));
  return { ...section, strips: section.strips.map(withoutSlivers) };
}
