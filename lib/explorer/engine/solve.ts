// The two ways in which the page solves a slope: at once during a drag, and in full when it rests.

import { analyse } from "../../analysis/analyse.ts";
import { realisation } from "../../analysis/realisation.ts";
import { InputError } from "../../errors.ts";
import { signedArea } from "../../geometry/lines.ts";
import { solverKindOf } from "../../model/solvers.ts";
import type { Model } from "../../model/types/model.ts";
import { vary } from "../../model/vary.ts";
import { prepareSlope } from "../../solvers/prepare.ts";
import type { Picture, SketchRequest } from "./contract.ts";
import { pictureOf } from "./picture.ts";

/** More elements would give a better factor of safety during a drag, and fall behind it. */
const DRAFT_ELEMENTS = 500;

/** The same slope on a mesh that is coarse enough to follow a drag, if its own is not. */
function draftOf(model: Model): Model {
  if (solverKindOf(model) !== "continuum") return model;
  const { ground, bottom } = model.section, [left, right] = [ground![0][0], ground!.at(-1)![0]];
  const area = Math.abs(signedArea([...ground!, [right, bottom!], [left, bottom!]]));
  const size = Math.sqrt(area / DRAFT_ELEMENTS);
  if ((model.stability.elementSize ?? 0) >= size) return model;
  return vary(model, { "stability.elementSize": size, "stability.solver": "limit-analysis" });
}

export async function sketch({ model, soil, property }: SketchRequest): Promise<Picture> {
  if (model.section.length) {
    throw new InputError("The explorer shows a plane; remove section.length.");
  }
  if (soil !== undefined) {
    if ((await prepareSlope(model)).inputs().dimension === 0) {
      throw new InputError("Nothing in this model is random. Give a strength a cov above 0.");
    }
    return pictureOf(model, await realisation(model, soil), property);
  }
  const draft = draftOf(model), picture = pictureOf(model, (await prepareSlope(draft)).solve());
  // A draft's warnings would speak of a mesh that the user never asked for.
  return draft === model ? picture : { ...picture, draft: true, warnings: [] };
}

export async function analyseMeanSoil(model: Model): Promise<Picture> {
  const fixed = vary(model, { reliability: undefined, evidence: undefined });
  return pictureOf(model, await analyse(fixed));
}
