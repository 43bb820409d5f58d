/** The texts that undo and redo step through. */
export interface History {
  /** The oldest first. */
  readonly past: readonly string[];
  /** The nearest first. */
  readonly future: readonly string[];
}

const MOST_STEPS = 200;

/** The history once `text` has been left for a new one. */
export function after({ past }: History, text: string): History {
  return { past: [...past, text].slice(-MOST_STEPS), future: [] };
}

/** The text one step back from `text`, and the history there. */
export function undone({ past, future }: History, text: string): [string, History] | undefined {
  if (past.length === 0) return undefined;
  return [past.at(-1)!, { past: past.slice(0, -1), future: [text, ...future] }];
}

/** The text one step on from `text`, and the history there. */
export function redone({ past, future }: History, text: string): [string, History] | undefined {
  if (future.length === 0) return undefined;
  return [future[0], { past: [...past, text], future: future.slice(1) }];
}
