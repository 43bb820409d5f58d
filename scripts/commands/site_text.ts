// A site's statistics as text for a terminal.

import { Document, visit } from "yaml";
import { tableText } from "../../lib/notebook/table.ts";
import { formatValue } from "../../lib/notebook/text.ts";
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

/** The layers as a model's `materials`, each property on a line. With no specimens, `correlation`. */
function materialsYaml({ layers }: SiteStatistics): string[] {
  const entries = layers.flatMap(({ name, material, correlation }) =>
    material || correlation ? [[name, material ?? { correlation }] as const] : []
  );
  if (entries.length === 0) return [];
  const document = new Document({ materials: new Map(entries) });
  visit(document, {
    Map(_, node, path): void {
      node.flow = path.length > 5;
    },
  });
  return [`# To paste into a model\n${document.toString({ lineWidth: 0 }).trimEnd()}`];
}

export function siteText(soundings: readonly Sounding[], statistics: SiteStatistics): string {
  const records = soundings.map(({ name, depth, gaps }) => ({
    "": name,
    "readings": depth.length,
    "depth (m)": [depth[0], depth.at(-1)],
    "gaps": gaps.length,
  }));
  return [
    ...section("Soundings", records, 5),
    ...statistics.warnings.map((warning) => `Warning: ${warning}`),
    ...statistics.layers.flatMap(layerText),
    ...materialsYaml(statistics),
  ].join("\n\n");
}
