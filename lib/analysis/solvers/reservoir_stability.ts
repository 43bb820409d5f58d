// The two kinds of stability method behind one face, with water handed in on the seepage mesh.

import { checkpoint } from "../../control.ts";
import type { CrossSection } from "../../geometry/cross_section.ts";
import type { Mesh } from "../../geometry/mesh/mesh.ts";
import { pointLocator } from "../../geometry/mesh/points.ts";
import type { Evaluation } from "../../reliability/limit_state.ts";
import type { Model } from "../../model/types/model.ts";
import type { Solution } from "../../model/types/result.ts";
import type { SectionSoil } from "../../soil/section_soil.ts";
import type { SoilBatch } from "../../soil/soil.ts";
import { type OutsideWater, type Realisation, sliceSlope } from "../../solvers/slices/slices.ts";
import { continuumSlope } from "../../solvers/strength_reduction/strength_reduction.ts";

/** One row of a batch under one day's water. */
export interface WetCase {
  readonly row: number;
  readonly water: OutsideWater;
}

export interface WetSlope {
  /** The full solution of a realisation, or else of the mean soil. */
  solve(realisation: Realisation | undefined, water: OutsideWater): Solution;
  /** Gives a function that finds a margin for each case. */
  evaluator(soil: SectionSoil): (batch: SoilBatch, cases: readonly WetCase[]) => Evaluation;
  /** The method's own size for the cells of a field, if it has one. */
  readonly cellSize?: readonly [number, number];
  /** The step in u that clears the noise of the method and of the adaptive steps. */
  readonly differenceStep: number;
}

function bySlices(model: Model, section: CrossSection, mesh: Mesh): WetSlope {
  const slope = sliceSlope(model, section, mesh);
  return {
    differenceStep: 0.1,
    solve: slope.solve,
    evaluator(soil) {
      const weakest = slope.searcher(soil);
      return (batch, cases) => {
        const found = cases.map(({ row, water }) => {
          checkpoint();
          return weakest(batch, row, water);
        });
        return {
          g: Float64Array.from(found, ({ fs }) => fs - 1),
          measures: {
            depth: Float64Array.from(found, ({ depth }) => depth),
            area: Float64Array.from(found, ({ area }) => area),
          },
        };
      };
    },
  };
}

/** Gives a function that carries values at the nodes of one mesh to those of another. */
function carrier(from: Mesh, to: Mesh): (values: Float64Array) => Float64Array {
  const locate = pointLocator(from), count = to.x.length;
  const nodes = new Int32Array(4 * count), weights = new Float64Array(4 * count);
  for (let node = 0; node < count; node++) {
    const point = locate(to.x[node], to.y[node]);
    nodes.set(point.nodes, 4 * node);
    weights.set(point.weights, 4 * node);
  }
  return (values) => {
    const carried = new Float64Array(count);
    for (let at = 0; at < 4 * count; at++) carried[at >> 2] += weights[at] * values[nodes[at]];
    return carried;
  };
}

function byStrengthReduction(model: Model, section: CrossSection, mesh: Mesh): WetSlope {
  const slope = continuumSlope(model, section), carry = carrier(mesh, slope.mesh);
  const carried = (water: OutsideWater): OutsideWater => ({
    ...water,
    pressure: carry(water.pressure),
  });
  return {
    cellSize: [slope.mesh.elementSize, slope.mesh.elementSize],
    differenceStep: 0.25,
    solve: (realisation, water) => slope.solve(realisation, carried(water)),
    evaluator(soil) {
      const evaluate = slope.evaluator(soil);
      return (batch, cases) =>
        evaluate(batch, {
          count: cases.length,
          rowOf: (index) => cases[index].row,
          waterOf: (index) => carried(cases[index].water),
        });
    },
  };
}

export function wetSlope(model: Model, section: CrossSection, mesh: Mesh): WetSlope {
  const build = model.stability.method === "strength-reduction" ? byStrengthReduction : bySlices;
  return build(model, section, mesh);
}
