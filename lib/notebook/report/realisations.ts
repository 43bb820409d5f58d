// The random soil: the realisation that says most, and where several of them slip.

import { normalsOf, realisation } from "../../analysis/realisation.ts";
import { curveChart } from "../../charts/curve_chart.ts";
import { strainChart } from "../../charts/mesh_charts.ts";
import { realisationChart } from "../../charts/realisation_chart.ts";
import { surfacesChart } from "../../charts/surfaces_chart.ts";
import { InputError } from "../../errors.ts";
import { randomProperties } from "../../model/properties.ts";
import type { Result, Solution } from "../../model/types/result.ts";
import { uncertainInputs } from "../../model/uncertain.ts";
import { prepareSlope } from "../../solvers/prepare.ts";
import { formatValue } from "../text.ts";
import { figure, paragraph } from "./figure.ts";

/** The place of the least of `values`, or −1 if all are null. */
function placeOfLeast(values: readonly (number | null)[] = []): number {
  return values.reduce<number>(
    (best, value, at) => value !== null && (best < 0 || value < values[best]!) ? at : best,
    -1,
  );
}

/** Which realisation to draw, and its name for the caption. */
function chosen({ reliability }: Result): [which: number | readonly number[], name: string] {
  const { realisations, failing, designPoint, converged, evaluations, surrogate } = reliability ??
    {};
  const [weakest, failed] = [placeOfLeast(realisations?.fs), realisations?.failed?.indexOf(1) ?? -1]
    .map((place) => realisations?.realisation?.[place] ?? place);
  if (designPoint && converged) return [designPoint, "The design point, the most likely failure"];
  if (failing?.length) return [failing[0], "One of the failures that subset simulation found"];
  if (failed >= 0) return [failed, `Realisation ${failed}, the first that fails`];
  if (weakest < 0) return [0, "Realisation 0"];
  const judge = surrogate ? " by the surrogate" : "";
  return [weakest, `Realisation ${weakest}, the weakest of ${evaluations}${judge}`];
}

/** What `solve` gives, or undefined if the realisation has no solution. */
async function solved<Found extends Solution>(
  solve: () => Found | Promise<Found>,
): Promise<Found | undefined> {
  try {
    const found = await solve();
    return Number.isFinite(found.fs) ? found : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** How many realisations are solved again for their surfaces, so that it takes a few seconds. */
function surfaceCount({ model, mechanism, times }: Result): number {
  const noncircular = model.stability.surface === "noncircular";
  // Only the viscoplastic solver, which is the slowest, has `trials`.
  const count = mechanism?.trials ? 2 : mechanism || noncircular ? 12 : 30;
  const { samples = Infinity } = model.reliability ?? {};
  return Math.min(samples, times ? Math.ceil(count / 4) : count);
}

/** Planes lie only at the bases of cells, so a histogram of their depths would look like a comb. */
async function planesPart({ reliability }: Result): Promise<string> {
  const depths = Float64Array.from(
    reliability?.realisations?.depth?.filter((depth) => depth !== null) ?? [],
  ).sort();
  if (depths.length === 0) return "";
  const atMost = new Map<number, number>();
  depths.forEach((depth, at) => atMost.set(depth, at + 1));
  const rows = [...atMost].map(([depth, count]) => ({ depth, share: count / depths.length }));
  return await figure(
    curveChart(rows, {
      x: { field: "depth", title: "Depth of the critical plane (m)", domain: [0, depths.at(-1)!] },
      y: { field: "share", title: "Share at that depth or less", domain: [0, 1] },
      width: 520,
    }),
    `The critical surfaces of the ${reliability!.failing ? "failing " : ""}realisations.`,
  );
}

async function surfacesPart(sample: Result): Promise<string> {
  const { model } = sample, slope = await prepareSlope(model);
  const count = surfaceCount(sample), solutions = [];
  for (let index = 0; index < count; index++) {
    solutions.push(await solved(() => slope.solve(normalsOf(model, index, slope.soil!()))));
  }
  const drawn = solutions.filter((solution) => solution !== undefined);
  return figure(
    surfacesChart(sample, drawn),
    `The critical surfaces of the first ${count} realisations, and dashed that of mean soil.` +
      (drawn.length < count ? ` ${count - drawn.length} had no solution.` : ""),
  );
}

export async function realisationsHtml(sample: Result): Promise<string> {
  const { model } = sample;
  const ofSoil = Object.values(model.materials).flatMap(randomProperties);
  if (ofSoil.length + uncertainInputs(model).length === 0) return "";
  const [which, name] = chosen(sample), one = await solved(() => realisation(model, which));
  if (!one) return paragraph(`${name} has no solution to draw.`);
  const day = one.criticalDay === undefined ? "" : ` on day ${one.criticalDay}`;
  const inputs = Object.entries(one.inputs ?? {})
    .map(([path, value]) => ` It has ${path} = ${formatValue(value, 3)}.`).join("");
  return [
    await figure(realisationChart(one), `${name}: FS = ${one.fs.toFixed(3)}${day}.${inputs}`),
    one.mechanism ? await figure(strainChart(one), "Where that realisation shears.") : "",
    one.slide ? "" : await (model.section.infinite ? planesPart : surfacesPart)(sample),
  ].join("\n");
}
