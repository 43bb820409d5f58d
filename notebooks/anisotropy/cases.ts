// Solves the cases of the anisotropy study, and sums each one up as the paper does.

import * as statistics from "simple-statistics";
import {
  analyse,
  type Axes,
  type DistributionFit,
  fittedProbability,
  grid,
  type GridPoint,
  type Model,
  normalQuantile,
  type Realisation,
  realisation,
  slopeLimitState,
  vary,
} from "slipfield";
import { stored } from "slipfield/notebook";
import {
  corrected,
  counted,
  type Moments,
  momentsOf,
  solveSample,
  widened,
} from "../common/control_variate.ts";
import { type Risk, riskOf, where } from "../common/rows.ts";

export const MODES = ["Shallow", "Middle", "Deep", "Multiple"];

/** One soil. Its `pf` is read from the better of two fitted distributions. */
export interface Case extends Risk, Moments {
  readonly model: Model;
  readonly factors: number[];
  readonly fits: readonly DistributionFit[];
  readonly counted: Risk;
  /** The error of the mesh in FS, and the fitted pf without it. */
  readonly meshError: number;
  readonly converged: Risk;
  /** Each realisation's place in `MODES` and its volume in m³/m, if the model asks for them. */
  readonly modes?: Float64Array;
  readonly volumes?: Float64Array;
  readonly unsolved: number;
}

/** The share of a sample that is also solved on the model's own mesh, and the fewest so solved. */
const PAIRED_SHARE = 0.032, FEWEST_PAIRS = 8;
/** A case that needs a narrow interval has this many times the samples, and the pairs. */
const MORE_SAMPLES = 2, MORE_PAIRS = 3;
/** How many realisations are tried in search of one that fails in a given way. */
const CANDIDATES = 16;

function onMesh(model: Model, ratio: number): Model {
  const { elementSize } = model.stability;
  return vary(model, {
    "stability.elementSize": ratio * elementSize!,
    "stability.failureModes": undefined,
  });
}

/** Solves a case on elements twice as large as its own, and corrects it by pairs. */
export async function solveCase(given: Model, isPrecise: boolean = false): Promise<Case> {
  const usual = given.reliability!.samples!, samples = usual * (isPrecise ? MORE_SAMPLES : 1);
  const pairs = Math.max(
    FEWEST_PAIRS,
    Math.round(PAIRED_SHARE * usual * (isPrecise ? MORE_PAIRS : 1)),
  );
  const model = vary(given, { "reliability.samples": samples });
  const control = vary(model, { "stability.elementSize": 2 * model.stability.elementSize! });
  const all = await solveSample(control, samples),
    coarse = await solveSample(onMesh(model, 2), pairs);
  const fine = await solveSample(onMesh(model, 1), pairs);
  const sample = corrected(all.columns.g, coarse.columns.g, fine.columns.g);
  const { factors, excess, doubt } = sample, fitted = fittedProbability(factors);
  // The error is in proportion to the size, so halving the elements took away as much as is left.
  const converged = fittedProbability(factors.map((fs) => Math.max(0.01, fs - excess)));
  return {
    ...widened(riskOf(fitted), doubt),
    ...momentsOf(sample),
    model,
    factors,
    fits: fitted.fits,
    counted: counted(sample),
    meshError: excess,
    converged: widened(riskOf(converged), 4 * doubt),
    modes: all.columns.mode,
    volumes: all.columns.volume,
    unsolved: all.unsolved + coarse.unsolved + fine.unsolved,
  };
}

/** As `sweep`. The points that match one of `precise` get more samples. */
export async function solveCases<Of extends Axes>(
  modelOf: (point: GridPoint<Of>) => Model,
  axes: Of,
  precise: Partial<GridPoint<Of>>[] = [],
): Promise<(GridPoint<Of> & Case)[]> {
  const rows = [];
  for (const point of grid(axes)) {
    const isPrecise = precise.some((wanted) => where([point], wanted).length > 0);
    rows.push({ ...point, ...await solveCase(modelOf(point), isPrecise) });
  }
  return rows;
}

export type ModeRow<Row> = Row & {
  mode: string;
  share: number;
  volume: number | null;
  spread: number | null;
};

/** For each mode and case: its share of the realisations, and the mean and sd of their volumes. */
export function modesOf<Row extends Case>(rows: readonly Row[]): ModeRow<Row>[] {
  return MODES.flatMap((mode, number) =>
    rows.map((row) => {
      const volumes = [...row.volumes!.filter((_, index) => row.modes![index] === number)];
      const [volume, spread] = [statistics.mean, statistics.sampleStandardDeviation]
        .map((measure) => volumes.length > 1 ? measure(volumes) : null);
      return { ...row, mode, share: volumes.length / row.factors.length, volume, spread };
    })
  );
}

/** The whole sample of a case on its own mesh, with no control variate. */
export type Direct = Pick<Case, keyof Risk | "model" | "modes" | "volumes">;

export async function solveDirectly({ model }: Case): Promise<Direct> {
  const { g, mode, volume } = (await solveSample(model, model.reliability!.samples!)).columns;
  const fitted = fittedProbability(Array.from(g, (margin) => margin + 1));
  return { ...riskOf(fitted), model, modes: mode, volumes: volume };
}

/** A realisation of a case that fails in the given mode, solved by elements and by circles. */
export function exampleOf(
  { model, modes, volumes }: Direct,
  mode: string,
): Promise<{ elements: Realisation; circle: Realisation }> {
  const likely = [...modes!.keys()].filter((index) => MODES[modes![index]] === mode);
  // Several bands show best in a large slide.
  if (mode === "Multiple") likely.sort((a, b) => volumes![b] - volumes![a]);
  // A small sample may hold no such failure, and its last realisation then stands in.
  const candidates = [...likely, modes!.length - 1].slice(0, CANDIDATES);
  return stored({ model, candidates, mode }, async ({ model, candidates, mode }) => {
    for (const index of candidates) {
      const elements = await realisation(model, index);
      if (elements.mechanism!.mode !== mode.toLowerCase() && index !== candidates.at(-1)) continue;
      const circle = await realisation(vary(model, { stability: { method: "bishop" } }), index);
      return { elements, circle };
    }
    throw new Error("There is no realisation to show.");
  });
}

/** The factors of safety of the same realisations under each of some changes to a model. */
export async function factorsUnder(
  model: Model,
  samples: number,
  changes: readonly Record<string, unknown>[],
): Promise<number[][]> {
  const columns = [];
  for (const change of changes) {
    const { g } = (await solveSample(vary(onMesh(model, 1), change), samples)).columns;
    columns.push(Array.from(g, (margin) => margin + 1));
  }
  return columns;
}

/** The lower tail of FS, and the probability at FS = 1. */
export interface Tail extends Risk {
  readonly curve: readonly (Risk & { fs: number })[];
}

/** The probability of a factor of safety below `fs`, with ln pf straight between a curve's points. */
function riskAt(curve: Tail["curve"], fs: number): Risk {
  const above = curve.findIndex((point) => point.fs > fs);
  const [low, high] = [curve[Math.max(0, above - 1)], curve[above]];
  const share = above > 0 ? (fs - low.fs) / (high.fs - low.fs) : 0;
  const [pf, pfLow, pfHigh] = (["pf", "pfLow", "pfHigh"] as const)
    .map((key) => low[key] ** (1 - share) * high[key] ** share);
  return { pf, pfLow, pfHigh };
}

/**
 * Subset simulation on elements twice as large. Some of the failures that it finds are solved on
 * the model's own mesh too, and their mean ratio carries the curve over to that mesh.
 */
export function tailOf(model: Model, samples: number): Promise<Tail> {
  const reliability = { method: "subset", samples, seed: model.reliability!.seed };
  const [fine, coarse] = [1, 2].map((ratio) => vary(onMesh(model, ratio), { reliability }));
  const pairs = Math.max(FEWEST_PAIRS, PAIRED_SHARE * samples);
  return stored({ fine, coarse, pairs }, async ({ fine, coarse, pairs }) => {
    const found = (await analyse(coarse, { keepRealisations: true })).reliability!;
    const step = Math.ceil(found.failing!.length / pairs);
    const chosen = [...found.failing!.keys()].filter((index) => index % step === 0);
    const normals = Float64Array.from(chosen.flatMap((index) => found.failing![index]));
    const { g } = (await slopeLimitState(fine)).evaluate(normals);
    const ratios = chosen.map((index, at) => (g[at] + 1) / found.realisations!.fs[index]!);
    const ratio = ratios.length ? statistics.mean(ratios) : 1;
    const doubt = ratios.length > 1
      ? normalQuantile(0.975) * statistics.sampleStandardDeviation(ratios) /
        Math.sqrt(ratios.length)
      : 0;
    const curve = found.curve!.map((point) => ({ ...point, fs: point.fs * ratio }));
    // The error of the ratio is independent of the walk's, so their squares add in ln pf.
    const { pf, pfLow, pfHigh } = riskAt(curve, 1),
      shift = Math.log(riskAt(curve, 1 + doubt).pf / pf);
    const reach = (end: number): number => Math.exp(Math.hypot(Math.log(end / pf), shift));
    return { pf, pfLow: pf / reach(pfLow), pfHigh: pf * reach(pfHigh), curve };
  });
}
