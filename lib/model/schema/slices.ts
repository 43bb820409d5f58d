import * as z from "zod";
import { quote } from "../../errors.ts";
import { METHODS } from "../../stability/slices/problem.ts";
import type { Model } from "../types/model.ts";
import type { SliceMethod, TensionCrack } from "../types/slices.ts";
import { COORDINATE, points, type Report, strict } from "./parts.ts";
import { checkLine } from "./section.ts";

export const SLICE_METHODS: readonly SliceMethod[] = METHODS;

/** The keys of `stability`. */
export const SLICE_KEYS = {
  surface: z.union([
    z.enum(["circular", "noncircular"]),
    strict({ circle: strict({ x: COORDINATE, y: COORDINATE, radius: COORDINATE.positive() }) }),
    strict({ polyline: points(2) }),
  ]).optional(),
  range: z.tuple([COORDINATE, COORDINATE]).optional(),
  minimumDepth: z.number().min(0).optional(),
  slices: z.int().min(8).max(1000).optional(),
  trialSurfaces: z.int().min(100).max(200_000).optional(),
  refine: z.boolean().optional(),
};

export const TENSION_CRACK: z.ZodType<TensionCrack> = strict({
  depth: z.number().min(0),
  waterDepth: z.number().min(0).optional(),
});

const SEARCH_KEYS = ["range", "minimumDepth", "trialSurfaces", "refine"] as const;

function checkSearch({ section, stability }: Model, report: Report): void {
  const { method, surface, range, refine } = stability;
  const left = section.ground![0][0], right = section.ground!.at(-1)![0];
  if (range && Math.min(range[1], right) <= Math.max(range[0], left)) {
    report(
      ["stability", "range"],
      `is ${quote(range)}; it must rise, and overlap the ground from ${left} to ${right}.`,
    );
  }
  if (surface !== "noncircular") return;
  if (method === "ordinary" || method === "bishop") {
    report(
      ["stability", "surface"],
      `is "noncircular", but ${method} takes moments about a circle's centre; ` +
        "use spencer, morgenstern-price, janbu or janbu-corrected.",
    );
  }
  if (refine === false) {
    report(["stability", "refine"], "is false, but a non-circular search is all refinement.");
  }
}

function checkDepths({ section, stability, tensionCrack }: Model, report: Report): void {
  const thickest = Math.max(...section.ground!.map(([, y]) => y)) - section.bottom!;
  const { depth = 0, waterDepth = 0 } = tensionCrack ?? {}, { minimumDepth = 0 } = stability;
  const tooDeep = `it must be below ${Number(thickest.toPrecision(6))} m, the depth of the soil.`;
  if (depth >= thickest) report(["tensionCrack", "depth"], `is ${depth}; ${tooDeep}`);
  if (minimumDepth >= thickest) {
    report(["stability", "minimumDepth"], `is ${minimumDepth}; ${tooDeep}`);
  }
  if (waterDepth > depth) {
    report(
      ["tensionCrack", "waterDepth"],
      `is ${waterDepth}; it must be at most the crack's depth, ${depth} m.`,
    );
  }
}

export function checkSlices(model: Model, report: Report): void {
  const { stability } = model, { method, surface } = stability;
  if (method === "infinite-slope") return;
  if (method === "strength-reduction") {
    const paths = Object.keys(SLICE_KEYS).filter((key) => key in stability)
      .map((key) => ["stability", key]).concat(model.tensionCrack ? [["tensionCrack"]] : []);
    for (const path of paths) {
      report(path, "is for a method of slices; strength-reduction finds its own mechanism.");
    }
    return;
  }
  checkDepths(model, report);
  if (typeof surface !== "object") return checkSearch(model, report);
  for (const key of SEARCH_KEYS.filter((key) => key in stability)) {
    report(["stability", key], "is for a search, but stability.surface gives one surface.");
  }
  if ("polyline" in surface) {
    checkLine(surface.polyline, ["stability", "surface", "polyline"], report);
  }
}
