// What a method of slices is given.

import type { CellGrid } from "../../geometry/cell_grid.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Polyline } from "../../geometry/lines.ts";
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

/** Whether the method satisfies force equilibrium alone, and so takes no moments. */
export function isJanbu(method: Method): boolean {
  return method === "janbu" || method === "janbu-corrected";
}

/** What water does to one material. */
export interface MaterialWater {
  /** What it weighs more where pore pressure is positive, in kN/m³. */
  readonly excessWeight: number;
  /** Either of these stands in place of the problem's own pore pressure. */
  readonly piezometricLine?: Polyline;
  readonly ru?: number;
  /** tan φᵇ, and the most suction that counts with it, in kPa. */
  readonly tanSuctionAngle?: number;
  readonly greatestSuction: number;
}

/** Everything about a slope except its soil. */
export interface Problem {
  readonly section: CrossSection;
  readonly loads: Loads;
  /** With it, the piezometric line gives the pond alone, and pore pressure comes with the soil. */
  readonly mesh?: Mesh;
  /** Pore pressure as a share of the vertical stress of the soil above. */
  readonly ru: number;
  /** For each material. */
  readonly waters: readonly MaterialWater[];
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
  /** The greatest depth of a searched surface, in m. Only the uncracked sides of a `Slope` have one. */
  readonly maximumDepth?: number;
  /** Whether it serves one realisation only, so that the next can reuse its memory. */
  readonly isShortLived?: boolean;
}

/** Whether still water does more to a material than the model's one line and ru can say. */
export function isWetSoil(water: MaterialWater): boolean {
  return water.excessWeight > 0 || hasOwnWater(water) || water.tanSuctionAngle !== undefined;
}

/** Whether a material has a piezometric line or an ru of its own. */
export function hasOwnWater({ piezometricLine, ru }: MaterialWater): boolean {
  return piezometricLine !== undefined || ru !== undefined;
}

/** The ru that holds in a material. */
export function ruIn({ ru }: Problem, water: MaterialWater): number {
  return hasOwnWater(water) ? water.ru ?? 0 : ru;
}

/** The line c + σ′ tan φ that gives a law's strength at an effective stress in kPa. */
export type TangentAt = (stress: number) => { cohesion: number; tanFrictionAngle: number };

/** A law by which strength follows from the effective stress. */
export interface Envelope {
  /** The vertical stress of the soil and loads above, or the normal stress on the base. */
  readonly stress: "vertical" | "normal";
  /** The properties of which `of` takes the values, and their means. */
  readonly parameters: readonly string[];
  readonly means: readonly number[];
  of(values: readonly number[]): TangentAt;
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
  /** In place of cohesion and friction. */
  readonly envelope?: Envelope;
}

/** How the properties of every realisation are given. */
export interface SoilLayout {
  readonly materials: readonly MaterialLayout[];
  /** The grid of the fields, and which of a material's cells holds at a point. */
  readonly grid?: CellGrid;
  cellAt?(material: number, x: number, y: number): number;
  /** About what the vertical effective stress is at a point, in kPa. */
  stressAt(x: number, y: number): number;
}

/** A fixed value, or a row of cells for each realisation. */
export type Values = number | Float64Array;

/** A batch of realisations. */
export interface Soils {
  readonly count: number;
  readonly materials: readonly Readonly<
    Record<"unitWeight" | "cohesion" | "tanFrictionAngle", Values> & Partial<Record<string, Values>>
  >[];
}
