// The fast Fourier transform of four signals at once, in Stockham's form, which needs no reordering.
// A point has the real parts of the four, and then their imaginary parts.

export const POINT_BYTES = 32;

/** Stores (re + i·im)·w, where w is the point at `root`. */
// @inline
function storeTurned(to: usize, re: v128, im: v128, root: usize): void {
  const cosine = v128.load(root), sine = v128.load(root, 16);
  v128.store(to, f32x4.sub(f32x4.mul(re, cosine), f32x4.mul(im, sine)));
  v128.store(to, f32x4.add(f32x4.mul(re, sine), f32x4.mul(im, cosine)), 16);
}

/** One pass of radix 4. `bytes` is the signal's size, and `stride` that of the parts done so far. */
function passOfFour(from: usize, to: usize, bytes: usize, stride: usize, roots: usize): void {
  const quarter = bytes >> 2;
  for (let block: usize = 0; block < quarter; block += stride) {
    for (let within: usize = 0; within < stride; within += POINT_BYTES) {
      const a = from + block + within, b = a + quarter, c = b + quarter, d = c + quarter;
      const out = to + 4 * block + within;
      const aRe = v128.load(a), aIm = v128.load(a, 16), cRe = v128.load(c), cIm = v128.load(c, 16);
      const bRe = v128.load(b), bIm = v128.load(b, 16), dRe = v128.load(d), dIm = v128.load(d, 16);
      const evenRe = f32x4.add(aRe, cRe), evenIm = f32x4.add(aIm, cIm);
      const oddRe = f32x4.add(bRe, dRe), oddIm = f32x4.add(bIm, dIm);
      const acRe = f32x4.sub(aRe, cRe), acIm = f32x4.sub(aIm, cIm);
      const bdRe = f32x4.sub(bRe, dRe), bdIm = f32x4.sub(bIm, dIm);
      v128.store(out, f32x4.add(evenRe, oddRe));
      v128.store(out, f32x4.add(evenIm, oddIm), 16);
      storeTurned(out + stride, f32x4.add(acRe, bdIm), f32x4.sub(acIm, bdRe), roots + block);
      const halfRe = f32x4.sub(evenRe, oddRe), halfIm = f32x4.sub(evenIm, oddIm);
      storeTurned(out + 2 * stride, halfRe, halfIm, roots + 2 * block);
      const lastRe = f32x4.sub(acRe, bdIm), lastIm = f32x4.add(acIm, bdRe);
      storeTurned(out + 3 * stride, lastRe, lastIm, roots + 3 * block);
    }
  }
}

/** One pass of any other radix, by the definition of the transform. */
function pass(
  radix: usize,
  from: usize,
  to: usize,
  bytes: usize,
  stride: usize,
  roots: usize,
): void {
  const part = bytes / radix;
  for (let block: usize = 0; block < part; block += stride) {
    for (let harmonic: usize = 0; harmonic < radix; harmonic++) {
      const out = to + radix * block + harmonic * stride, step = harmonic * part;
      for (let within: usize = 0; within < stride; within += POINT_BYTES) {
        const first = from + block + within;
        let re = v128.load(first), im = v128.load(first, 16), angle = step;
        for (let point = first + part; point < from + bytes; point += part) {
          const cosine = v128.load(roots + angle), sine = v128.load(roots + angle, 16);
          const x = v128.load(point), y = v128.load(point, 16);
          re = f32x4.add(re, f32x4.sub(f32x4.mul(x, cosine), f32x4.mul(y, sine)));
          im = f32x4.add(im, f32x4.add(f32x4.mul(x, sine), f32x4.mul(y, cosine)));
          angle += angle + step < bytes ? step : step - bytes;
        }
        storeTurned(out + within, re, im, roots + harmonic * block);
      }
    }
  }
}

/**
 * Transforms the `count` points at `signal`, which has room for as many again, and gives the address
 * of the result. `roots` holds exp(−2πik/count), and `count` has no prime factor above 5.
 */
export function fourier(count: usize, signal: usize, roots: usize): usize {
  const bytes = count * POINT_BYTES;
  let from = signal, to = signal + bytes;
  for (let left = count, stride: usize = POINT_BYTES; left > 1;) {
    const radix: usize = left % 4 === 0 ? 4 : left % 2 === 0 ? 2 : left % 3 === 0 ? 3 : 5;
    if (radix === 4) passOfFour(from, to, bytes, stride, roots);
    else pass(radix, from, to, bytes, stride, roots);
    const done = to;
    to = from;
    from = done;
    left /= radix;
    stride *= radix;
  }
  return from;
}
