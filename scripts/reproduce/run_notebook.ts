import { basename, dirname } from "node:path";
import { Kernel } from "./kernel_client.ts";
import { joined, type Notebook, readNotebook } from "./notebook_file.ts";

/** A notebook as far as it ran, and why it stopped if it did not reach its end. */
export interface NotebookRun {
  readonly notebook: Notebook;
  readonly failure?: string;
}

export interface NotebookOptions {
  readonly env?: Record<string, string>;
  readonly onStatus?: (text: string) => void;
  /** Interrupts the cell that is running, and then rejects. */
  readonly signal?: AbortSignal;
}

/** How long an interrupted cell has to cancel its jobs before its kernel is ended. */
const MILLISECONDS_TO_STOP = 10_000;

/** Runs every code cell of the notebook at `path` in a new kernel, and stops at the first error. */
export async function runNotebook(
  path: string,
  { env, onStatus, signal }: NotebookOptions = {},
): Promise<NotebookRun> {
  const notebook = readNotebook(path);
  const codeCells = notebook.cells.filter(({ cell_type }) => cell_type === "code");
  for (const cell of codeCells) Object.assign(cell, { outputs: [], execution_count: null });

  await using kernel = await Kernel.start(dirname(path), env);
  using cleanUp = new DisposableStack();
  function stop(): void {
    kernel.signal("SIGINT");
    const timer = setTimeout(() => kernel.signal("SIGKILL"), MILLISECONDS_TO_STOP);
    cleanUp.defer(() => clearTimeout(timer));
  }
  signal?.addEventListener("abort", stop);
  cleanUp.defer(() => signal?.removeEventListener("abort", stop));
  for (const [index, cell] of codeCells.entries()) {
    signal?.throwIfAborted();
    const place = `cell ${index + 1} of ${codeCells.length}`, code = joined(cell.source);
    onStatus?.(place);
    cell.execution_count = index + 1;
    cell.outputs = await kernel.execute(code, (text) => onStatus?.(`${place}, ${text}`))
      .catch((
        error,
      ) => [{ output_type: "error", ename: "Error", evalue: error.message, traceback: [] }]);
    signal?.throwIfAborted();
    const error = cell.outputs.find(({ output_type }) => output_type === "error");
    if (error) {
      const failure = `${basename(path)} failed in code ${place}, which begins\n` +
        `    ${code.split("\n")[0]}\n${error.ename}: ${error.evalue}`;
      return { notebook, failure };
    }
  }
  // One more round trip lets the last cell's late outputs in.
  await kernel.execute("await new Promise((resolve) => setTimeout(resolve, 50));");
  return { notebook };
}
