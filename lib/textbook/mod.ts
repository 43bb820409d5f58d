/**
 * The core methods in their plain form, each one short file to be read from top to bottom and
 * changed. They are slow, and check nothing. Tests hold the library's fast code to them.
 *
 * @module
 */

export { bishop, type Slice, sliceCircle, type UniformSlope } from "./bishop.ts";
export { type DesignPoint, form, type Margin } from "./form.ts";
export { gaussianProcess } from "./gaussian_process.ts";
export { type Collapse, type Element, limitAnalysis, type Mesh } from "./limit_analysis.ts";
export { covarianceMatrix, type Location, lognormalField, randomField } from "./random_field.ts";
export { richards, type SoilColumn } from "./richards.ts";
export { spencer } from "./spencer.ts";
export { type SubsetResult, subsetSimulation } from "./subset_simulation.ts";
