import type { Progress } from "../control.ts";
import { inNotebook } from "../jupyter.ts";
import { escapeHtml } from "./text.ts";

/** A bar is not drawn for work that ends sooner than this, nor redrawn more often. */
const MILLISECONDS_BETWEEN_FRAMES = 250;
const BAR_LENGTH = 24;

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

/** The state of some work in words. */
function progressText(share: number, seconds: number): string {
  if (share >= 1) return `done in ${duration(seconds)}`;
  const percent = `${Math.floor(100 * share)}%`;
  return share > 0 ? `${percent}, about ${duration(seconds * (1 - share) / share)} left` : percent;
}

function terminalFrame(label: string, share: number, text: string): void {
  const bar = "█".repeat(Math.floor(share * BAR_LENGTH)).padEnd(BAR_LENGTH, "░");
  const line = share >= 1 ? "" : `${label} ${bar} ${text}`;
  Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${line}`));
}

function notebookFrames(): typeof terminalFrame {
  const transient = { display_id: crypto.randomUUID() };
  let message = "display_data";
  return (label, share, text) => {
    const html = `<progress value="${share}"></progress> ${escapeHtml(label)}: ${text}`;
    const data = { "text/html": html, "text/plain": `${label}: ${text}` };
    Deno.jupyter.broadcast(message, {
      data,
      metadata: { slipfield: { kind: "progress" } },
      transient,
    });
    message = "update_display_data";
  };
}

/**
 * An `onProgress` that draws a bar in the notebook cell, or on standard error if that is a
 * terminal: `await analyse(model, { onProgress: progressBar("Sampling") })`.
 */
export function progressBar(label: string): (progress: Progress) => void {
  const draw = inNotebook()
    ? notebookFrames()
    : Deno.stderr.isTerminal()
    ? terminalFrame
    : undefined;
  const start = performance.now();
  let lastFrame = start;
  return ({ done, total }) => {
    const now = performance.now(), share = Math.min(1, done / total);
    const due = now - lastFrame > MILLISECONDS_BETWEEN_FRAMES || (share === 1 && lastFrame > start);
    if (!due) return;
    lastFrame = now;
    draw?.(label, share, progressText(share, (now - start) / 1000));
  };
}
