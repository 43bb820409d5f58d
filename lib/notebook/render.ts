// Charts as pictures. Vega and resvg are slow to load, so they are loaded on first use.

import { type Chart, FONT } from "../charts/theme.ts";
import { InputError } from "../errors.ts";

/** A picture at twice the chart's size, for sharp screens. */
export interface Png {
  readonly bytes: Uint8Array;
  /** The size at which to show it, in pixels. */
  readonly width: number;
  readonly height: number;
}

const ZOOM = 2;
/** The mean width of a letter of DejaVu Sans as a share of its size, with some to spare. */
const LETTER_WIDTH = 0.6;

/** What matters here of a mark of Vega. */
interface Mark {
  readonly name?: string;
  clip?: unknown;
  readonly marks?: readonly Mark[];
}

/** Vega-Lite clips each line of a series by itself, and resvg takes 25 ms for each. One clip does. */
function clipSeriesTogether(marks: readonly Mark[] = []): void {
  for (const mark of marks) {
    const line = mark.name?.endsWith("pathgroup") ? mark.marks![0] : undefined;
    if (line?.clip) [mark.clip, line.clip] = [true, false];
    else clipSeriesTogether(mark.marks);
  }
}

export async function renderSvg(chart: Chart): Promise<string> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  // With no canvas Vega guesses 0.8, which leaves wide gaps beside every label.
  (vega as unknown as { textMetrics: { width: unknown } }).textMetrics.width = (
    { fontSize = 11 }: { fontSize?: number },
    text: unknown,
  ): number => Math.ceil(String(text ?? "").length * fontSize * LETTER_WIDTH);
  const { spec } = compile(structuredClone(chart) as unknown as Parameters<typeof compile>[0]);
  clipSeriesTogether(spec.marks);
  const view = new vega.View(vega.parse(spec), { renderer: "none" });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

type Resvg = typeof import("@resvg/resvg-wasm");
let rasteriser: Promise<{ resvg: Resvg; fonts: Uint8Array[] }> | undefined;

async function loadRasteriser(): Promise<{ resvg: Resvg; fonts: Uint8Array[] }> {
  const read = (url: string): Promise<Uint8Array> => Deno.readFile(new URL(url));
  const resvg = await import("@resvg/resvg-wasm");
  // With no lock file, a package resolves to a file only once something has imported it.
  await import("dejavu-fonts-ttf/package.json", { with: { type: "json" } });
  await resvg.initWasm(await read(import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm")));
  return { resvg, fonts: [await read(import.meta.resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"))] };
}

/**
 * resvg draws whatever is clipped or has an `opacity` on a layer of its own, and crashes if that
 * lies far off the picture, as a point beyond an axis can. So opacity moves to the fill and the
 * stroke, which is also faster, and each clipped group gets an unseen speck at its origin.
 */
function withLayersInView(svg: string): string {
  return svg.replaceAll(/<\w+ [^<>]*>/g, (tag) => {
    if (tag.startsWith("<g ")) {
      const isClipped = tag.includes(' clip-path="') && !tag.endsWith("/>");
      return isClipped ? `${tag}<path d="M0,0h1v1z" fill="white" fill-opacity="0"/>` : tag;
    }
    const valueOf = (name: string): number => Number(tag.match(` ${name}="([^"]*)"`)?.[1] ?? 1);
    if (valueOf("opacity") === 1) return tag;
    const shares = ["fill-opacity", "stroke-opacity"]
      .map((name) => ` ${name}="${valueOf(name) * valueOf("opacity")}"`).join("");
    return tag.replaceAll(/ (fill-|stroke-)?opacity="[^"]*"/g, "").replace(" ", `${shares} `);
  });
}

export async function pngOf(svg: string): Promise<Png> {
  const { resvg, fonts } = await (rasteriser ??= loadRasteriser());
  const { encode } = await import("fast-png");
  const drawing = new resvg.Resvg(withLayersInView(svg), {
    background: "white",
    fitTo: { mode: "zoom", value: ZOOM },
    font: { fontBuffers: fonts, defaultFontFamily: FONT },
  });
  const image = drawing.render(), { pixels, width, height } = image;
  const png = {
    // resvg's own encoder favours speed, and its files are 60% larger.
    bytes: encode({ width, height, data: pixels }, { zlib: { level: 7 } }),
    width: width / ZOOM,
    height: height / ZOOM,
  };
  image.free();
  drawing.free();
  return png;
}

export async function renderPng(chart: Chart): Promise<Png> {
  return await pngOf(await renderSvg(chart));
}

/** Writes a chart to a file whose name ends in `.svg` or `.png`. */
export async function saveChart(chart: Chart, path: string): Promise<void> {
  if (/\.svg$/i.test(path)) return await Deno.writeTextFile(path, await renderSvg(chart));
  if (/\.png$/i.test(path)) return await Deno.writeFile(path, (await renderPng(chart)).bytes);
  throw new InputError(`${path} must end in .svg or .png.`);
}
