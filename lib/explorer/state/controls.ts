// The numbers of a model that have a slider, and what setting each one changes.

import { PROPERTY_LABELS } from "../../charts/properties.ts";
import { PROPERTIES, PROPERTY_NAMES, randomProperties } from "../../model/properties.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Model, Property, PropertyName } from "../../model/types/model.ts";
import type { Addition } from "./additions.ts";
import { type Change, type Path, valueAt } from "./edit.ts";

export interface Control {
  readonly id: string;
  readonly label: string;
  readonly unit: string;
  readonly value: number;
  /** The ends of its slider. Its number field takes any value that the model allows. */
  readonly range: readonly [number, number];
  /** Whether the slider moves in equal ratios. */
  readonly log?: boolean;
  /** The label of the control whose scatter it sets. */
  readonly scatterOf?: string;
  changes(value: number): Change[];
}

export interface ControlGroup {
  readonly title: string;
  /** The number of its material, if it is one's. */
  readonly material?: number;
  readonly controls: readonly Control[];
  readonly addition?: Addition;
}

type Look = Pick<Control, "label" | "unit" | "range" | "log" | "scatterOf">;

/** The usual range of a property, where its bounds are far wider than any soil. */
const USUAL_RANGES: Partial<Record<PropertyName, readonly [number, number]>> = {
  frictionAngle: [0, 50],
  tanFrictionAngle: [0, 1.2],
  unitWeight: [10, 25],
};
const NEW_CORRELATION = { kernel: "exponential", scales: [20, 2] };

/** From 0 to a round number well above `value`. */
function rangeAbout(value: number): [number, number] {
  const most = Math.max(3 * value, value ? 0 : 20), power = 10 ** Math.floor(Math.log10(most));
  return [0, [1, 2, 5, 10].find((multiple) => multiple * power >= most)! * power];
}

function numberControl(model: Model, path: Path, look: Look): Control {
  const value = valueAt(model, path) as number | undefined ?? 0;
  return { ...look, id: JSON.stringify(path), value, changes: (value) => [{ path, value }] };
}

/** The controls of a number or a distribution: its mean, or its two ends, and its scatter. */
function inputControls(
  model: Model,
  path: Path,
  { range, ...look }: Omit<Look, "range"> & Partial<Look>,
  mayScatter: boolean = false,
): Control[] {
  const input = valueAt(model, path) as Property | undefined ?? 0, id = JSON.stringify(path);
  const own = (keys: Path, label: string = look.label): Control => {
    const at = [...path, ...keys], value = valueAt(model, at) as number | undefined ?? 0;
    const control = numberControl(model, at, { ...look, label, range: range ?? rangeAbout(value) });
    return { ...control, id: id + label };
  };
  const scatter = { id: `${id}scatter`, scatterOf: look.label };
  const cov = { ...scatter, label: "cov", unit: "", range: [0, 1] } as const;
  if (typeof input === "number") {
    const changes = (cov: number): Change[] =>
      cov > 0 ? [{ path, value: { distribution: "lognormal", mean: input, cov } }] : [];
    return [own([]), ...mayScatter && input > 0 ? [{ ...cov, value: 0, changes }] : []];
  }
  const { mean, sd } = input as { mean?: number; sd?: number };
  if (mean === undefined) {
    return [own(["min"], `${look.label}, least`), own(["max"], `${look.label}, greatest`)];
  }
  const spread = sd === undefined
    ? { ...numberControl(model, [...path, "cov"], cov), ...scatter }
    : { ...own(["sd"], "sd"), ...scatter, log: false, range: rangeAbout(sd) };
  const changes = (value: number): Change[] =>
    value === 0 ? [{ path, value: mean }] : spread.changes(value);
  return [own(["mean"]), { ...spread, changes }];
}

function materialGroup(model: Model, name: string, material: number): ControlGroup {
  const root = ["materials", name], { correlation } = model.materials[name];
  const properties = PROPERTY_NAMES.flatMap((property) => {
    const path = [...root, ...property.split(".")], { unit, bounds } = PROPERTIES[property];
    const given = valueAt(model, path), log = property === "conductivity";
    if (given === undefined || (PROPERTIES[property].hydraulic && !log)) return [];
    const label = PROPERTY_LABELS[property];
    const range = log
      ? [1e-10, 1e-2] as const
      : USUAL_RANGES[property] ?? (bounds[1] <= 100 ? bounds : undefined);
    const mayScatter = property !== "unitWeight";
    return inputControls(model, path, { label, unit: unit.trim(), range, log }, mayScatter);
  });
  const group = { title: name, material, controls: properties };
  if (randomProperties(model.materials[name]).length === 0) return group;
  const path = [...root, "correlation"];
  if (!correlation) {
    return {
      ...group,
      addition: { label: "Variation in space", changes: [{ path, value: NEW_CORRELATION }] },
    };
  }
  const scale = (axis: number, label: string, range: Look["range"]): Control =>
    numberControl(model, [...path, "scales", axis], { label, unit: "m", range, log: true });
  const rotation = { label: "Bedding angle", unit: "°", range: [-90, 90] } as const;
  const field = model.section.infinite ? [scale(1, "Scale with depth", [0.1, 50])] : [
    scale(0, "Scale along beds", [1, 200]),
    scale(1, "Scale across beds", [0.5, 50]),
    numberControl(model, [...path, "rotation"], rotation),
  ];
  return { ...group, controls: [...properties, ...field] };
}

function loadGroup(model: Model): ControlGroup {
  const given = (path: Path, label: string, unit: string): Control[] =>
    valueAt(model, path) === undefined ? [] : inputControls(model, path, { label, unit });
  const share = (path: Path, label: string): Control[] =>
    inputControls(model, path, { label, unit: "", range: [0, 0.5] });
  return {
    title: "Loads",
    controls: [
      ...share(["seismic", "kh"], "Earthquake kh"),
      ...model.water?.ru === undefined ? [] : share(["water", "ru"], "Pore pressure ru"),
      ...(model.surcharges ?? []).flatMap((_, at) => [
        ...given(["surcharges", at, "pressure"], `Surcharge ${at + 1}`, "kPa"),
        ...given(["surcharges", at, "pressureTo"], "… at its right end", "kPa"),
      ]),
      ...(model.lineLoads ?? []).flatMap((_, at) =>
        given(["lineLoads", at, "vertical"], `Line load ${at + 1}`, "kN/m")
      ),
    ],
  };
}

export function controlsOf(model: Model): ControlGroup[] {
  const { infinite } = model.section, path = ["section", "infinite"];
  const names = materialNames(model);
  const slope = infinite && {
    title: "Slope",
    controls: [
      ...inputControls(model, [...path, "angle"], { label: "Angle", unit: "°", range: [1, 70] }),
      ...inputControls(model, [...path, "depth"], { label: "Depth of soil", unit: "m" }),
    ],
  };
  return [
    ...slope ? [slope] : [],
    ...names.map((name, number) => materialGroup(model, name, number)),
    loadGroup(model),
  ];
}
