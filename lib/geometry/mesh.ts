/** Quadrilaterals and triangles that fill a section, sharing whole edges, each of one material. */
export interface Mesh {
  /** The x of each node, in m. */
  readonly x: Float64Array;
  /** The y of each node, in m. */
  readonly y: Float64Array;
  /** Four nodes for each element, anticlockwise. A triangle's fourth is −1. */
  readonly corners: Int32Array;
  /** The material's number, for each element. */
  readonly material: Int32Array;
  /** The nodes along the ground from left to right, those of vertical faces included. */
  readonly groundNodes: Int32Array;
  /** The nodes on the rigid base. */
  readonly baseNodes: Int32Array;
  /** The nodes on the two ends of the section. */
  readonly sideNodes: Int32Array;
  /** The size of a regular element, in m. */
  readonly elementSize: number;
}
