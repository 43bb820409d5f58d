// The realisations that a result kept, as a table for a spreadsheet.

import type { ReliabilityResult } from "../model/types/reliability.ts";
import { FAILURE_MODES } from "../stability/continuum/slip_bands.ts";

const ROWS_AT_ONCE = 10_000;

/** CSV in parts. Its names are ours and its values numbers or our words, so nothing needs quoting. */
export function* realisationsCsv(
  measured: NonNullable<ReliabilityResult["realisations"]>,
): Generator<string> {
  const modeName = measured.mode?.map((mode) => mode === null ? null : FAILURE_MODES[mode]);
  const columns: Record<string, readonly unknown[]> = { ...measured, ...modeName && { modeName } };
  // With evidence, only the realisations that agree with it are kept, each with its own index.
  const { realisation: own, ...values } = columns;
  const lists = Object.values(values), count = lists[0]?.length ?? 0;
  yield ["index", ...Object.keys(values)].join() + "\n";
  for (let first = 0; first < count; first += ROWS_AT_ONCE) {
    const indices = Array.from(
      { length: Math.min(ROWS_AT_ONCE, count - first) },
      (_, at) => first + at,
    );
    yield indices.map((index) =>
      [own?.[index] ?? index, ...lists.map((list) => list[index])].join() + "\n"
    ).join(
      "",
    );
  }
}
