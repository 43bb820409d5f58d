import { assert, assertEquals, assertLess } from "@std/assert";
import * as fc from "fast-check";
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix, solve } from "ml-matrix";
import { cholesky, denseMatrix, entryOf, multiply, solveLower } from "../../lib/numerics/dense.ts";
import { leadingEigen } from "../../lib/numerics/leading_eigen.ts";
import { pivotedCholesky } from "../../lib/numerics/pivoted_cholesky.ts";
import { rowsOf } from "../../lib/numerics/rows.ts";
import { symmetricEigen } from "../../lib/numerics/symmetric_eigen.ts";
import { standardNormals } from "../../lib/probability/streams.ts";
import { SEEDED } from "../helpers.ts";

const flat = (matrix) => Float64Array.from(matrix.to1DArray());
const entriesOf = (matrix) => (row, column) => matrix.get(row, column);
const fromRows = (values, length) => new Matrix(rowsOf(values, length));
const distance = (first, second) => Matrix.sub(first, second).abs().max();
const unpacked = (dense) =>
  new Matrix(dense.rows, dense.columns).apply(function (row, column) {
    this.set(row, column, entryOf(dense, row, column));
  });

function random(rows, columns, seed = 1) {
  return fromRows(standardNormals({ seed }, { count: rows, dimension: columns }), columns);
}

function covarianceOfRank(size, rank) {
  const root = random(size, rank);
  return root.mmul(root.transpose()).div(rank);
}

const SIZE = fc.integer({ min: 1, max: 140 }), FEW = { ...SEEDED, numRuns: 15 };

Deno.test("a product of any shape is ml-matrix's, and the same to the bit in any batch", async () => {
  await fc.assert(
    fc.property(SIZE, SIZE, SIZE, fc.boolean(), (rows, columns, count, lower) => {
      const dense = denseMatrix(rows, columns, entriesOf(random(rows, columns)), { lower });
      const vectors = random(count, columns, 2), products = multiply(dense, flat(vectors));
      const expected = random(rows, columns).apply(function (row, column) {
        if (lower && column > row) this.set(row, column, 0);
      });
      assertLess(distance(fromRows(products, rows), vectors.mmul(expected.transpose())), 1e-12);
      assertEquals(multiply(dense, flat(vectors).slice(-columns)), products.slice(-rows));
    }),
    FEW,
  );
});

Deno.test("Cholesky and forward substitution of any size are ml-matrix's", async () => {
  await fc.assert(
    fc.property(SIZE, SIZE, (size, count) => {
      const matrix = covarianceOfRank(size, size + 20), vectors = random(count, size, 3);
      const expected = new CholeskyDecomposition(matrix).lowerTriangularMatrix;
      const factor = cholesky(size, entriesOf(matrix));
      assertLess(distance(unpacked(factor), expected), 1e-11);
      const solved = fromRows(solveLower(factor, flat(vectors)), size);
      assertLess(distance(solved, solve(expected, vectors.transpose()).transpose()), 1e-9);
    }),
    FEW,
  );
});

Deno.test("Cholesky declines a singular or an indefinite matrix", () => {
  assertEquals(cholesky(90, entriesOf(covarianceOfRank(90, 70)), 1e-9), undefined);
  assertEquals(cholesky(2, (row, column) => row === column ? 1 : 2), undefined);
});

Deno.test("pivoted Cholesky finds the rank, and its factor gives the matrix back", () => {
  for (const [size, rank] of [[1, 1], [7, 1], [90, 41], [70, 70]]) {
    const matrix = covarianceOfRank(size, rank);
    const { factor, order } = pivotedCholesky(size, entriesOf(matrix), 1e-11);
    assertEquals(factor.columns, rank);
    const product = unpacked(factor).mmul(unpacked(factor).transpose());
    assertLess(distance(product, matrix.selection([...order], [...order])), 1e-9);
  }
});

function assertEigenpairs(matrix, { values, vectors }, tolerance) {
  const expected = new EigenvalueDecomposition(matrix, { assumeSymmetric: true })
    .realEigenvalues.toSorted((a, b) => b - a);
  assert(values.every((value, index) => Math.abs(value - expected[index]) < tolerance ** 2));
  const basis = fromRows(vectors, matrix.rows);
  assertLess(distance(basis.mmul(basis.transpose()), Matrix.eye(values.length)), 1e-10);
  assertLess(distance(basis.mmul(matrix), Matrix.diag([...values]).mmul(basis)), tolerance);
}

Deno.test("all eigenpairs are ml-matrix's, with repeated, zero and negative values", () => {
  const indefinite = random(30, 30).add(random(30, 30).transpose());
  const matrices = [indefinite, covarianceOfRank(40, 5), Matrix.eye(6), Matrix.zeros(3, 3)];
  for (const matrix of [...matrices, Matrix.ones(9, 9), random(1, 1)]) {
    assertEigenpairs(matrix, symmetricEigen(flat(matrix), matrix.rows), 1e-6);
  }
});

Deno.test("the leading eigenpairs include twins, and may outnumber the rank", () => {
  // A square of isotropic soil has equal eigenvalues for its modes across and up.
  const square = new Matrix(144, 144).apply(function (i, j) {
    const lag = Math.hypot(i % 12 - j % 12, Math.floor(i / 12) - Math.floor(j / 12));
    this.set(i, j, Math.exp(-lag / 4));
  });
  for (const matrix of [square, covarianceOfRank(144, 3), Matrix.ones(144, 144)]) {
    assertEigenpairs(matrix, leadingEigen(144, entriesOf(matrix), 8), 1e-3);
  }
});
