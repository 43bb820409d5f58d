/** When a downhill simplex stops. */
export interface Effort {
  /** When its values differ by less than this share. */
  readonly tolerance: number;
  readonly mostEvaluations: number;
}

interface Vertex {
  readonly point: readonly number[];
  readonly value: number;
}

/**
 * A local minimum near `start` by the downhill simplex (Nelder and Mead 1965). It needs no
 * gradient, follows a kink, and steps back from Infinity.
 */
export function downhillSimplex(
  objective: (point: readonly number[]) => number,
  start: Vertex,
  steps: readonly number[],
  { tolerance, mostEvaluations }: Effort,
): Vertex {
  const size = steps.length;
  let evaluations = 0;
  const vertexAt = (point: readonly number[]): Vertex => {
    evaluations++;
    return { point, value: objective(point) };
  };
  const vertices = [start];
  steps.forEach((step, axis) =>
    vertices.push(vertexAt(start.point.with(axis, start.point[axis] + step)))
  );
  for (;;) {
    for (let at = 1; at <= size; at++) {
      for (let to = at; to > 0 && vertices[to].value < vertices[to - 1].value; to--) {
        [vertices[to - 1], vertices[to]] = [vertices[to], vertices[to - 1]];
      }
    }
    const best = vertices[0], worst = vertices[size];
    if (worst.value - best.value <= tolerance * best.value || evaluations >= mostEvaluations) {
      return best;
    }
    const beyond = (share: number): Vertex =>
      vertexAt(worst.point.map((coordinate, axis) => {
        let centre = 0;
        for (let at = 0; at < size; at++) centre += vertices[at].point[axis] / size;
        return centre + share * (centre - coordinate);
      }));
    const reflected = beyond(1);
    if (reflected.value < vertices[size - 1].value) {
      const expanded = reflected.value < best.value ? beyond(2) : reflected;
      vertices[size] = expanded.value < reflected.value ? expanded : reflected;
      continue;
    }
    const contracted = beyond(reflected.value < worst.value ? 0.5 : -0.5);
    if (contracted.value < Math.min(reflected.value, worst.value)) vertices[size] = contracted;
    else {
      for (let at = 1; at <= size; at++) {
        vertices[at] = vertexAt(vertices[at].point.map((x, axis) => (x + best.point[axis]) / 2));
      }
    }
  }
}
