// What an analysis found, as files for ParaView.

import { dirname } from "node:path";
import { InputError, quote } from "../errors.ts";
import type { CellMap } from "../geometry/cell_grid.ts";
import { type VtkMesh, vtkText } from "../geometry/vtk.ts";
import type { Solution } from "../model/types/result.ts";
import type { SeepageResult } from "../model/types/seepage.ts";
import type { SoilMap } from "../model/types/soil.ts";
import type { Realisation } from "./realisation.ts";
import {
  gridMesh,
  linesMesh,
  mechanismMesh,
  slideMesh,
  soilMesh,
  waterMesh,
} from "./vtk_meshes.ts";

type Source = Solution | Realisation | SoilMap | CellMap | SeepageResult;

/** Every file that a source can have, by the word that ends its name. */
export const VTK_PARTS = ["soil", "field", "water", "mechanism", "slip"] as const;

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
