// The default mesh. It is graded to every feature, and then halved again and again where the
// mechanism lies. A mesh's excess strength halves with its elements, so two factors of safety give
// the one that elements of no size would have (Richardson's extrapolation).

import type { CrossSection } from "../../geometry/cross_section.ts";
import { conformingMesh, type GradedMesh } from "../../geometry/mesh/conforming.ts";
import { type Feature, sizesAround } from "../../geometry/mesh/features.ts";
import { elementGeometry } from "../../geometry/mesh/mesh.ts";
import { meshSection } from "../../geometry/mesh/section.ts";
import { defaultElementSize } from "../../geometry/mesh/size.ts";
import { Subdivision } from "../../geometry/mesh/subdivision.ts";
import { GREATEST_FS } from "../../stability/continuum/limit/run.ts";
import type { Collapse } from "../../stability/continuum/problem.ts";

/** The elements across each feature in the first meshes. After those, only the mechanism is halved. */
export const ACROSS_FEATURE: readonly number[] = [6, 12, 24];
/** The first mesh's elements, away from features, as a multiple of `defaultElementSize`. */
const BASE_SIZE = 4;
/** The mechanism is the most strained cells that hold this share of all the shear. */
const SHEAR_HELD = 0.9;
/** A mechanism is the same as the last mesh's if this share of its shear is in cells halved for that. */
const SAME_MECHANISM = 0.8;
/** Refinement ends at this estimated error of the extrapolated FS, as a share of it. */
const TOLERANCE = 0.007;
/** The share of an extrapolation that is taken as uncertain, however well the meshes agree. */
export const UNCERTAIN_SHARE = 0.25;
/** The iteration's own error, as extrapolation magnifies it. */
const LEAST_ERROR = 0.002;
/** The limit on the cells that refinement adds. */
export const MOST_CELLS = 40_000;
const MOST_MESHES = 8;
/** Refinement gives up once the solver has failed to converge on this many meshes. */
const MOST_UNSOLVED = 3;
/** The least and the most that extrapolation multiplies FS by. Beyond them its law does not hold. */
export const CORRECTION_RANGE: readonly [number, number] = [0.85, 1.02];

export function limitedCorrection(ratio: number): number {
  return Math.min(CORRECTION_RANGE[1], Math.max(CORRECTION_RANGE[0], ratio));
}

/** FS for elements of no size: ln FS is carried on in a straight line from sizes 2h and h. */
export function extrapolated(coarse: number, fine: number): number {
  if (Number.isNaN(coarse)) return NaN;
  return fine > 0 && fine < GREATEST_FS ? fine * limitedCorrection(fine / coarse) : fine;
}

/** One mesh of the sequence, solved. */
export interface Stage<Solved> {
  readonly subdivision: Subdivision;
  readonly mesh: GradedMesh;
  readonly solved: Solved;
}

export interface Refinement<Solved> {
  /** From the coarsest to the finest. The `fs` of one on which the solver did not converge is NaN. */
  readonly stages: readonly Stage<Solved>[];
  /** Extrapolated from the last two. It is NaN if no two meshes in a row were solved. */
  readonly fs: number;
  /** Its estimated error, as a share of it. */
  readonly error: number;
  /** How many elements lie across the least resolved feature, if the limit kept that too low. */
  readonly onlyAcross?: number;
  /** Whether finer meshes were left out, because the solver did not converge on them. */
  readonly finerUnsolved: boolean;
}

export interface RefinementProblem<Solved> {
  readonly section: CrossSection;
  /** The features that matter to a slope whose factor of safety is about this. */
  features(fs: number): readonly Feature[];
  /** The x, in m, at which the ground must have nodes. */
  readonly nodesAt: readonly number[];
  solve(mesh: GradedMesh): Solved;
}

function baseMesh({ section, features, nodesAt }: RefinementProblem<unknown>): Subdivision {
  const size = defaultElementSize(section);
  const detail = Math.min(
    size,
    ...features(Infinity).map(({ scale }) => scale / ACROSS_FEATURE[0]),
  );
  return Subdivision.of(meshSection(section, BASE_SIZE * size, { nodesAt, detail }));
}

/** Shear strain times area, for each element. */
function shearOf(mesh: GradedMesh, { mechanism }: Collapse): Float64Array {
  return elementGeometry(mesh).area.map((area, at) => area * mechanism!.shearStrain[at]);
}

/** 1 for each cell that is in the mechanism or touches it. */
function mechanismCells({ subdivision, mesh, solved }: Stage<Collapse>): Uint8Array {
  const shear = shearOf(mesh, solved), { cells } = subdivision;
  const slip = shear.map((each, at) => each / mesh.sizes[at]),
    nodes = new Uint8Array(mesh.x.length);
  let left = SHEAR_HELD * shear.reduce((sum, each) => sum + each, 0);
  for (const element of [...slip.keys()].sort((a, b) => slip[b] - slip[a])) {
    for (const node of cells[mesh.cell[element]].corners) nodes[node] = 1;
    if ((left -= shear[element]) <= 0) break;
  }
  return Uint8Array.from(cells, ({ corners }) => Number(corners.some((node) => nodes[node])));
}

/**
 * Whether a stage's shear lies among the nodes that halving the last mechanism made. Their numbers
 * run from `made[0]` up to `made[1]`.
 */
function keptMechanism({ mesh, solved }: Stage<Collapse>, made: readonly number[]): boolean {
  const shear = shearOf(mesh, solved),
    isMade = (node: number): boolean => node >= made[0] && node < made[1];
  let inside = 0, total = 0;
  shear.forEach((each, at) => {
    total += each;
    if (mesh.corners.subarray(4 * at, 4 * at + 4).some(isMade)) inside += each;
  });
  return inside >= SAME_MECHANISM * total;
}

const isUnsolved = ({ solved }: Stage<Collapse>): boolean => Number.isNaN(solved.fs);

/** The last extrapolation, which is in doubt by as much as it differs from the one before. */
function estimate(stages: readonly Stage<Collapse>[]): { fs: number; error: number } {
  const [fine, coarse = fine, coarser = coarse] = stages.map(({ solved }) => solved.fs).reverse();
  const fs = fine === 0 ? 0 : extrapolated(coarse, fine);
  if (!(fs > 0 && fs < GREATEST_FS)) return { fs, error: 0 };
  // The earlier extrapolation has at least twice the error of this one.
  const change = Math.abs(extrapolated(coarser || coarse, coarse) / fs - 1);
  return {
    fs,
    error: Math.max(LEAST_ERROR, change / 2, UNCERTAIN_SHARE * Math.abs(coarse / fine - 1)),
  };
}

/** The stages up to the last pair that gives an FS. Without one, they end with an unsolved stage. */
function usableStages<Solved extends Collapse>(stages: readonly Stage<Solved>[]): Stage<Solved>[] {
  const last = stages.findLastIndex(({ solved: { fs } }, at) =>
    fs === 0 || fs > 0 && stages[at - 1]?.solved.fs > 0
  );
  return stages.slice(0, 1 + (last < 0 ? stages.findLastIndex(isUnsolved) : last));
}

/**
 * Solves ever finer meshes until FS is known, or the limit on cells is reached. A mesh on which the
 * solver does not converge gives no FS, but its velocities still show where to refine.
 */
export function refine<Solved extends Collapse>(
  problem: RefinementProblem<Solved>,
): Refinement<Solved> {
  const base = baseMesh(problem), stages: Stage<Solved>[] = [];
  const most = base.cells.length + MOST_CELLS;
  let onlyAcross: number | undefined;
  for (let subdivision = base, made = [0, 0]; stages.length < MOST_MESHES;) {
    const before = stages.at(-1)?.solved, across = ACROSS_FEATURE[stages.length];
    if (across && onlyAcross === undefined) {
      const sizes = sizesAround(problem.features(before?.fs ?? Infinity), across);
      // Room is left for the mechanism, whose cells may double with each mesh.
      const room = base.cells.length +
        MOST_CELLS / 2 ** (ACROSS_FEATURE.length - 1 - stages.length);
      const graded = subdivision.graded(sizes, Math.max(room, subdivision.cells.length));
      if (graded) subdivision = graded;
      else onlyAcross = ACROSS_FEATURE[stages.length - 1] ?? 1;
    }
    const mesh = conformingMesh(subdivision);
    const stage = { subdivision, mesh, solved: problem.solve(mesh) }, { fs } = stage.solved;
    stages.push(stage);
    if (fs === 0 || stages.filter(isUnsolved).length === MOST_UNSOLVED) break;
    const featuresResolved = stages.length >= ACROSS_FEATURE.length;
    if (fs >= GREATEST_FS) {
      if (featuresResolved) break;
      continue;
    }
    const found = estimate(stages), isKnown = found.fs > 0 && found.error <= TOLERANCE;
    if (featuresResolved && isKnown && keptMechanism(stage, made)) break;
    const halved = subdivision.halved(mechanismCells(stage));
    if (halved.cells.length > most && before) break;
    [subdivision, made] = [halved, [subdivision.x.length, halved.x.length]];
  }
  const usable = usableStages(stages), finerUnsolved = usable.length < stages.length;
  return { stages: usable, ...estimate(usable), onlyAcross, finerUnsolved };
}
