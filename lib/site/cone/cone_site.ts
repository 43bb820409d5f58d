// What `coneMaterials` takes, and its checks.

import { InputError, quote, requireInteger, requireKnownKeys } from "../../errors.ts";
import type { Point, Polyline } from "../../geometry/lines.ts";
import { checkLayers, type SiteLayer } from "../site_statistics.ts";
import { requireStrengthKind, type StrengthKind } from "../tables/options.ts";
import {
  checkConeOptions,
  checkReadings,
  CONE_KEYS,
  type ConeOptions,
  type ConeSounding,
  requireWithin,
} from "./cone_profile.ts";

/** One soil that the soundings pass through. */
export interface ConeLayer extends SiteLayer {
  /** Whether it takes su or φ′. Default: su if most of it behaves as clay. */
  readonly strength?: StrengthKind;
  /** In kN/m³. Default: the site's. */
  readonly unitWeight?: number;
}

/** Soundings, and how to turn them into materials. */
export interface ConeSite extends ConeOptions {
  /** From `readSoundings`; at most 100. */
  readonly soundings: readonly ConeSounding[];
  /** Default: clays and sands, parted where the behaviour type index crosses 2.6. */
  readonly layers?: readonly ConeLayer[];
  /** The `strength` of each layer that states none. */
  readonly strength?: StrengthKind;
  /** The cov of the site's cone factor. Default 0.29, for one that no tests on the site support. */
  readonly coneFactorCov?: number;
  /** 1 for an su that rises with depth, or 0 for a constant mean. Default 1. */
  readonly trendDegree?: number;
  /** In m, in place of the one that the soundings give. */
  readonly horizontalScale?: number;
  /**
   * The level in m from which the depths of the layers and of the water count, so that these are
   * horizontal. Default: the soundings' own if they share one; otherwise layers follow the ground.
   */
  readonly groundLevel?: number;
  /** The x on the section of each sounding that is to condition the fields, by name. */
  readonly at?: Readonly<Record<string, number>>;
  /** Or the section in plan: the easting and northing of x = 0, and of any point at a greater x. */
  readonly line?: readonly [Point, Point];
  /** The model's ground. Measurements above it, as in soil that is to be dug away, are left out. */
  readonly ground?: Polyline;
}

const KEYS =
  "soundings layers strength coneFactorCov trendDegree horizontalScale groundLevel at line ground"
    .split(" ");
const MOST_SOUNDINGS = 100;
const COORDINATES = [-1e8, 1e8];

function isLine(points: unknown): points is Polyline {
  return Array.isArray(points) && points.length > 1 &&
    points.every((point) =>
      Array.isArray(point) && point.length === 2 && point.every(Number.isFinite)
    );
}

export function checkConeSite(site: ConeSite): void {
  requireKnownKeys("The site", site ?? {}, [...KEYS, ...CONE_KEYS]);
  const { soundings, layers, at = {}, line, ground, trendDegree = 1 } = site ?? {};
  if (!Array.isArray(soundings) || soundings.length === 0 || soundings.length > MOST_SOUNDINGS) {
    throw new InputError(`soundings must list from 1 to ${MOST_SOUNDINGS} soundings.`);
  }
  for (const sounding of soundings as readonly ConeSounding[]) {
    checkReadings(sounding);
    const { name, position, groundLevel } = sounding;
    requireWithin(`The groundLevel of ${quote(name)}`, groundLevel, COORDINATES);
    if (position === undefined || isLine([position, position])) continue;
    throw new InputError(`The position of ${quote(name)} must be an easting and a northing in m.`);
  }
  checkConeOptions(site);
  requireStrengthKind("strength", site.strength);
  requireInteger("trendDegree", trendDegree, 0, 1);
  requireWithin("coneFactorCov", site.coneFactorCov, [0, 1]);
  requireWithin("horizontalScale", site.horizontalScale, [0.01, 1e6]);
  requireWithin("groundLevel", site.groundLevel, COORDINATES);
  if (layers !== undefined) checkLayers(layers, ["strength", "unitWeight"]);
  for (const { name, top, bottom, strength, unitWeight } of layers ?? []) {
    requireStrengthKind(`The strength of ${quote(name)}`, strength);
    checkConeOptions({ unitWeight });
    if (layers!.length === 1 || (top ?? bottom) !== undefined) continue;
    throw new InputError(`The layer ${quote(name)} needs a top or a bottom.`);
  }
  requireKnownKeys("at", at, soundings.map(({ name }) => name));
  for (const [name, x] of Object.entries(at)) requireWithin(`at.${name}`, x, COORDINATES);
  if (line !== undefined && !(isLine(line) && line.length === 2 && `${line[0]}` !== `${line[1]}`)) {
    throw new InputError(
      `line is ${quote(line)}; give two different points, each an easting and a northing.`,
    );
  }
  if (
    ground !== undefined &&
    !(isLine(ground) && ground.every(([x], place) => !(x < ground[place - 1]?.[0])))
  ) {
    throw new InputError(`ground is ${quote(ground)}; give points [x, y] from left to right.`);
  }
}
