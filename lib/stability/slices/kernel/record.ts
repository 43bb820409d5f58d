// How a sliced surface lies in memory. The kernel and its callers both read this file, so it is
// both TypeScript and AssemblyScript.
//
// A record is a header, the slices, and the terms. Everything is in the profile's frame, in which
// the mass slides towards +x and moments are positive anticlockwise. Units are m, kN/m and kPa.

// The header, in doubles.
export const SLICE_COUNT = 0, TERM_COUNT = 1, PIVOT_X = 2, PIVOT_Y = 3;
/** 1 if the whole base is an arc about the pivot. */
export const IS_ARC = 4;
/** The bytes from the start of the record to its terms. */
export const TERMS = 5;
/** The x of the mass's two ends, its greatest vertical depth, and its area. */
export const ENTRY = 6, EXIT = 7, DEPTH = 8, AREA = 9;
/** The frame: a point's x in the section is ORIGIN_X + DIRECTION·x. */
export const ORIGIN_X = 10, DIRECTION = 11;
/** The bytes from the start of the soil to the inputs, and from that of the record to its notes. */
export const INPUTS = 12, NOTES = 13;
/** 1 if the base was drawn as a polyline. A circle that runs along a floor is neither. */
export const IS_POLYLINE = 14, HEADER_SIZE = 16;

// A slice, in doubles. X and Y are the middle of its base, and α is positive where the base falls.
export const X = 0, Y = 1, SINE = 2, COSINE = 3, LENGTH = 4;
/** The loads of surcharge and water: downwards, towards +x, and about the middle of the base. */
export const VERTICAL = 5, HORIZONTAL = 6, MOMENT = 7;
/** The part of each of these that is the same in every realisation. The moment is ∫ y dW. */
export const COHESION = 8, WEIGHT = 9, WEIGHT_MOMENT = 10, PRESSURE = 11;
export const SLICE_SIZE = 12;

// A note on each slice, in integers.
export const COLUMN = 0, MATERIAL = 1, NOTE_SIZE = 2;

// In place of a unit weight: one that differs between realisations, or also from cell to cell.
export const VARIABLE = -1, FIELD = -2;

// A term adds a pair of soil values, each times its factor, to a pair of sums: two integers and
// two singles. Each slice has three pairs: (c, tan φ), (W, ∫ y dW) and (u, unused).
export const SOURCE = 0, TARGET = 1, FIRST_FACTOR = 2, TERM_SIZE = 4;
export const STRENGTH_PAIR = 0, WEIGHT_PAIR = 1, PRESSURE_PAIR = 2, PAIRS = 3;

// A mesh of pore pressures is a header, the elements, and the two lists of `Buckets`. In doubles, the
// header has their corner, the last column and row, their size, and the bytes to each list.
export const MESH_CORNER = 0, MESH_LAST = 2, MESH_BUCKET_SIZE = 4, MESH_STARTS = 5;
export const MESH_MEMBERS = 6, MESH_HEADER_SIZE = 8;
// An element has its first corner; for its two triangles side by side, the slopes in x and in y of
// the second corner's weight, and of the third's; and its four nodes as integers.
export const ELEMENT_ORIGIN = 0, ELEMENT_SECOND = 2, ELEMENT_THIRD = 6, ELEMENT_NODES = 10;
export const ELEMENT_SIZE = 12;

// What the kernel works out for each slice: a row of doubles for each of these.
export const ROW_SINE = 0, ROW_COSINE = 1, ROW_FRICTION = 2;
/** All loads, the soil's own among them. */
export const ROW_VERTICAL = 3, ROW_HORIZONTAL = 4, ROW_MOMENT = 5;
/** C = c·l − u·l·tan φ, so that the base's strength is C + N tan φ. */
export const ROW_INTERCEPT = 6;
/** The slice's term in the sum of resistance, and tan φ tan α. */
export const ROW_RESISTANCE = 7, ROW_TAN_PRODUCT = 8;
/** The interslice function f on the slice's downslope side. */
export const ROW_SHAPE = 9;
/** Only where materials have water or laws of their own: c, ψ·tan φᵇ and u. */
export const ROW_COHESION = 10, ROW_SUCTION = 11, ROW_PRESSURE = 12;
/** Only on a base with a law: the effective stress that the law reads, and its table's factor. */
export const ROW_STRESS = 13, ROW_SCALE = 14;
/** Only with bars: the base's forward end, and the address of the slice's first crossing. */
export const ROW_END_X = 15, ROW_END_Y = 16, ROW_CROSSING = 17, ROWS = 18;

// The fields of a crossing of a base by a bar, as `crossings.simd.ts` has them.
export const CROSSING_BAR = 0, CROSSING_SLICE = 1, CROSSING_FROM_HEAD = 2, CROSSING_VERTICAL = 3;
export const CROSSING_HORIZONTAL = 4, CROSSING_MOMENT = 5;
export const CROSSING_ACTIVE = 6, CROSSING_STRETCHED = 7;

// Which stress a material's law of strength reads.
export const NO_LAW = 0, BY_VERTICAL_STRESS = 1, BY_NORMAL_STRESS = 2;
/** A law's table runs between these powers of two, in kPa, and has one node beyond. */
export const LEAST_STRESS = 0.015625, GREATEST_STRESS = 262144.0, STRESS_NODES = 98;

// The table of `saturation.ts`: its first two doubles, and its size.
export const SATURATION_LEFT = 0, SATURATION_WIDTH = 1;
export const SATURATION_COLUMNS = 128, SATURATION_LEVELS = 24;

// The methods, in the order of `METHODS`. Morgenstern and Price's comes last.
export const ORDINARY = 0, BISHOP = 1, JANBU = 2, JANBU_CORRECTED = 3, SPENCER = 4;

// In place of a factor of safety, why there is none.
export const NO_MASS = -1, NOT_DRIVEN = -2, INADMISSIBLE = -3, UNCONVERGED = -4;

/** Below this m_α, the normal force on a frictional base is unreliable (Whitman and Bailey 1967). */
export const LEAST_M_ALPHA = 0.2;
