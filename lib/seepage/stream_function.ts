// The stream function of steady flow, whose level lines are the flow lines of a flow net.
//
// No node gains or loses water, so the flows along the links around it add up to nothing. The
// function therefore has one value in each triangle, which rises by a link's flow as that link is
// crossed. A node takes the mean of the values around it.

import type { Mesh } from "../geometry/mesh/mesh.ts";
import { trianglesOf } from "./control_volumes.ts";

/** The flow along each link of a mesh, in m³ per m a day. A pair of nodes may have several. */
export interface LinkFlows {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly flow: Float64Array;
}

/** At each node, in the flows' unit and from 0 up. `ratios` are as in `controlVolumes`. */
export function streamFunction(
  mesh: Mesh,
  ratios: readonly number[] | undefined,
  links: LinkFlows,
): Float64Array {
  const count = mesh.x.length, edgeOf = (from: number, to: number): number => from * count + to;
  const flows = new Map<number, number>();
  const add = (edge: number, flow: number): unknown =>
    flows.set(edge, (flows.get(edge) ?? 0) + flow);
  links.flow.forEach((flow, at) => {
    add(edgeOf(links.from[at], links.to[at]), flow);
    add(edgeOf(links.to[at], links.from[at]), -flow);
  });
  const triangles = [...mesh.material.keys()].flatMap((at) => trianglesOf(mesh, at, ratios));
  const edgesOf = ([a, b, c]: number[]): number[][] => [[a, b], [b, c], [c, a]];
  const onLeft = new Map(
    triangles.flatMap((corners, at) => edgesOf(corners).map(([a, b]) => [edgeOf(a, b), at])),
  );

  // A node on the edge of the mesh takes the values just outside it, and no others.
  const [inside, outside] = [0, 1].map(() => Array.from(mesh.x, (): number[] => []));
  const values = new Map<number, number>();
  for (const first of triangles.keys()) {
    if (values.has(first)) continue;
    values.set(first, 0);
    const reached = [first];
    for (const triangle of reached) {
      for (const [from, to] of edgesOf(triangles[triangle])) {
        const value = values.get(triangle)!, beyond = value - (flows.get(edgeOf(from, to)) ?? 0);
        const next = onLeft.get(edgeOf(to, from));
        inside[from].push(value);
        if (next === undefined) {
          outside[from].push(beyond);
          outside[to].push(beyond);
        } else if (!values.has(next)) {
          values.set(next, beyond);
          reached.push(next);
        }
      }
    }
  }
  const atNodes = Float64Array.from(inside, (around, node) => {
    const taken = outside[node].length ? outside[node] : around;
    return taken.reduce((sum, value) => sum + value) / taken.length;
  });
  const least = atNodes.reduce((a, b) => Math.min(a, b));
  return atNodes.map((value) => value - least);
}
