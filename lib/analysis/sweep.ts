import { interruptible } from "../control.ts";
import { InputError, quote, within } from "../errors.ts";
import { checkModel } from "../model/check_model.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import type { Result } from "../model/types/result.ts";
import { vary } from "../model/vary.ts";
import { methodOf } from "../reliability/methods.ts";
import { submitTogether, workerCount } from "../runs/run_chunks.ts";
import { analyse, type AnalyseOptions } from "./analyse.ts";

/** The values that each named parameter takes. */
export type Axes = Readonly<Record<string, readonly unknown[]>>;

/** One value from each axis. */
export type GridPoint<Of extends Axes> = { -readonly [Name in keyof Of]: Of[Name][number] };

/** The columns that a sweep adds to each point. Those of reliability need a model that has it. */
export interface SweepColumns {
  /** The factor of safety with every property at its mean. */
  readonly fs: number;
  /** With a record or a scenario, the yield acceleration of mean soil, in g. */
  readonly yieldAcceleration?: number;
  /** With a record, how far that slope slides, in m; null if it fails with no earthquake. */
  readonly displacement?: number | null;
  /** The probability of failure. */
  readonly pf: number;
  /** The lower end of its 95% interval. */
  readonly pfLow: number;
  /** The upper end of its 95% interval. */
  readonly pfHigh: number;
  /** The reliability index; null where pf is 0 or 1. */
  readonly beta: number | null;
  /** The mean factor of safety, where the method gives one. */
  readonly mean: number | null;
  /** The standard deviation of the factor of safety, where the method gives one. */
  readonly sd: number | null;
  /** How many realisations were evaluated. */
  readonly evaluations: number;
  /** How many of those were not solved. */
  readonly unsolved: number;
  /** The warnings, as one text. */
  readonly warnings: string;
  /** The whole result. It is not enumerable, so tables, charts and JSON leave it out. */
  readonly result: Result;
}

const MOST_POINTS = 1e6;
/** A sum of shares of the points that is this near to whole is not reported, since the end is. */
const ROUNDING = 1e-9;
/** No axis may have these names. The columns of an earthquake give way to an axis instead. */
const COLUMNS = "fs pf pfLow pfHigh beta mean sd evaluations unsolved warnings result".split(" ");

/**
 * Every combination of the axes' values, the last axis changing fastest.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(grid({ a: [1, 2], b: ["x"] }), [{ a: 1, b: "x" }, { a: 2, b: "x" }]);
 * ```
 */
export function grid<Of extends Axes>(axes: Of): GridPoint<Of>[] {
  let points: object[] = [{}];
  for (const [name, values] of Object.entries(axes)) {
    if (!Array.isArray(values) || values.length === 0) {
      throw new InputError(`${name} is ${quote(values)}; it must be a list of at least one value.`);
    }
    if (points.length * values.length > MOST_POINTS) {
      throw new InputError(`With ${name}, the axes make more than ${MOST_POINTS} points.`);
    }
    points = points.flatMap((point) => values.map((value) => ({ ...point, [name]: value })));
  }
  return points as GridPoint<Of>[];
}

/**
 * Whether a model hands all its work to the workers at once. The next point can then be prepared
 * while they are busy. Two methods that went level by level would make them prepare each in turn.
 */
function takesWorkersOnce({ reliability, evidence }: Model): boolean {
  return Boolean(methodOf(reliability)?.counts) && !reliability!.surrogate && !evidence;
}

function rowOf(point: object, result: Result): object {
  const { fs, reliability, warnings, yieldAcceleration, displacement } = result;
  const row = { ...point, fs };
  for (const [name, value] of Object.entries({ yieldAcceleration, displacement })) {
    if (value !== undefined && !(name in point)) Object.assign(row, { [name]: value });
  }
  if (reliability) {
    const { pf, interval: [pfLow, pfHigh], beta, evaluations, unsolved } = reliability;
    const { mean = null, sd = null } = reliability;
    Object.assign(row, { pf, pfLow, pfHigh, beta, mean, sd, evaluations, unsolved });
  }
  return Object.defineProperty({ ...row, warnings: warnings.join(" ") }, "result", {
    value: result,
  });
}

/**
 * Analyses a model at every combination of the axes' values, and gives one row for each. With a
 * model, each axis is named by the path that it sets, as in `vary`. With a function, the axes have
 * any names and it builds the model for a point. All points share the model's seed, and so their
 * random numbers: differences between them are not sampling noise, and curves come out smooth.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { readModel } from "slipfield";
 * const model = await readModel("data/models/infinite-undrained.yaml");
 * const [calm, shaken] = await sweep(model, { "seismic.kh": [0, 0.1] });
 * assert(calm.pf < shaken.pf);
 * ```
 */
export async function sweep<Of extends Axes>(
  model: UncertainModel | ((point: GridPoint<Of>) => UncertainModel),
  axes: Of,
  options: AnalyseOptions = {},
): Promise<(GridPoint<Of> & SweepColumns)[]> {
  const taken = Object.keys(axes).find((name) => COLUMNS.includes(name));
  if (taken) throw new InputError(`An axis cannot be named ${taken}, which is a result's column.`);
  const points = grid(axes), signal = interruptible(options.signal), total = points.length;
  // Every model is checked first, so that a mistake at the last point costs no computing.
  const models = points.map((point) =>
    within(
      `At ${Object.entries(point).map(([name, value]) => `${name} = ${quote(value)}`).join(", ")}`,
      () => checkModel(typeof model === "function" ? model(point) : vary(model, point)),
    )
  );
  await submitTogether(
    models.map((each) => () => analyse(each, { ...options, signal, onProgress: undefined })),
    { workers: options.workers, store: options.store, slurm: options.slurm, signal },
  );
  const shares = models.map(() => 0),
    rows = new Array<object>(total),
    abandon = new AbortController();
  let begun = 0, done = 0;
  async function analyseInTurn(): Promise<void> {
    while (begun < total) {
      const index = begun++;
      const result = await analyse(models[index], {
        ...options,
        signal: AbortSignal.any([signal, abandon.signal]),
        onProgress(part) {
          done += part.done / part.total - shares[index];
          shares[index] = part.done / part.total;
          if (done < total - ROUNDING) options.onProgress?.({ done, total });
        },
      });
      rows[index] = rowOf(points[index], result);
    }
  }
  const { workers, store, slurm } = options;
  const overlaps = workerCount({ workers, store, slurm }) > 1 && models.every(takesWorkersOnce);
  try {
    await Promise.all(overlaps ? [analyseInTurn(), analyseInTurn()] : [analyseInTurn()]);
  } catch (error) {
    abandon.abort(error);
    throw error;
  }
  options.onProgress?.({ done: total, total });
  return rows as (GridPoint<Of> & SweepColumns)[];
}
