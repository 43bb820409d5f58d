// Draws docs/figure.png, which is what the README's first example shows.
//   deno run -A scripts/develop/readme_figure.ts

import { join } from "node:path";
import { readModel, realisation } from "slipfield";
import { fieldChart } from "slipfield/charts";
import { saveChart } from "slipfield/notebook";
import { ROOT } from "../root.ts";

const model = await readModel(join(ROOT, "data/models/anisotropy.yaml"));
await saveChart(fieldChart(await realisation(model, 0)), join(ROOT, "docs/figure.png"));
