// Runs a Python peer beside us, on one core. SLIPFIELD_PYTHON names the interpreter.

const ONE_CORE = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", OPENTURNS_NUM_THREADS: "1" };
const NOT_INSTALLED = "ModuleNotFoundError";

/**
 * The JSON that a Python `program` prints on its last line, or undefined if Python or the peer is
 * not installed. The program may call `seconds_for(work)`, which times as `secondsFor` does.
 */
export function peerOutput<Output>(program: string): Output | undefined {
  const prelude = "import json, timeit\n" +
    "def seconds_for(work, repeats=3): return min(timeit.repeat(work, number=1, repeat=repeats + 1)[1:])\n";
  // These two pin OpenBLAS to an older processor, which would slow the peer.
  const { OPENBLAS_CORETYPE: _type, OPENBLAS_L2_SIZE: _size, ...env } = Deno.env.toObject();
  let run: Deno.CommandOutput;
  try {
    run = new Deno.Command(env.SLIPFIELD_PYTHON ?? "python3", {
      args: ["-c", prelude + program],
      clearEnv: true,
      env: { ...env, ...ONE_CORE },
    }).outputSync();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
  const [output, errors] = [run.stdout, run.stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (run.success) return JSON.parse(output.trim().split("\n").at(-1)!);
  if (errors.includes(NOT_INSTALLED)) return undefined;
  throw new Error(`The peer failed:\n${errors}`);
}
