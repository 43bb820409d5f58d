// Pore pressure that takes all the effective stress: on the slip surface, where friction then gives
// nothing, or under soil that it lifts, which no slip surface need show.

import { extentOf } from "../../../geometry/cell_grid.ts";
import { type CrossSection, levelIn, stripAt } from "../../../geometry/cross_section.ts";
import { levelAt, type Point, type Polyline } from "../../../geometry/lines.ts";
import { sectionOf } from "../../../model/section_of.ts";
import { daysOf } from "../../../model/water.ts";
import { type Look, NOTICEABLE } from "../doubt.ts";
import { type Stresses, type StressesAt, stressFinder } from "./stresses.ts";

/** Pore pressure that takes this share of the normal stress leaves friction next to nothing. */
const NEARLY_ALL = 0.9;
/** An FS below this has no slip surface that means much. */
const NEXT_TO_NOTHING = 0.1;
/** Such an FS is put down to the water if pore pressure anywhere is this share of the weight above. */
const SOME_UPLIFT = 0.1;
/** Uplift is sought on a grid of so many verticals and levels, and just under each layer. */
const VERTICALS = 100, LEVELS = 25;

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

/**
 * Where and when pore pressure is the greatest share of the vertical stress. That need not be the
 * critical day: behind a levee the ground heaves in the flood, and the river's bank slides after it.
 */
function worstUplift(
  section: CrossSection,
  stressesAt: StressesAt,
): { share: number; point: Point; dayIndex: number } {
  const { ground, bottom } = section, [width, height] = extentOf(section), step = height / LEVELS;
  let worst = { share: 0, point: ground[0], dayIndex: 0 };
  for (let column = 0; column < VERTICALS; column++) {
    const x = ground[0][0] + width * (column + 0.5) / VERTICALS;
    const top = levelAt(ground, x), strip = stripAt(section, x);
    const levels = [
      ...Array.from({ length: LEVELS }, (_, at) => top - (at + 1) * step),
      ...strip.bands.map(({ base }) => levelIn(strip, base, x) - step / 1000),
    ];
    for (const y of levels.filter((y) => y > bottom && y < top - step / 2)) {
      stressesAt([x, y]).forEach(({ pore, vertical }, dayIndex) => {
        const share = pore / vertical;
        if (vertical > 0 && share > worst.share) worst = { share, point: [x, y], dayIndex };
      });
    }
  }
  return worst;
}

export async function noStrength({ model, solution }: Look): Promise<string[]> {
  const { fs, surface, criticalDay } = solution, days = daysOf(model);
  const isWet = model.water ||
    Object.values(model.materials).some(({ piezometricLine, ru }) => piezometricLine || ru);
  if (model.section.infinite || !isWet) return [];
  const section = sectionOf(model), stressesAt = await stressFinder(model, section);
  const critical = days?.indexOf(criticalDay!) ?? 0;
  const taken = shareTaken(surface.polyline ?? [], (point) => stressesAt(point)[critical]);
  const { share, point, dayIndex } = worstUplift(section, stressesAt);
  const heaves = share > 1 + NOTICEABLE;

  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  const [x, y] = point.map((each) => Number(each.toFixed(1)));
  const where = `at x = ${x}, y = ${y} m${days ? ` on day ${days[dayIndex]}` : ""}`;
  const uplift = `Pore pressure is ${percent(share)} of the vertical stress ${where}`;
  const warnings = [];
  if (taken >= NEARLY_ALL) {
    warnings.push(
      `Pore pressure takes ${percent(taken)} of the normal stress on the critical surface, which ` +
        "leaves the soil next to no strength from friction. Check the water, and the unit weights.",
    );
  } else if (fs < NEXT_TO_NOTHING && share > SOME_UPLIFT && !heaves) {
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
