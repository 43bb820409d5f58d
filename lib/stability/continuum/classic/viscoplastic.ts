// The classic strength reduction (Griffiths and Lane 1999). Strength is divided by a trial factor,
// the loads go on at once, and the slope has failed if it is still moving after many iterations.

import { checkpoint } from "../../../control.ts";
import type { Body, Collapse, LoadedSoil, Mechanism } from "../problem.ts";
import { type ElasticBody, elasticBody, nodalForces, shearStrains } from "./elastic_body.ts";
import { COMPONENTS, flow, type Strength } from "./plastic_flow.ts";

export interface ViscoplasticOptions {
  /** Runs one trial, at the factor 1. `fs` is then 2 if the slope stands and 0.5 if it fails. */
  readonly verdictOnly?: boolean;
  /** The iterations after which a moving slope has failed. */
  readonly ceiling?: number;
  /** At rest, no displacement changes in an iteration by more than this share of the largest. */
  readonly tolerance?: number;
}

/** One trial factor, and what came of it. */
export interface Trial {
  readonly factor: number;
  readonly stands: boolean;
  readonly iterations: number;
  /** The largest component of displacement, in m. It is NaN if the soil or its loads were. */
  readonly displacement: number;
}

export interface ViscoplasticCollapse extends Collapse {
  /** In the order in which they ran. */
  readonly trials: readonly Trial[];
}

interface Outcome {
  readonly trial: Trial;
  readonly displacements: Float64Array;
  /** Halfway to the ceiling; zeros if the slope came to rest before. */
  readonly halfway: Float64Array;
}

/** Bisection ends when the bracket is this share of FS wide, and gives its middle. */
const BRACKET = 0.004;

/** A slope that fails at the first of these has FS 0; one that stands at the second, no FS. */
const FACTORS = [0.01, 1000];

function reducedStrength({ mesh, materials }: Body, soil: LoadedSoil, factor: number): Strength {
  const { cohesion, tanFrictionAngle } = soil;
  // With tan φ_F = tan φ/F, cos φ_F = F/√(F² + tan²φ).
  const sinFriction = tanFrictionAngle.map((tan) => tan / Math.hypot(factor, tan));
  return {
    sinFriction,
    sinDilation: sinFriction.map((sin, at) => materials[mesh.material[at]].dilates ? sin : 0),
    intercept: cohesion.map((each, at) => each / Math.hypot(factor, tanFrictionAngle[at])),
  };
}

function iterate(
  body: ElasticBody,
  strength: Strength,
  loads: Float64Array,
  factor: number,
  { ceiling = 1000, tolerance = 1e-4 }: ViscoplasticOptions,
): Outcome {
  const forces = loads.slice(), shed = new Float64Array(COMPONENTS * body.area.length);
  const [displacements, previous, halfway] = [0, 0, 0].map(() => new Float64Array(loads.length));
  for (let iterations = 1;; iterations++) {
    checkpoint();
    displacements.set(forces);
    body.solve(displacements);
    let displacement = 0, change = 0;
    for (let at = 0; at < displacements.length; at++) {
      displacement = Math.max(displacement, Math.abs(displacements[at]));
      change = Math.max(change, Math.abs(displacements[at] - previous[at]));
    }
    const stands = change <= tolerance * displacement;
    if (stands || iterations >= ceiling || Number.isNaN(displacement)) {
      return { trial: { factor, stands, iterations, displacement }, displacements, halfway };
    }
    if (iterations === ceiling >> 1) halfway.set(displacements);
    previous.set(displacements);
    flow(body, strength, displacements, shed, forces);
  }
}

/** A failing slope's strain is that of the later iterations, when only the slip is still growing. */
function mechanismOf(body: ElasticBody, { trial, displacements, halfway }: Outcome): Mechanism {
  const late = trial.stands ? displacements : displacements.map((each, at) => each - halfway[at]);
  return {
    x: body.mesh.x.map((_, node) => displacements[2 * node]),
    y: body.mesh.x.map((_, node) => displacements[2 * node + 1]),
    shearStrain: shearStrains(body, late),
  };
}

/** The next factor to try, from the greatest that stood and the least that failed; or the answer. */
function nextStep(stood: number, failed: number): { factor: number } | { fs: number } {
  if (stood >= FACTORS[1]) return { fs: Infinity };
  if (failed <= FACTORS[0]) return { fs: 0 };
  if (failed === Infinity) return { factor: Math.min(FACTORS[1], 1.5 * stood ** 1.5) };
  if (stood === 0) return { factor: Math.max(FACTORS[0], failed ** 1.5 / 1.5) };
  const middle = Math.sqrt(stood * failed);
  return failed - stood <= BRACKET * middle ? { fs: middle } : { factor: middle };
}

/**
 * Factors the body's stiffness, and gives the solver of one realisation. The mechanism is that of
 * the least factor that failed, with the whole displacements in m, settlement included.
 */
export function viscoplasticSolver(
  body: Body,
): (soil: LoadedSoil, options?: ViscoplasticOptions) => ViscoplasticCollapse {
  const elastic = elasticBody(body);
  return (soil, options = {}) => {
    const loads = nodalForces(elastic, soil), trials: Trial[] = [];
    let stood = 0, failed = Infinity, shown: Outcome | undefined;
    let step: ReturnType<typeof nextStep> = { factor: 1 };
    while ("factor" in step) {
      const { factor } = step, strength = reducedStrength(body, soil, factor);
      const outcome = iterate(elastic, strength, loads, factor, options), { trial } = outcome;
      trials.push(trial);
      if (trial.stands) stood = factor;
      else failed = factor;
      if (!trial.stands || failed === Infinity) shown = outcome;
      if (Number.isNaN(trial.displacement)) step = { fs: NaN };
      else if (options.verdictOnly) step = { fs: trial.stands ? 2 : 0.5 };
      else step = nextStep(stood, failed);
    }
    return {
      fs: step.fs,
      iterations: trials.reduce((sum, { iterations }) => sum + iterations, 0),
      mechanism: Number.isNaN(step.fs) ? undefined : mechanismOf(elastic, shown!),
      trials,
    };
  };
}
