// A yield acceleration beside one search.

import { join } from "node:path";
import { readModel, vary, yieldAcceleration } from "slipfield";
import { prepareSlope } from "../../lib/solvers/prepare.ts";
import { ROOT } from "../root.ts";
import { type Comparison, secondsInTurn, timeText } from "./measure.ts";

export async function compare(): Promise<Comparison[]> {
  const template = await readModel(join(ROOT, "data/templates/earthquake.yaml")), rows = [];
  for (const method of ["bishop", "spencer"]) {
    const model = vary(template, {
      "stability.method": method,
      seismic: { kh: 0.1 },
      reliability: undefined,
    });
    const [ours, search] = await secondsInTurn(
      () => yieldAcceleration(model),
      async () => (await prepareSlope(model)).solve(),
      9,
    );
    rows.push({
      work: `A yield acceleration by ${method}`,
      ours: timeText(ours),
      baseline: `Two searches, ${timeText(2 * search)}`,
      ratio: 2 * search / ours,
      target: 1,
    });
  }
  return rows;
}
