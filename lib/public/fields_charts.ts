export { fieldChart, type FieldChartOptions } from "../charts/field_chart.ts";
export { sliderChart, type SliderFrame, type SliderOptions } from "../charts/slider_chart.ts";
