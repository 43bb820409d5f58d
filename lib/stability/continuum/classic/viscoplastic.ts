// The classic strength reduction (Griffiths and Lane 1999). Strength is divided by a trial factor,
// the loads go on at once, and the slope has failed if it is still moving after many iterations.

import type { Body, Collapse, LoadedSoil, Mechanism } from "../problem.ts";
import { type ElasticBody, elasticBody, nodalForces, shearStrains } from "./elastic_body.ts";
import { type Flow, flowUnder, type StoppingRule, type Strength } from "./plastic_flow.ts";

export interface ViscoplasticOptions {
  /** Runs one trial, at the factor 1. `fs` is then 2 if the slope stands and 0.5 if it fails. */
  readonly verdictOnly?: boolean;
  /** A factor of safety within some 3% of the answer, from which to search. It saves trials. */
  readonly near?: number;
}

/** One trial factor, and what came of it. */
export interface Trial extends Pick<Flow, "stands" | "iterations" | "displacement"> {
  readonly factor: number;
}

export interface ViscoplasticCollapse extends Collapse {
  /** In the order in which they ran. */
  readonly trials: readonly Trial[];
}

/** Bisection ends when the bracket is this share of FS wide, and gives its middle. */
const BRACKET = 0.004;

/** A slope that fails at the least trial factor has FS 0, and one that stands at the greatest, ∞. */
const LEAST_FACTOR = 0.01, GREATEST_FACTOR = 1000;

/** The usual rule, which suits a section up to `USUAL_DEPTH` times as deep as its slope is high. */
const USUAL_RULE: StoppingRule = { ceiling: 1000, tolerance: 1e-4 }, USUAL_DEPTH = 2;
/** Level ground would ask for a tolerance of 0, so its relief tightens it by this squared at most. */
const LEAST_SHARE = 0.2;

/**
 * The largest displacement is settlement, which grows as the square of the section's depth. So the
 * tolerance is tightened where a slide is small beside that depth, or a slow one would pass for rest.
 */
function stoppingRule({ mesh: { y, groundNodes, baseNodes }, leastSlide }: Body): StoppingRule {
  const levels = Float64Array.from(groundNodes, (node) => y[node] - y[baseNodes[0]]).sort();
  const relief = 1 - levels[0] / levels.at(-1)!;
  const share = Math.min(
    1,
    Math.max(LEAST_SHARE, USUAL_DEPTH * relief),
    USUAL_DEPTH * (leastSlide ?? Infinity) / levels.at(-1)!,
  );
  return { ...USUAL_RULE, tolerance: USUAL_RULE.tolerance * share ** 2 };
}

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

/** A failing slope's strain is that of the later iterations, when only the slip is still growing. */
function mechanismOf(body: ElasticBody, { stands, displacements, halfway }: Flow): Mechanism {
  const late = stands ? displacements : displacements.map((each, at) => each - halfway[at]);
  return {
    x: body.mesh.x.map((_, node) => displacements[2 * node]),
    y: body.mesh.x.map((_, node) => displacements[2 * node + 1]),
    shearStrain: shearStrains(body, late),
  };
}

/** From a factor that is near the answer, up to so many trials step by this ratio to bracket it. */
const NEAR_STEP = 1.03, NEAR_TRIALS = 4;

/**
 * Until FS is bracketed, each trial factor is the last one multiplied or divided by this. A step
 * away from 1 is longer, since the factor is first raised to this power too.
 */
const WIDENING = 1.5;

/** The next factor to try, from the greatest that stood and the least that failed; or the answer. */
function nextStep(stood: number, failed: number): { factor: number } | { fs: number } {
  if (stood >= GREATEST_FACTOR) return { fs: Infinity };
  if (failed <= LEAST_FACTOR) return { fs: 0 };
  if (failed === Infinity) {
    return { factor: Math.min(GREATEST_FACTOR, WIDENING * Math.max(stood, stood ** WIDENING)) };
  }
  if (stood === 0) {
    return { factor: Math.max(LEAST_FACTOR, Math.min(failed, failed ** WIDENING) / WIDENING) };
  }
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
  const elastic = elasticBody(body), rule = stoppingRule(body);
  return (soil, options = {}) => {
    const loads = nodalForces(elastic, soil), trials: Trial[] = [];
    const near = options.near! > LEAST_FACTOR && options.near! < GREATEST_FACTOR
      ? options.near
      : undefined;
    let stood = 0, failed = Infinity, shown: Flow | undefined;
    let step: ReturnType<typeof nextStep> = { factor: near ?? 1 };
    while ("factor" in step) {
      const factor: number = step.factor, strength = reducedStrength(body, soil, factor);
      const flow = flowUnder(elastic, strength, loads, rule);
      const { stands, iterations, displacement } = flow;
      trials.push({ factor, stands, iterations, displacement });
      if (stands) stood = factor;
      else failed = factor;
      if (!stands || failed === Infinity) shown = flow;
      if (Number.isNaN(displacement)) step = { fs: NaN };
      else if (options.verdictOnly) step = { fs: stands ? 2 : 0.5 };
      else if (near && trials.length <= NEAR_TRIALS && (stood === 0 || failed === Infinity)) {
        step = { factor: stands ? factor * NEAR_STEP : factor / NEAR_STEP };
      } else step = nextStep(stood, failed);
    }
    return {
      fs: step.fs,
      iterations: trials.reduce((sum, { iterations }) => sum + iterations, 0),
      mechanism: Number.isNaN(step.fs) ? undefined : mechanismOf(elastic, shown!),
      trials,
    };
  };
}
