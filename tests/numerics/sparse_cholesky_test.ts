import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { sparseCholesky } from "../../lib/numerics/sparse/cholesky.ts";
import { addElement, blockMatrix, nodeGraph } from "../../lib/numerics/sparse/matrix.ts";
import { nestedDissection } from "../../lib/numerics/sparse/order.ts";
import { sparseSolver } from "../../lib/numerics/sparse/solve.ts";
import { standardNormals } from "../../lib/probability/streams.ts";
import { SEEDED } from "../helpers.ts";

/** A grid of squares, in which every `triangleEvery`-th has lost its fourth corner. */
function grid(columns, rows, triangleEvery = Infinity) {
  const nodes = Array.from({ length: (columns + 1) * (rows + 1) }, (_, node) => node);
  const elements = Array.from({ length: columns * rows }, (_, element) => {
    const first = element + Math.floor(element / columns), above = first + columns + 1;
    return [first, first + 1, above + 1, (element + 1) % triangleEvery ? above : -1];
  });
  const graph = nodeGraph(nodes.length, Int32Array.from(elements.flat()), 4);
  const x = nodes.map((node) => node % (columns + 1));
  const y = nodes.map((node) => Math.floor(node / (columns + 1)));
  return { nodes, elements, graph, order: nestedDissection(graph, [x, y]) };
}

function withUnitDiagonal({ nodes, graph }) {
  const matrix = blockMatrix(graph);
  for (const node of nodes) addElement(matrix, [node], [1, 0, 0, 1]);
  return matrix;
}

Deno.test("a sparse solve agrees with a dense one, whichever unknowns are fixed", async () => {
  const size = fc.integer({ min: 1, max: 5 });
  await fc.assert(
    fc.property(size, size, size, fc.nat(1000), (columns, rows, triangleEvery, seed) => {
      const mesh = grid(columns, rows, triangleEvery), unknowns = 2 * mesh.nodes.length;
      const draw = (first, dimension) => standardNormals({ seed }, { first, count: 1, dimension });
      const sparse = withUnitDiagonal(mesh), dense = Matrix.eye(unknowns);
      mesh.elements.forEach((nodes, element) => {
        const root = Matrix.from1DArray(8, 8, draw(element + 2, 64));
        const values = root.transpose().mmul(root);
        addElement(sparse, nodes, values.to1DArray());
        values.apply((row, column) => {
          const [i, j] = [row, column].map((at) => 2 * nodes[at >> 1] + at % 2);
          if (i >= 0 && j >= 0) dense.set(i, j, dense.get(i, j) + values.get(row, column));
        });
      });
      const fixed = Uint8Array.from(draw(0, unknowns), (z, at) => at > 0 && z > 0.5);
      const free = [...fixed.keys()].filter((at) => !fixed[at]), values = draw(1, unknowns).slice();
      const exact = solve(
        dense.selection(free, free),
        Matrix.columnVector(free.map((at) => values[at])),
      );
      sparseSolver(sparseCholesky(sparse, mesh.order, fixed))(values);
      values.forEach((value, at) =>
        assertAlmostEquals(value, fixed[at] ? 0 : exact.get(free.indexOf(at), 0), 1e-10)
      );
    }),
    SEEDED,
  );
});

Deno.test("nested dissection stays within George's 7.75·n·log₂√n entries, and beats a band", () => {
  const mesh = grid(63, 63), count = mesh.nodes.length;
  assertEquals([...mesh.order.toSorted()], mesh.nodes);
  const entries = (order) =>
    sparseCholesky(withUnitDiagonal(mesh), order, new Uint8Array(2 * count)).rows.length;
  assert(entries(mesh.order) < 7.75 * count * Math.log2(64));
  assert(entries(mesh.order) < 0.45 * entries(Int32Array.from(mesh.nodes)));
});

Deno.test("a matrix that is not positive definite is refused", () => {
  const mesh = grid(1, 1), matrix = withUnitDiagonal(mesh);
  addElement(matrix, [0, 1], [0, 0, 2, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0]);
  assertThrows(() => sparseCholesky(matrix, mesh.order, new Uint8Array(8)), RangeError);
});
