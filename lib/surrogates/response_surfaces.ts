// Multiple response surfaces (Li and Chu 2015; Jiang, Wei, Yao and Yang 2016). The factor of safety
// of each trial surface j is a quadratic without cross terms in the soil's N variables,
//   Fⱼ = aⱼ + Σᵢ bᵢⱼ·dᵢ + cᵢⱼ·dᵢ²,   dᵢ = xᵢ − its mean,
// fitted through 2N + 1 analyses: at the means, and with each variable alone lowered and raised.
// A surface feels only the cells that it crosses, so nearly all terms are zero and are not kept.

type Factors = Float32Array | Float64Array;

/** The terms of all surfaces, one surface after another. It is plain data. */
export interface ResponseSurfaces {
  /** a for each surface. */
  readonly constants: Float32Array;
  /** Where each surface's terms start, and last where they all end. */
  readonly starts: Int32Array;
  /** i for each term. */
  readonly variables: Int32Array;
  /** b for each term. */
  readonly linear: Float32Array;
  /** c for each term; absent if no surface is curved. */
  readonly square?: Float32Array;
}

/** The terms of one variable. */
export interface VariableTerms {
  readonly surfaces: Int32Array;
  readonly linear: Float32Array;
  readonly square: Float32Array;
  readonly curved: boolean;
}

/** The factors of all trial surfaces with one variable moved by `offset` from its mean. */
export interface Analysis {
  readonly offset: number;
  readonly factors: Factors;
}

/** Shares of a factor of safety that are no more than its rounding, in slope and in curvature. */
const NEGLIGIBLE_CHANGE = 2e-6, NEGLIGIBLE_CURVATURE = 2e-5;

/** The parabola through three analyses, or the line through two where the third has no factor. */
export function variableTerms(atMeans: Factors, below: Analysis, above: Analysis): VariableTerms {
  const surfaces = [], linear = [], square = [], span = above.offset - below.offset;
  let curved = false;
  for (let surface = 0; surface < atMeans.length; surface++) {
    const centre = atMeans[surface];
    let down = (below.factors[surface] - centre) / below.offset;
    let up = (above.factors[surface] - centre) / above.offset;
    if (!Number.isFinite(down)) down = up;
    if (!Number.isFinite(up)) up = down;
    const change = (Math.abs(down) + Math.abs(up)) * span / 2;
    if (!Number.isFinite(change) || change <= NEGLIGIBLE_CHANGE * centre) continue;
    const curvature = (up - down) / span;
    surfaces.push(surface);
    linear.push(up - curvature * above.offset);
    square.push(curvature);
    curved ||= Math.abs(curvature) * (span / 2) ** 2 > NEGLIGIBLE_CURVATURE * centre;
  }
  return {
    surfaces: Int32Array.from(surfaces),
    linear: Float32Array.from(linear),
    square: Float32Array.from(square),
    curved,
  };
}

/** Gathers the terms by surface, for the surfaces whose factor at the means is under `ceiling`. */
export function responseSurfaces(
  atMeans: Factors,
  terms: readonly VariableTerms[],
  ceiling: number,
): ResponseSurfaces {
  const kept = [...atMeans.keys()].filter((surface) => atMeans[surface] < ceiling);
  const counts = new Int32Array(atMeans.length), next = new Int32Array(atMeans.length).fill(-1);
  for (const { surfaces } of terms) for (const surface of surfaces) counts[surface]++;
  const starts = new Int32Array(kept.length + 1);
  kept.forEach((surface, index) => {
    next[surface] = starts[index];
    starts[index + 1] = starts[index] + counts[surface];
  });

  const total = starts[kept.length], variables = new Int32Array(total);
  const linear = new Float32Array(total), square = new Float32Array(total);
  terms.forEach((each, variable) =>
    each.surfaces.forEach((surface, term) => {
      if (next[surface] < 0) return;
      const at = next[surface]++;
      variables[at] = variable;
      linear[at] = each.linear[term];
      square[at] = each.square[term];
    })
  );
  return {
    constants: Float32Array.from(kept, (surface) => atMeans[surface]),
    starts,
    variables,
    linear,
    ...terms.some(({ curved }) => curved) && { square },
  };
}
