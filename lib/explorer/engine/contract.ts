// What the page asks of the library, and what it gets back. All of it is plain data.

import { InputError } from "../../errors.ts";
import type { Point, Polyline } from "../../geometry/lines.ts";
import type { Model, PropertyName } from "../../model/types/model.ts";
import type { ReliabilityResult } from "../../model/types/reliability.ts";
import { methodOf } from "../../reliability/methods.ts";

/** A random property of one realisation, in shades from `low` to `high`. */
export interface FieldPicture {
  readonly property: PropertyName;
  /** Every property that could have been drawn. */
  readonly choices: readonly PropertyName[];
  /** The materials in which it is random. */
  readonly materials: readonly string[];
  readonly low: number;
  readonly high: number;
  readonly shades: readonly string[];
}

/** A solved slope, reduced to what is drawn. Each shade is an SVG path, in m from `origin`. */
export interface Picture {
  readonly fs: number;
  readonly warnings: readonly string[];
  /** Whether it is from a shorter search or a coarser mesh than the model's, to keep up with a drag. */
  readonly draft: boolean;
  readonly origin: Point;
  readonly slipLines: readonly Polyline[];
  /** The x of each side between two slices. */
  readonly sliceSides: readonly number[];
  /** The elements in shades of shear strain, from faint to full. */
  readonly strain?: readonly string[];
  readonly field?: FieldPicture;
  /** The day that is drawn, which is the least safe. */
  readonly day?: number;
  /** With seepage, the lines on which pore pressure is zero. */
  readonly phreaticLines?: readonly Polyline[];
  /** If loads or water are random, the model with the values that this realisation has. */
  readonly realised?: Model;
  /** How far the slope slides in the model's record of an earthquake, in m; null if without end. */
  readonly displacement?: number | null;
}

export interface SketchRequest {
  readonly model: Model;
  /** The index of a realisation. Without it, the soil is at its means. */
  readonly realisation?: number;
  readonly property?: PropertyName;
}

export interface RunProgress {
  /** The share of the work that is done. */
  readonly share: number;
  /** The factors of safety that have come since the last report, in order. */
  readonly more: Float64Array;
  /** The estimate from the realisations so far, where pf is a plain count. */
  readonly counted?: Pick<ReliabilityResult, "pf" | "interval" | "evaluations">;
}

export function requirePlane({ section }: Model): void {
  if (!section.length) return;
  throw new InputError(
    "The explorer cannot solve a slope in three dimensions. Remove section.length to explore its " +
      "section, or give the model to the command slipfield analyse.",
  );
}

/** Whether pf is the share of one plain sample that fails, so that a histogram can show it. */
export function hasHistogram(
  { reliability, evidence }: Pick<Model, "reliability" | "evidence">,
): boolean {
  return methodOf(reliability)?.keeps === "sample" && !evidence?.length;
}

/** What `analyse` found of the probability of failure. */
export interface Outcome {
  readonly reliability: ReliabilityResult;
  readonly warnings: readonly string[];
  /** Each realisation's factor of safety, if the method draws a plain sample. */
  readonly sample?: Float64Array;
}

/** A promise gives nothing if a later request, or `cancel`, has overtaken it. */
export interface Engine {
  /** Solves the slope once, without the checks that give warnings, so as to keep up with a drag. */
  sketch(request: SketchRequest): Promise<Picture | undefined>;
  /** Analyses the slope of mean soil as the command line does. */
  analyse(model: Model): Promise<Picture | undefined>;
  run(model: Model, onProgress: (progress: RunProgress) => void): Promise<Outcome | undefined>;
  /** Makes a Monte Carlo run end as if it had asked for only the realisations so far. */
  finish(): void;
  cancel(): void;
}

/** A message to a worker. */
export type Request =
  | { readonly kind: "start"; readonly script: Blob }
  | { readonly kind: "sketch"; readonly request: SketchRequest }
  | { readonly kind: "analyse" | "run"; readonly model: Model }
  | { readonly kind: "finish" };

/** A message from a worker. */
export type Reply =
  | { readonly progress: RunProgress }
  | { readonly value: Picture | Outcome }
  | { readonly refusal: string };
