// A solved surface as the result gives it, in the section's own frame.

import { barForce, barLength } from "../../geometry/bars.ts";
import type { Point } from "../../geometry/lines.ts";
import type { Circle } from "../../model/types/model.ts";
import type { Surface } from "../../model/types/result.ts";
import type { BarForce, SearchRecord, Slice, SliceSolution } from "../../model/types/slices.ts";
import { degrees } from "../../numerics/angles.ts";
import { type Forces, type SliceForces, sumOver } from "../../stability/slices/forces.ts";
import { isJanbu } from "../../stability/slices/problem.ts";
import {
  columnAt,
  groundAt,
  groundIn,
  lineInSection,
  type Profile,
  spanInSection,
  toSection,
} from "../../stability/slices/profile.ts";
import type { Findings } from "../../stability/slices/search/thorough_search.ts";
import { type Arc, massOf, slipLineOf, type Slope } from "../../stability/slices/slips.ts";

/** How many trial circles a result holds, and the power by which they crowd towards the lowest. */
const TRIALS_REPORTED = 150, LOW_END_CROWDING = 1.5;

/** The upslope (−1) or downslope (1) end of a slice's base. */
function endOf({ x, y, width, angle }: SliceForces, way: number): Point {
  return [x + way * width / 2, y - way * Math.tan(angle) * width / 2];
}

export function circleOfArc(slope: Slope, arc: Arc): Circle {
  const profile = slope.profiles[arc.side], { pivotX, pivotY } = slipLineOf(slope, arc);
  const [x, y] = toSection(profile, [pivotX, pivotY]), from = groundAt(profile, arc.entry);
  return { x, y, radius: Math.hypot(from[0] - pivotX, from[1] - pivotY) };
}

/** A circle is composite if more than this share of its width runs along the bottom. */
const LEAST_ALONG_BOTTOM = 0.05;

/** What a surface that was drawn as `circle` adds to the result. */
export function circular(
  circle: Circle,
  { slices }: Forces,
): Pick<Surface, "circle" | "composite"> {
  const widthOf = (some: readonly SliceForces[]): number => sumOver(some, ({ width }) => width);
  const along = widthOf(slices.filter(({ y, angle }) => y === 0 && angle === 0));
  return { circle, ...along > LEAST_ALONG_BOTTOM * widthOf(slices) && { composite: true } };
}

/** The base of the slices, up the face of a crack, without the points that lie on a straight. */
export function surfaceOf(profile: Profile, { slices }: Forces, depth: number): Surface {
  const points = [endOf(slices[0], -1), ...slices.map((slice) => endOf(slice, 1))];
  const size = points.at(-1)![0] - points[0][0], [x, y] = points[0];
  const corners = points.filter((_, at) =>
    at === 0 || at === slices.length || Math.abs(slices[at].angle - slices[at - 1].angle) > 1e-7
  );
  const top: Point = [x, groundIn(profile.columns[columnAt(profile, x + 1e-9)], x)];
  return {
    depth,
    polyline: lineInSection(profile, top[1] - y > 1e-6 * size ? [top, ...corners] : corners),
  };
}

function thrustLineOf(profile: Profile, { slices }: Forces): Point[] {
  const greatest = slices.reduce((most, { sideNormal }) => Math.max(most, sideNormal), 0);
  const pressed = slices.slice(0, -1).filter(({ sideNormal }) => sideNormal > 1e-6 * greatest);
  return lineInSection(
    profile,
    pressed.map((slice): Point => {
      const [x, y] = endOf(slice, 1);
      return [x, y + slice.sideMoment / slice.sideNormal];
    }),
  );
}

/** A bar that is crossed twice gives its greater force. */
function barForces({ problem }: Profile, { crossings, fs, correction }: Forces): BarForce[] {
  return problem.loads.bars.map((bar, number) => {
    const found = crossings.filter((crossing) => crossing.bar === number).map(
      ({ fromHead, isStretched }): BarForce => {
        const share = fromHead / barLength(bar), { head, tail } = bar;
        const point: Point = [
          head[0] + share * (tail[0] - head[0]),
          head[1] + share * (tail[1] - head[1]),
        ];
        if (!isStretched) return { force: 0, mobilised: 0, governs: "slack", point };
        const { force, governs } = barForce(bar, fromHead);
        return {
          force,
          mobilised: bar.active || fs === 0 ? force : force * correction / fs,
          governs,
          point,
        };
      },
    );
    return found.sort((a, b) => b.force - a.force)[0] ??
      { force: 0, mobilised: 0, governs: "uncrossed" };
  });
}

/** The table of slices from left to right, and what else the method gives. */
export function tableOf(
  profile: Profile,
  forces: Forces,
  pivot: Point,
  names: readonly string[],
): SliceSolution {
  const { intersliceRatio, correction } = forces, hasSides = !Number.isNaN(intersliceRatio);
  const { direction, problem: { method } } = profile;
  // Adding 0 turns −0 into 0, which is all that JSON can hold.
  const slices = forces.slices.map((slice): Slice => {
    const [x, y] = toSection(profile, [slice.x, slice.y]);
    return {
      x,
      y,
      width: slice.width,
      height: slice.height,
      baseAngle: degrees(slice.angle) + 0,
      baseLength: slice.length,
      material: names[slice.material],
      cohesion: slice.cohesion,
      frictionAngle: degrees(Math.atan(slice.friction)),
      porePressure: slice.pressure,
      weight: slice.weight,
      verticalLoad: slice.vertical,
      horizontalLoad: slice.horizontal + 0,
      loadMoment: slice.moment + 0,
      normalForce: slice.normal,
      shearForce: slice.shear + 0,
      ...hasSides && { sideNormalForce: slice.sideNormal + 0, sideShearForce: slice.sideShear + 0 },
    };
  });
  const aboutPivot = !hasSides && !isJanbu(method);
  return {
    direction: direction > 0 ? "right" : "left",
    slices: direction > 0 ? slices : slices.reverse(),
    ...aboutPivot && { pivot: toSection(profile, pivot) },
    ...hasSides && { intersliceRatio, thrustLine: thrustLineOf(profile, forces) },
    ...method === "janbu-corrected" && { correctionFactor: correction },
    ...profile.problem.loads.bars.length > 0 && { reinforcement: barForces(profile, forces) },
  };
}

/** The counts, and trial circles from all through the ranking but most from its low end. */
export function searchRecordOf(slope: Slope, { ranked, tally }: Findings): SearchRecord {
  const places = Array.from(
    { length: TRIALS_REPORTED },
    (_, at) => Math.floor(ranked.length * (at / TRIALS_REPORTED) ** LOW_END_CROWDING),
  );
  const trials = [...new Set(places)].map((place) => {
    const { slip, fs } = ranked[place], { entry, exit } = massOf(slope, slip);
    const [from, to] = spanInSection(slope.profiles[slip.side], entry, exit);
    return { ...circleOfArc(slope, slip), from, to, fs };
  });
  return { ...tally, trials };
}
