import type { Result, Solution } from "../model/types/result.ts";
import { linesLayer } from "./layers/drawing.ts";
import { sectionDrawing, sectionView } from "./layers/section_view.ts";
import { slipLinesOf } from "./layers/slip_layers.ts";
import { soilLayers } from "./layers/soil_layers.ts";
import { type Chart, INK } from "./theme.ts";

/** The critical surfaces of some realisations, coloured by FS, with that of mean soil dashed. */
export function surfacesChart(mean: Result, realisations: readonly Solution[]): Chart {
  const view = sectionView(mean.model);
  const weakestLast = realisations.toSorted((a, b) => b.fs - a.fs)
    .flatMap((solution) => slipLinesOf(solution).map((points) => ({ points, fs: solution.fs })));
  const stroke = {
    field: "fs",
    type: "quantitative",
    title: "FS",
    scale: { scheme: "viridis" },
    legend: { gradientLength: Math.max(60, view.height - 30), gradientThickness: 12 },
  };
  return sectionDrawing(view, [
    ...soilLayers(view, false),
    linesLayer(view.frame, weakestLast, { strokeWidth: 1.3 }, { stroke }),
    linesLayer(view.frame, slipLinesOf(mean).map((points) => ({ points })), {
      stroke: INK,
      strokeWidth: 2,
      strokeDash: [6, 4],
    }),
  ]);
}
