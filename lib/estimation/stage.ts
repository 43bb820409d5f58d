import type { Control, Progress } from "../control.ts";

/** Reports the progress of one stage as part of a whole, in which it spans `from` to `to` %. */
export function stage(
  { onProgress }: Control,
  from: number,
  to: number,
): (progress: Progress) => void {
  return ({ done, total }) => onProgress?.({ done: from + (to - from) * done / total, total: 100 });
}
