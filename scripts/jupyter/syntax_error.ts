// Deno 2.9's kernel answers a cell that it cannot parse with a bare "Execution failed", and shows
// nothing. Deno's linter has the same parser, and says what is wrong and where.

export interface CellError extends Record<string, unknown> {
  readonly ename: string;
  readonly evalue: string;
  readonly traceback: string[];
}

async function parserMessage(code: string): Promise<string | undefined> {
  const linter = new Deno.Command(Deno.execPath(), {
    args: ["lint", "--no-config", "--json", "-"],
    env: { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" },
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  await new Blob([code]).stream().pipeTo(linter.stdin);
  const { errors } = await new Response(linter.stdout).json();
  await linter.status;
  return errors[0]?.message;
}

/** The error to show for a cell that the kernel failed without showing one. */
export async function syntaxErrorOf(code: string): Promise<CellError> {
  const said = await parserMessage(code).catch(() => undefined);
  const [first, ...rest] = (said ?? "The cell could not be parsed.").split("\n");
  const [, line, column] = said?.match(/ at file:.*:(\d+):(\d+)$/m) ?? [];
  const evalue = (line ? `At line ${line}, column ${column}: ` : "") +
    `${first.replace("SyntaxError: ", "")} Nothing in this cell was run.`;
  const excerpt = rest.filter((text) => !/^\s*at file:/.test(text));
  return { ename: "SyntaxError", evalue, traceback: [`SyntaxError: ${evalue}`, ...excerpt] };
}
