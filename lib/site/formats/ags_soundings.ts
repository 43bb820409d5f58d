// The cone penetration tests of an AGS file: SCPT in AGS4 and STCN in AGS3, joined to their holes.

import type { TableOptions } from "../tables/options.ts";
import { NoTableError, type SoundingFacts, type Table } from "../tables/sheet.ts";
import { unitSize } from "../tables/units.ts";
import {
  type AgsGroup,
  dataGroups,
  field,
  groupNames,
  holeOf,
  indexed,
  placeOf,
} from "./ags_group.ts";
import { knownTable, statedNumber, statedPosition } from "./known_table.ts";

const HEADINGS = {
  name: ["LOCA_ID", "HOLE_ID"],
  depth: ["SCPT_DPTH", "STCN_DPTH"],
  coneResistance: ["SCPT_RES", "STCN_RES", "SCPT_QT", "STCN_QT"],
  correctedResistance: ["SCPT_QT", "STCN_QT"],
  sleeveFriction: ["SCPT_FRES", "STCN_FRES"],
  porePressure: ["SCPT_PWP2", "STCN_PWP2"],
};

function factsOf(groups: readonly AgsGroup[]): (hole?: string) => SoundingFacts {
  const holes = indexed(groups, ["LOCA", "HOLE"], holeOf),
    pushes = indexed(groups, ["SCPG"], holeOf);
  return (hole = "") => {
    const [location] = holes.get(hole) ?? [];
    const metres = (ending: string): number | undefined => {
      if (!location) return undefined;
      const { group, row } = location, name = `${group.name}_${ending}`;
      const size = unitSize(group.headings[placeOf(group, name)]?.unit ?? "m", "length");
      const value = statedNumber(field(group, row, name));
      return value === undefined || size === undefined ? undefined : value * size;
    };
    const ratios = new Set(
      pushes.get(hole)?.map(({ group, row }) => statedNumber(field(group, row, "SCPG_CAR"))),
    );
    return {
      position: statedPosition(metres("NATE"), metres("NATN")) ??
        statedPosition(metres("LOCX"), metres("LOCY")),
      groundLevel: metres("GL"),
      areaRatio: ratios.size === 1 ? [...ratios][0] : undefined,
    };
  };
}

export function agsSoundingTables(groups: readonly AgsGroup[], options: TableOptions): Table[] {
  const facts = factsOf(groups), data = dataGroups(groups, options.sheet);
  const anyGroup = options.sheet || typeof options.columns?.coneResistance === "string";
  const tables = data.filter(({ name }) => anyGroup || name === "SCPT" || name === "STCN").map(
    (group) => {
      const places = Object.entries(HEADINGS)
        .map(([quantity, names]) => [quantity, names.map((name) => placeOf(group, name))]);
      const sheet = { name: group.name, rows: group.rows, facts };
      return knownTable(sheet, group.headings, Object.fromEntries(places), options);
    },
  ).filter(({ columns, rows }) => columns.depth && columns.coneResistance && rows.length > 0);
  if (tables.length > 0) return tables;
  throw new NoTableError(
    "This AGS file has no readings of depth and cone resistance, which stand in the group SCPT " +
      `or STCN. It has ${groupNames(data)}.`,
  );
}
