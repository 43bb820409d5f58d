// Pore pressure that takes all the effective stress: on the slip surface, where friction then gives
// nothing, or under soil that it lifts, which no slip surface need show.

import { type CrossSection, levelIn, stripAt } from "../../../geometry/cross_section.ts";
import { levelAt, type Point, type Polyline } from "../../../geometry/lines.ts";
import { tractionAt } from "../../../geometry/loads.ts";
import { pointLocator } from "../../../geometry/mesh/points.ts";
import { lawOf } from "../../../model/laws.ts";
import { loadsOf } from "../../../model/loads.ts";
import { meanMaterial } from "../../../model/material.ts";
import { materialNames, sectionOf } from "../../../model/section_of.ts";
import type { Model } from "../../../model/types/model.ts";
import { hasSeepage } from "../../../model/water.ts";
import { type Look, NOTICEABLE } from "../doubt.ts";

/** The stresses at a point, in kPa, less those of a pond's still water, which the soil does not feel. */
interface Stresses {
  readonly vertical: number;
  readonly pore: number;
  readonly frictional: boolean;
}

/** The water of the moment that the solution describes: the pond's line, and the pressure head in m. */
interface Water {
  readonly pond?: Polyline;
  headAt(x: number, y: number): number;
}

/** Pore pressure that takes this share of the normal stress leaves friction next to nothing. */
const NEARLY_ALL = 0.9;
/** An FS below this has no slip surface that means much. */
const NEXT_TO_NOTHING = 0.1;
/** Uplift is sought on a grid of so many verticals and levels, and in the base of each layer. */
const VERTICALS = 100, LEVELS = 25;

async function waterOf({ model, solution }: Look, section: CrossSection): Promise<Water> {
  const line = model.water?.piezometricLine;
  if (!hasSeepage(model)) return { pond: line, headAt: (x, y) => line ? levelAt(line, x) - y : 0 };
  const flow = (await import("../../reservoir/section_flow.ts")).sectionFlow(model, section);
  const at = flow.days.indexOf(solution.criticalDay ?? 0), { states, ponds } = flow.solve();
  const locate = pointLocator(flow.mesh), pond = ponds[at];
  return {
    pond: typeof pond === "number" ? [[0, pond]] : pond,
    headAt(x, y) {
      const { nodes, weights } = locate(x, y);
      return nodes.reduce((sum, node, corner) => sum + weights[corner] * states[at].heads[node], 0);
    },
  };
}

function stressFinder(
  model: Model,
  section: CrossSection,
  water: Water,
): (point: Point) => Stresses {
  const materials = materialNames(model).map((name) => model.materials[name]);
  const means = materials.map(meanMaterial), loads = loadsOf(model), { waterUnitWeight } = loads;
  return ([x, y]) => {
    const strip = stripAt(section, x), ground = levelAt(section.ground, x);
    const above = strip.bands.filter(({ top }) => levelIn(strip, top, x) > y);
    if (above.length === 0) return { vertical: 0, pore: 0, frictional: false };
    const weight = above.reduce((sum, { material, top, base }) => {
      const thickness = levelIn(strip, top, x) - Math.max(y, levelIn(strip, base, x));
      return sum +
        thickness * (materials[material].saturatedUnitWeight ?? means[material].unitWeight);
    }, 0);
    const { material } = above.at(-1)!, { piezometricLine: own, ru: ownRu } = materials[material];
    const ru = own ? undefined : ownRu ?? model.water?.ru;
    const head = own ? levelAt(own, x) - y : water.headAt(x, y);
    const pore = ru === undefined ? waterUnitWeight * Math.max(0, head) : ru * weight;
    const pond = Math.max(ground, water.pond ? levelAt(water.pond, x) : ground);
    const still = pond > ground ? waterUnitWeight * (pond - y) : 0;
    return {
      vertical: weight + tractionAt(loads, x) + waterUnitWeight * (pond - ground) - still,
      pore: pore - still,
      frictional: means[material].tanFrictionAngle > 0 || !!lawOf(materials[material]).envelope,
    };
  };
}

/** The share of the normal stress σv·cos²α on a surface that pore pressure takes from friction. */
function shareTaken(surface: Polyline, stressAt: (point: Point) => Stresses): number {
  let normal = 0, taken = 0;
  surface.slice(1).forEach(([x, y], at) => {
    const [lastX, lastY] = surface[at], length = Math.hypot(x - lastX, y - lastY);
    const { vertical, pore, frictional } = stressAt([(x + lastX) / 2, (y + lastY) / 2]);
    if (length === 0 || vertical <= 0) return;
    const force = vertical * (x - lastX) ** 2 / length;
    normal += force;
    if (frictional) taken += Math.max(0, Math.min(force, pore * length));
  });
  return normal > 0 ? taken / normal : 0;
}

/** The place at which pore pressure is the greatest share of the vertical stress. */
function worstUplift(
  section: CrossSection,
  stressAt: (point: Point) => Stresses,
): { share: number; point: Point } {
  const { ground, bottom } = section, left = ground[0][0], width = ground.at(-1)![0] - left;
  const step = (Math.max(...ground.map(([, y]) => y)) - bottom) / LEVELS;
  let worst = { share: 0, point: ground[0] };
  for (let vertical = 0.5; vertical < VERTICALS; vertical++) {
    const x = left + width * vertical / VERTICALS,
      top = levelAt(ground, x),
      strip = stripAt(section, x);
    const levels = [
      ...Array.from({ length: LEVELS }, (_, at) => top - (at + 1) * step),
      ...strip.bands.map(({ base }) => levelIn(strip, base, x) - step / 1000),
    ];
    for (const y of levels.filter((y) => y > bottom && y < top - step / 2)) {
      const stresses = stressAt([x, y]), share = stresses.pore / stresses.vertical;
      if (stresses.vertical > 0 && share > worst.share) worst = { share, point: [x, y] };
    }
  }
  return worst;
}

export async function noStrength(look: Look): Promise<string[]> {
  const { model, solution: { fs, surface } } = look;
  const isWet = model.water ||
    Object.values(model.materials).some((m) => m.piezometricLine || m.ru);
  if (model.section.infinite || !isWet) return [];
  const section = sectionOf(model),
    stressAt = stressFinder(model, section, await waterOf(look, section));
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  const taken = shareTaken(surface.polyline ?? [], stressAt);
  const { share, point } = worstUplift(section, stressAt), heaves = share > 1 + NOTICEABLE;
  const [x, y] = point.map((each) => Number(each.toFixed(1)));
  const uplift = `Pore pressure is ${
    percent(share)
  } of the vertical stress at x = ${x}, y = ${y} m`;
  const warnings = [];
  if (taken >= NEARLY_ALL) {
    warnings.push(
      `Pore pressure takes ${percent(taken)} of the normal stress on the critical surface, which ` +
        "leaves the soil next to no strength from friction. Check the water, and the unit weights.",
    );
  } else if (fs < NEXT_TO_NOTHING && share > 1 - NEARLY_ALL && !heaves) {
    warnings.push(`${uplift}, which can leave the soil on a slope no strength.`);
  }
  if (heaves) {
    warnings.push(
      `${uplift}, which leaves the soil no strength there. FS against heave is ` +
        `${(1 / share).toFixed(2)}, whatever it is against sliding.`,
    );
  }
  return warnings;
}
