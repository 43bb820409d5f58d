// What a mesh's readers of water and of strength share, none of which a realisation changes.

import type { CrossSection } from "../../../geometry/cross_section.ts";
import { elementGeometry, type Mesh } from "../../../geometry/mesh/mesh.ts";
import { placeIn } from "../../../model/laws.ts";
import type { Place } from "../../../model/laws/law.ts";
import { materialsOf } from "../../../model/section_of.ts";
import type { Model } from "../../../model/types/model.ts";
import { once } from "../../once.ts";
import { elementValues, type Layout } from "./element_values.ts";
import { overburden } from "./overburden.ts";

export interface MeshedGround {
  readonly mesh: Mesh;
  readonly centres: { readonly x: Float64Array; readonly y: Float64Array };
  /** The place of each element's centre. */
  places(): readonly Place[];
  /** Whether any material's unit weight is random. */
  readonly weightVaries: boolean;
  /** Fills an array with a property of each element. */
  readonly fill: ReturnType<typeof elementValues>;
  /** The weight of the soil above each node, and above each element's centre. */
  aboveNodes(): ReturnType<typeof overburden>;
  aboveCentres(): ReturnType<typeof overburden>;
}

export function meshedGround(
  model: Model,
  section: CrossSection,
  mesh: Mesh,
  layout: Layout,
): MeshedGround {
  const centres = elementGeometry(mesh), { x, y } = centres;
  const weightVaries = materialsOf(model).some(({ unitWeight }) => typeof unitWeight === "object");
  const step = weightVaries && layout.grid ? layout.grid.cellSize[1] : Infinity;
  const columns = { step, slack: mesh.elementSize / 1000 };
  return {
    mesh,
    centres,
    weightVaries,
    places: once(() =>
      Array.from(mesh.material, (which, at) => placeIn(section, which, x[at], y[at]))
    ),
    fill: elementValues(mesh, layout, centres),
    aboveNodes: once(() => overburden(mesh, section, layout, columns)),
    aboveCentres: once(() => overburden(centres, section, layout, columns)),
  };
}
