import { basename, join } from "node:path";
import { ROOT } from "../root.ts";

/** The studies: each has its paper's numbers in `data/papers/`, and a notebook of the same name. */
export function studyNames(): string[] {
  return [...Deno.readDirSync(join(ROOT, "data", "papers"))]
    .filter(({ name }) => name.endsWith(".json")).map(({ name }) => basename(name, ".json")).sort();
}

export function studyPath(study: string, root: string = ROOT): string {
  return join(root, "notebooks", `${study}.ipynb`);
}

/** The claims of the committed notebook, which a quick run shows in place of its own. */
export function verdictsPath(study: string): string {
  return join(ROOT, "notebooks", study, "verdicts.json");
}
