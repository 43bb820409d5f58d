// What a file of laboratory results gives, whatever its format.

import { type Expectation, EXPECTED_DEPTH } from "./tables/column_values.ts";
import type { StrengthKind } from "./tables/options.ts";
import type { Skipped } from "./tables/skipped.ts";

/** What was measured on one specimen. */
export interface Specimen {
  /** The layer or soil that it came from. */
  readonly layer?: string;
  /** In m below ground. */
  readonly depth?: number;
  /** The cohesion, or the undrained strength, in kPa. */
  readonly cohesion?: number;
  /** In degrees. */
  readonly frictionAngle?: number;
  /** In kN/m³. */
  readonly unitWeight?: number;
}

/** Where in its file a specimen stands. */
export interface SpecimenSource {
  /** The worksheet or AGS group, if the file has such. */
  readonly sheet?: string;
  /** Its line, or those of its stages, from 1. */
  readonly lines: readonly number[];
  /** Its hole, in an AGS file. */
  readonly hole?: string;
  /** Its sample, in an AGS file. */
  readonly sample?: string;
}

/** The laboratory results in one file. */
export interface Laboratory {
  /** In the file's order. */
  readonly specimens: readonly Specimen[];
  /** Whether they have c′ and φ′, or su as their cohesion. The two are never mixed. */
  readonly strength: StrengthKind;
  /** One for each specimen. */
  readonly sources: readonly SpecimenSource[];
  /** The heading and unit from which each quantity was read. */
  readonly columns: Readonly<Record<string, string>>;
  /** The lines that gave no specimen, or lack a value. */
  readonly skipped: readonly Skipped[];
  /** Whatever was assumed or found odd. */
  readonly warnings: readonly string[];
}

export const SPECIMEN_VALUES: Readonly<Record<string, Expectation>> = {
  depth: EXPECTED_DEPTH,
  cohesion: {
    unit: "kPa",
    limits: [0, 1e5],
    guess: (median, most) => most >= 2 && median <= 500 ? "kPa" : undefined,
  },
  frictionAngle: { unit: "deg", limits: [0, 70], guess: (_, most) => most > 2 ? "deg" : undefined },
  unitWeight: {
    unit: "kN/m3",
    limits: [5, 40],
    guess: (median) => median > 9 && median < 30 ? "kN/m3" : undefined,
  },
};

/** Names of layers are the same whatever their case or width, and with or without a full stop. */
export function layerKey(name: string): string {
  return name.normalize("NFKC").toLowerCase().replace(/\.$/, "").trim();
}

export function otherKind(strength: StrengthKind): StrengthKind {
  return strength === "effective" ? "undrained" : "effective";
}

/** Why a result is left out when strengths of the kind `read` were taken. */
export function otherStrength(read: StrengthKind): string {
  const other = otherKind(read);
  return `its strength is ${other}; the option strength (--strength ${other}) reads those instead`;
}
