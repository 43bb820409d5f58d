// A quantity on a grid, as coloured cells.

import { InputError } from "../../errors.ts";
import type { CellMap } from "../../geometry/cell_grid.ts";
import type { Frame } from "./drawing.ts";

/** How values become colours. */
export interface MapColours {
  readonly title: string;
  readonly domain?: readonly [number, number];
  readonly scheme?: string;
  readonly log?: boolean;
  readonly legend: boolean;
  /** The height of the chart, in pixels. */
  readonly height: number;
}

/** Cells overlap by this many pixels, or the background would show between them. */
const OVERLAP = 0.6;

/**
 * Each row of cells travels as one text, which Vega takes apart: a twentieth of the size of a table
 * with a record for each cell.
 */
export function mapLayer(frame: Frame, { grid, values }: CellMap, colours: MapColours): object {
  const { left, bottom, columns, cellSize: [width, height] } = grid;
  const { title, domain, scheme = "viridis", log = false } = colours;
  if (values.length !== columns * grid.rows) {
    throw new InputError(`There are ${values.length} values for ${columns * grid.rows} cells.`);
  }
  if (log && !(domain ?? values).every((value) => value === null || value > 0)) {
    throw new InputError("log needs values above 0; give such a domain, or log: false.");
  }
  const rows = Array.from({ length: grid.rows }, (_, row) => ({
    y: Number((bottom + row * height).toPrecision(12)),
    left,
    cellWidth: width,
    values: Array.from(values.slice(row * columns, (row + 1) * columns))
      .map((value) => value === null ? "-" : Number(value.toPrecision(4))).join(" "),
  }));
  const legend = {
    gradientLength: Math.max(60, Math.min(200, colours.height - 20)),
    gradientThickness: 12,
    titleOrient: "right",
    tickCount: 4,
    // The general format would set 0.000001 beside 5e-7.
    format: values.every((value) => Math.abs(value ?? 0) < 1e-3) ? ".2~e" : ".3~g",
  };
  return {
    data: { values: rows },
    transform: [
      { calculate: "split(datum.values, ' ')", as: "text" },
      { calculate: `sequence(0, ${columns})`, as: "column" },
      { flatten: ["text", "column"] },
      { filter: "datum.text !== '-'" },
      { calculate: "toNumber(datum.text)", as: "value" },
      { calculate: "datum.left + datum.column * datum.cellWidth", as: "x" },
      { calculate: "datum.x + datum.cellWidth", as: "right" },
      { calculate: `datum.y + ${height}`, as: "top" },
    ],
    mark: { type: "rect", clip: true, x2Offset: OVERLAP, y2Offset: -OVERLAP, aria: false },
    encoding: {
      ...frame,
      x2: { field: "right" },
      y2: { field: "top" },
      fill: {
        field: "value",
        type: "quantitative",
        title,
        scale: { scheme, ...log && { type: "log" }, ...domain && { domain, clamp: true } },
        legend: colours.legend ? legend : null,
      },
      tooltip: [{ field: "value", type: "quantitative", title }],
    },
  };
}
