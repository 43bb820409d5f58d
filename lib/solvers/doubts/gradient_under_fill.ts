// Clay under a new fill has not gained strength from it, but a gradient that counts from the ground
// gives it that strength.

import { materialNames, sectionOf } from "../../model/section_of.ts";
import { type Look, NOTICEABLE } from "./doubt.ts";

export async function gradientUnderFill({ model, solution, solve }: Look): Promise<string[]> {
  if (model.section.infinite) return [];
  const { strips } = sectionOf(model);
  const buried = materialNames(model).filter((name, number) => {
    const { cohesionGradient, cohesionDatum } = model.materials[name];
    return cohesionGradient && cohesionDatum === undefined &&
      strips.some(({ bands }) => bands.findIndex(({ material }) => material === number) > 0);
  });
  if (buried.length === 0) return [];
  const changed = buried.map((name) => [name, { ...model.materials[name], cohesionDatum: "top" }]);
  const other = await solve({
    ...model,
    materials: { ...model.materials, ...Object.fromEntries(changed) },
  });
  if (!other || other.fs > solution.fs * (1 - NOTICEABLE)) return [];
  return [
    `The cohesionGradient of ${buried.join(" and ")} counts from the ground, so the soil above ` +
    `makes it stronger. If that soil is a fill, give cohesionDatum: with "top", FS is ` +
    `${other.fs.toFixed(2)}.`,
  ];
}
