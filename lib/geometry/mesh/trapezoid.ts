// Fills a trapezoid with elements whose corners are the nodes on its outline.

export interface MeshNode {
  readonly number: number;
  readonly x: number;
  readonly y: number;
}

/** A node of the outline, with one bit set for each side that it lies on. */
interface OutlineNode extends MeshNode {
  sides: number;
}

/** What a triangle costs beside its shape. Constant-strain triangles lock in plastic flow. */
const TRIANGLE_COST = 2;

/** The most nodes of a polygon that `divide` takes whole. More give better elements, far more slowly. */
const MOST_DIVIDED = 16;

/** The sum of 1/sin of an element's angles, less 1 each: 0 for a rectangle, ∞ if one is flat. */
function costOf(corners: readonly OutlineNode[]): number {
  let cost = corners.length === 3 ? TRIANGLE_COST : 0;
  for (let at = 0; at < corners.length; at++) {
    const before = corners.at(at - 1)!, here = corners[at];
    const after = corners[(at + 1) % corners.length];
    const ax = after.x - here.x, ay = after.y - here.y;
    const bx = before.x - here.x, by = before.y - here.y, cross = ax * by - ay * bx;
    if (before.sides & here.sides & after.sides || cross <= 0) return Infinity;
    cost += Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by)) / cross - 1;
  }
  return cost;
}

/**
 * The cheapest division of a convex polygon, by dynamic programming: the chord from node i to node
 * j carries one element, and what that leaves between i and j are smaller polygons.
 */
function divide(polygon: readonly OutlineNode[]): (readonly OutlineNode[])[] {
  const count = polygon.length;
  if (count <= 4 && costOf(polygon) < Infinity) return [polygon];
  const cost = polygon.map(() => new Float64Array(count));
  const choice = polygon.map((): number[][] => []);
  const consider = (...picks: number[]): void => {
    const first = picks[0], last = picks.at(-1)!;
    let total = 0;
    for (let at = 1; at < picks.length; at++) total += cost[picks[at - 1]][picks[at]];
    if (total < cost[first][last]) total += costOf(picks.map((at) => polygon[at]));
    if (total < cost[first][last]) [cost[first][last], choice[first][last]] = [total, picks];
  };
  for (let span = 2; span < count; span++) {
    for (let first = 0, last = span; last < count; first++, last++) {
      cost[first][last] = Infinity;
      for (let second = first + 1; second < last; second++) {
        consider(first, second, last);
        for (let third = second + 1; third < last; third++) consider(first, second, third, last);
      }
    }
  }
  const elementsOn = (first: number, last: number): OutlineNode[][] => {
    if (last - first < 2) return [];
    const picks = choice[first][last];
    return [
      picks.map((at) => polygon[at]),
      ...picks.slice(1).flatMap((end, at) => elementsOn(picks[at], end)),
    ];
  };
  return elementsOn(0, count - 1);
}

/** Halves a polygon along short chords until `divide`, whose time grows as n⁴, can take the pieces. */
function cutSmall(polygon: readonly OutlineNode[]): (readonly OutlineNode[])[] {
  const count = polygon.length;
  if (count <= MOST_DIVIDED) return [polygon];
  let best = { cost: Infinity, from: 0, to: 0 };
  polygon.forEach((a, from) => {
    for (let to = from + 2; to < Math.min(count, from + count - 1); to++) {
      const b = polygon[to], evenness = (to - from - 1) * (count - to + from - 1);
      const cost = ((a.x - b.x) ** 2 + (a.y - b.y) ** 2) / evenness;
      if (!(a.sides & b.sides) && cost < best.cost) best = { cost, from, to };
    }
  });
  const { from, to } = best;
  return [polygon.slice(from, to + 1), [...polygon.slice(to), ...polygon.slice(0, from + 1)]]
    .flatMap(cutSmall);
}

function isCorner({ sides }: OutlineNode): boolean {
  return (sides & (sides - 1)) !== 0;
}

/** Cuts a convex outline wherever two nodes face each other at one level. */
function cutAtRows(outline: readonly OutlineNode[]): OutlineNode[][] {
  const lowest = outline.reduce((best, { y }, at) => y < outline[best].y ? at : best, 0);
  const ring = [...outline.slice(lowest), ...outline.slice(0, lowest + 1)];
  const pieces: OutlineNode[][] = [];
  // Climb the right and the left side together, from the last cut.
  let cutRight = 0, cutLeft = ring.length - 2, right = 1, left = cutLeft;
  while (left - right > 1) {
    const [a, b] = [ring[right], ring[left]];
    if (a.y === b.y && !(a.sides & b.sides) && !(isCorner(a) && isCorner(b))) {
      pieces.push([...ring.slice(cutRight, right + 1), ...ring.slice(left, cutLeft + 1)]);
      [cutRight, cutLeft] = [right, left];
    }
    if (a.y <= b.y) right++;
    if (b.y <= a.y) left--;
  }
  return [...pieces, ring.slice(cutRight, cutLeft + 1)];
}

/**
 * The elements of a trapezoid, as node numbers anticlockwise. `sides` run anticlockwise too, and
 * each starts with the node that ends the one before. A side of one node makes it a triangle.
 */
export function fillTrapezoid(sides: readonly (readonly MeshNode[])[]): number[][] {
  const outline = new Map<number, OutlineNode>();
  sides.filter((nodes) => nodes.length > 1).forEach((nodes, side) => {
    for (const { number, x, y } of nodes) {
      if (!outline.has(number)) outline.set(number, { number, x, y, sides: 0 });
      outline.get(number)!.sides |= 1 << side;
    }
  });
  return cutAtRows([...outline.values()]).flatMap(cutSmall).flatMap(divide)
    .map((corners) => corners.map(({ number }) => number));
}
