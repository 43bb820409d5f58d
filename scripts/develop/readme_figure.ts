// Draws docs/figure.png: the weakest of 300 soils, with the beds at three dips.
//   deno run -A scripts/develop/readme_figure.ts

import { join } from "node:path";
import { analyse, readModel, realisation, vary } from "slipfield";
import { arrange, fieldChart } from "slipfield/charts";
import { saveChart } from "slipfield/notebook";
import { ROOT } from "../root.ts";

const model = await readModel(join(ROOT, "data/models/anisotropy.yaml"));
const beds = { "Beds dip into the slope": 30, "Level beds": 0, "Beds dip out of it": 150 };
const charts = [];
for (const [title, rotation] of Object.entries(beds)) {
  const tilted = vary(model, {
    "materials.soil.correlation.rotation": rotation,
    "reliability.samples": 300,
  });
  const { fs } = (await analyse(tilted, { keepRealisations: true })).reliability!.realisations!;
  const solved = await realisation(
    tilted,
    fs.indexOf(Math.min(...fs.filter((each) => each !== null))),
  );
  const look = { property: "frictionAngle", domain: [18, 45], width: 270 } as const;
  charts.push(fieldChart(solved, { ...look, title, legend: rotation === 150 }));
}
await saveChart(arrange(charts), join(ROOT, "docs/figure.png"));
