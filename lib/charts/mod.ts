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
