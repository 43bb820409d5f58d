import { inNotebook } from "../jupyter.ts";

/** A log file gets a line at most this often. */
const MILLISECONDS_BETWEEN_LINES = 30_000;

/** Shows how some work stands: in place in a notebook or a terminal, and line by line in a log. */
export function statusLine(): (text: string, lasting?: boolean) => void {
  const transient = { display_id: crypto.randomUUID() };
  let shown = "", shownAt = performance.now();
  return (text, lasting = false) => {
    if (text === shown) return;
    if (inNotebook()) {
      Deno.jupyter.broadcast(shown ? "update_display_data" : "display_data", {
        data: { "text/plain": text },
        metadata: { slipfield: { kind: "progress" } },
        transient,
      });
    } else if (Deno.stderr.isTerminal()) {
      Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${text}${lasting ? "\n" : ""}`));
    } else if (lasting || (text && performance.now() - shownAt > MILLISECONDS_BETWEEN_LINES)) {
      console.error(text);
    } else return;
    [shown, shownAt] = [text, performance.now()];
  };
}
