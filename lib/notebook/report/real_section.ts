// The parts of a report that only some slopes have.

import { envelopeChart } from "../../charts/envelope_chart.ts";
import { sectionChart } from "../../charts/section_chart.ts";
import { slidingChart } from "../../charts/sliding_chart.ts";
import { lawOf } from "../../model/laws.ts";
import type { Result } from "../../model/types/result.ts";
import { vary } from "../../model/vary.ts";
import { figure } from "./figure.ts";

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
