// An analysis as one page that opens offline.

import { analyse, type AnalyseOptions } from "../../analysis/analyse.ts";
import { seepage } from "../../analysis/seepage.ts";
import { infiniteSlopeChart } from "../../charts/infinite_slope_chart.ts";
import { strainChart } from "../../charts/mesh_charts.ts";
import { porePressureChart } from "../../charts/pore_pressure_chart.ts";
import { sectionChart } from "../../charts/section_chart.ts";
import { slideCharts } from "../../charts/slide/all_views.ts";
import { timeChart } from "../../charts/time_chart.ts";
import type { Model } from "../../model/types/model.ts";
import type { Result } from "../../model/types/result.ts";
import { vary } from "../../model/vary.ts";
import { methodOf } from "../../reliability/methods.ts";
import { page } from "../page.ts";
import { resultFacts } from "../result_text.ts";
import { columnsOf, tableHtml } from "../table.ts";
import { escapeHtml, formatValue } from "../text.ts";
import { evidenceHtml } from "./evidence.ts";
import { figure, paragraph } from "./figure.ts";
import { flowNetHtml } from "./flow_net.ts";
import { inputsHtml } from "./inputs.ts";
import { probabilityHtml } from "./probability.ts";
import { barsHtml, earthquakeHtml, envelopesHtml } from "./real_section.ts";
import { realisationsHtml } from "./realisations.ts";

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
/** As many of the slices' columns as fit across a sheet of paper, beside the slice's number. */
const COLUMNS_ACROSS = 7;

/** The slices as several narrow tables, each of which has every slice. */
function slicesHtml(slices: readonly object[]): string {
  const columns = columnsOf(slices), tables = [];
  for (let first = 0; first < columns.length; first += COLUMNS_ACROSS) {
    const own = columns.slice(first, first + COLUMNS_ACROSS);
    const rows = slices.map((slice, index) => ({
      slice: index + 1,
      ...Object.fromEntries(Object.entries(slice).filter(([name]) => own.includes(name))),
    }));
    tables.push(`<div style="overflow-x:auto">${tableHtml(rows)}</div>`);
  }
  return `<details><summary>Its ${slices.length} slices, in m, kPa, kN/m and degrees</summary>` +
    `${tables.join("")}</details>`;
}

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

async function sectionHtml(result: Result): Promise<string> {
  const { model, mechanism, criticalDay, slices } = result;
  const day = criticalDay === undefined ? "" : ` on day ${criticalDay}, when it is least safe`;
  return [
    await figure(
      model.section.infinite ? infiniteSlopeChart(result) : sectionChart(result),
      `The section at true scale, with the critical surface of mean soil${day}.`,
    ),
    mechanism ? await figure(strainChart(result), "Where the slope of mean soil shears.") : "",
    result.slide ? await figure(slideCharts(result), "How the slope of mean soil slides.") : "",
    slices ? slicesHtml(slices) : "",
  ].join("\n");
}

async function daysHtml(result: Result): Promise<string> {
  if (!result.times) return "";
  const rows = result.times.map(({ day, level, fs, reliability }) => ({
    "Day": day,
    "Level (m)": level,
    "FS of mean soil": fs,
    ...reliability &&
      {
        "Probability of failure": reliability.pf,
        "95% interval": formatValue(reliability.interval, 3),
      },
  }));
  const day = result.criticalDay;
  return [
    await figure(timeChart(result), "The slope as the water changes."),
    tableHtml(rows),
    await figure(
      porePressureChart(await seepage(result.model), { result, day }),
      `Pore pressure in mean soil on day ${day}, with the phreatic line dashed.`,
    ),
  ].join("\n");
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
  const sections = Object.entries({
    "The slope": await sectionHtml(result),
    "The bars": barsHtml(result),
    "Strength": await envelopesHtml(result),
    "The earthquake": await earthquakeHtml(result),
    "The flow of water": await flowNetHtml(result),
    "Day by day": await daysHtml(result),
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
