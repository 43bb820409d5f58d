import { assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { basename, join } from "node:path";
import { analyse, InputError, realisation, saveVtk, vary } from "slipfield";
import { signedArea } from "../../lib/geometry/lines.ts";
import { vtkText } from "../../lib/geometry/vtk.ts";
import { temporaryFolder } from "../helpers.ts";
import { BANK, CLAY, HERE } from "./slopes.ts";

/** Each array of a file by its name, read as VTK's description of the format says. */
function arraysOf(text) {
  const kinds = { Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array };
  return Object.fromEntries(
    [...text.matchAll(/<DataArray type="(\w+)" Name="([^"]*)"[^>]*>([^<]*)</g)].map(
      ([, type, name, data]) => {
        const { buffer } = Uint8Array.fromBase64(data);
        assertEquals(new DataView(buffer).getUint32(0, true), buffer.byteLength - 4);
        return [name, [...new kinds[type](buffer.slice(4))]];
      },
    ),
  );
}

function areaOf({ Points, connectivity, offsets }) {
  return offsets.map((end, cell) => connectivity.slice(offsets[cell - 1] ?? 0, end))
    .reduce(
      (sum, corners) =>
        sum + signedArea(corners.map((point) => Points.slice(3 * point, 3 * point + 2))),
      0,
    );
}

Deno.test("a realisation's soil, mechanism and slip line are saved for ParaView", async () => {
  using folder = temporaryFolder();
  const model = vary(BANK, {
    stability: { method: "strength-reduction", elementSize: 1.5 },
    "water.ru": 0.25,
  });
  const one = await realisation(model, 0),
    paths = await saveVtk(one, join(folder.path, "out", "one"));
  assertEquals(paths.map((path) => basename(path)), [
    "one-soil.vtu",
    "one-mechanism.vtu",
    "one-slip.vtu",
  ]);
  const [soil, mechanism] = paths.map((path) => arraysOf(Deno.readTextFileSync(path)));
  assertEquals(soil.cohesion, one.soil.properties.cohesion.filter((value) => value !== null));
  assertEquals(areaOf(soil), 2 * soil.cohesion.length);
  assertAlmostEquals(soil.porePressure[0], 0.25 * 20 * 9.5, 1e-9);
  assertAlmostEquals(areaOf(mechanism), 225, 1e-6);
  assertEquals(mechanism.velocity.slice(3, 6), [...one.mechanism.movement[1], 0]);
  const plane = await analyse(vary(CLAY, { reliability: undefined }), HERE);
  await assertRejects(() => saveVtk(plane, join(folder.path, "none")), InputError, "no mesh");
});

Deno.test("a solid of eight points is a hexahedron", () => {
  const points = [0, 1].flatMap((z) => [[0, 0, z], [1, 0, z], [1, 1, z], [0, 1, z]]);
  const text = vtkText({
    points,
    cells: [[...points.keys()]],
    dimension: 3,
    cellData: { "a<b": [null] },
  });
  const { types, Points, "a&#60;b": values } = arraysOf(text);
  assertEquals([types, Points, values], [[12], points.flat(), [NaN]]);
});
