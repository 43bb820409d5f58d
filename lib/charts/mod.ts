/**
 * Results as Vega-Lite charts. Each function is pure, and returns a specification that you may
 * change before you show it.
 *
 * @module
 */

export type { Axis, Column } from "./axes.ts";
export { coneChart, type ConeChartOptions } from "./cone_chart.ts";
export { curveChart, type CurveChartOptions, type Overlay } from "./curve_chart.ts";
export { envelopeChart, type EnvelopeChartOptions } from "./envelope_chart.ts";
export { fieldChart, type FieldChartOptions } from "./field_chart.ts";
export { flowNetChart, type FlowNetChartOptions } from "./flow_net_chart.ts";
export { fluctuationChart } from "./fluctuation_chart.ts";
export { histogramChart, type HistogramChartOptions } from "./histogram_chart.ts";
export { importanceChart } from "./importance_chart.ts";
export { infiniteSlopeChart } from "./infinite_slope_chart.ts";
export {
  deformedMeshChart,
  type DeformedMeshChartOptions,
  type MechanismChartOptions,
  meshChart,
  type MeshChartOptions,
  strainChart,
  type StrainChartOptions,
} from "./mesh_charts.ts";
export { porePressureChart, type PorePressureChartOptions } from "./pore_pressure_chart.ts";
export { sectionChart, type SectionChartOptions } from "./section_chart.ts";
export { slideObliqueChart, type SlideObliqueChartOptions } from "./slide/oblique_chart.ts";
export { slidePlanChart } from "./slide/plan_chart.ts";
export { slideSectionChart, type SlideSectionChartOptions } from "./slide/section_chart.ts";
export type { SlideChartOptions, SlideSource } from "./slide/slide_view.ts";
export { sliderChart, type SliderChartOptions, type SliderFrame } from "./slider_chart.ts";
export { newmarkChart } from "./newmark_chart.ts";
export { type DrawnSounding, soundingChart, type SoundingChartOptions } from "./sounding_chart.ts";
export { strengthChart } from "./strength_chart.ts";
export { arrange, type Chart, themed } from "./theme.ts";
export { timeChart, type TimeChartOptions } from "./time_chart.ts";
