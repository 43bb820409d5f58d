// Where the kernel of three-dimensional limit analysis keeps things, in bytes. It and its caller both
// read this. A vector holds one number of each of four slices, or of four modes: a "group".

export const LANES = 4, VECTOR = 16;

// What an element of the section has in every slice.
/** Where each of its four nodes lies within a group. A triangle repeats its third. */
export const CORNERS = 0;
/** √(A·G) times the weights of the plane element, as in `continuum/limit/layout.ts`. */
export const GRADIENTS = 16, HOURGLASS = 32;
/** A strength, scaled as `COHESION` is, that is too small to matter. */
export const LEAST_STRENGTH = 44;
/** √(A·G) times each corner's weight in a mean over the element. */
export const SHARES = 48;
export const SHAPE_BYTES = 64;

// An element's trial stress s = (p, q) in a group of slices.
/** p, then the length t of q, then the components of q. */
export const MEAN = 0, RADIUS = 16, DEVIATOR = 32;
export const DEVIATOR_COMPONENTS = 17, TRIAL_BYTES = 304;

// Its strength, and its plastic strain rate e.
/** c·√(A/G), and tan φ. */
export const COHESION = 0, TAN_FRICTION = 16;
/** The first component of e. The rest are the share `FLOWING` of q. */
export const SWELLING = 32, FLOWING = 48;
export const STRENGTH_BYTES = 64;

// A node of the section in a group of slices has the x, y and z of its mean velocity over each slice,
// and then those of ∂/∂z. Before a solve, it has the forces that do work on them.
export const NODE_MEAN = 0, NODE_GRADIENT = 48, NODE_BYTES = 96;
/** In a group of modes, a node has x, y and z. */
export const MODE_BYTES = 48;
/** A 3 × 3 block of a mode's matrix, row by row. */
export const BLOCK_BYTES = 144;

// What a pass over a group gives back: vectors.
/** |e|² and ½·d|e|²/dF, from `project`. */
export const FLOW = 0, FLOW_SLOPE = 16;
/** |r|², r·B·u and the greatest overstress, from `relax`. */
export const RESIDUAL = 0, RESIDUAL_WORK = 16, OVERSTRESS = 32;
export const SUMS_BYTES = 48;

/** The share of the true strain that counts in the hourglass modes xz and yz, as in the plane's xy. */
export const HOURGLASS_SHARE = 0.2;
