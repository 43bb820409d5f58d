import { basename, dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Kernel } from "./kernel_client.ts";
import { type Cell, joined, type Notebook, readNotebook } from "./notebook_file.ts";

/** A notebook as far as it ran, and why it stopped if it did not reach its end. */
export interface NotebookRun {
  readonly notebook: Notebook;
  readonly failure?: string;
}

export interface NotebookOptions {
  readonly env?: Record<string, string>;
  /** A folder whose deno.json says where packages are, for a notebook that has none above it. */
  readonly host?: string;
  /** How many workers the next cell may use. */
  readonly workers?: () => number;
  readonly onStatus?: (text: string) => void;
  /** Called with each cell that has run. */
  readonly onCell?: (cell: Cell) => void;
  /** Interrupts the cell that is running, and then rejects. */
  readonly signal?: AbortSignal;
}

/** How long an interrupted cell has to cancel its jobs before its kernel is ended. */
const MILLISECONDS_TO_STOP = 10_000;
const RELATIVE_IMPORT = /(\b(?:from|import)\s*\(?\s*)(["'])(\.\.?\/.*?)\2/g;

function codeCellsOf({ cells }: Notebook): Cell[] {
  return cells.filter(({ cell_type }) => cell_type === "code");
}

/** Names the first cell of the notebook at `path` that has an error, if one has. */
export function failureOf(path: string, notebook: Notebook): string | undefined {
  const cells = codeCellsOf(notebook);
  for (const [index, { source, outputs }] of cells.entries()) {
    const error = outputs?.find(({ output_type }) => output_type === "error");
    if (!error) continue;
    return `${basename(path)} failed in code cell ${index + 1} of ${cells.length}, which begins\n` +
      `    ${joined(source).split("\n")[0]}\n${error.ename}: ${error.evalue}`;
  }
}

/** The kernel takes relative imports from the folder where it started, so these are made whole. */
function withWholeImports(code: string, path: string): string {
  return code.replaceAll(
    RELATIVE_IMPORT,
    (_, opening, _quote, file) => opening + JSON.stringify(new URL(file, pathToFileURL(path))),
  );
}

/** Runs every code cell of the notebook at `path` in a new kernel, and stops at the first error. */
export async function runNotebook(
  path: string,
  { env, host, workers, onStatus, onCell, signal }: NotebookOptions = {},
): Promise<NotebookRun> {
  const notebook = readNotebook(path), codeCells = codeCellsOf(notebook);
  for (const cell of codeCells) Object.assign(cell, { outputs: [], execution_count: null });

  await using kernel = await Kernel.start(host ?? dirname(path), env);
  if (host) await kernel.execute(`Deno.chdir(${JSON.stringify(resolve(dirname(path)))});`);
  using cleanUp = new DisposableStack();
  function stop(): void {
    kernel.signal("SIGINT");
    const timer = setTimeout(() => kernel.signal("SIGKILL"), MILLISECONDS_TO_STOP);
    cleanUp.defer(() => clearTimeout(timer));
  }
  signal?.addEventListener("abort", stop);
  cleanUp.defer(() => signal?.removeEventListener("abort", stop));

  let granted: number | undefined;
  async function execute(cell: Cell, place: string): ReturnType<Kernel["execute"]> {
    if (workers && workers() !== granted) {
      granted = workers();
      await kernel.execute(`Deno.env.set("SLIPFIELD_WORKERS", "${granted}");`);
    }
    const code = host ? withWholeImports(joined(cell.source), path) : joined(cell.source);
    return await kernel.execute(code, (text) => onStatus?.(`${place}, ${text}`));
  }
  for (const [index, cell] of codeCells.entries()) {
    signal?.throwIfAborted();
    const place = `cell ${index + 1} of ${codeCells.length}`;
    onStatus?.(place);
    cell.execution_count = index + 1;
    cell.outputs = await execute(cell, place).catch((
      error,
    ) => [{ output_type: "error", ename: "Error", evalue: error.message, traceback: [] }]);
    signal?.throwIfAborted();
    onCell?.(cell);
    const failure = failureOf(path, notebook);
    if (failure) return { notebook, failure };
  }
  // One more round trip lets the last cell's late outputs in.
  await kernel.execute("await new Promise((resolve) => setTimeout(resolve, 50));");
  return { notebook };
}
