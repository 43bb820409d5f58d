// What an analysis found, as files for ParaView.

import { dirname } from "node:path";
import { InputError, quote } from "../../errors.ts";
import type { CellMap } from "../../geometry/cell_grid.ts";
import type { Polyline } from "../../geometry/lines.ts";
import { type VtkMesh, vtkText } from "../../geometry/vtk.ts";
import type { MechanismResult } from "../../model/types/continuum.ts";
import type { Solution } from "../../model/types/result.ts";
import type { SeepageResult } from "../../model/types/seepage.ts";
import type { SoilMap } from "../../model/types/soil.ts";
import type { Realisation } from "../realisation.ts";
import { slideMesh } from "./slide_vtk.ts";

type Source = Solution | Realisation | SoilMap | CellMap | SeepageResult;
type Columns = Readonly<Record<string, CellMap["values"]>>;

/** Every file that a source can have, by the word that ends its name. */
export const VTK_PARTS = ["soil", "field", "water", "mechanism", "slip"] as const;

/** The cells of a grid in which the first column has a value. */
function gridMesh({ left, bottom, cellSize, columns }: CellMap["grid"], data: Columns): VtkMesh {
  const [first] = Object.values(data),
    kept = [...first.keys()].filter((cell) => first[cell] !== null);
  const numbers = new Map<number, number>(), width = columns + 1;
  const cells = kept.map((cell) => {
    const corner = cell + Math.floor(cell / columns);
    return [corner, corner + 1, corner + width + 1, corner + width].map((point) => {
      if (!numbers.has(point)) numbers.set(point, numbers.size);
      return numbers.get(point)!;
    });
  });
  const points = [...numbers.keys()].map((point) => [
    left + point % width * cellSize[0],
    bottom + Math.floor(point / width) * cellSize[1],
  ]);
  const cellData = Object.entries(data).map((
    [name, values],
  ) => [name, kept.map((cell) => values[cell])]);
  return { points, cells, dimension: 2, cellData: Object.fromEntries(cellData) };
}

function soilMesh({ model, grid, materials, properties }: SoilMap, water?: CellMap): VtkMesh {
  const names = Object.keys(model.materials);
  const material = materials.map((name) => name === null ? null : names.indexOf(name));
  return gridMesh(grid, { material, ...properties, ...water && { porePressure: water.values } });
}

function waterMesh({ nodes, elements, times }: SeepageResult): VtkMesh {
  const data = times.flatMap(({ day, porePressure, saturation }) =>
    Object.entries({ porePressure, saturation })
      .map(([name, values]) => [times.length > 1 ? `${name}, day ${day}` : name, values])
  );
  return { points: nodes, cells: elements, dimension: 2, pointData: Object.fromEntries(data) };
}

function mechanismMesh(mechanism: MechanismResult, names: readonly string[]): VtkMesh {
  const { nodes, elements, materialNames, cohesion, frictionAngle, shearStrain } = mechanism;
  const material = mechanism.materials.map((number) => names.indexOf(materialNames[number]));
  return {
    points: nodes,
    cells: elements,
    dimension: nodes[0].length,
    pointData: { [mechanism.kind]: mechanism.movement },
    cellData: { material, cohesion, frictionAngle, shearStrain },
  };
}

function linesMesh(lines: readonly Polyline[]): VtkMesh {
  let start = 0;
  const cells = lines.flatMap(({ length }) => {
    const first = (start += length) - length;
    return Array.from({ length: length - 1 }, (_, at) => [first + at, first + at + 1]);
  });
  return { points: lines.flat(), cells, dimension: 1 };
}

function meshesOf(source: Source): Partial<Record<typeof VTK_PARTS[number], VtkMesh | false>> {
  if (typeof source !== "object" || source === null) return {};
  if ("properties" in source) return { soil: soilMesh(source) };
  if ("values" in source) return { field: gridMesh(source.grid, { value: source.values }) };
  if ("nodes" in source) return { water: waterMesh(source) };
  const { model, soil, porePressure, seepage, mechanism, surface, slide } = source as Partial<
    Realisation
  >;
  if (slide && model) {
    return { mechanism: slideMesh(slide, model.section.length!, Object.keys(model.materials)) };
  }
  const lines = mechanism?.slipLines ?? (surface?.polyline ? [surface.polyline] : []);
  return {
    soil: soil && soilMesh(soil, porePressure),
    water: seepage && waterMesh(seepage),
    mechanism: mechanism &&
      mechanismMesh(mechanism, model ? Object.keys(model.materials) : mechanism.materialNames),
    slip: lines.length > 0 && linesMesh(lines),
  };
}

/** The text of each file that a source has, by its path. */
export function vtkFiles(source: Source, stem: string): Record<string, string> {
  if (typeof stem !== "string" || stem === "") {
    throw new InputError(`stem is ${quote(stem)}; it must be the start of the files' paths.`);
  }
  const files = Object.entries(meshesOf(source))
    .flatMap(([part, mesh]) => mesh ? [[vtkPath(stem, part), vtkText(mesh)]] : []);
  if (files.length > 0) return Object.fromEntries(files);
  throw new InputError(
    "There is no mesh, field or slip line to save. Give what analyse, realisation, soilMap or " +
      "seepage gives, or a { grid, values }.",
  );
}

export function vtkPath(stem: string, part: string): string {
  return `${stem.replace(/\.vt[uk]$/i, "")}-${part}.vtu`;
}

/**
 * Saves the meshes, fields and mechanism of a result, a realisation, a soil map or a seepage, for
 * ParaView. Each goes in a file of its own, as in `STEM-soil.vtu`, in place of any of that name. It
 * gives their paths. A material's number is its place in the model's `materials`, from 0.
 */
export async function saveVtk(
  source: Solution | Realisation | SoilMap | CellMap | SeepageResult,
  stem: string,
): Promise<string[]> {
  const files = vtkFiles(source, stem);
  for (const [path, text] of Object.entries(files)) {
    try {
      await Deno.mkdir(dirname(path), { recursive: true });
      await Deno.writeTextFile(path, text);
    } catch (error) {
      throw new InputError(`${path} cannot be written: ${(error as Error).message}`);
    }
  }
  return Object.keys(files);
}
