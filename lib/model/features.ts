// The parts of a model that not every solver takes. A solver lists those that it does, and any other
// is refused, so that nothing is ever ignored.

import { LAWS } from "./laws.ts";
import type { Report } from "./schema/pieces.ts";
import { SOLID_TAKES } from "./schema/solid.ts";
import { materialNames } from "./section_of.ts";
import { solverFactsOf } from "./solvers.ts";
import type { Material, Model } from "./types/model.ts";
import { hasSeepage, takesSeepageSuction } from "./water.ts";

const MODEL_FEATURES = ["lineLoads", "reinforcement"] as const;

const MATERIAL_FEATURES: readonly (keyof Material)[] = [
  ...LAWS.filter(({ envelope }) => envelope).map(({ name }) => name),
  "cohesionDatum",
  "saturatedUnitWeight",
  "piezometricLine",
  "ru",
  "suctionFrictionAngle",
];

export function checkFeatures(model: Model, report: Report): void {
  const paths = [
    ...MODEL_FEATURES.filter((key) => model[key]?.length).map((key) => [key]),
    ...materialNames(model).flatMap((name) =>
      MATERIAL_FEATURES.filter((key) => key in model.materials[name])
        // Seepage hands the solver a pressure that stands for φᵇ.
        .filter((key) =>
          key !== "suctionFrictionAngle" ||
          !(hasSeepage(model) && takesSeepageSuction(model.materials[name]))
        )
        .map((key) => ["materials", name, key])
    ),
  ];
  const { solver, features } = model.section.length
    ? SOLID_TAKES
    : solverFactsOf(model).takes(model);
  for (const path of paths.filter((path) => !features.includes(path.at(-1)!))) {
    report(path, `cannot be used with ${solver}.`);
  }
}
