// The command line. Each command is loaded only when it is run, which keeps start-up short.

import { Command, CommanderError, Option } from "commander";
import { VERSION } from "../lib/version.ts";
import { withPlacement } from "./commands/placement_flags.ts";

const BAD_INPUT = 2;
/** The errors whose message says all, with the exit code of each. */
const EXIT_CODES: Record<string, number> = { RunError: 1, InputError: BAD_INPUT, AbortError: 130 };

const program = new Command("slipfield")
  .description("The reliability of slopes in spatially variable soil.")
  .version(VERSION)
  .exitOverride();

withPlacement(program.command("analyse"))
  .description("find a model's factor of safety and probability of failure")
  .argument("<file>", "a model in YAML or JSON")
  .option("--json", "print the whole result as JSON")
  .action(async (file, flags) =>
    (await import("./commands/analyse.ts")).analyseCommand(file, flags)
  );

withPlacement(program.command("reproduce"))
  .description("run the study notebooks, and collect their figures and claims")
  .argument("[study...]", "which studies (default: all)")
  .addOption(
    new Option("--scale <scale>", "how much to compute").choices(["quick", "paper"]).default(
      "quick",
    ),
  )
  .option("--out <dir>", "where to write", "results")
  .option("--json", "print the summary as JSON")
  .action(async (studies, flags) =>
    (await import("./commands/reproduce.ts")).reproduceCommand(studies, flags)
  );

program.command("lab")
  .description("open the notebooks in JupyterLab, with Deno's kernel registered")
  .argument("[argument...]", "passed on to JupyterLab")
  .allowUnknownOption()
  .action(async (labArguments) => (await import("./commands/lab.ts")).labCommand(labArguments));

try {
  await program.parseAsync(Deno.args, { from: "user" });
} catch (error) {
  if (error instanceof CommanderError) Deno.exit(error.exitCode === 0 ? 0 : BAD_INPUT);
  if (!(error instanceof Error && error.name in EXIT_CODES)) throw error;
  console.error(error.message);
  Deno.exit(EXIT_CODES[error.name]);
}
