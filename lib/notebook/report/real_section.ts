// The parts of a report that only some slopes have.

import { envelopeChart } from "../../charts/envelope_chart.ts";
import { sectionChart } from "../../charts/section_chart.ts";
import { slidingChart } from "../../charts/sliding_chart.ts";
import { lawOf } from "../../model/laws.ts";
import type { Result } from "../../model/types/result.ts";
import { vary } from "../../model/vary.ts";
import { tableHtml } from "../table.ts";
import { figure, paragraph } from "./figure.ts";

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
    figures.push(await figure(slidingChart(result), "The record, and how Newmark's block slides."));
  }
  return figures.join("\n");
}
