// Soundings and laboratory results, layer by layer, to what a model needs.

import type { Correlation } from "../correlation/kernels.ts";
import { InputError, quote, requireInteger, requireKnownKeys, requirePositive } from "../errors.ts";
import { type FittedFamily, requireFamilies } from "../probability/fit_distributions.ts";
import { type Fluctuation, scaleOfFluctuation } from "./fluctuation/scale_of_fluctuation.ts";
import type { Sounding } from "./read_soundings.ts";
import { layerCorrelation, layerMaterial, type SiteMaterial, type Warn } from "./site_material.ts";
import {
  crossCorrelations,
  MEASURED,
  type MeasuredCorrelation,
  type PropertyStatistics,
  propertyStatistics,
} from "./specimen_statistics.ts";
import { layerKey, type Specimen } from "./specimens.ts";

/** One soil, between two depths. */
export interface SiteLayer {
  /** The name of its material. */
  readonly name: string;
  /** In m below ground. Default: no limit. */
  readonly top?: number;
  /** In m below ground. What lies just there is the next layer's. Default: no limit. */
  readonly bottom?: number;
}

/** What was measured at a site, and how to sum it up. */
export interface SiteData {
  /** From `readSoundings`. */
  readonly soundings?: readonly Pick<
    Sounding,
    "name" | "depth" | "coneResistance" | "sleeveFriction"
  >[];
  /** From `readLaboratory`. Each goes to the layer that it names, or else to that at its depth. */
  readonly specimens?: readonly Specimen[];
  /** Default: the layers that the specimens name, or else a single one. */
  readonly layers?: readonly SiteLayer[];
  /** The degree of the trend removed from each layer of a sounding: 0, 1 or 2. Default 1. */
  readonly trendDegree?: number;
  /** The distributions to fit. Default: normal and lognormal. */
  readonly families?: readonly FittedFamily[];
  /** The horizontal scale of fluctuation in m. Default 40. */
  readonly horizontalScale?: number;
  /** A fixed unit weight in kN/m³, in place of the specimens'. */
  readonly unitWeight?: number;
}

/** The fluctuation of one quantity of one sounding within a layer. */
export interface SoundingFluctuation extends Fluctuation {
  /** The sounding's name. */
  readonly sounding: string;
  /** Which of its quantities. */
  readonly quantity: "coneResistance" | "sleeveFriction";
}

/** All that the data says of one layer. */
export interface LayerStatistics extends SiteLayer {
  /** Those that are from it. */
  readonly specimens: readonly Specimen[];
  /** One for each property that its specimens have. */
  readonly properties: readonly PropertyStatistics[];
  /** One for each pair of properties that have fits. */
  readonly crossCorrelations: readonly MeasuredCorrelation[];
  /** One for each quantity of each sounding that has enough readings in it. */
  readonly fluctuations: readonly SoundingFluctuation[];
  /** For a material, if there are `fluctuations` of cone resistance. */
  readonly correlation?: Correlation;
  /** For a model, if the layer has specimens. */
  readonly material?: SiteMaterial;
  /** Whatever was assumed, left out or found doubtful. */
  readonly warnings: readonly string[];
}

/** The statistics of a site. */
export interface SiteStatistics {
  /** In the order given. */
  readonly layers: readonly LayerStatistics[];
  /** The layers' materials by name, as a model's `materials` takes them. */
  readonly materials: Readonly<Record<string, SiteMaterial>>;
  /** What concerns no one layer. */
  readonly warnings: readonly string[];
}

const KEYS = "soundings specimens layers trendDegree families horizontalScale unitWeight".split(
  " ",
);
const ONLY_LAYER = "soil";

export function checkLayers(layers: readonly SiteLayer[], otherKeys: readonly string[] = []): void {
  if (!Array.isArray(layers) || layers.length === 0) {
    throw new InputError(`layers is ${quote(layers)}; it must list at least one layer.`);
  }
  for (const [index, layer] of (layers as readonly SiteLayer[]).entries()) {
    requireKnownKeys(`layers[${index}]`, layer ?? {}, ["name", "top", "bottom", ...otherKeys]);
    const { name, top = -Infinity, bottom = Infinity } = layer ?? {};
    if (typeof name !== "string" || !name) throw new InputError(`layers[${index}] needs a name.`);
    if (typeof top !== "number" || typeof bottom !== "number" || !(top < bottom)) {
      throw new InputError(
        `The layer ${quote(name)} runs from ${quote(top)} to ${
          quote(bottom)
        }; give depths in m, top first.`,
      );
    }
    for (const other of layers.slice(0, index)) {
      if (layerKey(other.name) === layerKey(name)) {
        throw new InputError(`Two layers are named ${quote(name)}.`);
      }
      if (
        isBounded(layer) && isBounded(other) && top < (other.bottom ?? Infinity) &&
        (other.top ?? -Infinity) < bottom
      ) {
        throw new InputError(`The layers ${quote(other.name)} and ${quote(name)} overlap.`);
      }
    }
  }
}

function checkSite(site: SiteData): void {
  requireKnownKeys("The site", site, KEYS);
  const { soundings = [], specimens = [], layers, families, trendDegree = 1 } = site;
  if (
    !Array.isArray(soundings) || !Array.isArray(specimens) ||
    soundings.length + specimens.length === 0
  ) {
    throw new InputError("A site needs a list of soundings, a list of specimens, or both.");
  }
  for (const [index, specimen] of specimens.entries()) {
    requireKnownKeys(`specimens[${index}]`, specimen, ["layer", "depth", ...MEASURED]);
    for (const name of ["depth", ...MEASURED]) {
      const value = specimen[name];
      if (value === undefined || (Number.isFinite(value) && value >= 0)) continue;
      throw new InputError(`specimens[${index}].${name} is ${quote(value)}; it must be 0 or more.`);
    }
  }
  if (layers !== undefined) checkLayers(layers);
  if (families !== undefined) requireFamilies(families);
  requireInteger("trendDegree", trendDegree, 0, 2);
  for (const name of ["horizontalScale", "unitWeight"] as const) {
    const value = site[name];
    if (value !== undefined) requirePositive(name, value);
  }
}

function isBounded({ top, bottom }: SiteLayer): boolean {
  return top !== undefined || bottom !== undefined;
}

/** The layer that a specimen names, or else the one at its depth, or else the only one. */
function layerOf({ layer, depth }: Specimen, layers: readonly SiteLayer[]): SiteLayer | undefined {
  const named = layers.find(({ name }) => layerKey(name) === layerKey(layer ?? ONLY_LAYER));
  if (named && (layer !== undefined || !isBounded(named))) return named;
  if (depth === undefined) {
    return layers.length === 1 && layer === undefined ? layers[0] : undefined;
  }
  const bounded = layers.length === 1 ? layers : layers.filter(isBounded);
  return bounded.find(({ top = -Infinity, bottom = Infinity }) => depth >= top && depth < bottom);
}

/** Each layer takes the first spelling of its name. */
function layersNamedBy(specimens: readonly Specimen[]): readonly SiteLayer[] {
  const names = specimens.length ? specimens.map(({ layer = ONLY_LAYER }) => layer) : [ONLY_LAYER];
  return [...Map.groupBy(names, layerKey).values()].map(([name]) => ({ name }));
}

function fluctuationsOf(
  { top, bottom }: SiteLayer,
  { soundings = [], trendDegree }: SiteData,
  warn: Warn,
): SoundingFluctuation[] {
  return soundings.flatMap((sounding) =>
    (["coneResistance", "sleeveFriction"] as const).flatMap((quantity) => {
      const values = sounding[quantity], symbol = quantity === "coneResistance" ? "qc" : "fs";
      if (!values) return [];
      try {
        const found = scaleOfFluctuation(sounding.depth, values, { top, bottom, trendDegree });
        return { sounding: sounding.name, quantity, ...found };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        warn(`${symbol} of ${sounding.name} gives no scale of fluctuation. ${error.message}`);
        return [];
      }
    })
  );
}

/**
 * Sums up a site layer by layer: distributions and cross-correlations from the specimens, the
 * vertical scale of fluctuation from the soundings, and from both a material for a model.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { readLaboratory } from "slipfield";
 * const { specimens } = await readLaboratory("data/site/synthetic-laboratory.csv");
 * assertEquals(Object.keys(siteStatistics({ specimens }).materials), ["crust", "clay"]);
 * ```
 */
export function siteStatistics(site: SiteData): SiteStatistics {
  checkSite(site);
  const { soundings = [], specimens = [], families, horizontalScale, unitWeight } = site;
  const layers = site.layers ?? layersNamedBy(specimens);
  const members = Map.groupBy(specimens, (specimen) => layerOf(specimen, layers)), warnings = [];
  if (members.has(undefined)) {
    warnings.push(
      `${members.get(undefined)!.length} of the specimens lie in no layer, and were left out.`,
    );
  }
  if (soundings.length > 0 && !layers.every(isBounded)) {
    const effect = layers.length === 1
      ? "Each sounding was taken as one layer, so any change of soil inflates its scale."
      : "The soundings were not used for layers that have no depths.";
    warnings.push(`${effect} Give depths with the option layers (--layer NAME=TOP:BOTTOM).`);
  }

  const results = layers.map((layer): LayerStatistics => {
    const notes: string[] = [], warn: Warn = (warning) => void notes.push(warning);
    const own = members.get(layer) ?? [], properties = propertyStatistics(own, families);
    const measured = crossCorrelations(own, properties);
    const fluctuations = isBounded(layer) || layers.length === 1
      ? fluctuationsOf(layer, site, warn)
      : [];
    const cones = fluctuations.filter(({ quantity }) => quantity === "coneResistance");
    const correlation = layerCorrelation(cones, horizontalScale, warn);
    if (specimens.length > 0 && own.length === 0) warn("No specimen is from this layer.");
    return {
      ...layer,
      specimens: own,
      properties,
      crossCorrelations: measured,
      fluctuations,
      ...correlation && { correlation },
      ...own.length > 0 &&
        { material: layerMaterial(properties, measured, { correlation, unitWeight }, warn) },
      warnings: notes,
    };
  });
  const materials = results.flatMap(({ name, material }) => material ? [[name, material]] : []);
  return { layers: results, materials: Object.fromEntries(materials), warnings };
}
