import * as z from "zod";
import { quote } from "../../errors.ts";
import type { Model } from "../types/model.ts";
import { named, optional, required } from "./keys.ts";
import {
  checkDepth,
  checkLine,
  COORDINATE,
  points,
  type Report,
  strict,
  type Takes,
} from "./pieces.ts";

export const DEFAULT_SLICES = 50, DEFAULT_TRIAL_SURFACES = 4000;

const CIRCLE = named(
  "Circle",
  "A slip circle.",
  strict({
    x: required(COORDINATE, "The x of its centre.", { unit: "m" }),
    y: required(COORDINATE, "The y of its centre.", { unit: "m" }),
    radius: required(COORDINATE.positive(), "Its radius.", { unit: "m" }),
  }),
);

/** The keys of `stability`. */
export const SLICE_KEYS: z.ZodRawShape = {
  surface: optional(
    z.union([
      z.enum(["circular", "noncircular"]),
      strict({ circle: CIRCLE }),
      strict({ polyline: points(2) }),
    ]),
    "For slices, `circular` or `noncircular` searches in every realisation. `{ circle }` or `{ polyline }` gives one surface.",
    { default: "circular" },
  ),
  range: optional(
    z.tuple([COORDINATE, COORDINATE]),
    "The least and greatest x that a searched surface may reach.",
    { unit: "m" },
  ),
  minimumDepth: optional(
    z.number().min(0),
    "A search leaves out surfaces that are shallower than this.",
    { unit: "m", default: 0 },
  ),
  slices: optional(
    z.int().min(8).max(1000),
    "How many slices a surface has, before those that changes of ground, layer and load add.",
    { default: DEFAULT_SLICES },
  ),
  trialSurfaces: optional(z.int().min(100).max(200_000), "How many circles a search starts from.", {
    default: DEFAULT_TRIAL_SURFACES,
  }),
  refine: optional(
    z.boolean(),
    "With `false`, a search gives the least of the trial circles, and goes no further.",
    { default: true },
  ),
};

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

export function checkSlices(model: Model, report: Report): void {
  const { stability } = model, { surface } = stability;
  checkDepth(model, stability.minimumDepth ?? 0, ["stability", "minimumDepth"], report);
  if (typeof surface !== "object") return checkSearch(model, report);
  for (const key of SEARCH_KEYS.filter((key) => key in stability)) {
    report(["stability", key], "is for a search, but stability.surface gives one surface.");
  }
  if ("polyline" in surface) {
    checkLine(surface.polyline, ["stability", "surface", "polyline"], report);
  }
}

export function slicesTake({ stability }: Model): Takes {
  return {
    solver: stability.method,
    features: [
      "lineLoads",
      "reinforcement",
      "shansep",
      "hoekBrown",
      "powerLaw",
      "cohesionDatum",
      "saturatedUnitWeight",
      "piezometricLine",
      "ru",
      "suctionFrictionAngle",
    ],
  };
}
