// The parts that a button can add to a model, each in a place from which it is easily dragged.

import type { Model } from "../../model/types/model.ts";
import { atMeans } from "../../model/uncertain.ts";
import type { Change } from "./edit.ts";

export interface Addition {
  readonly label: string;
  readonly changes: Change[];
}

/** In kPa, as for traffic; and in kN/m, as for a light wall. */
const PRESSURE = 20, FORCE = 50;

export function additionsTo(model: Model): Addition[] {
  const { section: { ground, bottom, layers, infinite }, water, materials } = model;
  const round = (value: number): number => Number(value.toFixed(1));
  if (infinite) {
    const value = round(atMeans(model).section.infinite!.depth / 2);
    const changes = [{ path: ["section", "infinite", "waterDepth"], value }];
    return infinite.waterDepth === undefined && !water?.ru && !water?.rise
      ? [{ label: "Water", changes }]
      : [];
  }
  const [left, right] = [ground![0][0], ground!.at(-1)![0]], width = right - left;
  const crest = ground!.reduce((best, point) => point[1] > best[1] ? point : best);
  const toe = Math.min(...ground!.map(([, y]) => y));
  const from = round(Math.min(crest[0] + 0.04 * width, right - 0.2 * width));
  const appended = (key: "surcharges" | "lineLoads", value: object): Change[] => [
    { path: [key, model[key]?.length ?? 0], value },
  ];
  const isDry = Object.keys(water ?? {}).every((key) => key === "unitWeight");
  const level = round((bottom! + (layers?.at(-1)?.top?.[0][1] ?? crest[1])) / 2);
  let number = Object.keys(materials).length + 1;
  while (`soil ${number}` in materials) number++;
  const material = `soil ${number}`;
  return [
    isDry && {
      label: "Water",
      changes: [{
        path: ["water", "piezometricLine"],
        value: ground!.map(([x, y]) => [x, round((y + toe) / 2)]),
      }],
    },
    layers && {
      label: "Layer",
      changes: [
        { path: ["materials", material], value: materials[layers.at(-1)!.material] },
        { path: ["materials", material, "measurements"], value: undefined },
        {
          path: ["section", "layers", layers.length],
          value: { material, top: [[left, level], [right, level]] },
        },
      ],
    },
    {
      label: "Surcharge",
      changes: appended("surcharges", { from, to: round(from + 0.16 * width), pressure: PRESSURE }),
    },
    {
      label: "Line load",
      changes: appended("lineLoads", { x: round(from + 0.19 * width), vertical: FORCE }),
    },
  ].filter((addition) => !!addition);
}
