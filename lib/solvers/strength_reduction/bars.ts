// A model's bars in strength reduction: where they act, and what they give in a mechanism.

import { type Bar, barForce, barLength } from "../../geometry/bars.ts";
import type { Point, Polyline } from "../../geometry/lines.ts";
import { distanceTo } from "../../geometry/mesh/features.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { loadsOf } from "../../model/loads.ts";
import type { Model } from "../../model/types/model.ts";
import type { BarForce } from "../../model/types/slices.ts";
import { barPieces, stretchOf } from "../../stability/continuum/bar_pieces.ts";
import type { BarLine, Mechanism } from "../../stability/continuum/problem.ts";

/** A slip crosses a bar whose length changes at over this share of the sliding mass's speed. */
const CROSSED = 0.03;
/** The speed of the mass is that which this share of the nodes exceed. A few may be far faster. */
const FASTER_NODES = 0.02;

/** The way that the ground falls near a point. Each stretch counts by its fall over its distance². */
function downhillAt(ground: Polyline, point: Point): 1 | -1 {
  const pull = ground.slice(1).reduce((sum, to, at) => {
    const from = ground[at], fall = from[1] - to[1];
    return fall ? sum + fall / (distanceTo({ from, to }, point) + Math.abs(fall) / 10) ** 2 : sum;
  }, 0);
  return pull < 0 ? -1 : 1;
}

/** The bars that have any capacity. */
export function barLinesOf(model: Model): BarLine[] {
  return loadsOf(model).bars.flatMap((bar, index) => {
    const { head, tail, shear } = bar;
    if (barForce(bar, barLength(bar) / 2).force === 0) return [];
    return {
      head,
      tail,
      index,
      ...shear !== undefined && { resists: downhillAt(model.section.ground!, head) },
    };
  });
}

/** What each bar gives, at the place where the mechanism stretches it most. */
export function barForcesOf(
  model: Model,
  mesh: Mesh,
  { bars, mechanism, fs }: { bars: readonly Bar[]; mechanism: Mechanism; fs: number },
): BarForce[] {
  const speeds = mechanism.x.map((along, node) => Math.hypot(along, mechanism.y[node])).sort();
  const least = CROSSED * speeds[Math.floor((1 - FASTER_NODES) * speeds.length)];
  const byBar = Map.groupBy(barPieces(mesh, barLinesOf(model)), ({ bar }) => bar);
  return bars.map((bar, index) => {
    const pieces = (byBar.get(index) ?? [])
      .map((piece) => ({ ...piece, stretch: stretchOf(mesh, piece, mechanism) }));
    const total = (sign: number): number =>
      pieces.reduce((sum, { stretch }) => sum + Math.max(0, sign * stretch), 0);
    if (total(1) <= least) {
      const isSlack = total(-1) > least && bar.shear === undefined;
      return { force: 0, mobilised: 0, governs: isSlack ? "slack" : "uncrossed" };
    }
    const { fromHead } = pieces.reduce((most, piece) =>
      piece.stretch > most.stretch ? piece : most
    );
    const { force, governs } = barForce(bar, fromHead), share = fromHead / barLength(bar);
    const [x, y] = [0, 1].map((part) => bar.head[part] + share * (bar.tail[part] - bar.head[part]));
    return {
      force,
      mobilised: bar.active || fs === 0 ? force : force / fs,
      governs,
      point: [x, y],
    };
  });
}
