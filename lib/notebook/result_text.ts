import type { Failure } from "../model/types/model.ts";
import type { ReliabilityResult } from "../model/types/reliability.ts";
import type { Result, Surface } from "../model/types/result.ts";
import type { Interval } from "../probability/binomial_interval.ts";
import { methodOf } from "../reliability/methods.ts";
import { formatValue } from "./text.ts";

type Fact = [label: string, text: string];

function surfaceText({ depth, circle, composite, polyline }: Surface): string {
  const metres = (length: number): number => Number(length.toFixed(2));
  if (depth === undefined) return polyline ? "a polyline" : "none";
  if (!polyline) return `a plane ${metres(depth)} m deep`;
  const [from, to] = [polyline[0], polyline.at(-1)!].map(([x]) => metres(x));
  const extent = `${metres(depth)} m deep, from x = ${from} to ${to} m`;
  if (!circle) return extent;
  const { x, y, radius } = circle;
  const size = `of radius ${metres(radius)} m about (${metres(x)}, ${metres(y)})`;
  return composite
    ? `${extent}; composite: along the bottom, between arcs ${size}`
    : `${extent}; a circle ${size}`;
}

function failureText({ fs = 1, displacement, criterion }: Failure): string {
  const judge = criterion ? `, by ${criterion}` : "";
  if (displacement === undefined) return `a factor of safety of ${fs} or less${judge}`;
  return `sliding over ${displacement} m; each FS below is under the least ky that prevents that`;
}

function reliabilityFacts(reliability: ReliabilityResult, { model, seed }: Result): Fact[] {
  const { pf, interval, beta, mean, sd, evaluations } = reliability;
  // FORM and FOSM draw no samples, so their intervals are of other kinds.
  const level = "samples" in methodOf(model.reliability)!.defaults ? ", at 95% confidence" : "";
  const facts: Fact[] = [
    [
      "Probability of failure",
      `${formatValue(pf, 3)} (interval ${formatValue(interval, 3)}${level})`,
    ],
  ];
  const { prior, evidence } = reliability, { failure } = model.reliability!;
  if (failure) facts.unshift(["Failure is", failureText(failure)]);
  if (prior && evidence) {
    const text = (value: number, interval: Interval): string =>
      `${formatValue(value, 3)} (interval ${formatValue(interval, 3)})`;
    facts.push(
      ["Without the evidence", text(prior.pf, prior.interval)],
      ["Chance of the evidence", text(evidence.probability, evidence.interval)],
    );
  }
  if (beta !== null) facts.push(["Reliability index", formatValue(beta, 3)]);
  if (typeof sd === "number") {
    facts.push(["Mean and sd of FS", `${formatValue(mean)}, ${formatValue(sd, 3)}`]);
  }
  const seedText = seed === undefined ? "" : `, seed ${seed}`;
  facts.push(["Method", `${model.reliability!.method}, ${evaluations} evaluations${seedText}`]);
  return facts;
}

function earthquakeFacts(result: Result): Fact[] {
  const { yieldAcceleration, displacement, displacementEstimate: estimate } = result;
  if (yieldAcceleration === undefined) return [];
  const facts: Fact[] = [["Yield acceleration", `${yieldAcceleration.toFixed(3)} g`]];
  if (typeof displacement === "number") {
    facts.push(["Newmark displacement", `${formatValue(displacement, 3)} m`]);
  }
  if (estimate) {
    const { median, interval, probabilityOfNone } = estimate;
    facts.push([
      "Bray and Travasarou",
      `${formatValue(median, 3)} m (95% within ${formatValue(interval, 2)}), or none with ` +
      `probability ${formatValue(probabilityOfNone, 2)}`,
    ]);
  }
  return facts;
}

function slideFacts({ slide }: Result): Fact[] {
  if (!slide) return [];
  const [volume, from, to] = [slide.volume, slide.from, slide.to].map((each) =>
    formatValue(each, 3)
  );
  return [[
    "Slide",
    `${volume} m³, from z = ${from} to ${to} m; the surface is through its middle`,
  ]];
}

function flowFacts({ discharge }: Result): Fact[] {
  return discharge === undefined ? [] : [["Discharge", `${formatValue(discharge, 3)} m³/s per m`]];
}

/** The main findings of a result, each with its label. */
export function resultFacts(result: Result): Fact[] {
  const { fs, surface, reliability, model, criticalDay } = result;
  const day = criticalDay === undefined ? "" : ` on day ${criticalDay}`;
  return [
    ["Factor of safety", `${fs.toFixed(3)}${day} (${model.stability.method}, mean soil)`],
    ["Critical surface", surfaceText(surface)],
    ...slideFacts(result),
    ...flowFacts(result),
    ...earthquakeFacts(result),
    ...reliability ? reliabilityFacts(reliability, result) : [],
  ];
}

/** A result as lines for a terminal. Control characters in the user's text are shown, not obeyed. */
export function resultText(result: Result): string {
  return [
    ...result.model.title ? [result.model.title] : [],
    ...resultFacts(result).map(([label, text]) => `${label.padEnd(24)}${text}`),
    ...result.warnings.map((warning) => `Warning: ${warning}`),
  ].map((line) => line.replaceAll(/\p{Cc}/gu, "\ufffd")).join("\n");
}
