// Suction is the first strength that a wet season takes away.

import { thresholdOf } from "../../../model/schema/failure.ts";
import { materialNames } from "../../../model/section_of.ts";
import { countsSuction, takesSeepageSuction } from "../../../model/water.ts";
import { type Look, NOTICEABLE } from "../doubt.ts";

/** A model that asks for suction by name is warned only if the slope would fail without it. */
export async function suctionCarries({ model, solution, solve }: Look): Promise<string[]> {
  if (!countsSuction(model)) return [];
  const other = await solve({ ...model, water: { ...model.water, suction: false } });
  if (!other || other.fs > solution.fs * (1 - NOTICEABLE)) return [];
  const asked = model.water!.suction;
  if (asked && other.fs >= thresholdOf(model)) return [];
  const share = Math.round(100 * (1 - other.fs / solution.fs));
  return [
    `Suction carries ${share}% of the factor of safety: without suction, FS is ` +
    `${other.fs.toFixed(2)}. Long rain can take it away; see water.initialRain.` +
    (asked ? "" : " Set water.suction to false to leave it out, or to true to rely on it."),
  ];
}

/** A key that asks for strength from suction, in a model whose other keys give it none. */
export function suctionUnused({ model }: Look): string[] {
  const names = materialNames(model), materials = names.map((name) => model.materials[name]);
  if (!countsSuction(model)) {
    const angled = names.filter((_, at) => takesSeepageSuction(materials[at]));
    return model.water!.suction === false
      ? []
      : angled.map((name) =>
        `materials.${name}.suctionFrictionAngle adds no strength unless water.suction is true.`
      );
  }
  const holdsSuction = materials.some((each) =>
    (each.vanGenuchtenA ?? each.gardnerAlpha ?? each.suctionFrictionAngle) !== undefined
  );
  return holdsSuction ? [] : [
    "water.suction is true, but it adds next to no strength, since no material has a soil–water " +
    "curve or a suctionFrictionAngle.",
  ];
}
