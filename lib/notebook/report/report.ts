// An analysis as one page that opens offline.

import { analyse, type AnalyseOptions } from "../../analysis/analyse.ts";
import { seepage } from "../../analysis/seepage.ts";
import type { Model } from "../../model/types/model.ts";
import type { Result } from "../../model/types/result.ts";
import { vary } from "../../model/vary.ts";
import { hasSeepage } from "../../model/water.ts";
import { methodOf } from "../../reliability/methods.ts";
import { page } from "../page.ts";
import { resultFacts } from "../result_text.ts";
import { escapeHtml } from "../text.ts";
import { evidenceHtml } from "./evidence.ts";
import { paragraph } from "./figure.ts";
import { inputsHtml } from "./inputs.ts";
import { probabilityHtml } from "./probability.ts";
import { realisationsHtml } from "./realisations.ts";
import { barsHtml, earthquakeHtml, envelopesHtml, sectionHtml } from "./slope.ts";
import { daysHtml, flowNetHtml } from "./water.ts";

/** A larger sample is not kept for a report, whose pictures then come from this many. */
const MOST_KEPT = 500_000;

function isCounted({ reliability }: Model): boolean {
  return methodOf(reliability)?.keeps === "sample";
}

/** Whether the analysis of `model` should keep its realisations for the report. */
export function reportKeepsRealisations(model: Model): boolean {
  const { samples = 0 } = model.reliability ?? {};
  return methodOf(model.reliability)?.keeps === "failures" ||
    (isCounted(model) && samples <= MOST_KEPT);
}

/** Paper does not scroll or unfold, so everything is opened, and made small enough to fit. */
const PRINT_STYLE = `
@media print {
  body { max-width: none; margin: 0; font-size: 10pt; }
  table { font-size: 8pt; }
  th, td { padding: 0.15rem 0.3rem; }
  td { overflow-wrap: anywhere; }
  figure, tr { break-inside: avoid; }
  h2 { break-after: avoid; }
  details::details-content { content-visibility: visible; }
}
`;

function findingsHtml(result: Result, file?: string): string {
  const { slipfield, seed, warnings } = result;
  const facts = [
    ...resultFacts(result),
    ["Computed by", `slipfield ${slipfield}${seed === undefined ? "" : `, seed ${seed}`}`],
    ...file === undefined ? [] : [["Model file", file]],
    ["Written", `${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC`],
  ].map(([label, text]) =>
    `<tr><td><b>${escapeHtml(label)}</b></td><td>${escapeHtml(text)}</td></tr>`
  );
  const items = warnings.map((warning) => `<li>${escapeHtml(warning)}</li>`).join("");
  return `<table>${facts.join("")}</table>\n<h2>Warnings</h2>\n` +
    (items ? `<ul class="failure">${items}</ul>` : paragraph("There are none."));
}

/**
 * The report of a result, as HTML. If that is of a Monte Carlo or Latin hypercube sample whose
 * realisations were not kept, a Monte Carlo sample is drawn for the pictures, under `options`.
 * `file` is the name of the model's file, for the report to state.
 */
export async function reportHtml(
  result: Result,
  options: AnalyseOptions = {},
  file?: string,
): Promise<string> {
  const { model, reliability } = result;
  const sample = !isCounted(model) || reliability!.realisations ? result : await analyse(
    vary(model, {
      "reliability.method": "monte-carlo",
      "reliability.samples": Math.min(MOST_KEPT, reliability!.evaluations),
    }),
    { ...options, keepRealisations: true },
  );
  const flow = hasSeepage(model) ? await seepage(model) : undefined;
  const sections = Object.entries({
    "The slope": await sectionHtml(result),
    "The bars": barsHtml(result),
    "Strength": await envelopesHtml(result),
    "The earthquake": await earthquakeHtml(result),
    "The flow of water": await flowNetHtml(result, flow),
    "Day by day": await daysHtml(result, flow),
    "The random soil": await realisationsHtml(sample),
    "The probability of failure": await probabilityHtml(result, sample),
    "The evidence": await evidenceHtml(result),
    "Inputs": inputsHtml(result),
  }).filter(([, html]) => html).map(([heading, html]) => `<h2>${heading}</h2>\n${html}`);
  return page(
    model.title ?? "Slope analysis",
    [findingsHtml(result, file), ...sections].join("\n"),
    PRINT_STYLE,
  );
}
