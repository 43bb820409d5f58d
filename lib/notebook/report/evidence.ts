// What a model's evidence changed: the probability, and the soil.

import { fieldChart } from "../../charts/field_chart.ts";
import { randomPropertiesIn, whereRandom } from "../../charts/properties.ts";
import { realisationChart } from "../../charts/realisation_chart.ts";
import type { Result } from "../../model/types/result.ts";
import type { SoilStatistics } from "../../model/types/soil.ts";
import { tableHtml } from "../table.ts";
import { formatValue } from "../text.ts";
import { figure, paragraph } from "./figure.ts";

async function mapsHtml({ mean, sd }: SoilStatistics, samples: number): Promise<string[]> {
  const caption = (what: string): string =>
    `The ${what} of the soil in ${samples} realisations that agree with the evidence.`;
  if (mean.model.section.infinite) {
    return [
      await figure(realisationChart(mean), caption("mean")),
      await figure(realisationChart(sd), caption("standard deviation")),
    ];
  }
  const figures = [];
  for (const property of randomPropertiesIn(mean)) {
    for (const [what, map] of [["mean", mean], ["standard deviation", sd]] as const) {
      const chart = fieldChart(whereRandom(map, property), { property, width: 560 });
      figures.push(await figure(chart, caption(what)));
    }
  }
  return figures;
}

export async function evidenceHtml({ model, reliability }: Result): Promise<string> {
  const { evidence, posterior } = reliability ?? {};
  if (!evidence) return "";
  const pasts = model.evidence!.map((entry, index) => ({
    "The slope": entry.outcome,
    "With": Object.entries(entry.with ?? {})
      .map(([path, value]) => `${path}: ${JSON.stringify(value)}`).join("; "),
    "FS of mean soil": evidence.fs[index],
  }));
  const inputs = Object.entries(posterior?.inputs ?? {}).map(([name, { mean, sd }]) => ({
    "Input": name,
    "Posterior mean": mean,
    "Posterior standard deviation": sd,
  }));
  return [
    tableHtml(pasts),
    paragraph(
      `Beforehand, all this had a probability of ${formatValue(evidence.probability, 3)} ` +
        `(95% interval ${formatValue(evidence.interval, 3)}).`,
    ),
    inputs.length > 0 ? tableHtml(inputs) : "",
    ...posterior?.soil ? await mapsHtml(posterior.soil, posterior.samples) : [],
  ].join("\n");
}
