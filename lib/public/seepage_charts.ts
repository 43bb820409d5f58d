export { timeChart, type TimeChartOptions } from "../charts/time_chart.ts";
export { porePressureChart, type PorePressureOptions } from "../charts/pore_pressure_chart.ts";
