// The loads and water of one realisation, as the doubles that `inputs.simd.ts` names.

import { type Bar, barLength } from "../../../geometry/bars.ts";
import { levelAt } from "../../../geometry/lines.ts";
import { hasOwnWater, isWetSoil, type MaterialLayout, type Problem, ruIn } from "../problem.ts";
import { BY_NORMAL_STRESS, BY_VERTICAL_STRESS, NO_LAW } from "./record.ts";

/** How many fields each class of `inputs.simd.ts` has. */
const HEADER_DOUBLES = 10, SURCHARGE_DOUBLES = 4, LINE_LOAD_DOUBLES = 5;
const BAR_DOUBLES = 11, MATERIAL_DOUBLES = 6;
/** The ground is read this far, in m, to each side of a line load. */
const ASIDE = 1e-7;

function packedBar(bar: Bar, bottom: number): number[] {
  const { head, tail, shear } = bar, length = barLength(bar);
  return [
    head[0],
    head[1] - bottom,
    (tail[0] - head[0]) / length,
    (tail[1] - head[1]) / length,
    length,
    shear ?? bar.tensile,
    bar.bond,
    bar.bondLength,
    bar.headCapacity,
    Number(shear !== undefined),
    Number(bar.active),
  ];
}

/** Where the tables lie, in bytes from the inputs. */
export interface TablePlaces {
  readonly tangents: readonly number[];
  readonly saturation: number;
}

/** The most doubles that `packedInputs` can give for any realisation of `problem`. */
export function mostInputs({ loads, waters }: Problem): number {
  return HEADER_DOUBLES + SURCHARGE_DOUBLES * loads.tractions.length +
    LINE_LOAD_DOUBLES * loads.pointForces.length +
    BAR_DOUBLES * loads.bars.length + MATERIAL_DOUBLES * waters.length;
}

/** The inputs of `problem`, for slices that were cut with the surcharges of `asCut`. */
export function packedInputs(
  problem: Problem,
  asCut: Problem,
  materials: readonly MaterialLayout[],
  places: TablePlaces,
): number[] {
  const { loads, waters, section: { ground, bottom } } = problem;
  const doubles = new Array<number>(HEADER_DOUBLES).fill(0), starts = [8 * doubles.length];
  loads.tractions.forEach(({ from, to, pressure, pressureTo }, index) => {
    const cut = asCut.loads.tractions[index];
    const first = pressure - cut.pressure, last = pressureTo - cut.pressureTo;
    if (first !== 0 || last !== 0) doubles.push(from, to, first, (last - first) / (to - from));
  });
  starts.push(8 * doubles.length);
  for (const { x, vertical, horizontal } of loads.pointForces) {
    const [left, right] = [x - ASIDE, x + ASIDE].map((aside) => levelAt(ground, aside) - bottom);
    doubles.push(x, left, right, vertical, horizontal);
  }
  starts.push(8 * doubles.length);
  for (const bar of loads.bars) doubles.push(...packedBar(bar, bottom));
  starts.push(8 * doubles.length);

  const byMaterial = waters.some(isWetSoil) || materials.some(({ envelope }) => envelope);
  const isPlain = !byMaterial && doubles.length === HEADER_DOUBLES;
  waters.forEach((water, index) => {
    const stress = materials[index].envelope?.stress;
    doubles.push(
      ruIn(problem, water),
      Number(!hasOwnWater(water)),
      water.tanSuctionAngle ?? 0,
      water.greatestSuction,
      !stress ? NO_LAW : stress === "normal" ? BY_NORMAL_STRESS : BY_VERTICAL_STRESS,
      places.tangents[index],
    );
  });
  const header = [loads.kh, loads.kv, problem.ru, Number(isPlain), Number(byMaterial), ...starts];
  doubles.splice(0, HEADER_DOUBLES, ...header, places.saturation);
  return doubles;
}
