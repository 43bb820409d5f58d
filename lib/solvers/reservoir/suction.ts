// The one pressure that a stability method is handed: u in saturated soil, and under a suction ψ the
// negative pressure p for which −p·tan φ′ is the strength that the suction adds. That is
//
//     ψ·Sₑ·tan φ′               by default (Deng et al. 2025, equation 8), or
//     min(ψ, greatest)·tan φᵇ   in a material with a `suctionFrictionAngle`, as Fredlund has it.
//
// A node between two materials takes the less negative pressure.

import { cornersOf, type Mesh } from "../../geometry/mesh/mesh.ts";
import { materialNames } from "../../model/section_of.ts";
import type { Material, Model } from "../../model/types/model.ts";
import { countsSuction, takesSeepageSuction } from "../../model/water.ts";
import { radians } from "../../numerics/angles.ts";
import type { FlowState } from "../../seepage/richards.ts";
import { meanSoil } from "../../soil/section_soil.ts";
import type { DrawnSoil } from "../section_solver.ts";
import type { SectionFlow } from "./section_flow.ts";

/** A draw of tan φ′ below this is taken as this, which errs towards less strength from suction. */
const LEAST_FRICTION = 0.05;

/** The model for the stability method, without the φᵇ that the pressure already accounts for. */
export function withoutSuctionAngles(model: Model): Model {
  const plain = (material: Material): Material => {
    const { suctionFrictionAngle: _angle, greatestSuction: _greatest, ...rest } = material;
    return takesSeepageSuction(material) ? rest : material;
  };
  const materials = Object.entries(model.materials).map(([name, each]) => [name, plain(each)]);
  return { ...model, materials: Object.fromEntries(materials) };
}

function nodesOf(mesh: Mesh, material: number): number[] {
  const elements = [...mesh.material.keys()].filter((at) => mesh.material[at] === material);
  return [...new Set(elements.flatMap((element) => cornersOf(mesh, element)))];
}

/** Gives a function from a state of a realisation, or of the mean soil, to that pressure in kPa. */
export function strengthPressure(
  model: Model,
  { mesh, waterUnitWeight }: SectionFlow,
): (state: FlowState, realisation?: DrawnSoil) => Float64Array {
  const names = materialNames(model), counts = countsSuction(model), mean = meanSoil(model);
  const someHaveAngles = counts && names.some((name) => takesSeepageSuction(model.materials[name]));
  const nodes = someHaveAngles ? names.map((_, material) => nodesOf(mesh, material)) : [];
  return ({ heads, saturation }, realisation) => {
    const pressure = new Float64Array(heads.length), least = counts ? -Infinity : 0;
    for (let node = 0; node < heads.length; node++) {
      pressure[node] = Math.max(least, waterUnitWeight * heads[node] * saturation[node]);
    }
    if (!someHaveAngles) return pressure;

    const { soil, batch = mean, row = 0 } = realisation ?? {};
    const { materials } = batch.modelOf?.(row) ?? model;
    const found = pressure.map((each, node) => heads[node] < 0 ? -Infinity : each);
    names.forEach((name, material) => {
      const { suctionFrictionAngle, greatestSuction = Infinity } = materials[name];
      const friction = batch.materials[material].tanFrictionAngle;
      const frictionAt = (node: number): number =>
        typeof friction === "number" ? friction : friction[
          row * soil!.cells[material] + soil!.cellAt(material, mesh.x[node], mesh.y[node])
        ];
      const hasAngle = takesSeepageSuction(materials[name]);
      const tanSuctionAngle = Math.tan(radians(suctionFrictionAngle ?? 0));
      for (const node of nodes[material].filter((node) => heads[node] < 0)) {
        const added = Math.min(-waterUnitWeight * heads[node], greatestSuction) * tanSuctionAngle;
        const here = hasAngle
          ? -added / Math.max(LEAST_FRICTION, frictionAt(node))
          : pressure[node];
        found[node] = Math.max(found[node], here);
      }
    });
    return found;
  };
}
