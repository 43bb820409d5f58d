// Arithmetic on vectors of four singles, for the kernels of limit analysis in the plane and in 3-D.

/** a₀·b₀ + a₁·b₁ */
// @inline
export function dot(a0: v128, b0: v128, a1: v128, b1: v128): v128 {
  return f32x4.add(f32x4.mul(a0, b0), f32x4.mul(a1, b1));
}

/** Adds to the vector at an address. */
// @inline
export function addTo(address: usize, value: v128): void {
  v128.store(address, f32x4.add(v128.load(address), value));
}
