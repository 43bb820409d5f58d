import { InputError, quote } from "../errors.ts";
import { display } from "./display.ts";

/** How much a study computes: `quick` draws every figure cheaply; `paper` matches the paper. */
export type Scale = "quick" | "paper";

/** The environment variable through which `reproduce --scale` overrules a notebook. */
export const SCALE_VARIABLE = "SLIPFIELD_SCALE";

const MEANINGS = {
  quick: "every figure, from fewer samples and coarser meshes",
  paper: "at least the paper's sample counts and mesh",
};

/** Sets a notebook's scale, unless `reproduce --scale` has, and says in the output which it is. */
export async function chooseScale(preferred: Scale): Promise<Scale> {
  const scale = Deno.env.get(SCALE_VARIABLE) ?? preferred;
  if (scale !== "quick" && scale !== "paper") {
    throw new InputError(`The scale is ${quote(scale)}; it must be "quick" or "paper".`);
  }
  const text = `These outputs are at ${scale} scale: ${MEANINGS[scale]}.`;
  await display({ "text/plain": text }, { slipfield: { kind: "scale", scale } });
  return scale;
}
