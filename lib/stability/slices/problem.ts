// What a method of slices is given.

import type { CellGrid } from "../../geometry/cell_grid.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Loads } from "../../geometry/loads.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";

export const METHODS = [
  "ordinary",
  "bishop",
  "janbu",
  "janbu-corrected",
  "spencer",
  "morgenstern-price",
] as const;

export type Method = typeof METHODS[number];

/** Whether the method satisfies both force and moment equilibrium. */
export function isRigorous(method: Method): boolean {
  return method === "spencer" || method === "morgenstern-price";
}

/** All about a slope that no realisation changes. */
export interface Problem {
  readonly section: CrossSection;
  readonly loads: Loads;
  /** With it, the piezometric line gives the pond alone, and pore pressure comes with the soil. */
  readonly mesh?: Mesh;
  /** Pore pressure as a share of the vertical stress of the soil above. */
  readonly ru: number;
  /** In m; 0 for no crack. */
  readonly crackDepth: number;
  /** In m above the foot of the crack. */
  readonly crackWaterDepth: number;
  readonly method: Method;
  /** How many slices a surface has before it is broken at changes of ground, layer and load. */
  readonly slices: number;
  /** The least and greatest x of a searched surface, in m. */
  readonly range: readonly [number, number];
  /** The least depth of a searched surface, in m. */
  readonly minimumDepth: number;
  /** The greatest depth of a searched surface, in m, if it has one. */
  readonly maximumDepth?: number;
}

/** How one material's properties are given. */
export interface MaterialLayout {
  /** How many values of cohesion and friction a realisation has: 1, or the cells of a field. */
  readonly strengthCells: number;
  /** In kN/m³ if every realisation has the same. */
  readonly unitWeight: number | "variable" | "field";
  /** At depth z the cohesion is c·(1 + scaleGradient·z) + shiftGradient·z, in kPa. */
  readonly scaleGradient: number;
  readonly shiftGradient: number;
  /** The level from which z counts, or the top of the material. Default: the ground. */
  readonly datum?: number | "top";
}

/** How the properties of every realisation are given. */
export interface SoilLayout {
  readonly materials: readonly MaterialLayout[];
  /** The grid of the fields, and which of a material's cells holds at a point. */
  readonly grid?: CellGrid;
  cellAt?(material: number, x: number, y: number): number;
}

/** A fixed value, or a row of cells for each realisation. */
export type Values = number | Float64Array;

/** A batch of realisations. */
export interface Soils {
  readonly count: number;
  readonly materials: readonly Readonly<
    Record<"unitWeight" | "cohesion" | "tanFrictionAngle", Values>
  >[];
}
