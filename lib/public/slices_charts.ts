export { sectionChart, type SectionChartOptions } from "../charts/section_chart.ts";
