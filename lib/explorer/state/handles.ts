// The parts of a model that can be dragged, and what moving each one changes.

import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import type { Model } from "../../model/types/model.ts";
import { atMeans } from "../../model/uncertain.ts";
import { stretchesOf } from "../../model/water.ts";
import { degrees, radians } from "../../numerics/angles.ts";
import { clamp } from "../../numerics/clamp.ts";
import { type Change, type Path, valueAt } from "./edit.ts";

export interface Handle {
  /** The same for as long as it is the same part of the model. */
  readonly id: string;
  readonly label: string;
  readonly kind: "ground" | "layer" | "water" | "load";
  /** Where it is drawn, in m. */
  readonly at: Point;
  /** Present if the handle is this whole line, and not the point `at`. */
  readonly line?: Polyline;
  /** The one coordinate that it moves in, if not in both. */
  readonly only?: "x" | "y";
  moved(dx: number, dy: number): Change[];
  /** The changes that add a point beside it, or at x on its line. */
  added?(x?: number): Change[];
  readonly removed?: Change[];
}

/** A line with more points than this was surveyed or traced, and is moved only as a whole. */
const MOST_POINTS = 60;

/** A coordinate without the last digits that sums of decimals leave. */
function tidy(value: number): number {
  return Number(value.toFixed(6)) + 0;
}

/** Moves every corner of a region that lies at `from`, so that regions go on meeting. */
function cornersMoved({ section }: Model, from: Point, to: Point): Change[] {
  return (section.regions ?? []).flatMap(({ polygon }, region) =>
    polygon.flatMap(([x, y], corner) =>
      x === from[0] && y === from[1]
        ? { path: ["section", "regions", region, "polygon", corner], value: to }
        : []
    )
  );
}

function lineHandles(
  model: Model,
  path: Path,
  { name, kind, removed }: { name: string; kind: Handle["kind"]; removed?: Change[] },
): Handle[] {
  const line = valueAt(model, path) as Polyline | undefined, id = JSON.stringify(path);
  if (!line) return [];
  // A rise of the water is drawn, but is no part of the line as the model states it.
  const drawn = valueAt(atMeans(model), path) as Polyline;
  const isGround = kind === "ground", lowest = isGround ? model.section.bottom! : -Infinity;
  const withPointAt = (x: number): Change[] => [{
    path,
    value: line.toSpliced(line.findLastIndex(([other]) => other <= x) + 1, 0, [
      tidy(x),
      tidy(levelAt(line, x)),
    ]),
  }];
  const points = line.length > MOST_POINTS ? [] : line.map(([x, y], at): Handle => ({
    id: `${id}${at}`,
    label: `${name}, point ${at + 1}`,
    kind,
    at: drawn[at],
    moved(dx, dy) {
      const to: Point = [
        clamp(tidy(x + dx), line[at - 1]?.[0] ?? -Infinity, line[at + 1]?.[0] ?? Infinity),
        Math.max(lowest, tidy(y + dy)),
      ];
      return [
        { path: [...path, at], value: to },
        ...isGround ? cornersMoved(model, [x, y], to) : [],
      ];
    },
    added: () => withPointAt((x + ((line[at + 1] ?? line[at - 1])?.[0] ?? x + 2)) / 2),
    removed: line.length > 2 ? [{ path, value: line.toSpliced(at, 1) }] : undefined,
  }));
  const { ground } = model.section, [left, right] = [ground![0][0], ground!.at(-1)![0]];
  const middle = (left + right) / 2;
  const whole: Handle = {
    id,
    label: name,
    kind,
    at: [middle, levelAt(drawn, middle)],
    line: [
      [Math.min(left, drawn[0][0]), drawn[0][1]],
      ...drawn,
      [Math.max(right, drawn.at(-1)![0]), drawn.at(-1)![1]],
    ],
    only: "y",
    moved: (_, dy) => [{ path, value: line.map(([x, y]) => [x, Math.max(lowest, tidy(y + dy))]) }],
    added: (x = middle) => withPointAt(x),
    removed,
  };
  return [whole, ...points];
}

/** The corners of the regions, each once. Those that are points of the ground move with it. */
function regionHandles(model: Model): Handle[] {
  const taken = new Set(model.section.ground!.map(String));
  return (model.section.regions ?? []).flatMap(({ material, polygon }, region) =>
    polygon.flatMap((at, corner): Handle[] => {
      if (polygon.length > MOST_POINTS || taken.has(String(at))) return [];
      taken.add(String(at));
      return [{
        id: `region ${region} ${corner}`,
        label: `${material}, corner ${corner + 1}`,
        kind: "layer",
        at,
        moved: (dx, dy) => cornersMoved(model, at, [tidy(at[0] + dx), tidy(at[1] + dy)]),
      }];
    })
  );
}

/** Removes an item of a list, or the list with its last item. */
function withoutItem(model: Model, key: string, index: number): Change[] {
  const isLast = (valueAt(model, [key]) as unknown[]).length === 1;
  return [{ path: isLast ? [key] : [key, index], value: undefined }];
}

function loadHandles(model: Model): Handle[] {
  const ground = model.section.ground!, [left, right] = [ground[0][0], ground.at(-1)![0]];
  /** A handle on the ground that moves the `keys` of one load, all by the same distance. */
  function sliding(list: string, index: number, label: string, keys: string[]): Handle {
    const places = keys.map((key) => valueAt(model, [list, index, key]) as number);
    const x = clamp((places[0] + places.at(-1)!) / 2, left, right);
    const [least, most] = [Math.min(0, left - places[0]), Math.max(0, right - places.at(-1)!)];
    return {
      id: `${list} ${index} ${keys}`,
      label,
      kind: "load",
      at: [x, levelAt(ground, x)],
      only: "x",
      moved: (dx) =>
        keys.map((key, at) => ({
          path: [list, index, key],
          value: tidy(places[at] + clamp(dx, least, most)),
        })),
      removed: withoutItem(model, list, index),
    };
  }
  return [
    ...(model.surcharges ?? []).flatMap((_, at) => [
      sliding("surcharges", at, `Surcharge ${at + 1}, left end`, ["from"]),
      sliding("surcharges", at, `Surcharge ${at + 1}`, ["from", "to"]),
      sliding("surcharges", at, `Surcharge ${at + 1}, right end`, ["to"]),
    ]),
    ...(model.lineLoads ?? []).map((_, at) =>
      sliding("lineLoads", at, `Line load ${at + 1}`, ["x"])
    ),
  ];
}

/** A handle for each boundary of seepage whose level does not change with time. */
function levelHandles(model: Model): Handle[] {
  return stretchesOf(atMeans(model)).flatMap(({ on, from, to, levels }, index): Handle[] => {
    const level = model.water!.boundaries?.[index].level;
    if (typeof level !== "number") return [];
    const x = on === "left" ? from : on === "right" ? to : (from + to) / 2;
    return [{
      id: `boundary ${index}`,
      label: `Water level ${index + 1}`,
      kind: "water",
      at: [x, levels![0][1]],
      only: "y",
      moved: (
        _,
        dy,
      ) => [{ path: ["water", "boundaries", index, "level"], value: tidy(level + dy) }],
    }];
  });
}

function barHandles(model: Model): Handle[] {
  return (model.reinforcement ?? []).flatMap((bar, index) =>
    (["head", "tail"] as const).map((end): Handle => ({
      id: `bar ${index} ${end}`,
      label: `Bar ${index + 1}, ${end}`,
      kind: "layer",
      at: bar[end],
      moved: (dx, dy) => [{
        path: ["reinforcement", index, end],
        value: [tidy(bar[end][0] + dx), tidy(bar[end][1] + dy)],
      }],
      removed: withoutItem(model, "reinforcement", index),
    }))
  );
}

function infiniteHandles(model: Model): Handle[] {
  const { angle, depth, waterDepth } = atMeans(model).section.infinite!;
  const fall = Math.tan(radians(angle)), arm = depth / Math.max(1, fall);
  /** Adds to a number, or to the mean of a distribution. */
  function shifted(key: string, by: number): Change[] {
    const stated = ["section", "infinite", key];
    // A water table that has no depth of its own comes from `water.rise`, which counts upwards.
    const isRise = valueAt(model, stated) === undefined, own = isRise ? ["water", "rise"] : stated;
    const path = typeof valueAt(model, own) === "number" ? own : [...own, "mean"];
    const value = valueAt(model, path) as number | undefined;
    return value === undefined
      ? []
      : [{ path, value: Math.max(0, tidy(isRise ? value - by : value + by)) }];
  }
  /** The change of angle, to a tenth of a degree, that lifts the ground by `dy` at the handle. */
  const turn = (dy: number): number =>
    Math.round(10 * (degrees(Math.atan(fall + dy / arm)) - angle)) / 10;
  const handle = (
    label: string,
    kind: Handle["kind"],
    at: Point,
    moved: Handle["moved"],
  ): Handle => (
    { id: label, label, kind, at, only: "y", moved }
  );
  return [
    handle("Slope angle", "ground", [-arm, arm * fall], (_, dy) => shifted("angle", turn(dy))),
    handle("Firm ground", "layer", [0, -depth], (_, dy) => shifted("depth", -dy)),
    ...waterDepth === undefined ? [] : [{
      ...handle(
        "Water table",
        "water",
        [arm / 2, -arm / 2 * fall - waterDepth],
        (_, dy) => shifted("waterDepth", -dy),
      ),
      removed: [{ path: ["section", "infinite", "waterDepth"], value: undefined }],
    }],
  ];
}

export function handlesOf(model: Model): Handle[] {
  if (model.section.infinite) return infiniteHandles(model);
  const water = ["water", "piezometricLine"],
    isAllWater = Object.keys(model.water ?? {}).length < 2;
  return [
    ...(model.section.layers ?? []).flatMap(({ material }, at) =>
      lineHandles(model, ["section", "layers", at, "top"], {
        name: `Top of ${material}`,
        kind: "layer",
        removed: [{ path: ["section", "layers", at], value: undefined }],
      })
    ),
    ...regionHandles(model),
    ...barHandles(model),
    ...levelHandles(model),
    ...Object.keys(model.materials).flatMap((name) =>
      lineHandles(model, ["materials", name, "piezometricLine"], {
        name: `Water in ${name}`,
        kind: "water",
      })
    ),
    ...lineHandles(model, water, {
      name: "Water line",
      kind: "water",
      removed: [{ path: isAllWater ? ["water"] : water, value: undefined }],
    }),
    ...lineHandles(model, ["section", "ground"], { name: "Ground", kind: "ground" }),
    ...loadHandles(model),
  ];
}
