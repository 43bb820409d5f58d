// A realisation's inputs as a function of standard normals. Each kind of input is a block with
// normals of its own. New blocks go after the old, so that a model keeps its random numbers.

/** The normals that drive one input, and any later ones that are correlated with it. */
export interface NormalsSpan {
  /** The input's path in the model, as in "materials.clay.cohesion". */
  readonly name: string;
  readonly first: number;
  readonly count: number;
}

/** The rows of normals from which a block draws. */
export interface Draw {
  readonly normals: Float64Array;
  /** How many rows there are. */
  readonly count: number;
  /** Where the block's own normals start in each row. */
  readonly offset: number;
  /** Whether the block may overwrite the arrays that it gave the last time that this was true. */
  readonly reuseArrays: boolean;
  /** Where the block counts the realisations that had something an engineer should hear of. */
  readonly events: Record<string, number>;
}

/** One kind of input, which gives its `Part` of a batch. */
export interface InputBlock<Part> {
  /** Its normals in order, by name and count. */
  readonly spans: readonly Omit<NormalsSpan, "first">[];
  draw(from: Draw): Part;
}

/** What every batch has, whatever its blocks. */
export interface Batch {
  readonly count: number;
  /** For each event, such as a draw held at a physical bound, how many realisations had it. */
  readonly events: Record<string, number>;
}

export interface RandomInputs<Inputs> {
  /** How many standard normals one realisation takes. */
  readonly dimension: number;
  readonly spans: readonly NormalsSpan[];
  /** With `reuseArrays`, the batch is good only until the next such call, which overwrites it. */
  realise(normals: Float64Array, options?: { reuseArrays: boolean }): Batch & Inputs;
}

/** Joins blocks, which take their normals in the order of their keys. */
export function randomInputs<Inputs extends object>(
  blocks: { readonly [Key in keyof Inputs]: InputBlock<Inputs[Key]> },
): RandomInputs<Inputs> {
  let dimension = 0;
  const spans: NormalsSpan[] = [];
  const placed = Object.entries<InputBlock<unknown>>(blocks).map(([key, block]) => {
    const offset = dimension;
    for (const { name, count } of block.spans) {
      spans.push({ name, first: dimension, count });
      dimension += count;
    }
    return { key, block, offset };
  });
  return {
    dimension,
    spans,
    realise(normals, { reuseArrays } = { reuseArrays: false }) {
      const count = normals.length / dimension, events = {};
      const parts = placed.map((
        { key, block, offset },
      ) => [key, block.draw({ normals, count, offset, reuseArrays, events })]);
      return { count, ...Object.fromEntries(parts), events };
    },
  };
}
