// The balance of water at every node, and its derivatives. `flow_network.ts` lays the arrays out.
//
// A node has pairs of portions, each of one soil. At a pressure head h < 0, with ψ = −h:
//
//     Gardner         Sₑ = Kᵣ = exp(−αψ)
//     van Genuchten   Sₑ = (1 + t)^(1/n − 1) with t = (αψ)ⁿ
//     Mualem          Kᵣ = √Sₑ·(1 − v)² with v = Sₑ·t/(αψ)
// `lib/textbook/richards.ts` has the plain form.

import { constant, exponential, logarithm, multiplyAdd } from "../numerics/elementary.simd.ts";
import { factorise, substitute } from "./skyline.simd.ts";

// A pair of portions: a vector for each quantity. An exponent of 0 marks Gardner's soil.
const ALPHA = 0, EXPONENT = 16, PORES = 32, SATURATED_K = 48, LOG_ALPHA = 64, SATURATION = 80;
const K = 96, K_SLOPE = 112, CENTRED_DROP = 128, PAIR_BYTES = 144;
// A link: six offsets in bytes, then two doubles. The offsets come in pairs, so reading the
// first of a pair 4 bytes later, and the second 4 bytes earlier, swaps the link's ends.
const FROM = 0, TO = 4, FROM_PORTION = 8, TO_PORTION = 12, FROM_ENTRY = 16, TO_ENTRY = 20;
// SHAPE is half the link's shape, since it multiplies a sum of two conductivities.
const SHAPE = 24, RISE = 32, LINK_BYTES = 40;

/** The driest soil keeps this share of its conductivity, so that its head stays defined. */
const LEAST_CONDUCTIVITY: f64 = 1e-13;
/** The least change of saturation that rounding leaves whole. */
const LEAST_GAIN: f64 = 1e-14;
/** A suction in m that is as good as none. */
const LEAST_SUCTION: f64 = 1e-30;
const NUMBERS = memory.data<f64>([1, 0.5, -600, 600, LEAST_CONDUCTIVITY]);
const ONE = 0, HALF = 1, LEAST_POWER = 2, MOST_POWER = 3, FLOOR = 4;

let nodeBytes: usize, firstPairs: usize, pairs: usize, links: usize, linksEnd: usize;
// `elastic` is the water that a saturated node gains for each m of head, and `capacity` is dθ/dh
// times its volume.
let heads: usize, pores: usize, elastic: usize, water: usize, capacity: usize, diagonal: usize;
/** The suction within which Mualem's curve is rounded off, in m. */
let fringe: f64;

/** Names the arrays that the other functions work on. Each of the last six has a double a node. */
export function attach(
  nodeCount: usize,
  linkCount: usize,
  fringeHeight: f64,
  firstPairsAt: usize,
  pairsAt: usize,
  linksAt: usize,
  headsAt: usize,
  poresAt: usize,
  elasticAt: usize,
  waterAt: usize,
  capacityAt: usize,
  diagonalAt: usize,
): void {
  nodeBytes = nodeCount * 8;
  fringe = fringeHeight;
  firstPairs = firstPairsAt;
  pairs = pairsAt;
  links = linksAt;
  linksEnd = linksAt + linkCount * LINK_BYTES;
  heads = headsAt;
  pores = poresAt;
  elastic = elasticAt;
  water = waterAt;
  capacity = capacityAt;
  diagonal = diagonalAt;
}

/** The address of the first pair of the node whose doubles lie at the offset `node`. */
// @inline
function firstPair(node: usize): usize {
  return pairs + load<usize>(firstPairs + node / 2) * PAIR_BYTES;
}

// @inline
function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** The lesser of two numbers, in one instruction where `min` takes several. */
// @inline
function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

// @inline
function boundedExponential(power: v128): v128 {
  const least = constant(NUMBERS, LEAST_POWER), most = constant(NUMBERS, MOST_POWER);
  return exponential(f64x2.pmin(f64x2.pmax(power, least), most));
}

// @inline
function storeState(pair: usize, saturation: v128, relative: v128, relativeSlope: v128): void {
  const saturated = v128.load(pair, SATURATED_K);
  v128.store(pair, saturation, SATURATION);
  v128.store(pair, f64x2.mul(f64x2.add(relative, constant(NUMBERS, FLOOR)), saturated), K);
  v128.store(pair, f64x2.mul(relativeSlope, saturated), K_SLOPE);
}

/** Stores the pair's state, and gives dSₑ/dh. */
// @inline
function gardner(pair: usize, head: f64): v128 {
  const alpha = v128.load(pair, ALPHA);
  const saturation = boundedExponential(f64x2.mul(alpha, f64x2.splat(head)));
  const slope = f64x2.mul(alpha, saturation);
  storeState(pair, saturation, saturation, slope);
  return slope;
}

/**
 * Stores the pair's state, and gives dSₑ/dh. For n < 2 Mualem's curve leaves saturation with an
 * infinite slope, which Newton's method cannot follow, so within the fringe v tapers to nothing.
 */
// @inline
function vanGenuchten(pair: usize, suction: f64, logSuction: v128): v128 {
  const one = constant(NUMBERS, ONE), n = v128.load(pair, EXPONENT), excess = f64x2.sub(n, one);
  const t = boundedExponential(f64x2.mul(n, f64x2.add(v128.load(pair, LOG_ALPHA), logSuction)));
  const sum = f64x2.add(one, t), suctions = f64x2.splat(suction);
  const saturation = exponential(f64x2.mul(f64x2.div(f64x2.neg(excess), n), logarithm(sum)));
  const v = f64x2.mul(saturation, f64x2.div(t, f64x2.mul(v128.load(pair, ALPHA), suctions)));
  const decay = f64x2.div(excess, f64x2.mul(sum, suctions)); // d ln v/dψ
  const growth = f64x2.mul(decay, t); // d ln Sₑ/dh

  const outside = 1 - lesser(1, suction / fringe), taper = f64x2.splat(1 - outside * outside);
  const vSlope = f64x2.mul(v, multiplyAdd(taper, decay, f64x2.splat(2 * outside / fringe)));
  const open = f64x2.sub(one, f64x2.mul(taper, v)),
    rooted = f64x2.mul(f64x2.sqrt(saturation), open);
  const halfGrowth = f64x2.mul(growth, constant(NUMBERS, HALF));
  const slope = f64x2.mul(rooted, multiplyAdd(open, halfGrowth, f64x2.add(vSlope, vSlope)));
  storeState(pair, saturation, f64x2.mul(rooted, open), slope);
  return f64x2.mul(growth, saturation);
}

/**
 * To be called when the soil has changed. Where conductivity falls by a factor e in every 1/s of
 * head, the mean of two conductivities is sound for drops of head up to 2/s, a Péclet number of 2.
 * Within the fringe, Mualem's curve is at its steepest about twice as steep as on average.
 */
export function prepareSoil(): void {
  const logFringe = logarithm(f64x2.splat(fringe));
  for (let pair = pairs, end = firstPair(nodeBytes); pair < end; pair += PAIR_BYTES) {
    let steepness = v128.load(pair, ALPHA);
    if (load<f64>(pair, EXPONENT) !== 0) {
      v128.store(pair, logarithm(steepness), LOG_ALPHA);
      vanGenuchten(pair, fringe, logFringe);
      const fall = logarithm(f64x2.div(v128.load(pair, SATURATED_K), v128.load(pair, K)));
      steepness = f64x2.pmax(steepness, f64x2.div(fall, f64x2.splat(fringe / 2)));
    }
    v128.store(pair, f64x2.div(f64x2.splat(2), steepness), CENTRED_DROP);
  }
}

/** From the heads: each node's water and its derivative, and each portion's conductivity. */
export function evaluateSoil(): void {
  const zero = f64x2.splat(0), one = constant(NUMBERS, ONE);
  for (let node: usize = 0; node < nodeBytes; node += 8) {
    const head = load<f64>(heads + node), end = firstPair(node + 8);
    if (head > -LEAST_SUCTION) {
      for (let pair = firstPair(node); pair < end; pair += PAIR_BYTES) {
        storeState(pair, one, one, zero);
      }
      store<f64>(water + node, load<f64>(pores + node) + load<f64>(elastic + node) * head);
      store<f64>(capacity + node, load<f64>(elastic + node));
      continue;
    }
    const logSuction = logarithm(f64x2.splat(-head));
    let held = zero, heldSlope = zero;
    for (let pair = firstPair(node); pair < end; pair += PAIR_BYTES) {
      const slope = load<f64>(pair, EXPONENT) === 0
        ? gardner(pair, head)
        : vanGenuchten(pair, -head, logSuction);
      held = multiplyAdd(v128.load(pair, PORES), v128.load(pair, SATURATION), held);
      heldSlope = multiplyAdd(v128.load(pair, PORES), slope, heldSlope);
    }
    store<f64>(water + node, sumOfLanes(held));
    store<f64>(capacity + node, sumOfLanes(heldSlope));
  }
}

// @inline
function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

/** The drop in total head along a link, in m. */
// @inline
function dropAlong(link: usize): f64 {
  const from = load<f64>(heads + load<usize>(link, FROM));
  return from - load<f64>(heads + load<usize>(link, TO)) - load<f64>(link, RISE);
}

/**
 * The flow down a link whose head drops by `size` m; `swap` is 4 if its second end is the upper,
 * and otherwise 0. It carries the mean of the conductivities at its ends times the drop in total
 * head. Where the mesh cannot resolve them, that mean would let a node draw more water the wetter
 * it became, so any excess over the centred drop takes the upstream conductivity. The link opposite
 * an obtuse angle is negative; it takes the lesser conductivity, or it could drain a node that is
 * empty.
 */
// @inline
function flowDown(link: usize, size: f64, swap: usize): f64 {
  const upper = pairs + load<usize>(link + swap, FROM_PORTION), upperK = load<f64>(upper, K);
  const lowerK = load<f64>(pairs + load<usize>(link - swap, TO_PORTION), K);
  const centred = lesser(size, load<f64>(upper, CENTRED_DROP));
  const shape = load<f64>(link, SHAPE);
  return shape *
    (shape < 0
      ? 2 * lesser(upperK, lowerK) * size
      : 2 * upperK * size + (lowerK - upperK) * centred);
}

/** The flow along the link of that number, from its first node to its second. */
export function linkFlow(number: usize): f64 {
  const link = links + number * LINK_BYTES, drop = dropAlong(link);
  return Math.sign(drop) * flowDown(link, Math.abs(drop), <usize> (drop < 0) * 4);
}

/** Each node's residual: rate·(water − history) plus its outflow. */
export function residuals(rate: f64, history: usize, result: usize): void {
  for (let node: usize = 0; node < nodeBytes; node += 16) {
    const gain = f64x2.sub(v128.load(water + node), v128.load(history + node));
    v128.store(result + node, f64x2.mul(gain, f64x2.splat(rate)));
  }
  for (let link = links, end = linksEnd; link < end; link += LINK_BYTES) {
    const drop = dropAlong(link), swap: usize = <usize> (drop < 0) * 4;
    const flow = flowDown(link, Math.abs(drop), swap);
    addTo(result + load<usize>(link + swap, FROM), flow);
    addTo(result + load<usize>(link - swap, TO), -flow);
  }
}

/** The residuals' derivatives: those off the diagonal go to `matrix`, the rest to `diagonal`. */
export function differentiate(rate: f64, matrix: usize, bytes: usize): void {
  memory.fill(matrix, 0, bytes);
  for (let node: usize = 0; node < nodeBytes; node += 16) {
    v128.store(diagonal + node, f64x2.mul(v128.load(capacity + node), f64x2.splat(rate)));
  }
  for (let link = links, end = linksEnd; link < end; link += LINK_BYTES) {
    const drop = dropAlong(link), size = Math.abs(drop), swap: usize = <usize> (drop < 0) * 4;
    const upper = pairs + load<usize>(link + swap, FROM_PORTION);
    const lower = pairs + load<usize>(link - swap, TO_PORTION);
    const upperK = load<f64>(upper, K),
      lowerK = load<f64>(lower, K),
      shape = load<f64>(link, SHAPE);
    // The flow is shape·(upperK·(2·size − weight) + lowerK·weight), and `both` is its derivative by
    // size, over shape.
    let weight = lesser(size, load<f64>(upper, CENTRED_DROP));
    let both = upperK + (weight < size ? upperK : lowerK);
    if (shape < 0) {
      weight = lowerK < upperK ? 2 * size : 0;
      both = 2 * lesser(upperK, lowerK);
    }
    const byUpper = both + load<f64>(upper, K_SLOPE) * (2 * size - weight);
    const byLower = both - load<f64>(lower, K_SLOPE) * weight;
    addTo(diagonal + load<usize>(link + swap, FROM), shape * byUpper);
    addTo(diagonal + load<usize>(link - swap, TO), shape * byLower);
    addTo(matrix + load<usize>(link + swap, FROM_ENTRY), -shape * byLower);
    addTo(matrix + load<usize>(link - swap, TO_ENTRY), -shape * byUpper);
  }
}

/** The suction in m at which the portion at `portion` has the effective saturation given. */
function suctionAt(portion: usize, saturation: f64): f64 {
  const n = load<f64>(portion, EXPONENT), alpha = load<f64>(portion, ALPHA);
  if (n === 0) return -Math.log(saturation) / alpha;
  return Math.pow(Math.pow(saturation, n / (1 - n)) - 1, 1 / n) / alpha;
}

/** The head at which the last of a node's portions has gained `gain` in effective saturation. */
function headAfter(node: usize, gain: f64): f64 {
  let furthest = load<f64>(heads + node);
  for (let pair = firstPair(node), end = firstPair(node + 8); pair < end; pair += PAIR_BYTES) {
    for (let portion = pair; portion < pair + 16; portion += 8) {
      const saturation = load<f64>(portion, SATURATION) + gain;
      if (saturation <= 0 || saturation >= 1) return gain * Infinity;
      const head = -suctionAt(portion, saturation);
      furthest = gain > 0 ? max(furthest, head) : min(furthest, head);
    }
  }
  return furthest;
}

/**
 * Cuts Newton's `changes` of head where the tangent to the soil's curve misleads: in dry soil that
 * wets, and in wet soil that starts to drain. A head moves no further than the water that the
 * linear equations bring or take can carry it (compare Brenner and Cancès 2017).
 */
export function restrain(rate: f64, changes: usize): void {
  for (let node: usize = 0; node < nodeBytes; node += 8) {
    const head = load<f64>(heads + node), reach = 1 / load<f64>(firstPair(node), ALPHA);
    let change = max(load<f64>(changes + node), -Math.abs(head) - reach);
    const misled = change > 0 ? head < 0 && change > reach / 2 : -change > Math.abs(head);
    if (misled && rate > 0) {
      const moved = Math.abs(load<f64>(diagonal + node) * change) / rate / load<f64>(pores + node);
      const limit = headAfter(node, Math.sign(change) * max(moved, LEAST_GAIN)) - head;
      if (Math.abs(limit) < Math.abs(change)) change = limit;
    }
    store<f64>(changes + node, change);
  }
}

export { factorise, substitute };
