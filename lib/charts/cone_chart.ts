import { InputError, requireKnownKeys } from "../errors.ts";
import type { ConeMaterials } from "../site/cone/cone_materials.ts";
import type { ConeProfile } from "../site/cone/cone_profile.ts";
import type { ConeLayerStatistics } from "../site/cone/fit_layer.ts";
import { CLAY_INDEX } from "../site/cone/relations.ts";
import {
  DEPTH,
  depthRuleLayer,
  soilNameLayer,
  soundingColour,
  trace,
  TRACE_ENCODING,
} from "./layers/depth_layers.ts";
import { safeText } from "./safe_text.ts";
import { type Chart, INK, themed } from "./theme.ts";

/** The heading and size of a chart of interpreted soundings. */
export interface ConeChartOptions {
  /** A heading above the chart. */
  readonly title?: string;
  /** The width of one panel, in pixels. Default 170. */
  readonly width?: number;
  /** The height, in pixels. Default 440. */
  readonly height?: number;
}

const PANELS = [
  {
    quantity: "correctedResistance",
    title: "Corrected resistance qt (MPa)",
    scale: { type: "log", nice: false, padding: 8 },
  },
  { quantity: "behaviourIndex", title: "Behaviour type index Ic", scale: { domain: [1, 4] } },
  {
    quantity: "undrainedStrength",
    title: "Undrained strength su (kPa)",
    scale: {},
    strength: "undrained",
  },
  {
    quantity: "frictionAngle",
    title: "Friction angle φ′ (°)",
    scale: { zero: false },
    strength: "effective",
  },
] as const;

const MEAN = "Fitted mean", RANGE = "5% and 95%", BOUNDARY = "Sand | clay";
const DASHES = { domain: [MEAN, RANGE, BOUNDARY], range: [[1, 0], [5, 3], [1, 2]] };
/** The standard normal value that 95% lie below. */
const NORMAL_95 = 1.645;
/** In m. No line is drawn across a longer step. */
const LONGEST_STEP = 0.5;

/** A layer's mean, and the 5% and 95% points of its lognormal scatter. */
function fittedLines(
  { name, top, bottom, trend: [atTop, gradient], cov }: ConeLayerStatistics,
): object[] {
  const sd = Math.sqrt(Math.log1p(cov.value ** 2));
  const factors = [1, ...[-NORMAL_95, NORMAL_95].map((z) => Math.exp(z * sd - sd * sd / 2))];
  return factors.flatMap((factor, at) =>
    [top, bottom].map((depth) => ({
      line: at === 0 ? MEAN : RANGE,
      piece: `${at} ${safeText(name)}`,
      depth,
      value: factor * (atTop + gradient * (depth - top)),
    }))
  );
}

/** A panel's values. A strength is drawn only in its own layers, and only where the soil is of its kind. */
function shownValues(
  profile: ConeProfile,
  panel: typeof PANELS[number],
  own: readonly ConeLayerStatistics[],
): readonly (number | null)[] {
  if (!("strength" in panel)) return profile[panel.quantity];
  return profile[panel.quantity].map((value, at) => {
    const depth = profile.depth[at], index = profile.behaviourIndex[at];
    const fits = index === null ||
      panel.strength === (index > CLAY_INDEX ? "undrained" : "effective");
    return fits && own.some(({ top, bottom }) => depth >= top && depth < bottom) ? value : null;
  });
}

/**
 * The corrected resistance, the type of soil and the strengths against depth, with the layers and
 * what was fitted to each.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { coneMaterials, readSoundings } from "slipfield";
 * const [first] = await readSoundings("data/site/synthetic-piezocones.csv");
 * assert("concat" in coneChart(coneMaterials({ soundings: [first], waterDepth: 2 })));
 * ```
 */
export function coneChart(
  site: Pick<ConeMaterials, "profiles" | "layers">,
  options: ConeChartOptions = {},
): Chart {
  requireKnownKeys("options", options, ["title", "width", "height"]);
  if (!(site?.profiles?.length > 0)) {
    throw new InputError("The chart needs the result of coneMaterials.");
  }
  const { profiles } = site, { title, width = 170, height = 440 } = options;
  const highest = Math.min(0, ...profiles.map(({ depth }) => depth[0]));
  const deepest = Math.max(...profiles.map(({ depth }) => depth.at(-1)!));
  const layers = site.layers.map((layer) => ({
    ...layer,
    bottom: Math.min(layer.bottom, deepest),
  }));
  const edges = layers.flatMap(({ top, bottom }) => [top, bottom])
    .filter((depth) => depth > highest && depth < deepest);
  const color = soundingColour(profiles);
  const strokeDash = { field: "line", type: "nominal", title: null, scale: DASHES };

  const shown = PANELS.filter((panel) =>
    "strength" in panel
      ? layers.some(({ strength }) => strength === panel.strength)
      : profiles.some((profile) => profile[panel.quantity].some((value) => value !== null))
  );
  const concat = shown.map((panel, place) => {
    const own = layers.filter(({ strength }) => "strength" in panel && strength === panel.strength);
    const x = {
      field: "value",
      type: "quantitative",
      title: panel.title,
      scale: panel.scale,
      axis: { tickCount: 4, orient: "top" },
    };
    const y = {
      ...DEPTH,
      title: place === 0 ? "Depth (m)" : null,
      scale: { domain: [highest, deepest], reverse: true, nice: false },
      axis: { grid: false },
    };
    const readings = profiles.flatMap((profile) => {
      const { name, depth } = profile;
      const gaps = depth.flatMap((z, at) =>
        z - depth[at - 1] > LONGEST_STEP ? [[depth[at - 1], z] as const] : []
      );
      return trace({ name, depth, gaps }, shownValues(profile, panel, own), 1, true);
    });
    const lines = panel.quantity === "behaviourIndex"
      ? [highest, deepest].map((depth) => ({ line: BOUNDARY, piece: "", depth, value: CLAY_INDEX }))
      : own.flatMap(fittedLines);
    const layer = [
      depthRuleLayer(edges, y),
      {
        data: { values: readings },
        mark: { type: "line", strokeWidth: 0.7, opacity: 0.8, clip: true },
        encoding: { x, y, ...TRACE_ENCODING, color },
      },
      {
        data: { values: lines },
        mark: { type: "line", color: INK, strokeWidth: 1.3, clip: true },
        encoding: { x, y, ...TRACE_ENCODING, strokeDash },
      },
      soilNameLayer(place === shown.length - 1 ? layers : [], y, width),
    ].filter(({ data }) => data.values.length > 0);
    return { width, height, layer };
  });
  return themed({ ...title && { title }, concat, columns: shown.length });
}
