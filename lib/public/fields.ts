export {
  correlationFunction,
  type RandomField,
  randomField,
  type RandomFieldOptions,
  varianceFunction,
} from "../analysis/random_field.ts";
export {
  type Realisation,
  realisation,
  soilMap,
  type SoilStatistics,
  soilStatistics,
  type SoilStatisticsOptions,
} from "../analysis/realisation.ts";
export type { SoilMap } from "../analysis/soil_map.ts";
export { varianceReduction } from "../correlation/variance_function.ts";
export {
  type CorrelationPoint,
  type FieldCorrelation,
  fieldCorrelation,
} from "../fields/estimators.ts";
export type { FieldSummary, GeneratorName, GeneratorSettings } from "../fields/generator.ts";
export type { CellGrid, CellMap } from "../geometry/cell_grid.ts";
