import { join } from "node:path";
import { InputError } from "../../lib/errors.ts";
import { ROOT } from "../root.ts";
import { claimOutputs, writeOutput } from "./output_files.ts";

export interface InitFlags {
  /** The name of a file in `data/templates/`, or else "study". */
  readonly template: string;
  readonly force?: boolean;
}

function initModel(file: string, { template, force }: InitFlags): void {
  if (!/\.ya?ml$/i.test(file)) {
    throw new InputError(`${file} must end in .yaml or .yml, since JSON has no comments.`);
  }
  claimOutputs([file], { force });
  writeOutput(file, Deno.readFileSync(join(ROOT, "data", "templates", `${template}.yaml`)));
  console.log(`Wrote ${file}. Edit it, and give it to the command "analyse".`);
}

function initStudy(file: string, { force }: InitFlags): void {
  if (!file.endsWith(".ipynb")) {
    throw new InputError(`${file} must end in .ipynb, since a study is a notebook.`);
  }
  claimOutputs([file], { force });
  writeOutput(file, Deno.readFileSync(join(ROOT, "notebooks", "templates", "study.ipynb")));
  console.log(`Wrote ${file}. Edit it, and give it to the command "reproduce".`);
}

export function initCommand(file: string | undefined, flags: InitFlags): void {
  if (flags.template === "study") initStudy(file ?? "study.ipynb", flags);
  else initModel(file ?? "slope.yaml", flags);
}
