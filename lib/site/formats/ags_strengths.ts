// Where AGS 3 and 4 keep strengths, and of which kind each is.

import { InputError, quote } from "../../errors.ts";
import type { StrengthKind, TableOptions } from "../tables/options.ts";
import type { AgsGroup } from "./ags_group.ts";
import { chosenColumn, statedNumber } from "./known_table.ts";

/** What the general group of a test (SHBG, TREG or TRIG) says of it. */
export interface TestKind {
  /** Such as UU, CUM or CD. */
  readonly type: string;
  readonly frictionAngle: string;
}

/** A place in which a strength may stand. */
export interface StrengthSource {
  readonly group: string;
  readonly strength: StrengthKind;
  readonly cohesion?: string;
  readonly frictionAngle?: string;
  /** The strength is this share of the value: half, for a deviator stress. */
  readonly share?: number;
  /** Whether a test of this kind has such a strength. Default: any has. */
  applies?(test: TestKind): boolean;
  /** An index test, which is read only if there is nothing better, or if its group is asked for. */
  readonly lastResort?: boolean;
}

/** With no type of test, a flatter envelope than this, in degrees, is one of total stress. */
const LEAST_EFFECTIVE_ANGLE = 15;

const isUndrained = ({ type }: TestKind): boolean => /^(U|QU)|quick|\bUU/i.test(type);
const isConsolidated = ({ type }: TestKind): boolean => /^(C|[IA]C[UD]|D)/i.test(type);
const isNotUndrained = (test: TestKind): boolean => !isUndrained(test);

/** AGS3 has total and effective envelopes under the same headings. */
function isEffective(test: TestKind): boolean {
  if (isUndrained(test) || isConsolidated(test)) return isConsolidated(test);
  return (statedNumber(test.frictionAngle) ?? 0) >= LEAST_EFFECTIVE_ANGLE;
}

/** A specimen takes its undrained strength from the first of these that gives one. */
const SOURCES: readonly StrengthSource[] = [
  {
    group: "SHBG",
    strength: "effective",
    cohesion: "SHBG_PCOH",
    frictionAngle: "SHBG_PHI",
    applies: isNotUndrained,
  },
  {
    group: "TREG",
    strength: "effective",
    cohesion: "TREG_COH",
    frictionAngle: "TREG_PHI",
    applies: isNotUndrained,
  },
  {
    group: "TRIG",
    strength: "effective",
    cohesion: "TRIG_COH",
    frictionAngle: "TRIG_PHI",
    applies: isEffective,
  },
  { group: "TRIG", strength: "undrained", cohesion: "TRIG_CU" },
  { group: "TREG", strength: "undrained", cohesion: "TREG_CU" },
  { group: "TRIT", strength: "undrained", cohesion: "TRIT_CU" },
  {
    group: "TRIX",
    strength: "undrained",
    cohesion: "TRIX_CU",
    applies: (test) => !isConsolidated(test),
  },
  {
    group: "TRIT",
    strength: "undrained",
    cohesion: "TRIT_DEVF",
    share: 0.5,
    applies: (test) => !isConsolidated(test),
  },
  { group: "TRIX", strength: "undrained", cohesion: "TRIX_DEVF", share: 0.5, applies: isUndrained },
  {
    group: "TRIG",
    strength: "undrained",
    cohesion: "TRIG_COH",
    applies: (test) => isUndrained(test) && !statedNumber(test.frictionAngle),
  },
  { group: "LVAN", strength: "undrained", cohesion: "LVAN_VNPK", lastResort: true },
  { group: "IVAN", strength: "undrained", cohesion: "IVAN_IVAN", lastResort: true },
  { group: "LPEN", strength: "undrained", cohesion: "LPEN_PPEN", lastResort: true },
];

export const STRENGTH_GROUPS: readonly string[] = [...new Set(SOURCES.map(({ group }) => group))];

/** The standard sources, or those that the option `columns` names. */
export function sourcesFor(
  groups: readonly AgsGroup[],
  { columns = {}, sheet }: TableOptions,
): readonly StrengthSource[] {
  const chosen = Object.entries({
    cohesion: columns.cohesion,
    frictionAngle: columns.frictionAngle,
  })
    .filter((entry): entry is [string, string | number] => entry[1] !== undefined);
  if (chosen.length === 0) return SOURCES;
  const sources = groups.flatMap(({ name: group, headings }): StrengthSource[] => {
    const own = SOURCES.filter((source) => source.group === group);
    if (own.length === 0 && !sheet && chosen.some(([, column]) => typeof column === "number")) {
      return [];
    }
    const names: Record<string, string | undefined> = Object.fromEntries(
      chosen.map(([name, column]) => [name, headings[chosenColumn(headings, column)]?.heading]),
    );
    if (Object.values(names).includes(undefined)) return [];
    const standard = own.filter((source) =>
      chosen.every(([name]) => source[name as "cohesion"] === names[name])
    );
    if (standard.length > 0) return standard;
    const effective = own.find(({ strength }) => strength === "effective");
    const isTotal = /_(CU|SU)\w?$/.test(names.cohesion ?? "") || (own.length > 0 && !effective);
    return [{
      ...isTotal ? {} : effective,
      group,
      strength: isTotal ? "undrained" : "effective",
      ...names,
    }];
  });
  if (sources.length > 0) return sources;
  const asked = chosen.map(([name, column]) => `columns.${name} is ${quote(column)}`).join(" and ");
  throw new InputError(`${asked}, but there is no such column in any one group.`);
}
