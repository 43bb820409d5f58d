import * as z from "zod";
import { quote } from "../../errors.ts";
import { LENGTH_TOLERANCE } from "../../geometry/cross_section.ts";
import { crossesItself, type Polyline, signedArea } from "../../geometry/lines.ts";
import { sectionOf } from "../section_of.ts";
import type { Model, Property, Section } from "../types/model.ts";
import { INFINITE_SLOPE } from "./infinite_slope.ts";
import { named, optional, required } from "./keys.ts";
import {
  checkLine,
  COORDINATE,
  points,
  type Report,
  strict,
  suggest,
  untilReported,
} from "./pieces.ts";
import { SOLID_KEYS } from "./solid.ts";

const LAYER = named(
  "Layer",
  "The soil below a line, down to the next layer. A point is in the last layer whose top is above it.",
  strict({
    material: required(z.string(), "A key of `materials`."),
    top: optional(
      points(1),
      "Its top, which runs level beyond its ends. The first layer has none.",
      { unit: "m" },
    ),
  }),
);

const REGION = named(
  "Region",
  "The soil inside a polygon. Regions must cover the soil, and the later one wins an overlap. Gaps from rounding their corners to a millimetre are closed.",
  strict({
    material: required(z.string(), "A key of `materials`."),
    polygon: required(points(3), "Its corners, either way round.", { unit: "m" }),
  }),
);

export const SECTION: z.ZodType<Section<Property>> = named(
  "Section",
  "The geometry, which is `ground`, `bottom` and either `layers` or `regions`; or else `infinite`.",
  strict({
    ground: optional(
      points(2),
      "The ground surface from left to right. It may face either way or both, and have vertical steps.",
      { unit: "m" },
    ),
    bottom: optional(COORDINATE, "The level of the rigid base, which may touch the ground.", {
      unit: "m",
    }),
    layers: optional(z.array(LAYER).min(1).max(200), "The layers, from the top down."),
    regions: optional(z.array(REGION).min(1).max(200), "Polygons, in place of layers."),
    infinite: optional(INFINITE_SLOPE, "An infinite slope, in place of all the other keys."),
    ...SOLID_KEYS,
  }),
);

/** The most points that the ground, layers and regions may have between them. */
const MOST_POINTS_IN_ALL = 20_000;
/** In m. */
const SMALLEST_SECTION = 1e-3, LARGEST_SECTION = 1e6;

function checkGround(ground: Polyline, bottom: number, report: Report): void {
  checkLine(ground, ["section", "ground"], report);
  const width = Math.abs(ground.at(-1)![0] - ground[0][0]), levels = ground.map(([, y]) => y);
  if (width < SMALLEST_SECTION || width > LARGEST_SECTION) {
    report(["section", "ground"], `is ${width} m wide; it must span from 1 mm to 1,000 km.`);
  }
  const lowest = Math.min(...levels), highest = Math.max(...levels);
  if (bottom > lowest + LENGTH_TOLERANCE) {
    report(
      ["section", "bottom"],
      `is ${bottom}, which is above the ground; it must be at most ${lowest}.`,
    );
  } else if (highest - bottom < SMALLEST_SECTION) {
    report(["section", "bottom"], `is ${bottom}, which leaves no soil; put it below the ground.`);
  } else if (highest - bottom > LARGEST_SECTION) {
    report(["section", "bottom"], `is ${bottom}; it must be within 1,000 km of the ground.`);
  }
}

function checkSoils({ section, materials }: Model, report: Report): void {
  for (const key of ["layers", "regions"] as const) {
    section[key]?.forEach(({ material }, index) => {
      if (Object.hasOwn(materials, material)) return;
      const advice = suggest(material, Object.keys(materials));
      report(
        ["section", key, index, "material"],
        `is ${quote(material)}, which is not among the materials; ${advice}`,
      );
    });
  }
  section.layers?.forEach(({ top }, index) => {
    const path = ["section", "layers", index, "top"];
    if (index === 0 && top) report(path, "is given, but the first layer's top is the ground.");
    else if (top) checkLine(top, path, report);
    else if (index > 0) report(path, "is missing; each layer after the first needs a top line.");
  });
  section.regions?.forEach(({ polygon }, index) => {
    const path = ["section", "regions", index, "polygon"];
    if (crossesItself(polygon)) {
      report(path, "crosses itself; list its corners in order around it.");
    } else if (Math.abs(signedArea(polygon)) < LENGTH_TOLERANCE) {
      report(path, `is ${quote(polygon)}, which encloses no area.`);
    }
  });
}

function checkCover(model: Model, report: Report): void {
  for (const { left, right, bands } of sectionOf(model).strips) {
    const gap = bands.find(({ material }) => material < 0);
    if (!gap) continue;
    const y = (gap.top[0] + gap.top[1] + gap.base[0] + gap.base[1]) / 4;
    const place = [(left + right) / 2, y].map((value) => Number(value.toFixed(3)));
    return report(
      ["section", "regions"],
      `leave a gap at ${quote(place)}; they must cover all between the ground and the bottom. ` +
        "They may overlap, and the later one then wins.",
    );
  }
}

function checkKeys({ ground, bottom, layers, regions }: Section, report: Report): void {
  if (!ground) report(["section", "ground"], "is missing; give its points, or section.infinite.");
  if (bottom === undefined) {
    report(["section", "bottom"], "is missing; it must be the level of the rigid base, in m.");
  }
  if (!layers === !regions) report(["section"], "needs either layers or regions, and not both.");
  const lines = [ground, ...layers?.map(({ top }) => top) ?? []]
    .concat(regions?.map(({ polygon }) => polygon));
  const count = lines.reduce((sum, line) => sum + (line?.length ?? 0), 0);
  if (count > MOST_POINTS_IN_ALL) {
    report(["section"], `has ${count} points in all; it may have at most ${MOST_POINTS_IN_ALL}.`);
  }
}

export function checkSection(model: Model, report: Report): void {
  const { infinite, ground, bottom, regions } = model.section;
  if (infinite) return;
  untilReported(
    report,
    (report) => checkKeys(model.section, report),
    (report) => {
      checkGround(ground!, bottom!, report);
      checkSoils(model, report);
    },
    (report) => regions && checkCover(model, report),
  );
}
