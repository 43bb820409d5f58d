// The least of some response surfaces, for 16 realisations at a time, in single precision.

memory.data(16); // With some static memory, V8 drops one of its two tests of each address.

/** Each variable has a line of the table, with one value for each realisation. */
const LANES = 16, LINE_BYTES = 4 * LANES;
// A surface: the addresses of its first term and of the end of its last, and a.
const FIRST_TERM = 0, END = 4, CONSTANT = 8, SURFACE_BYTES = 12;
// A term is one vector: the address of its variable's line, b, c, and nothing.
const TERM_BYTES = 16;

/** Writes d = x − mean into `cells` lines from `lines` on, for the 16 listed rows of `values`. */
export function fillLines(lines: usize, values: usize, cells: usize, mean: f64, rows: usize): void {
  const means = f64x2.splat(mean);
  for (let lane: usize = 0; lane < <usize> LANES; lane += 4) {
    const first = values + load<usize>(rows + lane * 4) * cells * 8;
    const second = values + load<usize>(rows + lane * 4, 4) * cells * 8;
    const third = values + load<usize>(rows + lane * 4, 8) * cells * 8;
    const fourth = values + load<usize>(rows + lane * 4, 12) * cells * 8;
    // Two cells at a time; an odd last one spills into the next line, which is written later.
    for (let at: usize = 0, line = lines + lane * 4; at < cells * 8; at += 16) {
      const low = v128.shuffle<f32>(pair(first + at, means), pair(second + at, means), 0, 4, 1, 5);
      const high = v128.shuffle<f32>(pair(third + at, means), pair(fourth + at, means), 0, 4, 1, 5);
      v128.store(line, v128.shuffle<f32>(low, high, 0, 1, 4, 5));
      v128.store(line, v128.shuffle<f32>(low, high, 2, 3, 6, 7), LINE_BYTES);
      line += 2 * LINE_BYTES;
    }
  }
}

// @inline
function pair(address: usize, means: v128): v128 {
  return f32x4.demote_f64x2_zero(f64x2.sub(v128.load(address), means));
}

/** sum + b·d + c·d² */
// @inline
function plusTerm(sum: v128, d: v128, b: v128, c: v128, curved: bool): v128 {
  return f32x4.add(sum, f32x4.mul(d, curved ? f32x4.add(b, f32x4.mul(c, d)) : b));
}

/** Notes, for four realisations, where `surface` is lower than all before it. */
// @inline
function keepLeast(least: usize, critical: usize, factors: v128, surface: v128): void {
  const lower = f32x4.lt(factors, v128.load(least));
  if (!v128.any_true(lower)) return;
  v128.store(least, v128.bitselect(factors, v128.load(least), lower));
  v128.store(critical, v128.bitselect(surface, v128.load(critical), lower));
}

// @inline
function lower(
  surfaces: usize,
  chosen: usize,
  count: usize,
  least: usize,
  critical: usize,
  curved: bool,
): void {
  for (let index: usize = 0; index < count; index++) {
    const number = load<i32>(chosen + index * 4), surface = surfaces + number * SURFACE_BYTES;
    let first = v128.load32_splat(surface + CONSTANT), second = first, third = first;
    let fourth = first;
    const end = load<usize>(surface + END);
    for (let at = load<usize>(surface + FIRST_TERM); at < end; at += TERM_BYTES) {
      const term = v128.load(at), line = <usize> i32x4.extract_lane(term, 0);
      const b = v128.shuffle<f32>(term, term, 1, 1, 1, 1);
      const c = v128.shuffle<f32>(term, term, 2, 2, 2, 2);
      first = plusTerm(first, v128.load(line), b, c, curved);
      second = plusTerm(second, v128.load(line, 16), b, c, curved);
      third = plusTerm(third, v128.load(line, 32), b, c, curved);
      fourth = plusTerm(fourth, v128.load(line, 48), b, c, curved);
    }
    const numbers = i32x4.splat(number);
    keepLeast(least, critical, first, numbers);
    keepLeast(least + 16, critical + 16, second, numbers);
    keepLeast(least + 32, critical + 32, third, numbers);
    keepLeast(least + 48, critical + 48, fourth, numbers);
  }
}

/** Lowers the 16 factors at `least` by `count` chosen surfaces, and notes which one gave each. */
export function lowerFactors(
  surfaces: usize,
  chosen: usize,
  count: usize,
  least: usize,
  critical: usize,
  curved: bool,
): void {
  if (curved) lower(surfaces, chosen, count, least, critical, true);
  else lower(surfaces, chosen, count, least, critical, false);
}
