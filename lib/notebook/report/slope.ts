// The parts of a report on the slope of mean soil. A part that does not apply to it is empty.

import { envelopeChart } from "../../charts/envelope_chart.ts";
import { infiniteSlopeChart } from "../../charts/infinite_slope_chart.ts";
import { strainChart } from "../../charts/mesh_charts.ts";
import { newmarkChart } from "../../charts/newmark_chart.ts";
import { sectionChart } from "../../charts/section_chart.ts";
import { slideCharts } from "../../charts/slide/all_views.ts";
import { lawOf } from "../../model/laws.ts";
import type { Result } from "../../model/types/result.ts";
import { vary } from "../../model/vary.ts";
import { columnsOf, tableHtml } from "../table.ts";
import { figure, paragraph } from "./figure.ts";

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

export async function sectionHtml(result: Result): Promise<string> {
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

export function barsHtml({ reinforcement }: Result): string {
  if (!reinforcement?.length) return "";
  const rows = reinforcement.map(({ force, mobilised, governs, point }, index) => ({
    "Bar": `reinforcement[${index}]`,
    "Force (kN/m)": force,
    "Mobilised (kN/m)": mobilised,
    "Governed by": governs,
    "Crossed at (m)": point?.map((value) => value.toFixed(2)).join(", ") ?? "",
  }));
  return `${paragraph("What each bar gives on the critical surface of mean soil.")}\n${
    tableHtml(rows)
  }`;
}

export async function envelopesHtml({ model }: Result): Promise<string> {
  if (!Object.values(model.materials).some((material) => lawOf(material).envelope)) return "";
  return await figure(envelopeChart(model), "The strength of each material, at its means.");
}

export async function earthquakeHtml(result: Result): Promise<string> {
  const { model, yieldAcceleration, yieldSurface } = result, figures = [];
  if (yieldSurface?.polyline) {
    const shaken = vary(model, { "seismic.kh": Number(yieldAcceleration!.toFixed(3)) });
    const chart = sectionChart(shaken, { lines: [yieldSurface.polyline] });
    figures.push(await figure(chart, "The surface that slides at the yield acceleration."));
  }
  if (typeof result.displacement === "number") {
    figures.push(await figure(newmarkChart(result), "The record, and how Newmark's block slides."));
  }
  return figures.join("\n");
}
