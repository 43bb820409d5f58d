import { InputError, requireInteger, requireKnownKeys } from "../errors.ts";
import { printable } from "./safe_text.ts";
import { type Chart, themed } from "./theme.ts";

/** One position of a slider. */
export interface SliderFrame {
  /** The heading at this position, such as "δ = 4 m". */
  readonly label: string;
  /** What it shows. */
  readonly chart: Chart;
}

/** How a slider starts. */
export interface SliderChartOptions {
  /** The words beside the slider. */
  readonly name: string;
  /** The frame that is shown first, and in a picture. Default 0. */
  readonly start?: number;
}

/**
 * Beside a "range", Vega writes the frame's number, which readers take for the value. HTML reads
 * "RANGE" as the same slider, while Vega leaves it bare, copies these attributes to it, and gives its
 * value as text. The second one stops JupyterLab from taking the arrow keys for itself.
 */
const SLIDER = { input: "RANGE", "data-lm-suppress-shortcuts": "true" };

type Key = { readonly scale?: { readonly domain?: unknown[]; readonly range?: unknown[] } };
type Layer = {
  readonly transform?: readonly object[];
  readonly encoding?: Readonly<Record<string, Key>>;
};

/**
 * Layers share their scales, but frames may name different things, as when a material's label gives
 * its strength. This gives every layer all the names, each with the look that its own frame gave it.
 */
function withSharedKeys(layers: readonly Layer[]): Layer[] {
  const isNamed = (key?: Key): boolean =>
    Array.isArray(key?.scale?.range) && typeof key.scale.domain?.[0] === "string";
  function shared(channel: string, key: Key): Key {
    const looks = new Map(
      layers.map(({ encoding }) => encoding?.[channel]).filter(isNamed).flatMap((each) => {
        const { domain, range } = each!.scale!;
        return domain!.map((name, at) => [name, range![at % range!.length]] as const);
      }),
    );
    return {
      ...key,
      scale: { ...key.scale, domain: [...looks.keys()], range: [...looks.values()] },
    };
  }
  return layers.map((layer) => {
    const keys = Object.entries(layer.encoding ?? {}).filter(([, key]) => isNamed(key))
      .map(([channel, key]) => [channel, shared(channel, key)]);
    if (keys.length === 0) return layer;
    return { ...layer, encoding: { ...layer.encoding, ...Object.fromEntries(keys) } };
  });
}

/** One chart in which each frame's layers show only in their turn. */
function overlaid(charts: readonly Chart[]): Chart {
  const [first] = charts, key = "concat" in first ? "concat" : "layer";
  const parts = charts.map((chart) => chart[key] as Chart[]);
  if (parts.some((part) => !part || (key === "concat" && part.length !== parts[0].length))) {
    throw new InputError("frames must be charts of one kind, with the same panels.");
  }
  if (key === "concat") {
    return { ...first, concat: parts[0].map((_, at) => overlaid(parts.map((part) => part[at]))) };
  }
  // A layer that is the same in every frame, such as the ground, still has to keep its place.
  const texts = parts.map((layers) => layers.map((layer) => JSON.stringify(layer)));
  const depth = Math.max(...parts.map((layers) => layers.length));
  const layer = Array.from({ length: depth }).flatMap((_, at) => {
    if (texts.every((each) => each[at] === texts[0][at])) return [parts[0][at]];
    return parts.flatMap((layers, frame) => {
      const own: Layer | undefined = layers[at], turn = { filter: `toNumber(frame) === ${frame}` };
      return own ? [{ ...own, transform: [turn, ...own.transform ?? []] }] : [];
    });
  });
  return { ...first, layer: withSharedKeys(layer) };
}

/**
 * Several charts of one kind as one, with a slider that steps through them, under a heading that
 * gives the frame's label. Give them all the same `domain`s, or the axes will jump. The first one's
 * size and panel titles hold for all.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { randomField } from "slipfield";
 * import { fieldChart } from "slipfield/charts";
 * const frames = [2, 8].map((scale) => {
 *   const field = randomField({ kernel: "gaussian", scales: [scale, scale] }, { size: [20, 10] });
 *   return { label: `δ = ${scale} m`, chart: fieldChart(field.sample(0), { domain: [-3, 3] }) };
 * });
 * assert("params" in sliderChart(frames, { name: "Scale" }));
 * ```
 */
export function sliderChart(frames: readonly SliderFrame[], options: SliderChartOptions): Chart {
  requireKnownKeys("options", options, ["name", "start"]);
  if (!Array.isArray(frames) || frames.length === 0 || !frames.every((frame) => frame?.chart)) {
    throw new InputError("frames must list at least one { label, chart }.");
  }
  const { name, start = 0 } = options, last = frames.length - 1;
  requireInteger("start", start, 0, last);
  return themed({
    ...overlaid(frames.map(({ chart }) => chart)),
    // The labels travel as a value, so they are never read as an expression.
    title: { text: { expr: "labels[frame]" }, anchor: "middle" },
    params: [
      { name: "labels", value: frames.map(({ label }) => printable(String(label))) },
      {
        name: "frame",
        value: start,
        bind: { ...SLIDER, min: 0, max: last, step: 1, name: `${name} ` },
      },
    ],
  });
}
