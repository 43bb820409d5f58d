import { arrange, type Chart } from "../theme.ts";
import { slideObliqueChart } from "./oblique_chart.ts";
import { slidePlanChart } from "./plan_chart.ts";
import { slideSectionChart } from "./section_chart.ts";
import type { SlideSource } from "./slide_view.ts";

/** Every view of a slide, one above another, for a report or the command line. */
export function slideCharts(source: SlideSource): Chart {
  return arrange([
    slideObliqueChart(source),
    slidePlanChart(source, { title: "From above" }),
    slideSectionChart(source),
    slideSectionChart(source, { direction: "along" }),
  ], { columns: 1 });
}
