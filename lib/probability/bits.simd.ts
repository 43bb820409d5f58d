// Random bits for one realisation. Philox enciphers the realisation's number with the seed as key,
// and the result starts a xoshiro generator that is the realisation's own. So any realisation can
// be had at once, and its further numbers cost a few additions each.

// Philox4x32-10: Salmon, Moraes, Dror and Shaw (2011), "Parallel random numbers".
const MULTIPLIER_0: u64 = 0xd2511f53;
const MULTIPLIER_1: u64 = 0xcd9e8d57;
const KEY_STEP_0: u32 = 0x9e3779b9;
const KEY_STEP_1: u32 = 0xbb67ae85;
const ROUNDS = 10;

/** The generator's four 64-bit words. */
export const STATE = memory.data(32);

/** Writes at `output` the 128 bits that the counter (a, b, c, d) gives under `seed`. */
// @inline
function philox(output: usize, seed: u64, a: u32, b: u32, c: u32, d: u32): void {
  let key0 = <u32> seed, key1 = <u32> (seed >> 32);
  for (let round = 0; round < ROUNDS; round++, key0 += KEY_STEP_0, key1 += KEY_STEP_1) {
    const first = MULTIPLIER_0 * a, second = MULTIPLIER_1 * c;
    a = <u32> (second >> 32) ^ b ^ key0;
    b = <u32> second;
    c = <u32> (first >> 32) ^ d ^ key1;
    d = <u32> first;
  }
  v128.store(output, i32x4(a, b, c, d));
}

/** Starts the generator of one realisation. */
export function startBits(seed: f64, realisation: u32, group: u32, purpose: u32): void {
  philox(STATE, <u64> seed, 0, realisation, group, purpose);
  philox(STATE + 16, <u64> seed, 1, realisation, group, purpose);
}

/** The next 64 bits of xoshiro256++ (Blackman and Vigna 2021). */
// @inline
export function nextBits(): u64 {
  const a = load<u64>(STATE), b = load<u64>(STATE + 8);
  const c = load<u64>(STATE + 16) ^ a, d = load<u64>(STATE + 24);
  store<u64>(STATE, a ^ d ^ b);
  store<u64>(STATE + 8, b ^ c);
  store<u64>(STATE + 16, c ^ (b << 17));
  store<u64>(STATE + 24, rotl<u64>(d ^ b, 45));
  return rotl<u64>(a + d, 23) + a;
}

/**
 * A uniform on (−½, ½) from the top 53 bits. Centred so, all 2⁵³ values are exact doubles, none is
 * an end, and both tails are resolved alike.
 */
// @inline
export function centredUniform(bits: u64): f64 {
  return (<f64> (<i64> bits >> 11) + 0.5) * (1.0 / 9007199254740992.0);
}
