// A site's statistics as text for a terminal.

import { Document, visit } from "yaml";
import { tableText } from "../../lib/notebook/table.ts";
import { formatValue } from "../../lib/notebook/text.ts";
import type { ConeMaterials } from "../../lib/site/cone/cone_materials.ts";
import type { ConeLayerStatistics } from "../../lib/site/cone/fit_layer.ts";
import type { ScaleEstimate } from "../../lib/site/fluctuation/scale_estimators.ts";
import type { Sounding } from "../../lib/site/read_soundings.ts";
import { PROPERTY_LABELS, PROPERTY_UNITS } from "../../lib/site/site_material.ts";
import type { LayerStatistics, SiteStatistics } from "../../lib/site/site_statistics.ts";

const DIGITS = 3;

function section(heading: string, rows: readonly object[], digits: number = DIGITS): string[] {
  return rows.length ? [`${heading}\n${tableText(rows, digits).replaceAll(/^/gm, "  ")}`] : [];
}

function scaleColumns({ scale, corrected, interval: [low, high] }: ScaleEstimate): object {
  return {
    "δ (m)": scale,
    "corrected": corrected ?? "unbounded",
    "95% interval": high === null ? `over ${formatValue(low, DIGITS)}` : [low, high],
  };
}

function layerText(layer: LayerStatistics): string[] {
  const { name, top, bottom, properties, crossCorrelations, fluctuations, warnings } = layer;
  const verdict = (accepted: boolean): string => accepted ? "accepted" : "rejected";
  const summary = properties.map(({ property, values, min, max, mean, sd, cov }) => ({
    "": `${PROPERTY_LABELS[property]} (${PROPERTY_UNITS[property]})`,
    n: values.length,
    ...{ min, max, mean, sd, cov },
  }));
  const tests = properties.flatMap(({ property, fits }) =>
    fits.map((fit) => ({
      "": PROPERTY_LABELS[property],
      "fit": fit.variable.distribution,
      "D": fit.statistic,
      "tabulated limit": `${formatValue(fit.critical, DIGITS)} ${verdict(fit.accepted)}`,
      "corrected limit": `${formatValue(fit.correctedCritical, DIGITS)} ${
        verdict(fit.correctedAccepted)
      }`,
    }))
  );
  const pairs = crossCorrelations.map(({ between, count, value, interval, underlying }) => ({
    "": between.map((property) => PROPERTY_LABELS[property]).join(", "),
    "n": count,
    "r": value,
    "95% interval": interval,
    "of the normals": underlying,
  }));
  const scales = fluctuations.flatMap((each) =>
    (["recursiveAveraging", "correlationFit"] as const).map((method) => ({
      "": `${each.sounding}, ${each.quantity === "coneResistance" ? "qc" : "fs"}`,
      "n": each.count,
      "mean (MPa)": each.mean,
      "sd": each.sd,
      "method": method === "correlationFit" ? "correlation fit" : "recursive averaging",
      ...scaleColumns(each[method]),
    }))
  );
  return [
    `== ${name}${top === undefined ? "" : `, ${top} to ${bottom} m`} ==`,
    ...section("Specimens", summary),
    ...section("Kolmogorov–Smirnov tests at 5%", tests),
    ...section("Cross-correlation", pairs, 2),
    ...section("Vertical scale of fluctuation, and sd about the trend", scales),
    ...warnings.length ? [warnings.map((warning) => `Warning: ${warning}`).join("\n")] : [],
  ];
}

/** Keys of a model as YAML, with each property on a line. */
function pasteText(keys: object, advice: string = ""): string {
  const document = new Document(keys);
  visit(document, {
    Map(key, node, path): void {
      node.flow = path.length > 5 || (key === "value" && node.has("distribution"));
    },
  });
  return `# To paste into a model${advice}\n${document.toString({ lineWidth: 0 }).trimEnd()}`;
}

function soundingsText(soundings: readonly Sounding[], warnings: readonly string[]): string[] {
  const records = soundings.map(({ name, depth, gaps }) => ({
    "": name,
    "readings": depth.length,
    "depth (m)": [depth[0], depth.at(-1)],
    "gaps": gaps.length,
  }));
  return [...section("Soundings", records, 5), ...warnings.map((warning) => `Warning: ${warning}`)];
}

/** With no specimens, a layer's material has only its `correlation`. */
export function siteText(
  soundings: readonly Sounding[],
  { layers, warnings }: SiteStatistics,
): string {
  const entries = layers.flatMap(({ name, material, correlation }) =>
    material || correlation ? [[name, material ?? { correlation }] as const] : []
  );
  return [
    ...soundingsText(soundings, warnings),
    ...layers.flatMap(layerText),
    ...entries.length ? [pasteText({ materials: new Map(entries) })] : [],
  ].join("\n\n");
}

function coneLayerText(layer: ConeLayerStatistics): string[] {
  const { name, top, bottom, count, warnings } = layer, isClay = layer.strength === "undrained";
  const estimates = {
    [isClay ? "mean su (kPa)" : "mean φ′ (°)"]: layer.mean,
    "cov": layer.cov,
    "vertical scale (m)": layer.verticalScale,
    "horizontal scale (m)": layer.horizontalScale,
  };
  const rows = Object.entries(estimates).flatMap(([label, estimate]) => {
    if (!estimate) return [];
    const [low, high] = estimate.interval;
    return {
      "": label,
      "estimate": estimate.value,
      "95% interval": high === null ? `over ${formatValue(low, DIGITS)}` : [low, high],
    };
  });
  const shared = `The whole layer shares an error in ${isClay ? "su" : "tan φ′"} with a cov of ` +
    `${formatValue(layer.sharedCov, 2)}. The relation to the cone alone gives ${
      formatValue(layer.transformationCov, 2)
    }.`;
  return [
    `== ${name}, ${top} to ${bottom} m ==`,
    ...section(`From ${count} readings`, rows),
    [shared, ...warnings.map((warning) => `Warning: ${warning}`)].join("\n"),
  ];
}

export function coneText(
  soundings: readonly Sounding[],
  { layers, warnings, modelFactor }: ConeMaterials,
): string {
  const materials = new Map(layers.map(({ name, material }) => [name, material]));
  return [
    ...soundingsText(soundings, warnings),
    ...layers.flatMap(coneLayerText),
    "The model factor carries the shared error, which does not average out. Without it, pf is far too low.",
    pasteText(
      { stability: { modelFactor }, materials },
      ". Add modelFactor to the model's own stability.",
    ),
  ].join("\n\n");
}
