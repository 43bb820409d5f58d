// The switch between slices and finite elements. What the new solver would refuse is not dropped:
// it waits in a comment at the end of the text, from which switching back restores it.

import { parseDocument } from "yaml";
import { parseModel } from "../../model/parse_model.ts";
import { pathText } from "../../model/schema/explain.ts";
import { solverFactsOf, SOLVERS } from "../../model/solvers.ts";
import type { Model } from "../../model/types/model.ts";
import { type Change, edited, inline, type Path, valueAt } from "./edit.ts";

export type SectionSolverKind = "slices" | "continuum";

const USUAL_METHODS = { slices: "bishop", continuum: "strength-reduction" };
const LEAD = "# Set aside for the other solver: ";
const COMMENT = new RegExp(`^${LEAD}(.*)\\n`, "m");
/** Parts that belong to a way of solving more than to the slope. Loads and soils never go. */
const MAY_GO: readonly Path[] = [["tensionCrack"], ["reliability", "surrogate"]];

function refusalOf(text: string): string {
  try {
    parseModel(text);
    return "";
  } catch (error) {
    return (error as Error).message;
  }
}

/** The text of `model` for the solver `kind`, and the parts outside `stability` that it set aside. */
export function switched(
  text: string,
  model: Model,
  kind: SectionSolverKind,
): { text: string; setAside: string[] } {
  const pathsOf = ({ keys }: { keys: object }): Path[] =>
    ["method", ...Object.keys(keys)].map((key) => ["stability", key]);
  const isSet = (path: Path): boolean => valueAt(model, path) !== undefined;
  const removal = (path: Path): Change => ({ path, value: undefined });
  const waiting = parseDocument(COMMENT.exec(text)?.[1] ?? "").toJS() ?? {};
  const methods: readonly string[] = SOLVERS[kind].methods;
  const [methodPath, ...own] = pathsOf(solverFactsOf(model)).filter(isSet);
  const restored = [
    ...methods.includes(waiting["stability.method"]) ? pathsOf(SOLVERS[kind]) : [],
    ...MAY_GO.filter((path) => !isSet(path) && isSet(path.slice(0, -1))),
  ].map((path) => ({ path, value: waiting[pathText(path)] }));
  const changed = edited(text.replace(COMMENT, ""), [
    { path: methodPath, value: USUAL_METHODS[kind] },
    ...own.map(removal),
    ...restored.filter(({ value }) => value !== undefined),
  ]);
  const refusal = refusalOf(changed).split("\n");
  const refused = MAY_GO.filter(isSet)
    .filter((path) => refusal.some((line) => line.startsWith(pathText(path))));
  const aside = [methodPath, ...own, ...refused]
    .map((path) => [pathText(path), valueAt(model, path)]);
  return {
    text: `${edited(changed, refused.map(removal))}${LEAD}${inline(Object.fromEntries(aside))}\n`,
    setAside: refused.map(pathText),
  };
}
