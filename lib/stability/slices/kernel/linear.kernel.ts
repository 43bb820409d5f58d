// The factors of safety of frictionless soil, which are linear in its strengths: F = Σ w·c.
//
// Both loops keep sixteen sums in four vectors. Representatives are summed for sixteen realisations
// at once; then each realisation opens its own clusters, and sums their sixteen members at once.
// `screened` in `search/screening.ts` is the plain form.

/** Sixteen singles. */
const ROW_BYTES: usize = 64;
/** An entry of a representative: the offset of a strength's row, and its weight. */
const REPRESENTATIVE_ENTRY_BYTES: usize = 8;

/** Turns `count` rows of `cells` doubles into a row of `table` for each cell. */
export function transpose(values: usize, count: usize, cells: usize, table: usize): void {
  for (let lane: usize = 0; lane < count; lane++) {
    let to = table + lane * 4;
    for (let cell: usize = 0; cell < cells; cell++, values += 8, to += ROW_BYTES) {
      store<f32>(to, <f32> load<f64>(values));
    }
  }
}

// @inline
function addProduct(sum: v128, factor: v128, values: v128): v128 {
  return f32x4.add(sum, f32x4.mul(factor, values));
}

/** Writes each representative's factor of safety times its ratio into a row for each of 16 realisations. */
export function sumRepresentatives(
  starts: usize,
  count: usize,
  table: usize,
  ratios: usize,
  bounds: usize,
  stride: usize,
): void {
  const sums = memory.data(64, 16);
  for (let representative: usize = 0; representative < count; representative++) {
    let first = f32x4.splat(0), second = first, third = first, fourth = first;
    const end = load<usize>(starts + representative * 4, 4);
    for (
      let entry = load<usize>(starts + representative * 4);
      entry < end;
      entry += REPRESENTATIVE_ENTRY_BYTES
    ) {
      const row = table + load<usize>(entry), weight = v128.load32_splat(entry, 4);
      fourth = addProduct(fourth, weight, v128.load(row, 48));
      third = addProduct(third, weight, v128.load(row, 32));
      second = addProduct(second, weight, v128.load(row, 16));
      first = addProduct(first, weight, v128.load(row));
    }
    v128.store(sums, first);
    v128.store(sums, second, 16);
    v128.store(sums, third, 32);
    v128.store(sums, fourth, 48);
    const ratio = load<f32>(ratios + representative * 4);
    for (let lane: usize = 0; lane < 16; lane++) {
      store<f32>(bounds + lane * stride + representative * 4, ratio * load<f32>(sums + lane * 4));
    }
  }
}

/**
 * Writes the factors of safety of a cluster's members in the realisation whose first strength is
 * at `soil`. The cluster is a count, so many offsets of strengths, and a row of weights for each.
 */
export function sumCluster(cluster: usize, soil: usize, factors: usize): void {
  const end = cluster + 4 + load<usize>(cluster) * 4;
  let first = f32x4.splat(0), second = first, third = first, fourth = first;
  for (let entry = cluster + 4, row = (end + 15) & ~15; entry < end; entry += 4, row += ROW_BYTES) {
    const strength = v128.load32_splat(soil + load<usize>(entry));
    fourth = addProduct(fourth, strength, v128.load(row, 48));
    third = addProduct(third, strength, v128.load(row, 32));
    second = addProduct(second, strength, v128.load(row, 16));
    first = addProduct(first, strength, v128.load(row));
  }
  v128.store(factors, first);
  v128.store(factors, second, 16);
  v128.store(factors, third, 32);
  v128.store(factors, fourth, 48);
}

/** The place of the least of some singles, whose `bytes` fill whole vectors. */
function placeOfLeast(values: usize, bytes: usize): usize {
  let least = v128.load(values), at = values;
  for (; at < values + bytes; at += 16) least = f32x4.pmin(least, v128.load(at));
  least = f32x4.pmin(least, f32x4.shuffle(least, least, 2, 3, 0, 1));
  least = f32x4.pmin(least, f32x4.shuffle(least, least, 1, 0, 3, 2));
  for (at = values; at < values + bytes; at += 16) {
    const found = i32x4.bitmask(f32x4.eq(v128.load(at), least));
    if (found) return (at - values) / 4 + ctz(found);
  }
  return 0;
}

/** The least factor of safety so far, and its place as in `lastWinner`. */
let best: f32 = 0, winner: usize = 0;

/** Solves every member of a cluster, and keeps the least if it is the best so far. */
function open(clusters: usize, cluster: usize, soil: usize): void {
  const members = memory.data(64, 16);
  sumCluster(load<usize>(clusters + cluster * 4), soil, members);
  const member = placeOfLeast(members, ROW_BYTES), least = load<f32>(members + member * 4);
  if (least >= best) return;
  best = least;
  winner = 16 * cluster + member;
}

/** Sixteen times the cluster, plus the member, that gave the last `leastFactor`. */
export function lastWinner(): usize {
  return winner;
}

/**
 * The least factor of safety of one realisation. `bounds` holds the least that each cluster is
 * expected to give. The lowest is opened first, and then every other that could still win.
 */
export function leastFactor(clusters: usize, bounds: usize, bytes: usize, soil: usize): f32 {
  const lowest = placeOfLeast(bounds, bytes);
  best = Infinity;
  open(clusters, lowest, soil);
  store<f32>(bounds + lowest * 4, Infinity);
  // Two passes: those far below the best so far are likeliest to lower it, and spare the others.
  for (let share: f32 = 0.96; share < 1.01; share += 0.04) {
    for (let at: usize = 0; at < bytes; at += 16) {
      let found = i32x4.bitmask(f32x4.lt(v128.load(bounds + at), f32x4.splat(share * best)));
      for (; found; found &= found - 1) {
        const cluster = at / 4 + ctz(found);
        open(clusters, cluster, soil);
        store<f32>(bounds + cluster * 4, Infinity);
      }
    }
  }
  return best;
}
