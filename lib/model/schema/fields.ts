import * as z from "zod";
import { quote } from "../../errors.ts";
import { DEFAULT_VARIANCE_SHARE, MOST_CELLS, MOST_TERMS } from "../../fields/generator.ts";
import { type Extent, gridOver } from "../../geometry/cell_grid.ts";
import { type CrossSection, materialAt } from "../../geometry/cross_section.ts";
import { levelAt, type Point } from "../../geometry/lines.ts";
import { placeIn, placeInColumn } from "../laws.ts";
import { marginalOf } from "../material.ts";
import { normalScore } from "../normal_score.ts";
import { propertyOf } from "../properties.ts";
import { materialNames, sectionOf } from "../section_of.ts";
import type { FieldSettings, Material, Measurement, Model } from "../types/model.ts";
import { named, optional, required } from "./keys.ts";
import { COORDINATE, type Report, strict, under } from "./pieces.ts";
import { PROPERTY_NAME } from "./property.ts";

const LENGTH = z.number().min(1e-6).max(1e8);

export const CELL_SIZE: z.ZodType<readonly [number, number]> = z.tuple([LENGTH, LENGTH]);

export const FIELD_KEYS = {
  generator: optional(
    z.enum(["cholesky", "karhunen-loeve", "local-average", "circulant", "sequential"]),
    "The default is `cholesky` where that is affordable, and else `circulant`.",
  ),
  cellSize: optional(
    CELL_SIZE,
    "The width and height of a cell. The default is the mesh's, or else suits the scales.",
    { unit: "m" },
  ),
  terms: optional(z.int().min(1).max(MOST_TERMS), "How many Karhunen–Loève terms to keep."),
  varianceShare: optional(
    z.number().gt(0).max(1),
    "In place of `terms`, the share of the variance that they must keep.",
    { default: DEFAULT_VARIANCE_SHARE },
  ),
};

export const FIELDS: z.ZodType<FieldSettings> = named(
  "FieldSettings",
  "How random fields are generated.",
  strict(FIELD_KEYS),
);

export const MEASUREMENTS: z.ZodType<readonly Measurement[]> = z.array(
  named(
    "Measurement",
    "A measured value, on which a random property is conditioned. It has a place only if its material has `correlation`.",
    strict({
      property: required(PROPERTY_NAME, "What was measured."),
      x: optional(COORDINATE, "Where it was measured, across the section.", { unit: "m" }),
      y: optional(COORDINATE, "Its level, which is not a depth.", { unit: "m" }),
      value: required(z.number(), "The value, in the property's unit."),
      sd: optional(
        z.number().min(0),
        "The standard deviation of the measurement's error, in the same unit. Without `correlation` it must be given, and includes the scatter between specimens.",
        { default: 0 },
      ),
      z: optional(COORDINATE, "With `section.length`, its position along the slope.", {
        unit: "m",
      }),
    }),
  ),
).max(5000);

/** How far outside its material, in m, a measurement may lie: levels are seldom surveyed closer. */
const POSITION_SLACK = 0.05;

export function checkFieldSettings(settings: FieldSettings, outline: Extent, report: Report): void {
  const { generator = "karhunen-loeve", cellSize, terms, varianceShare } = settings;
  if (terms && varianceShare) report(["terms"], "and varianceShare both cut the series; keep one.");
  if ((terms || varianceShare) && generator !== "karhunen-loeve") {
    report([terms ? "terms" : "varianceShare"], `needs karhunen-loeve, not ${generator}.`);
  }
  if (!cellSize) return;
  const { columns, rows } = gridOver(outline, cellSize);
  if (columns * rows > MOST_CELLS) {
    report(
      ["cellSize"],
      `is ${quote(cellSize)}, which makes ${columns} × ${rows} cells; the most is ${MOST_CELLS}. ` +
        "Use larger cells.",
    );
  }
}

function checkPlace(
  section: CrossSection,
  names: readonly string[],
  name: string,
  [x, y]: Point,
  report: Report,
): void {
  const { ground, bottom } = section, left = ground[0][0], right = ground.at(-1)![0];
  const nearby = [0, -POSITION_SLACK, POSITION_SLACK];
  const found = nearby.flatMap((dx) => nearby.map((dy) => [x + dx, y + dy]))
    .filter(([x, y]) => x >= left && x <= right && y >= bottom && y <= levelAt(ground, x))
    .map(([x, y]) => names[materialAt(section, x, y)]);
  if (found.includes(name)) return;
  report(
    [],
    found[0] === undefined
      ? `lies at (${x}, ${y}), outside the soil. y is a level, not a depth.`
      : `lies at (${x}, ${y}), in ${quote(found[0])}; list it under that material.`,
  );
}

/** What a measurement lacks that its material needs, or says that its material cannot use. */
function problemOf(material: Material, { property, x, y, sd }: Measurement): string | undefined {
  if (material.correlation) {
    if (x === undefined || y === undefined) return "needs x and y, since its material is a field.";
  } else if (x !== undefined || y !== undefined) {
    return "has a place, so its material needs correlation, to say how far it reaches. Or remove x and y.";
  } else if (!sd) {
    return "needs an sd above 0. A value that is known exactly is a plain number.";
  } else if (property === "cohesion" && material.cohesionGradient) {
    return "has no place, and cohesionGradient makes the cohesion depend on it. Give correlation.";
  }
}

function checkMeasurements(model: Model, name: string, report: Report): void {
  const material = model.materials[name];
  if (!material.measurements?.length) return;
  const section = material.correlation && sectionOf(model), names = materialNames(model);
  const byProperty = Map.groupBy(material.measurements.entries(), ([, each]) => each.property);
  for (const [property, measurements] of byProperty) {
    if (typeof propertyOf(material, property) !== "object") {
      report([measurements[0][0], "property"], `is ${property}, which must then be random.`);
      continue;
    }
    const marginal = marginalOf(material, property, false);
    for (const [index, measurement] of measurements) {
      const problem = problemOf(material, measurement);
      if (problem) {
        report([index], problem);
        continue;
      }
      const point: Point = [measurement.x!, measurement.y!];
      if (section) checkPlace(section, names, name, point, under([index], report));
      const place = section ? placeIn(section, names.indexOf(name), ...point) : placeInColumn(0);
      if (!Number.isFinite(normalScore(measurement, material, marginal, place).value)) {
        report(
          [index, "value"],
          `is ${measurement.value}, which the ${marginal.name} distribution of ${property} ` +
            "cannot reach. Check its unit.",
        );
      }
    }
  }
}

export function checkFields(model: Model, report: Report): void {
  const { section: { infinite, ground, bottom }, fields = {} } = model;
  for (const name of materialNames(model)) {
    const place = ["materials", name, "measurements"];
    checkMeasurements(model, name, under(place, report));
  }
  if (infinite) return;
  const outline = { ground: ground!, bottom: bottom! };
  checkFieldSettings(fields, outline, under(["fields"], report));
}
