// The two ways in which the page solves a slope: at once during a drag, and in full when it rests.

import { analyse } from "../../analysis/analyse.ts";
import { realisation } from "../../analysis/realisation.ts";
import { seepage } from "../../analysis/seepage.ts";
import { InputError } from "../../errors.ts";
import type { Model } from "../../model/types/model.ts";
import { vary } from "../../model/vary.ts";
import { hasSeepage } from "../../model/water.ts";
import { prepareSlope } from "../../solvers/prepare.ts";
import { type Picture, requirePlane, type SketchRequest } from "./contract.ts";
import { draftOf } from "./draft.ts";
import { pictureOf } from "./picture.ts";

function withoutReliability(model: Model): Model {
  return vary(model, { reliability: undefined, evidence: undefined });
}

export async function sketch(
  { model, realisation: index, property }: SketchRequest,
): Promise<Picture> {
  requirePlane(model);
  if (index !== undefined) {
    if ((await prepareSlope(model)).inputs().dimension === 0) {
      throw new InputError("Nothing in this model is random. Give a strength a cov above 0.");
    }
    const found = await realisation(model, index);
    return {
      ...pictureOf(found.model, found, property),
      ...found.inputs && { realised: found.model },
    };
  }
  const fixed = withoutReliability(model), draft = await draftOf(fixed);
  if (!draft) return pictureOf(fixed, (await prepareSlope(fixed)).solve());
  // A draft's warnings would speak of a search or a mesh that the user never asked for.
  return { ...pictureOf(fixed, draft), draft: true, warnings: [] };
}

export async function analyseMeanSoil(model: Model): Promise<Picture> {
  requirePlane(model);
  const fixed = withoutReliability(model), result = await analyse(fixed);
  return pictureOf(fixed, { ...result, ...hasSeepage(fixed) && { seepage: await seepage(fixed) } });
}
