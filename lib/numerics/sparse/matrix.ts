// Symmetric sparse matrices with two unknowns at each node, as plane finite elements give.

/** Which nodes share an element. */
export interface NodeGraph {
  /** Node i's neighbours are entries `starts[i]` up to `starts[i + 1]` of `neighbours`. */
  readonly starts: Int32Array;
  /** A node counts among its own neighbours. */
  readonly neighbours: Int32Array;
}

export interface BlockMatrix extends NodeGraph {
  /** For each entry of `neighbours`, the 2 × 2 block in that node's column, row by row. */
  readonly blocks: Float64Array;
}

/** `elementNodes` lists `nodesPerElement` nodes for each element; a −1 there is skipped. */
export function nodeGraph(
  nodeCount: number,
  elementNodes: Int32Array,
  nodesPerElement: number,
): NodeGraph {
  // The places where a node occurs in `elementNodes`, as a linked list.
  const lastPlace = new Int32Array(nodeCount).fill(-1);
  const previousPlace = new Int32Array(elementNodes.length);
  elementNodes.forEach((node, place) => {
    if (node < 0) return;
    previousPlace[place] = lastPlace[node];
    lastPlace[node] = place;
  });

  const starts = new Int32Array(nodeCount + 1), listedFor = new Int32Array(nodeCount).fill(-1);
  const neighbours = new Int32Array(nodeCount + elementNodes.length * nodesPerElement);
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    neighbours[count++] = listedFor[node] = node;
    for (let place = lastPlace[node]; place >= 0; place = previousPlace[place]) {
      const first = place - place % nodesPerElement;
      for (let at = first; at < first + nodesPerElement; at++) {
        const other = elementNodes[at];
        if (other < 0 || listedFor[other] === node) continue;
        listedFor[other] = node;
        neighbours[count++] = other;
      }
    }
    starts[node + 1] = count;
  }
  return { starts, neighbours: neighbours.slice(0, count) };
}

/** A matrix of zeros with room for every pair of neighbours. */
export function blockMatrix(graph: NodeGraph): BlockMatrix {
  return { ...graph, blocks: new Float64Array(4 * graph.neighbours.length) };
}

/**
 * Adds an element's symmetric matrix, given row by row with its unknowns in the order x₀, y₀, x₁,
 * y₁ and so on. The rows and columns of a node −1 are skipped.
 */
export function addElement(
  { starts, neighbours, blocks }: BlockMatrix,
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
): void {
  const width = 2 * nodes.length;
  for (let row = 0; row < nodes.length; row++) {
    if (nodes[row] < 0) continue;
    for (let column = 0; column < nodes.length; column++) {
      if (nodes[column] < 0) continue;
      const to = 4 * neighbours.indexOf(nodes[column], starts[nodes[row]]);
      const from = 2 * (row * width + column);
      blocks[to] += values[from];
      blocks[to + 1] += values[from + 1];
      blocks[to + 2] += values[from + width];
      blocks[to + 3] += values[from + width + 1];
    }
  }
}
