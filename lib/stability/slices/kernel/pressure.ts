// Pore pressure from a mesh: writes the mesh into the kernel's memory for `pressure.simd.ts`, and
// has the kernel interpolate in it.

import { elementBuckets } from "../../../geometry/mesh/buckets.ts";
import { elementCount, type Mesh } from "../../../geometry/mesh/mesh.ts";
import { type MeshPoint, pointLocator } from "../../../geometry/mesh/points.ts";
import { type Profile, toSection } from "../profile.ts";
import * as kernel from "./equilibrium.wasm";
import * as at from "./record.ts";
import { keep, space } from "./workspace.ts";

/** Along the side of an element. More would save tries, but would not fit the processor's cache. */
const BUCKETS_ACROSS = 2;

interface PackedMesh {
  readonly address: number;
  readonly generation: number;
  /** Made when first needed. */
  nearest?: (x: number, y: number) => MeshPoint;
}

/** Writes how the weights of b and of c in the triangle abc change with x and with y. */
function writeSlopes({ x, y }: Mesh, a: number, b: number, c: number, start: number): void {
  const bx = x[b] - x[a], by = y[b] - y[a], cx = x[c] - x[a], cy = y[c] - y[a];
  const twiceArea = bx * cy - by * cx, { doubles } = space;
  doubles[start + at.ELEMENT_SECOND] = cy / twiceArea;
  doubles[start + at.ELEMENT_SECOND + 2] = -cx / twiceArea;
  doubles[start + at.ELEMENT_THIRD] = -by / twiceArea;
  doubles[start + at.ELEMENT_THIRD + 2] = bx / twiceArea;
}

/** A triangle fills both lanes. */
function writeElement(mesh: Mesh, element: number, start: number): void {
  const { corners } = mesh, first = 4 * element, { doubles, integers } = space;
  const a = corners[first], b = corners[first + 1], c = corners[first + 2], d = corners[first + 3];
  doubles[start + at.ELEMENT_ORIGIN] = mesh.x[a];
  doubles[start + at.ELEMENT_ORIGIN + 1] = mesh.y[a];
  writeSlopes(mesh, a, b, c, start);
  writeSlopes(mesh, a, d < 0 ? b : c, d < 0 ? c : d, start + 1);
  for (let corner = 0; corner < 4; corner++) {
    integers[2 * (start + at.ELEMENT_NODES) + corner] = corners[first + corner];
  }
}

function pack(mesh: Mesh): PackedMesh {
  const buckets = elementBuckets(mesh, mesh.elementSize / BUCKETS_ACROSS);
  const { left, bottom, size, columns, rows, starts, elements } = buckets;
  const count = elementCount(mesh), toStarts = 8 * (at.MESH_HEADER_SIZE + count * at.ELEMENT_SIZE);
  const toMembers = toStarts + starts.byteLength, address = keep(toMembers + elements.byteLength);
  space.doubles.set([left, bottom, columns - 1, rows - 1, size, toStarts, toMembers], address / 8);
  for (let element = 0; element < count; element++) {
    writeElement(mesh, element, address / 8 + at.MESH_HEADER_SIZE + element * at.ELEMENT_SIZE);
  }
  space.integers.set(starts, (address + toStarts) / 4);
  space.integers.set(elements, (address + toMembers) / 4);
  return { address, generation: space.generation };
}

const packed = new WeakMap<Mesh, PackedMesh>();

/** Adds to the mass at `record` the terms that give each base the pore pressure at its middle. */
export function addPressureTerms(profile: Profile, mesh: Mesh, record: number): void {
  let found = packed.get(mesh);
  if (found?.generation !== space.generation) packed.set(mesh, found = pack(mesh));
  const { originX, direction, soil: { pressure }, problem: { section: { bottom } } } = profile;
  const { address } = found, count = space.doubles[record / 8 + at.SLICE_COUNT];
  for (let slice = 0;; slice++) {
    slice = kernel.addPressureTerms(address, record, slice, pressure, originX, direction, bottom);
    if (slice === count) return;
    // A mesh leaves out the finest details of the ground. A base there takes the nearest point.
    const start = record / 8 + at.HEADER_SIZE + slice * at.SLICE_SIZE, { doubles } = space;
    const middle = toSection(profile, [doubles[start + at.X], doubles[start + at.Y]]);
    const { nodes, weights } = (found.nearest ??= pointLocator(mesh))(...middle);
    for (const [corner, node] of nodes.entries()) {
      kernel.addPressureTerm(record, slice, pressure + node, weights[corner]);
    }
  }
}
