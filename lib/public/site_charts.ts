export { histogramChart, type HistogramOptions } from "../charts/histogram_chart.ts";
export { fluctuationChart } from "../charts/fluctuation_chart.ts";
export { soundingChart, type SoundingChartOptions } from "../charts/sounding_chart.ts";
export { strengthChart } from "../charts/strength_chart.ts";
