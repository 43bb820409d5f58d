// The site data of the loess study: the paper's tables checked again, and its methods tried on
// synthetic data whose truth is known.

import * as statistics from "simple-statistics";
import {
  distribution,
  fitDistributions,
  grid,
  kolmogorovCritical,
  scaleOfFluctuation,
  standardNormals,
} from "slipfield";
import { arrange, type Chart, curveChart, themed } from "slipfield/charts";
import { stored } from "slipfield/notebook";
import paper from "../../data/papers/loess.json" with { type: "json" };
import { HALF, lettered } from "../common/panels.ts";

export const HYPOTHESES = ["c normal", "c lognormal", "φ normal", "φ lognormal"];
/** The spacing of the paper's readings, in m. */
const STEP = 0.05;

/** Table 3 without its last row, which joins all the layers. */
export const SINGLE_LAYERS = paper.table3.slice(0, -1);

export interface Layer {
  readonly name: string;
  readonly top: number;
  readonly bottom: number;
}

export interface Synthetic {
  readonly name: string;
  readonly depth: number[];
  readonly coneResistance: number[];
  readonly sleeveFriction: number[];
}

/** What recursive averaging makes of a true scale δ in a layer h thick: the median Θ, and 90%. */
export type Recovered = Readonly<Record<"delta" | "h" | "theta" | "low" | "high", number>>;

/** Lilliefors' critical D at 5%, in Stephens' form. */
export function lilliefors(count: number): number {
  return 0.895 / (Math.sqrt(count) - 0.01 + 0.85 / Math.sqrt(count));
}

/** For each hypothesis, how many of the paper's groups pass under a limit. */
export function acceptedBy(limit: (count: number) => number): number[] {
  return HYPOTHESES.map((_, at) =>
    paper.table2.filter((row) => row.statistics[at] < limit(row.count)).length
  );
}

export function regionChart(): Chart {
  const values = paper.regions.flatMap(({ region, cohesion, frictionAngle }) => [
    { region, property: "Cohesion", cov: cohesion },
    { region, property: "Friction angle", cov: frictionAngle },
  ]);
  return themed({
    width: 360,
    height: 220,
    data: { values },
    mark: { type: "bar", tooltip: true },
    encoding: {
      x: { field: "region", sort: null, title: "Part of the plateau", axis: { labelAngle: 0 } },
      xOffset: { field: "property" },
      y: { field: "cov", type: "quantitative", title: "Mean coefficient of variation" },
      color: { field: "property", title: null },
    },
  });
}

export function testTable(): object[] {
  return paper.table2.map(({ region, stratum, count, statistics, accepted, critical }) => ({
    "Region": `${region}, ${stratum}`,
    "n": count,
    ...Object.fromEntries(
      HYPOTHESES.map((
        name,
        at,
      ) => [name, `${statistics[at].toFixed(3)} ${accepted[at] ? "✓" : "✗"}`]),
    ),
    "Dₙ printed": critical,
    "Dₙ": Number(kolmogorovCritical(count).toFixed(3)),
    "Dₙ corrected": Number(lilliefors(count).toFixed(3)),
  }));
}

export function scaleTable(): object[] {
  const records = ["Hole 1, qc", "Hole 1, fs", "Hole 2, qc", "Hole 2, fs"];
  return paper.table3.map(({ layer, thickness, scales, thetas }) => ({
    "Layer": layer,
    "h (m)": thickness,
    ...Object.fromEntries(
      records.map((name, at) => [name, `${scales[at].toFixed(2)} (${thetas[at].toFixed(2)})`]),
    ),
  }));
}

/** How often each limit rejects each family, on `groups` samples of a lognormal cohesion. */
export function rejections(
  cov: number,
  sizes: readonly number[],
  groups: number,
): Promise<object[]> {
  return stored({ cov, sizes, groups }, ({ cov, sizes, groups }) => {
    const truth = distribution({ distribution: "lognormal", mean: 36, cov });
    return grid({ family: ["lognormal", "normal"] as const, n: sizes }).map(({ family, n }) => {
      const fits = Array.from({ length: groups }, (_, first) => {
        const tests = standardNormals({ seed: 1 }, { first, count: 1, dimension: n });
        return fitDistributions(tests.map(truth.fromStandardNormal), { families: [family] })[0];
      });
      return {
        "Hypothesis": `${family} (${family === truth.name})`,
        n,
        "Rejected by Dₙ": fits.filter((fit) => !fit.accepted).length / groups,
        "By the corrected Dₙ": fits.filter((fit) => !fit.correctedAccepted).length / groups,
      };
    });
  });
}

function depthsTo(length: number): number[] {
  return Array.from({ length: Math.round(length / STEP) }, (_, at) => (at + 0.5) * STEP);
}

/** A unit normal process with ρ = exp(−2τ/δ): each value remembers a share of the one above. */
function markov(length: number, delta: number, first: number): number[] {
  const memory = Math.exp(-2 * STEP / delta), dimension = depthsTo(length).length;
  const values = standardNormals({ seed: 2 }, { first, count: 1, dimension });
  for (let at = 1; at < dimension; at++) {
    values[at] = memory * values[at - 1] + Math.sqrt(1 - memory ** 2) * values[at];
  }
  return [...values];
}

/** Two soundings through the paper's ten layers, each with the scale of fluctuation `delta`. */
export function syntheticSite(delta: number): { layers: Layer[]; soundings: Synthetic[] } {
  const depthOf = (count: number): number =>
    Number(
      statistics.sum(SINGLE_LAYERS.slice(0, count).map(({ thickness }) => thickness)).toFixed(1),
    );
  const layers = SINGLE_LAYERS.map(({ layer }, at) => ({
    name: layer,
    top: depthOf(at),
    bottom: depthOf(at + 1),
  }));
  const length = layers.at(-1)!.bottom, depth = depthsTo(length);
  const meanCone = depth.map((z) => {
    const at = layers.findIndex(({ bottom }) => z < bottom);
    return 2.5 + 0.3 * at + (at % 2 ? 0 : 1.5); // MPa; the buried soils are the stiffer
  });
  const soundings = [1, 2].map((hole) => {
    const [cone, sleeve] = [0, 1].map((each) => markov(length, delta, 2 * hole + each));
    return {
      name: `Synthetic ${hole}`,
      depth,
      coneResistance: meanCone.map((mean, at) => mean * (1 + 0.12 * cone[at])),
      sleeveFriction: meanCone.map((mean, at) =>
        0.03 * mean * (1 + 0.1 * cone[at] + 0.1 * sleeve[at])
      ),
    };
  });
  return { layers, soundings };
}

/** The curves of recursive averaging for the four records, in a panel for each layer. */
export function averagingChart(
  soundings: readonly Synthetic[],
  layers: readonly Layer[],
  delta: number,
): Chart {
  const quantities = { qc: "coneResistance", fs: "sleeveFriction" } as const;
  const charts = layers.map(({ name, top, bottom }, at) => {
    const curves = grid({ sounding: soundings, symbol: ["qc", "fs"] as const }).map(
      ({ sounding, symbol }) => {
        // The paper removes no trend but the mean.
        const found = scaleOfFluctuation(sounding.depth, sounding[quantities[symbol]], {
          top,
          bottom,
          trendDegree: 0,
        });
        return found.curves.filter(({ product }) => product !== null)
          .map(({ distance, product }) => ({
            record: `${sounding.name}, ${symbol}`,
            distance,
            product: product!,
          }));
      },
    );
    const peaks = curves.map((rows) =>
      rows.reduce((best, row) => row.product > best.product ? row : best)
    );
    return curveChart(curves.flat(), {
      ...HALF,
      title: lettered(at, `Layer ${name}, ${(bottom - top).toFixed(1)} m thick`),
      x: { field: "distance", title: "Averaging length Δz (m)" },
      y: { field: "product", title: "Δz·Γ²(Δz) (m)" },
      series: { field: "record", title: "Record" },
      marks: [{ label: "Peak", rows: peaks }],
      lines: [{ label: "The true δ", rows: [{ product: delta }] }],
    });
  });
  return { ...arrange(charts), resolve: { scale: { y: "shared" } } };
}

export function recoveredScales(deltas: readonly number[], records: number): Promise<Recovered[]> {
  return stored(
    { deltas, records },
    ({ deltas, records }) =>
      grid({ delta: deltas, h: [0.8, 1.5, 2.5, 4, 6.5] }).map(({ delta, h }) => {
        const thetas = Array.from(
          { length: records },
          (_, record) =>
            scaleOfFluctuation(depthsTo(h), markov(h, delta, record), { trendDegree: 0 })
              .recursiveAveraging.scale / h,
        );
        const [low, theta, high] = statistics.quantile(thetas, [0.05, 0.5, 0.95]);
        return { delta, h, theta, low, high };
      }),
  );
}

export function biasChart(recovered: readonly Recovered[]): Chart {
  const published = SINGLE_LAYERS.flatMap(({ thickness, thetas }) =>
    thetas.map((theta) => ({ h: thickness, theta }))
  );
  return curveChart(recovered, {
    x: { field: "h", title: "Thickness of the layer h (m)" },
    y: { field: "theta", title: "Estimated Θ = δ/h" },
    series: { field: "delta", title: "Synthetic, true δ (m)" },
    band: ["low", "high"],
    marks: [{ label: "Table 3", rows: published }],
  });
}
