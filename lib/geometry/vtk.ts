// Any mesh, in two dimensions or three, as a file of VTK's XML format for unstructured grids (.vtu).

/** A value for each point or cell: a number, null where there is none, or a vector. */
export type VtkValues = readonly (number | null | readonly number[])[];

export interface VtkMesh {
  /** Two or three coordinates each. */
  readonly points: readonly (readonly number[])[];
  /** The points of each cell, in VTK's order: anticlockwise, and for a solid its base first. */
  readonly cells: readonly (readonly number[])[];
  /** Whether its cells are lines, plane figures or solids. */
  readonly dimension: 1 | 2 | 3;
  readonly pointData?: Readonly<Record<string, VtkValues>>;
  readonly cellData?: Readonly<Record<string, VtkValues>>;
}

/** VTK's number for each kind of cell, by its dimension and then by how many points it has. */
const CELL_TYPES: Readonly<Record<number, Readonly<Record<number, number>>>> = {
  1: { 2: 3 },
  2: { 3: 5, 4: 9 },
  3: { 4: 10, 5: 14, 6: 13, 8: 12 },
};

const ARRAYS = { Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array };

/** Binary, since not every reader takes NaN in text. Its length in bytes goes before the data. */
function dataArray(
  name: string,
  type: keyof typeof ARRAYS,
  values: number[],
  components = 1,
): string {
  const data = new Uint8Array(new ARRAYS[type](values).buffer);
  const bytes = new Uint8Array(4 + data.length);
  new DataView(bytes.buffer).setUint32(0, data.length, true);
  bytes.set(data, 4);
  const escaped = name.replaceAll(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const width = components > 1 ? ` NumberOfComponents="${components}"` : "";
  return `<DataArray type="${type}" Name="${escaped}"${width} format="binary">` +
    `${bytes.toBase64()}</DataArray>`;
}

function quantity([name, values]: [string, VtkValues]): string {
  if (!Array.isArray(values[0])) {
    return dataArray(name, "Float64", values.map((value) => value as number | null ?? NaN));
  }
  const vectors = values as readonly (readonly number[])[];
  return dataArray(name, "Float64", vectors.flatMap(([x, y, z = 0]) => [x, y, z]), 3);
}

export function vtkText(
  { points, cells, dimension, pointData = {}, cellData = {} }: VtkMesh,
): string {
  let end = 0;
  const types = cells.map(({ length }) => CELL_TYPES[dimension][length]);
  if (types.includes(undefined!)) throw new Error("A cell has no kind in VTK.");
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">',
    `<UnstructuredGrid><Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">`,
    `<Points>${quantity(["Points", points])}</Points>`,
    "<Cells>",
    dataArray("connectivity", "Int32", cells.flat()),
    dataArray("offsets", "Int32", cells.map(({ length }) => end += length)),
    dataArray("types", "UInt8", types),
    "</Cells>",
    `<PointData>${Object.entries(pointData).map(quantity).join("\n")}</PointData>`,
    `<CellData>${Object.entries(cellData).map(quantity).join("\n")}</CellData>`,
    "</Piece></UnstructuredGrid>",
    "</VTKFile>\n",
  ].join("\n");
}
