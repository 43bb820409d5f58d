// The command line. Each command is loaded only when it is run, which keeps start-up short.

import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { ROOT } from "./root.ts";
import { Command, CommanderError, Option } from "commander";
import { VERSION } from "../lib/version.ts";
import { guardStandardOutput } from "./commands/output_files.ts";
import { wholeNumber, withPlacement } from "./commands/placement_flags.ts";
import { withSiteFlags } from "./commands/site_flags.ts";

const BAD_INPUT = 2;
/** The errors whose message says all, with the exit code of each. */
const EXIT_CODES: Record<string, number> = { RunError: 1, InputError: BAD_INPUT, AbortError: 130 };

const program = new Command("slipfield")
  .description("The reliability of slopes in spatially variable soil.")
  .version(VERSION)
  .exitOverride();

function append(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

const TEMPLATES = readdirSync(join(ROOT, "data", "templates")).map((name) => parse(name).name)
  .sort();
const FORCE = ["--force", "replace files that exist"] as const;

/** A command that reads a model. */
function modelCommand(name: string): Command {
  return program.command(name)
    .argument("<file>", "a model in YAML or JSON")
    .option("--set <key=value>", "change the model, as in reliability.seed=2; repeatable", append)
    .option(
      "--parts <file>",
      "run this module, whose own parts the model names; repeatable",
      append,
    );
}

program.command("init")
  .description("write a commented model, or a study, to start from")
  .argument("[file]", "where to write it (default: slope.yaml, or study.ipynb)")
  .addOption(
    new Option("--template <kind>", "the kind of model")
      .choices([...TEMPLATES, "study"]).default("slices"),
  )
  .option(...FORCE)
  .action(async (file, flags) => (await import("./commands/init.ts")).initCommand(file, flags));

withPlacement(modelCommand("analyse"))
  .description("find a model's factor of safety and probability of failure")
  .option("--json", "print the whole result as JSON")
  .option("--report <file>", "write a report, as one HTML page that opens offline")
  .option("--realisations <file>", "write each realisation's factor of safety and more, as CSV")
  .option(...FORCE)
  .action(async (file, flags) =>
    (await import("./commands/analyse.ts")).analyseCommand(file, flags)
  );

withPlacement(modelCommand("sweep"))
  .description("analyse a model for every combination of some keys' values")
  .requiredOption(
    "--vary <key=values>",
    "a list 0,0.1,0.3, or a range FROM:TO:COUNT[:log]; repeatable",
    append,
  )
  .option("--csv <file>", "write the table here, and not to standard output")
  .option("--chart <file>", "draw FS and pf, as .svg or .png")
  .option("--json", "print the rows as JSON")
  .option(...FORCE)
  .action(async (file, flags) => (await import("./commands/sweep.ts")).sweepCommand(file, flags));

modelCommand("realisation")
  .description("rebuild and solve one realisation, such as one that failed")
  .argument("<index>", "its index in the CSV of analyse --realisations, from 0", wholeNumber)
  .option("--chart <file>", "draw its soil and slip surface, as .svg or .png")
  .option("--csv <file>", "write its soil, cell by cell")
  .option(
    "--vtk <stem>",
    "write its soil, water and mechanism for ParaView, as STEM-soil.vtu and so on",
  )
  .option("--json", "print its solution and soil as JSON")
  .option("--store <dir>", "for subset simulation, the store of the run that found it")
  .option(...FORCE)
  .action(async (file, index, flags) =>
    (await import("./commands/realisation.ts")).realisationCommand(file, index, flags)
  );

program.command("explore")
  .description("write a page in which a slope can be dragged, as one HTML file that opens offline")
  .argument("[file]", "the model that it opens with, in YAML or JSON")
  .option("--out <file>", "where to write it", "explorer.html")
  .option("--set <key=value>", "change the model, as in reliability.seed=2; repeatable", append)
  .option(...FORCE)
  .action(async (file, flags) =>
    (await import("./commands/explore.ts")).exploreCommand(file, flags)
  );

withSiteFlags(program.command("site"))
  .action(async (files, flags) => (await import("./commands/site.ts")).siteCommand(files, flags));

withPlacement(program.command("reproduce"))
  .description("run the study notebooks, and collect their figures and claims")
  .argument("[study...]", "names of studies (default: all), or paths of notebooks")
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

guardStandardOutput();
try {
  await program.parseAsync(Deno.args, { from: "user" });
} catch (error) {
  if (error instanceof CommanderError) Deno.exit(error.exitCode === 0 ? 0 : BAD_INPUT);
  if (!(error instanceof Error && error.name in EXIT_CODES)) throw error;
  console.error(error.message);
  Deno.exit(EXIT_CODES[error.name]);
}
