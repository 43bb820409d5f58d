// Local refinement. The elements of a coarse mesh are cut through the middles of their edges, again
// and again, so every boundary stays where it was. Neighbours differ by one cut at the most, and
// `conforming.ts` joins them into a mesh.

import type { Point } from "../lines.ts";
import { cornersOf, type Mesh } from "./mesh.ts";

/** A convex quadrilateral or a triangle. A finer neighbour may have a node in the middle of an edge. */
export interface Cell {
  /** Anticlockwise. Edge k runs from corner k to the next. */
  readonly corners: readonly number[];
  readonly material: number;
}

/** The greatest width and height that a cell should have, in m, given a circle that holds it. */
export type SizeField = (centre: Point, radius: number) => readonly [number, number];

/** A cell this many times longer than it is thick is cut only across its length. */
const SLENDER = 3;
/** A cell may exceed the size asked for by this factor, so that sizes come out right on average. */
const SLACK = Math.SQRT2;
/** More than any mesh has nodes, so that two nodes make one key. */
const KEY_BASE = 2 ** 24;

const keyOf = (a: number, b: number): number => a < b ? a * KEY_BASE + b : b * KEY_BASE + a;

/** The cells into which a mesh has been cut. Its methods give a new one, and leave it unchanged. */
export class Subdivision {
  private constructor(
    readonly base: Mesh,
    readonly x: number[],
    readonly y: number[],
    public cells: readonly Cell[],
    private readonly middles: Map<number, number>,
  ) {}

  static of(base: Mesh): Subdivision {
    const cells = Array.from(
      base.material,
      (material, element): Cell => ({ corners: cornersOf(base, element), material }),
    );
    return new Subdivision(base, [...base.x], [...base.y], cells, new Map());
  }

  /** The node in the middle of an edge, if it has been cut. */
  middle(from: number, to: number): number | undefined {
    return this.middles.get(keyOf(from, to));
  }

  /** The same for each edge of a cell. */
  middlesOf({ corners }: Cell): (number | undefined)[] {
    return corners.map((from, at) => this.middle(from, corners[(at + 1) % corners.length]));
  }

  /** The length of each edge of a cell, in units of a width and a height. */
  lengthsOf({ corners }: Cell, width: number = 1, height: number = 1): number[] {
    return corners.map((from, at) => {
      const to = corners[(at + 1) % corners.length];
      const run = (this.x[to] - this.x[from]) / width, rise = (this.y[to] - this.y[from]) / height;
      return Math.sqrt(run * run + rise * rise);
    });
  }

  /** With the chosen cells, by their numbers, at half the size. Without a choice, all are quartered. */
  halved(chosen?: ArrayLike<number>): Subdivision {
    const next = this.#copy();
    next.cells = this.cells.flatMap((cell, at) => {
      if (chosen && !chosen[at]) return cell;
      const lengths = this.lengthsOf(cell), least = chosen ? Math.max(...lengths) / SLENDER : 0;
      return next.#cut(cell, lengths.map((length) => length > least));
    });
    return next.#balanced();
  }

  /** With no cell much larger than `sizeAt` allows, or undefined if that takes over `most` cells. */
  graded(sizeAt: SizeField, most: number): Subdivision | undefined {
    const next = this.#copy(), done: Cell[] = [], waiting = this.cells.toReversed();
    for (let cell; (cell = waiting.pop());) {
      const lengths = next.lengthsOf(cell, ...sizeAt(...next.#circleAround(cell)));
      const longest = Math.max(...lengths);
      if (longest <= SLACK) done.push(cell);
      else {
        const least = cell.corners.length === 3 ? longest / SLENDER : Math.max(SLACK, longest / 2);
        waiting.push(...next.#cut(cell, lengths.map((length) => length > least)));
        if (done.length + waiting.length > most) return undefined;
      }
    }
    next.cells = done;
    return next.#balanced();
  }

  #copy(): Subdivision {
    return new Subdivision(this.base, [...this.x], [...this.y], this.cells, new Map(this.middles));
  }

  #circleAround({ corners }: Cell): [centre: Point, radius: number] {
    let x = 0, y = 0, square = 0;
    for (const node of corners) {
      x += this.x[node] / corners.length;
      y += this.y[node] / corners.length;
    }
    for (const node of corners) {
      square = Math.max(square, (this.x[node] - x) ** 2 + (this.y[node] - y) ** 2);
    }
    return [[x, y], Math.sqrt(square)];
  }

  #cutEdge(from: number, to: number): number {
    const known = this.middle(from, to);
    if (known !== undefined) return known;
    this.middles.set(keyOf(from, to), this.x.length);
    this.y.push((this.y[from] + this.y[to]) / 2);
    return this.x.push((this.x[from] + this.x[to]) / 2) - 1;
  }

  /** Cuts a cell through at least the edges marked. */
  #cut(cell: Cell, edges: readonly boolean[]): Cell[] {
    const parts = edges.length === 3
      ? this.#cutTriangle(cell, edges)
      : this.#cutQuadrilateral(cell.corners, edges[0] || edges[2], edges[1] || edges[3]);
    return parts.map((corners) => ({ corners, material: cell.material }));
  }

  #cutQuadrilateral(corners: readonly number[], first: boolean, second: boolean): number[][] {
    const [a, b, c, d] = corners;
    if (!first) return second ? this.#cutQuadrilateral([b, c, d, a], true, false) : [[a, b, c, d]];
    const ab = this.#cutEdge(a, b), cd = this.#cutEdge(c, d);
    return [[a, ab, cd, d], [ab, b, c, cd]]
      .flatMap((half) => this.#cutQuadrilateral(half, false, second));
  }

  /** Half of a triangle or more becomes a quadrilateral, since a patch of triangles would lock. */
  #cutTriangle(cell: Cell, edges: readonly boolean[]): number[][] {
    const from = (edge: number): number[] => [0, 1, 2].map((at) => cell.corners[(edge + at) % 3]);
    if (edges.filter(Boolean).length === 2) {
      const [a, b, c] = from(edges.indexOf(false));
      const bc = this.#cutEdge(b, c), ca = this.#cutEdge(c, a);
      return [[a, b, bc, ca], [ca, bc, c]];
    }
    const lengths = this.lengthsOf(cell), [a, b, c] = from(lengths.indexOf(Math.max(...lengths)));
    const ab = this.#cutEdge(a, b), bc = this.#cutEdge(b, c), ca = this.#cutEdge(c, a);
    return [[a, ab, ca], [ab, bc, c, ca], [ab, b, bc]];
  }

  /** The edges to cut so that a cell has nodes in two neighbouring edges at most, and one in each. */
  #edgesToBalance(cell: Cell): boolean[] | undefined {
    const { corners } = cell, middles = this.middlesOf(cell);
    const split = middles.map((node) => node !== undefined), count = split.filter(Boolean).length;
    if (count === 0) return undefined;
    if (count > 2 || corners.length === 4 && count === 2 && split[0] === split[2]) return split;
    const twice = middles.map((node, at) =>
      node !== undefined &&
      (this.middle(corners[at], node) ?? this.middle(node, corners[(at + 1) % corners.length])) !==
        undefined
    );
    if (!twice.includes(true)) return undefined;
    const lengths = this.lengthsOf(cell), cutLength = lengths[twice.indexOf(true)];
    return lengths.map((length, at) => twice[at] || length > cutLength / SLACK);
  }

  #balanced(): Subdivision {
    for (let before = 0; before < this.cells.length;) {
      before = this.cells.length;
      const cells: Cell[] = [];
      for (const cell of this.cells) {
        const edges = this.#edgesToBalance(cell);
        if (edges) cells.push(...this.#cut(cell, edges));
        else cells.push(cell);
      }
      this.cells = cells;
    }
    return this;
  }
}
