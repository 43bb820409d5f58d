import { InputError, requireKnownKeys } from "../errors.ts";
import type { Polyline } from "../geometry/lines.ts";
import { checkModel } from "../model/check_model.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import type { Solution } from "../model/types/result.ts";
import { atMeans } from "../model/uncertain.ts";
import { boundaryLayers, boundaryPondLayers } from "./layers/boundary_layers.ts";
import { cornerLabel } from "./layers/drawing.ts";
import { barLayers, lineLoadLayers, surchargeLayers } from "./layers/load_layers.ts";
import { sectionDrawing, type SectionView, sectionView } from "./layers/section_view.ts";
import { sliceLayers, slipLayers, slipLinesOf, trialLayer } from "./layers/slip_layers.ts";
import { crackLayers, soilLayers } from "./layers/soil_layers.ts";
import {
  materialWaterLayers,
  pondLayer,
  waterLabelLayer,
  waterLineLayer,
} from "./layers/water_layers.ts";
import type { Chart } from "./theme.ts";

/** What a section chart shows. */
export interface SectionChartOptions {
  /** Whether to draw a sample of the trial circles, coloured by FS. Default: unless `slices`. */
  readonly trials?: boolean;
  /** Whether to draw the slices, and the line of thrust (dashed) if there is one. Default false. */
  readonly slices?: boolean;
  /** The slip lines to draw. Default: the result's own. */
  readonly lines?: readonly Polyline[];
  /** Whether to draw the key of materials and the colour bar. Default true. */
  readonly legend?: boolean;
  /** A heading above the chart. */
  readonly title?: string;
  /** The greatest width, in pixels. Default 560. */
  readonly width?: number;
  /** The greatest height, in pixels. Default 340. */
  readonly height?: number;
}

const KEYS = ["trials", "slices", "lines", "legend", "title", "width", "height"];

/** The water that stands on the section and, for a reservoir, the other levels that it reaches. */
function waterOf({ water }: Model, solution?: Solution): { now?: Polyline; others: Polyline[] } {
  if (!water?.reservoir) return { now: water?.piezometricLine, others: [] };
  const levels = water.reservoir.levels.map(([, level]) => level);
  const now = solution?.times?.find(({ day }) => day === solution.criticalDay)?.level ?? levels[0];
  const others = [Math.min(...levels), Math.max(...levels)].filter((level) => level !== now);
  return { now: [[0, now]], others: others.map((level) => [[0, level]]) };
}

/** A reservoir is named where it lies, over the low ground, and a piezometric line in the high. */
function waterLabel(view: SectionView, water: Polyline): object {
  const { ground } = view.section, isLeftHigher = ground[0][1] > ground.at(-1)![1];
  return view.model.water?.piezometricLine
    ? waterLabelLayer(view, water, "Piezometric line", isLeftHigher)
    : waterLabelLayer(view, water, "Water level", !isLeftHigher);
}

/** The factor of safety and the loads that have no shape, over the lower end of the ground. */
function captionLayer(view: SectionView, solution?: Solution): object {
  const { model: { seismic, water }, section: { ground } } = view;
  const day = solution?.criticalDay === undefined ? "" : ` on day ${solution.criticalDay}`;
  const parts = Object.entries({ kh: seismic?.kh, kv: seismic?.kv, ru: water?.ru })
    .filter(([, value]) => value).map(([name, value]) =>
      `${name} = ${Number(value!.toPrecision(4))}`
    );
  if (solution) parts.unshift(`FS = ${solution.fs.toFixed(3)}${day}`);
  return cornerLabel(view.frame, ground, view.top, parts.join(", "));
}

/**
 * A section at true scale, with its materials, water and loads. Given what `analyse` or
 * `realisation` returns in place of a model, it adds the critical surface and the trial circles.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { analyse, readModel } from "slipfield";
 * const model = await readModel("data/models/layered-cutting.yaml");
 * assert("layer" in sectionChart(model));
 * assert("layer" in sectionChart(await analyse(model), { slices: true }));
 * ```
 */
export function sectionChart(
  source: UncertainModel | Solution & { readonly model: Model },
  options: SectionChartOptions = {},
): Chart {
  requireKnownKeys("options", options, KEYS);
  if (!source || typeof source !== "object" || !("fs" in source || "section" in source)) {
    throw new InputError("sectionChart draws a model, or what analyse or realisation gives.");
  }
  const solution = "fs" in source ? source : undefined;
  const model = atMeans(checkModel(solution ? solution.model : source));
  if (model.section.infinite) {
    throw new InputError("An infinite slope has no section; draw it with infiniteSlopeChart.");
  }
  const { slices = false, trials = !slices, legend = true } = options;
  const view = sectionView(model, options), { now, others } = waterOf(model, solution);
  const tried = trials ? solution?.search?.trials ?? [] : [];
  const water = [
    ...others.map((line) => waterLineLayer(view, line, { strokeWidth: 1, strokeDash: [4, 3] })),
    ...now ? [waterLineLayer(view, now)] : [],
  ];
  // A reservoir's level says nothing of the water in the soil, so there the soil hides its lines.
  const [behind, inFront] = model.water?.reservoir ? [water, []] : [[], water];
  return sectionDrawing(view, [
    ...now ? [pondLayer(view, now)] : [],
    ...boundaryPondLayers(view, solution?.criticalDay ?? 0),
    ...behind,
    ...soilLayers(view, legend),
    ...crackLayers(view),
    ...tried.length ? [trialLayer(view, tried, legend)] : [],
    ...slices && solution ? sliceLayers(view, solution) : [],
    ...inFront,
    ...boundaryLayers(view, solution?.criticalDay ?? 0),
    ...now && legend ? [waterLabel(view, now)] : [],
    ...surchargeLayers(view),
    ...lineLoadLayers(view),
    ...barLayers(view),
    ...materialWaterLayers(view),
    ...slipLayers(view, options.lines ?? (solution ? slipLinesOf(solution) : [])),
    captionLayer(view, solution),
  ], options.title);
}
