export { seepage, soilWaterCurves, type SoilWaterRow } from "../analysis/seepage.ts";
export type { WaterBalance } from "../seepage/richards.ts";
