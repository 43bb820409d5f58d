// How a model names a part of the user's own, and what it may then ask of that part.

import * as z from "zod";
import { InputError, quote, requireKnownKeys } from "../../errors.ts";
import { OWN, type OwnName, requirePart } from "../../own_parts.ts";
import type { Model } from "../types/model.ts";
import type { OwnSolver } from "../types/own_parts.ts";
import { hasSeepage } from "../water.ts";
import { declared } from "./keys.ts";
import type { Report, Takes } from "./pieces.ts";

export const OWN_NAME: z.ZodType<OwnName> = declared(
  "OwnName",
  "own_parts.ts",
  z.templateLiteral([OWN, z.string()]),
);

/** One of the library's names, or that of a part of the user's own. */
export function nameOrOwn<Name extends string>(names: readonly Name[]): z.ZodType<Name | OwnName> {
  return z.union([z.enum(names), OWN_NAME]) as z.ZodType<Name | OwnName>;
}

export function checkSolverPart(solver: OwnSolver): OwnSolver {
  if (typeof solver?.solve !== "function") {
    throw new InputError("It must be { solve, takes }, where solve is a function.");
  }
  requireKnownKeys("It", solver, ["solve", "takes"]);
  const { takes = [] } = solver;
  if (Array.isArray(takes) && takes.every((key) => typeof key === "string")) return solver;
  throw new InputError(`takes is ${quote(takes)}; it must list keys, as in ["seismic"].`);
}

export function ownSolverTakes({ stability: { method } }: Model): Takes {
  const { takes = [] } = requirePart("solvers", method as OwnName).part as OwnSolver;
  return {
    solver: `the solver ${method}, whose takes does not list it`,
    features: [...takes, "cohesionDatum"],
  };
}

/** Every solver of the library's takes these keys, so `features.ts` does not look at them. */
export function checkOwnSolver(model: Model, report: Report): void {
  const { solver, features } = ownSolverTakes(model);
  const given = {
    seismic: model.seismic,
    surcharges: model.surcharges?.length,
    tensionCrack: model.tensionCrack,
    water: model.water ?? model.section.infinite?.waterDepth !== undefined,
  };
  for (const [key, value] of Object.entries(given)) {
    if (value && !features.includes(key)) report([key], `cannot be used with ${solver}.`);
  }
  if (hasSeepage(model)) report(["water"], "asks for seepage, which your own solver is not given.");
}
