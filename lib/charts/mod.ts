/**
 * Results as Vega-Lite charts. Each function is pure, and returns a specification that you may
 * change before you show it.
 *
 * @module
 */

export type { Axis, Column } from "./axes.ts";
export { curveChart, type CurveOptions, type Overlay } from "./curve_chart.ts";
export { infiniteSlopeChart } from "./infinite_slope_chart.ts";
export { arrange, type Chart, themed } from "./theme.ts";
export * from "../public/slices_charts.ts";
export * from "../public/fields_charts.ts";
export * from "../public/rare_charts.ts";
export * from "../public/continuum_charts.ts";
export * from "../public/mesh_charts.ts";
export * from "../public/seepage_charts.ts";
export * from "../public/site_charts.ts";
export * from "../public/runs_charts.ts";
