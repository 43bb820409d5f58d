// From soundings to the materials of a model.

import { quote, within } from "../../errors.ts";
import { rounded } from "../site_material.ts";
import { assumptions, type ConeProfile } from "./cone_profile.ts";
import { checkConeSite, type ConeSite } from "./cone_site.ts";
import { type ConeLayerStatistics, type ConeMaterial, fitLayer } from "./fit_layer.ts";
import { commonLevel, locate, proposedLayers } from "./layering.ts";

/** The materials of a site, from its soundings. */
export interface ConeMaterials {
  /** One for each sounding. Their depths count from `groundLevel`, if there is one. */
  readonly profiles: readonly ConeProfile[];
  /** In the order given. */
  readonly layers: readonly ConeLayerStatistics[];
  /** The layers' materials by name, as a model's `materials` takes them. */
  readonly materials: Readonly<Record<string, ConeMaterial>>;
  /** A multiplier of FS with the greatest `sharedCov`. Without it, pf is far too low. */
  readonly modelFactor: {
    readonly distribution: "lognormal";
    readonly mean: 1;
    readonly cov: number;
  };
  /** The level in m from which depths count, if all soundings share one. */
  readonly groundLevel?: number;
  /** What concerns no one layer. */
  readonly warnings: readonly string[];
}

/** Whether every layer has its own unit weight, and no soil lies above or between them. */
function weighsAllSoil(layers: ConeSite["layers"]): boolean {
  return layers !== undefined &&
    layers.every(({ unitWeight, top = 0 }) =>
      unitWeight !== undefined &&
      (top <= 0 ||
        layers.some(({ top: above = 0, bottom = Infinity }) => above < top && bottom >= top))
    );
}

/**
 * Turns soundings into materials for a model: su with its rise with depth in clay, or φ′ in sand,
 * each with its cov, its scales of fluctuation and the measurements that condition it.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { readSoundings } from "slipfield";
 * const [first] = await readSoundings("data/site/synthetic-piezocones.csv");
 * const layers = [{ name: "clay", top: 2, bottom: 14 }];
 * const { materials } = coneMaterials({ soundings: [first], layers, unitWeight: 18 });
 * assertEquals(materials.clay.cohesionDatum, 12);
 * ```
 */
export function coneMaterials(site: ConeSite): ConeMaterials {
  checkConeSite(site);
  const located = locate(site),
    profiles = located.map(({ profile }) => profile),
    groundLevel = commonLevel(site);
  const layers = (site.layers ?? proposedLayers(profiles)).map((layer) =>
    within(`The layer ${quote(layer.name)}`, () => fitLayer(layer, located, site))
  );
  const warnings = [
    ...new Set(profiles.flatMap((profile) => profile.warnings)),
    ...weighsAllSoil(site.layers) ? [] : assumptions(site, ["unitWeight"]),
    ...layers.some(({ strength }) => strength === "undrained")
      ? assumptions(site, ["coneFactor"])
      : [],
  ];
  if (!site.layers) {
    warnings.push(
      "The layers were drawn from the behaviour type index alone. Check them on the chart, and give your own with the option layers (--layer NAME=TOP:BOTTOM).",
    );
  }
  if (!site.at && !site.line) {
    warnings.push(
      "No sounding is placed on the section, so none conditions the fields. Give the option at (--at NAME=X) or line (--line).",
    );
  }
  const cov = rounded(Math.max(...layers.map(({ sharedCov }) => sharedCov)));
  return {
    profiles,
    layers,
    materials: Object.fromEntries(layers.map(({ name, material }) => [name, material])),
    modelFactor: { distribution: "lognormal", mean: 1, cov },
    ...groundLevel !== undefined && { groundLevel },
    warnings,
  };
}
