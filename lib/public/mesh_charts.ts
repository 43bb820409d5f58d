export {
  deformedMeshChart,
  type DeformedMeshChartOptions,
  type MechanismChartOptions,
  meshChart,
  type MeshChartOptions,
  strainChart,
  type StrainChartOptions,
} from "../charts/mesh_charts.ts";
