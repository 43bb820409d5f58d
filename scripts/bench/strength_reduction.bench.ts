// Limit analysis beside the classic solver, on one core and the same realisations of the anisotropy
// study's slope. Meshing, factorisation and the fields are prepared beforehand for both.

import { join } from "node:path";
import { analyse, type Model, readModel, vary } from "slipfield";
import { sectionOf } from "../../lib/model/section_of.ts";
import { standardNormals } from "../../lib/probability/streams.ts";
import { sectionSoil } from "../../lib/soil/section_soil.ts";
import { sectionSolver } from "../../lib/solvers/strength_reduction/strength_reduction.ts";
import { ROOT } from "../root.ts";
import { type Comparison, secondsFor, timeText } from "./measure.ts";

const CLASSIC = { "stability.solver": "viscoplastic", "stability.elementSize": 0.5 };
const VERDICTS = { "stability.verdictOnly": true };
const NO_DILATION = { "materials.soil.dilationAngle": 0, "stability.elementSize": 0.5 };

const ROAD_CUT: Model = {
  version: 1,
  section: {
    ground: [[0, 130], [60, 130], [360, 34], [362, 30], [420, 30]],
    bottom: 0,
    layers: [{ material: "soil" }],
  },
  materials: { soil: { unitWeight: 20, cohesion: 5, frictionAngle: 32 } },
  stability: { method: "strength-reduction" },
};

interface Timing {
  /** For one realisation. */
  readonly seconds: number;
  readonly elements: number;
  readonly margins: Float64Array;
}

async function timed(model: Model, count: number, repeats: number = 2): Promise<Timing> {
  const section = sectionOf(model), slope = sectionSolver(model, section);
  const soil = sectionSoil(model, section, { secondMoment: false }), { dimension } = soil;
  const batch = soil.realise(standardNormals({ seed: 1 }, { first: 0, count, dimension }));
  const { evaluate } = slope.sampler(soil);
  let margins: Float64Array = new Float64Array();
  const seconds = await secondsFor(() => margins = evaluate(batch).g, repeats) / count;
  const { settings } = slope.solve({ soil, batch, row: 0 });
  return { seconds, elements: settings.elements as number, margins };
}

function compared(work: string, ours: Timing, baseline: Timing, target?: number): Comparison {
  const text = ({ seconds, elements }: Timing): string =>
    `${timeText(seconds)}, ${elements} elements`;
  const ratio = baseline.seconds / ours.seconds;
  return { work, ours: text(ours), baseline: text(baseline), ratio, target };
}

export async function compare(): Promise<Comparison[]> {
  const model = vary(await readModel(join(ROOT, "data/models/anisotropy.yaml")), {
    "fields.cellSize": [0.5, 0.5],
  });
  const fast = await timed(model, 64), classic = await timed(vary(model, CLASSIC), 3, 1);
  const gap = Math.max(
    ...classic.margins.map((g, index) => Math.abs((fast.margins[index] + 1) / (g + 1) - 1)),
  );
  if (!(gap < 0.01)) throw new Error(`The two meshes differ in FS by ${gap}, so no ratio is fair.`);
  const tenfold = await timed(
    vary(model, { "stability.elementSize": 0.25 / Math.sqrt(10) }),
    16,
    1,
  );
  const verdicts = vary(model, { ...VERDICTS, ...NO_DILATION });
  // Uniform elements of 0.25 m are 1% too strong, so this comparison favours them.
  const graded = await timed(vary(model, { "stability.elementSize": undefined }), 64);
  let elements = 0;
  const seconds = await secondsFor(async () => {
    elements = (await analyse(ROAD_CUT)).settings.elements as number;
  }, 2);
  const roadCut = { ...fast, seconds, elements };
  return [
    compared("A road cut under a hillside, against 1 s", roadCut, { ...roadCut, seconds: 1 }, 1),
    compared("FS on the default meshes, against 0.25 m elements", graded, fast, 1 / 1.5),
    compared(`FS, against viscoplastic (within ${(100 * gap).toFixed(1)}%)`, fast, classic, 200),
    compared("FS, against the aim of 10 ms", fast, { ...fast, seconds: 0.01 }, 1),
    compared(
      "Ten times the elements, against 30 times the time",
      tenfold,
      { ...tenfold, seconds: 30 * fast.seconds },
      1,
    ),
    compared("A verdict, against FS", await timed(vary(model, VERDICTS), 128), fast),
    compared(
      "A verdict for dilation 0, against viscoplastic",
      await timed(vary(verdicts, { "stability.solver": "limit-analysis" }), 128),
      await timed(vary(verdicts, CLASSIC), 16, 1),
    ),
  ];
}
