// Clouds of samples, as small dots.

import { rangeOf } from "../axes.ts";
import { safeText } from "../safe_text.ts";
import { SERIES_COLOURS } from "../theme.ts";

/** Some points that share a colour. */
export interface Cloud {
  readonly label: string;
  readonly points: readonly (readonly [number, number])[];
}

/** Grey comes first, for the ordinary samples, and the curves' first colour last. */
const COLOURS = ["#8c8c8c", ...SERIES_COLOURS.slice(1, -1), SERIES_COLOURS[0]];
/** A dot is placed to this share of the cloud's extent, which is well under a pixel. */
const RESOLUTION = 1e-4;
/** More dots than this are drawn smaller. */
const MANY_DOTS = 300;

/** The values as one text, to four digits or as many more as tell them apart. */
function packed(values: readonly number[]): string {
  const [least, most] = rangeOf(values), extent = most - least;
  return values.map((value) => {
    const digits = Math.ceil(Math.log10(Math.abs(value) / (extent * RESOLUTION))) || 0;
    return Number(value.toPrecision(Math.min(15, Math.max(4, digits))));
  }).join(" ");
}

/** Each cloud travels as two texts, which Vega takes apart: a tenth of the size of a table. */
export function dotLayer(clouds: readonly Cloud[], x: object, y: object): object {
  const count = clouds.reduce((sum, { points }) => sum + points.length, 0);
  const values = clouds.filter(({ points }) => points.length > 0).map(({ label, points }) => ({
    cloud: safeText(label),
    across: packed(points.map(([x]) => x)),
    up: packed(points.map(([, y]) => y)),
  }));
  return {
    data: { values },
    transform: [
      { calculate: "split(datum.across, ' ')", as: "xText" },
      { calculate: "split(datum.up, ' ')", as: "yText" },
      { flatten: ["xText", "yText"] },
      { calculate: "toNumber(datum.xText)", as: "x" },
      { calculate: "toNumber(datum.yText)", as: "y" },
    ],
    mark: {
      type: "circle",
      size: count > MANY_DOTS ? 12 : 36,
      opacity: 0.7,
      clip: true,
      aria: false,
    },
    encoding: {
      x: { ...x, field: "x" },
      y: { ...y, field: "y" },
      fill: {
        field: "cloud",
        type: "nominal",
        title: null,
        scale: { domain: clouds.map(({ label }) => safeText(label)), range: COLOURS },
        legend: { symbolStrokeWidth: 0, symbolSize: 50 },
      },
    },
  };
}
