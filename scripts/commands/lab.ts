import { delimiter, join, resolve } from "node:path";
import { RELAY_COMMAND } from "../jupyter/kernel_process.ts";
import { copyNotebooks, IS_CHECKOUT } from "../reproduce/notebook_folder.ts";
import { ROOT } from "../root.ts";

const HOW_TO_GET_JUPYTERLAB =
  `JupyterLab was not found on the PATH. Install it in one of these ways, then run this again:

    pipx install jupyterlab
    conda install -c conda-forge jupyterlab
    brew install jupyterlab

The command "reproduce" runs the notebooks without it.`;

/** Writes the kernel's description under `folder`, where Jupyter looks if JUPYTER_PATH names it. */
function registerKernel(folder: string): void {
  const kernelFolder = join(folder, "kernels", "deno");
  Deno.mkdirSync(kernelFolder, { recursive: true });
  const description = {
    argv: [...RELAY_COMMAND, "{connection_file}"],
    display_name: "Deno",
    language: "typescript",
    interrupt_mode: "message",
    env: { DENO_NO_UPDATE_CHECK: "1" },
  };
  Deno.writeTextFileSync(join(kernelFolder, "kernel.json"), JSON.stringify(description, null, 2));
}

/**
 * The folder that JupyterLab opens. An installed package is replaced by the next install, so its
 * notebooks are copied out to where the user's changes are safe. No file there is overwritten.
 */
function workFolder(): string {
  if (IS_CHECKOUT) return ROOT;
  const folder = resolve("slipfield-notebooks");
  copyNotebooks(folder);
  return folder;
}

/** Opens JupyterLab with a kernel of this project's own, so the user's other kernels stay as they are. */
export async function labCommand(labArguments: string[]): Promise<void> {
  const cwd = workFolder(), folder = join(cwd, ".jupyter");
  registerKernel(folder);
  const JUPYTER_PATH = [folder, Deno.env.get("JUPYTER_PATH")].filter(Boolean).join(delimiter);
  // A task that is run in one of JupyterLab's terminals must note its own folder afresh.
  Deno.env.delete("INIT_CWD");
  let lab: Deno.ChildProcess;
  try {
    lab = new Deno.Command("jupyter-lab", { args: labArguments, cwd, env: { JUPYTER_PATH } })
      .spawn();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    console.error(HOW_TO_GET_JUPYTERLAB);
    Deno.exit(1);
  }
  // Ctrl-C reaches JupyterLab from the terminal too, and it asks before it stops.
  Deno.addSignalListener("SIGINT", () => {});
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => lab.kill());
  Deno.exit((await lab.status).code);
}
