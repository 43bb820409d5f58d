// Random fields beside GSTools and LAPACK, and the memory that a million cells take.

import { type Correlation, type GeneratorName, standardNormals } from "slipfield";
import { fieldGenerator, planField } from "../../lib/fields/plan.ts";
import { wholePatch } from "../../lib/geometry/cell_grid.ts";
import { type Comparison, secondsFor, timeText } from "./measure.ts";
import { megabyteText, peakBytes } from "./memory.ts";
import { peerOutput } from "./peer.ts";

const BEDDING: Correlation = { kernel: "exponential", scales: [40, 4] };
const CELL = 0.25, GIGABYTE = 1e9;
/** As recorded on the machine of docs/speed.md, for where GSTools is not installed. */
const GSTOOLS_SECONDS = 0.205;

/** Prepares a generator afresh, and gives a function that draws fields from it. */
function sampler(
  columns: number,
  rows: number,
  generator?: GeneratorName,
): (count: number) => void {
  const patch = wholePatch({ left: 0, bottom: 0, cellSize: [CELL, CELL], columns, rows });
  const { dimension, generate } = fieldGenerator(planField(BEDDING, patch, { generator }), patch);
  return (count) => generate(standardNormals({ seed: 1 }, { count, dimension }));
}

function beside(
  work: string,
  ours: number,
  peer: string,
  theirs: number | undefined,
  target: number,
): Comparison {
  const row = { work, ours: timeText(ours) };
  return theirs === undefined
    ? { ...row, baseline: `${peer} is not installed`, ratio: NaN }
    : { ...row, baseline: `${peer}, ${timeText(theirs)}`, ratio: theirs / ours, target };
}

async function oneField(): Promise<Comparison[]> {
  // GSTools' exponential model is exp(−τ/ℓ), so ℓ is half the scale of fluctuation.
  const theirs = peerOutput<number>(`
import gstools, numpy, itertools
field, seeds = gstools.SRF(gstools.Exponential(dim=2, len_scale=[20, 2])), itertools.count(1)
axes = [${CELL} * numpy.arange(120), ${CELL} * numpy.arange(60)]
print(seconds_for(lambda: field.structured(axes, seed=next(seeds))))`);
  const rows = [];
  for (const generator of [undefined, "local-average"] as const) {
    const draw = sampler(120, 60, generator);
    const ours = await secondsFor(() => Array.from({ length: 40 }, () => draw(1))) / 40;
    const work = `One more 120 × 60 field, ${generator ?? "default generator"}`;
    const peer = theirs === undefined ? "GSTools as recorded" : "GSTools";
    rows.push(beside(work, ours, peer, theirs ?? GSTOOLS_SECONDS, 50));
  }
  return rows;
}

async function factorAndDraw(): Promise<Comparison> {
  const theirs = peerOutput<number>(`
import numpy, scipy.linalg as linalg
x, y = (${CELL} * axis.ravel() for axis in numpy.meshgrid(numpy.arange(80), numpy.arange(48)))
matrix = numpy.exp(-2 * numpy.hypot((x - x[:, None]) / 40, (y - y[:, None]) / 4))
def work():
    factor = linalg.cholesky(matrix.T, lower=True, check_finite=False)
    normals = numpy.random.default_rng(1).standard_normal((1000, 3840))
    linalg.blas.dtrmm(1, factor, normals.T, lower=1, overwrite_b=1)
print(seconds_for(work, 2))`);
  const ours = await secondsFor(() => sampler(80, 48, "cholesky")(1000), 2);
  return beside("Cholesky of 3,840 cells and 1,000 fields", ours, "LAPACK", theirs, 0.25);
}

/** The peak memory of a whole process that prepares and draws one field. */
function millionCells(generator: GeneratorName): Comparison {
  const options = { size: [1000 * CELL, 1000 * CELL], cellSize: [CELL, CELL], generator };
  const bytes = peakBytes(`import { randomField } from "slipfield";
    randomField(${JSON.stringify(BEDDING)}, ${JSON.stringify(options)}).sample(0);`);
  return {
    work: `Peak memory for a million cells, ${generator}`,
    ours: megabyteText(bytes),
    baseline: "1 GB",
    ratio: GIGABYTE / bytes,
    target: 1,
  };
}

export async function compare(): Promise<Comparison[]> {
  const memory = [millionCells("circulant"), millionCells("local-average")];
  return [...await oneField(), await factorAndDraw(), ...memory];
}
