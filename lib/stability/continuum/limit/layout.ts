// Where the kernel of limit analysis keeps things, in bytes. It and its caller both read this.

/** A vector holds one number of each of this many realisations. */
export const LANES = 4;

// What an element has in every lane: addresses and single numbers.
/** The addresses of its four nodes. A triangle repeats its third. */
export const CORNERS = 0;
/** √(A·G) times ∂/∂x of the shape functions of corners 0 and 1, then ∂/∂y. The rest are opposite. */
export const GRADIENTS = 16;
/** √(A·G) times the weights of u₀ − u₂, u₁ − u₃ and u₀ − u₁ + u₂ − u₃ in the hourglass strain. */
export const HOURGLASS = 32;
/** 1 if its flow is associated, and else 0. */
export const DILATES = 44;
/** A strength, scaled as `COHESION` is, that is too small to matter. */
export const LEAST_STRENGTH = 48;
export const SHAPE_BYTES = 52;

// What an element has in each lane: vectors.
/** The five components of the trial stress s. The first is the mean; the rest are the deviator. */
export const TRIAL = 0;
/** c·√(A/G) */
export const COHESION = 80;
export const TAN_FRICTION = 96;
/** The first component of the plastic strain rate e. */
export const SWELLING = 112;
/** The other four are this share of the deviator of s. */
export const FLOWING = 128;
export const STATE_BYTES = 144;

// An element of several lines has a record: two addresses and a count, and then each line.
export const FACETED_STATE = 0, FACETED_SHAPE = 4, FACET_COUNT = 8, FACETS = 16;
/** A line is two vectors, as `COHESION` and `TAN_FRICTION` are. */
export const FACET_BYTES = 32;
export const MOST_FACETS = 16;

/** The x of each lane, then the y. */
export const NODE_BYTES = 32;

// What steers each lane, and what comes back: vectors.
/** The trial factor of safety F. */
export const FACTOR = 0;
/** What the next iteration multiplies e by. */
export const RESCALE = 16;
export const RELAXATION = 32;
/** 1 to treat every element as associated, and else 0. */
export const ASSOCIATED = 48;
/** |e|² for s and F as they now are. */
export const FLOW = 64;
/** ½·d|e|²/dF for the same. */
export const FLOW_SLOPE = 80;
/** |e|² as the last iteration used it, before any rescaling. */
export const USED_FLOW = 96;
export const USED_FLOW_SLOPE = 112;
/** |r|², where r = B·u − e. */
export const RESIDUAL = 128;
/** r·B·u */
export const RESIDUAL_WORK = 144;
/** The most that any element's σ + r exceeds its strength over `CHECKED_FACTOR`, as a share. */
export const OVERSTRESS = 160;
export const CHECKED_FACTOR = 176;
/** F as the lane was last measured. The touching lines of that F also serve its next iteration. */
export const MEASURED_FACTOR = 192;
export const CONTROL_BYTES = 208;
