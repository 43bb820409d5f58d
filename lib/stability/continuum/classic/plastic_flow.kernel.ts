// One step of viscoplastic flow (Zienkiewicz and Cormeau 1974). Wherever stress lies outside the
// Mohr–Coulomb surface by f, the soil strains by Δt·f·∂Q/∂σ, and sheds that stress on to the nodes.
// A vector holds an x and a y. Tension is positive.

import { multiplyAdd } from "../../../numerics/elementary.simd.ts";

/** An element's soil: λ, G, sin φ, sin ψ and c·cos φ. */
const SOIL_BYTES = 40;
/** What a point has shed, D·εᵖ: σx, σy, τxy and σz. */
const SHED_BYTES = 32;
/** A vector for each of an element's eight nodes. */
const NODAL_BYTES: usize = 128;
const ELEMENT_MOVEMENT = memory.data(8 * 16);

/** How far the in-plane principal stresses, and σz, fall in this step. */
let fallOfGreater: f64, fallOfLesser: f64, fallOfZ: f64;

/** Sets the three falls, and tells whether the soil yields at all. */
// @inline
function relax(soil: usize, greater: f64, lesser: f64, z: f64): bool {
  const sinFriction = load<f64>(soil, 16), intercept = load<f64>(soil, 32);
  const major = z > greater ? z : greater, minor = z < lesser ? z : lesser;
  // f = (σ₁ − σ₃)/2 + (σ₁ + σ₃)/2·sin φ − c·cos φ, and Q is the same with ψ for φ.
  const radius = (major - minor) / 2, excess = radius + (major - radius) * sinFriction - intercept;
  if (excess <= 0) return false;

  const lame = load<f64>(soil), shear = load<f64>(soil, 8), sinDilation = load<f64>(soil, 24);
  const coupling = (lame + shear) * sinFriction;
  if (excess * shear > radius * (shear + coupling * sinDilation) && sinFriction > 0) {
    // No amount of shear can bring this tension back, so it falls to the apex, c·cot φ.
    const apex = intercept / sinFriction;
    fallOfGreater = greater - apex;
    fallOfLesser = lesser - apex;
    fallOfZ = z - apex;
    return true;
  }
  // Cormeau's (1975) longest stable step is Δt = 2/(G + (λ + G)·sin²φ). It is cut short where it
  // would turn the shear stress over, as it would for ever in soil of no strength.
  const slip = min(2 * excess * shear / (shear + coupling * sinFriction), radius);
  const middle = slip * lame / shear * sinDilation;
  const ofMajor = middle + slip * (sinDilation + 1), ofMinor = middle + slip * (sinDilation - 1);
  fallOfGreater = z > greater ? middle : ofMajor;
  fallOfLesser = z < lesser ? middle : ofMinor;
  fallOfZ = z > greater ? ofMajor : z < lesser ? ofMinor : middle;
  return true;
}

// @inline
function swapped(pair: v128): v128 {
  return f64x2.shuffle(pair, pair, 1, 0);
}

/** Lets one Gauss point flow, and adds Bᵀ·Δ(D·εᵖ)·area to the forces on its element's nodes. */
// @inline
function flowAt(
  soil: usize,
  nodes: usize,
  gradients: usize,
  area: f64,
  shed: usize,
  forces: usize,
): void {
  let stretch = f64x2.splat(0), skew = stretch;
  for (let at: usize = 0; at < NODAL_BYTES; at += 16) {
    const gradient = v128.load(gradients + at), movement = v128.load(ELEMENT_MOVEMENT + at);
    stretch = multiplyAdd(gradient, movement, stretch);
    skew = multiplyAdd(gradient, swapped(movement), skew);
  }
  const strainX = f64x2.extract_lane(stretch, 0), strainY = f64x2.extract_lane(stretch, 1);
  const strainXY = f64x2.extract_lane(skew, 0) + f64x2.extract_lane(skew, 1);
  const lame = load<f64>(soil), shear = load<f64>(soil, 8), swelling = strainX + strainY;
  const shedX = load<f64>(shed), shedY = load<f64>(shed, 8);
  const shedXY = load<f64>(shed, 16), shedZ = load<f64>(shed, 24);
  // σ = D·ε − D·εᵖ, as Mohr's circle in the plane.
  const centre = (lame + shear) * swelling - (shedX + shedY) / 2;
  const half = shear * (strainX - strainY) - (shedX - shedY) / 2, tau = shear * strainXY - shedXY;
  const radius = sqrt(half * half + tau * tau);
  if (!relax(soil, centre + radius, centre - radius, lame * swelling - shedZ)) return;

  const mean = (fallOfGreater + fallOfLesser) / 2;
  const share = radius > 0 ? (fallOfGreater - mean) / radius : 0;
  const fall = f64x2(mean + share * half, mean - share * half);
  v128.store(shed, f64x2.add(v128.load(shed), fall));
  v128.store(shed, f64x2(shedXY + share * tau, shedZ + fallOfZ), 16);
  const normal = f64x2.mul(fall, f64x2.splat(area)), tangential = f64x2.splat(share * tau * area);
  for (let node: usize = 0; node < 8; node++) {
    const gradient = v128.load(gradients + 16 * node), to = forces + load<usize>(nodes + 4 * node);
    const force = multiplyAdd(gradient, normal, f64x2.mul(swapped(gradient), tangential));
    v128.store(to, f64x2.add(v128.load(to), force));
  }
}

/** Lets `count` elements flow. `nodes` holds byte offsets into `displacements` and `forces`. */
export function flow(
  count: usize,
  soil: usize,
  nodes: usize,
  gradients: usize,
  areas: usize,
  shed: usize,
  displacements: usize,
  forces: usize,
): void {
  for (let element: usize = 0; element < count; element++, soil += SOIL_BYTES, nodes += 32) {
    for (let node: usize = 0; node < 8; node++) {
      const movement = v128.load(displacements + load<usize>(nodes + 4 * node));
      v128.store(ELEMENT_MOVEMENT + 16 * node, movement);
    }
    for (let point = element * 4; point < element * 4 + 4; point++) {
      const area = load<f64>(areas + 8 * point);
      flowAt(soil, nodes, gradients + NODAL_BYTES * point, area, shed + SHED_BYTES * point, forces);
    }
  }
}

/** The greatest |a − b| over `count` vectors. It passes over NaN. */
export function greatestGap(count: usize, first: usize, second: usize): f64 {
  let greatest = f64x2.splat(0);
  for (let at: usize = 0; at < 16 * count; at += 16) {
    const gap = f64x2.sub(v128.load(first + at), v128.load(second + at));
    greatest = f64x2.pmax(greatest, f64x2.abs(gap));
  }
  return max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1));
}
