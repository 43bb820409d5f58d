// What a model may ask of each solver. `lib/solvers/prepare.ts` has the code behind each row.

import type * as z from "zod";
import { isOwn } from "../own_parts.ts";
import { METHODS } from "../stability/slices/problem.ts";
import { checkContinuum, CONTINUUM_KEYS, continuumTakes } from "./schema/continuum.ts";
import { checkOwnSolver, ownSolverTakes } from "./schema/own_parts.ts";
import type { Report, Takes } from "./schema/pieces.ts";
import { checkSlices, SLICE_KEYS, slicesTake } from "./schema/slices.ts";
import type { Model } from "./types/model.ts";

export interface SolverFacts {
  /** What a message calls it. */
  readonly title: string;
  /** The values of `stability.method` that it serves. */
  readonly methods: readonly string[];
  /** The keys that it adds to `stability`. Any other solver refuses them. */
  readonly keys: z.ZodRawShape;
  /** Whether it can give the factors of safety of fixed trial surfaces. */
  readonly hasTrialSurfaces?: boolean;
  /** Which of the keys in `features.ts` it takes. */
  takes(model: Model): Takes;
  /** Reports what it cannot take of a model whose section is sound. */
  check?(model: Model, report: Report): void;
}

export const SOLVERS = {
  infinite: {
    title: "infinite-slope",
    methods: ["infinite-slope"],
    keys: {},
    takes: () => ({ solver: "an infinite slope", features: ["cohesionDatum"] }),
  },
  slices: {
    title: "a method of slices",
    methods: METHODS,
    keys: SLICE_KEYS,
    hasTrialSurfaces: true,
    takes: slicesTake,
    check: checkSlices,
  },
  continuum: {
    title: "strength-reduction",
    methods: ["strength-reduction"],
    keys: CONTINUUM_KEYS,
    takes: continuumTakes,
    check: checkContinuum,
  },
  own: {
    title: "a solver of your own",
    methods: [],
    keys: {},
    takes: ownSolverTakes,
    check: checkOwnSolver,
  },
} satisfies Record<string, SolverFacts>;

export type SolverKind = keyof typeof SOLVERS;

/** The row of `SOLVERS` that serves a model's method. */
export function solverKindOf({ stability }: Model): SolverKind {
  if (isOwn(stability.method)) return "own";
  const rows = Object.entries<SolverFacts>(SOLVERS);
  return rows.find(([, { methods }]) => methods.includes(stability.method))![0] as SolverKind;
}

export function solverFactsOf(model: Model): SolverFacts {
  return SOLVERS[solverKindOf(model)];
}

export function checkSolver(model: Model, report: Report): void {
  const own = solverFactsOf(model), { stability } = model;
  for (const { title, keys } of Object.values<SolverFacts>(SOLVERS).filter((row) => row !== own)) {
    for (const key of Object.keys(keys).filter((key) => key in stability)) {
      report(["stability", key], `is for ${title}, and ${stability.method} cannot use it.`);
    }
  }
  own.check?.(model, report);
}
