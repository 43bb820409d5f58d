export { histogramChart, type HistogramOptions } from "../charts/histogram_chart.ts";
