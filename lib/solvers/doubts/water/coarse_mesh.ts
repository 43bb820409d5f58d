// Elements that are too large for the water: those of the seepage, or those of strength reduction.

import { sectionOf } from "../../../model/section_of.ts";
import { bandDepths } from "../../../seepage/seepage_mesh.ts";
import { defaultSeepageSize, wettingFronts } from "../../reservoir/flow_mesh.ts";
import { type Look, NOTICEABLE } from "../doubt.ts";
import { byBishop, onDays } from "./changes.ts";

/** With no wetting front, elements up to this many times the default size move FS by little. */
const COARSE = 2;
/** Circles and finite elements differ by up to this share where both see the same slide. */
const METHODS_DIFFER = 0.06;

/** The layers along the ground serve a slide that is at least this many elements long. */
const ALONG_A_SLIDE = 20;

/** The default mesh is fine across a wetting front, but not along the face of a small slide. */
export function shortWetSlide({ model, solution }: Look): string[] {
  const section = sectionOf(model), line = solution.surface.polyline;
  if (model.water!.seepage?.elementSize || !line || !wettingFronts(model, section)) return [];
  const [[fromX, fromY], [toX, toY]] = [line[0], line.at(-1)!], size = defaultSeepageSize(section);
  const length = Math.hypot(toX - fromX, toY - fromY);
  if (length >= ALONG_A_SLIDE * size) return [];
  return [
    `The slide in the wetted soil is only ${Math.round(length / size)} seepage elements of ` +
    `${size} m long. On so small a face, FS can be 5% too high. Trim the section, and lower ` +
    "water.seepage.elementSize until FS settles.",
  ];
}

/** A stated `water.seepage.elementSize`, beside the default mesh. */
export async function coarseSeepage({ model, solution, solve }: Look): Promise<string[]> {
  const { elementSize, ...seepage } = model.water!.seepage ?? {};
  if (!elementSize) return [];
  const section = sectionOf(model), fronts = wettingFronts(model, section);
  const day = solution.criticalDay;
  const thin = fronts !== undefined && bandDepths(fronts, elementSize).length > 0;
  if (!thin && elementSize <= COARSE * defaultSeepageSize(section)) return [];
  const finer = { ...model, water: { ...model.water, seepage } };
  const other = await solve(thin || day === undefined ? finer : onDays(finer, [day]));
  if (!other || Math.abs(other.fs - solution.fs) < NOTICEABLE * solution.fs) return [];
  const subject = thin
    ? `a wetting front about ${Number(fronts[0].toPrecision(2))} m deep`
    : "this section";
  return [
    `Seepage elements of ${elementSize} m are too coarse for ${subject}. Without ` +
    `water.seepage.elementSize, FS is ${other.fs.toFixed(2)}.`,
  ];
}

/** A slide in the wetted soil that the mesh of strength reduction is too coarse to hold. */
export async function frontMissed({ model, solution, solve }: Look): Promise<string[]> {
  if (solution.slices || !wettingFronts(model, sectionOf(model))) return [];
  const other = await solve(byBishop(model));
  if (!other || other.fs > solution.fs * (1 - METHODS_DIFFER)) return [];
  const depth = Number(other.surface.depth!.toPrecision(2));
  return [
    `The mesh of strength reduction may be too coarse for the wetting front. On day ` +
    `${other.criticalDay}, Bishop's method finds a slide ${depth} m deep ` +
    `whose FS is ${other.fs.toFixed(2)}.`,
  ];
}
