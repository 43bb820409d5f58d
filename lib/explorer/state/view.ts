// Where a section lies on the screen, at true scale.

import type { Point } from "../../geometry/lines.ts";
import type { Bounds } from "./scene.ts";

export interface View {
  /** The size of the drawing, in pixels. */
  readonly width: number;
  readonly height: number;
  /** Pixels for each m. */
  readonly scale: number;
  toPixels(point: Point): Point;
  toMetres(pixel: Point): Point;
}

/** In pixels: room for the axes, and above the ground for its loads and the factor of safety. */
const MARGINS = { left: 40, right: 20, top: 72, bottom: 40 };
/** A section that fills less of its frame than this is fitted again. */
const LEAST_FILL = 0.7;
/** So is one that rises above its frame by more than this share of the height. */
const MOST_OVERHANG = 0.1;

/** The frame to draw in. It stays for as long as it suits `bounds`, so that the picture is still. */
export function frameFor(bounds: Bounds, frame: Bounds = bounds): Bounds {
  const fits = bounds.left >= frame.left && bounds.right <= frame.right &&
    bounds.bottom >= frame.bottom &&
    bounds.top <= frame.top + MOST_OVERHANG * (frame.top - frame.bottom);
  const fills = bounds.right - bounds.left > LEAST_FILL * (frame.right - frame.left);
  return fits && fills ? frame : bounds;
}

export function viewOf({ left, right, bottom, top }: Bounds, width: number, height: number): View {
  const across = Math.max(1, width - MARGINS.left - MARGINS.right);
  const up = Math.max(1, height - MARGINS.top - MARGINS.bottom);
  const scale = Math.min(across / (right - left), up / (top - bottom));
  const start = MARGINS.left + (across - scale * (right - left)) / 2;
  const floor = height - MARGINS.bottom - (up - scale * (top - bottom)) / 2;
  return {
    width,
    height,
    scale,
    toPixels: ([x, y]) => [start + scale * (x - left), floor - scale * (y - bottom)],
    toMetres: (
      [across, down],
    ) => [left + (across - start) / scale, bottom + (floor - down) / scale],
  };
}
