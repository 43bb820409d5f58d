export { timeChart, type TimeChartOptions } from "../charts/time_chart.ts";
