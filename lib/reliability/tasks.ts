import { EVALUATE } from "./evaluate_points.ts";
import { DIFFERENCES } from "./gradient.ts";
import { LINES } from "./line_search.ts";
import type { Task } from "./perform.ts";
import { SAMPLE } from "./sample_chunk.ts";
import { CHAINS } from "./subset/chains.ts";

/** Every task of the reliability methods. */
export const TASKS: readonly Task<never, unknown>[] = [
  CHAINS,
  DIFFERENCES,
  EVALUATE,
  LINES,
  SAMPLE,
];

/** The tasks of which a run has all its inputs at once, and not round by round. */
export const BULK_TASKS: readonly string[] = [LINES.name, SAMPLE.name];
