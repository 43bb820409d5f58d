import { join } from "node:path";
import { InputError } from "../../lib/errors.ts";
import { ROOT } from "../root.ts";
import { claimOutputs, writeOutput } from "./output_files.ts";

export interface InitFlags {
  /** The name of a file in `data/templates/`. */
  readonly template: string;
  readonly force?: boolean;
}

export function initCommand(file: string, { template, force }: InitFlags): void {
  if (!/\.ya?ml$/i.test(file)) {
    throw new InputError(`${file} must end in .yaml or .yml, since JSON has no comments.`);
  }
  claimOutputs([file], { force });
  writeOutput(file, Deno.readFileSync(join(ROOT, "data", "templates", `${template}.yaml`)));
  console.log(`Wrote ${file}. Edit it, and give it to the command "analyse".`);
}
