// The rule that imports run down the floors of docs/contributing.md.

import { posix } from "node:path";

const FLOORS: readonly (readonly string[])[] = [
  ["numerics"],
  ["probability", "correlation", "geometry"],
  ["fields", "seepage", "stability", "reliability", "surrogates", "site", "runs"],
  ["analysis"],
  ["charts"],
  ["notebook"],
];

/** The part of the house that a path is in. Loose files of `lib/` lie below every floor. */
function placeOf(path: string): { room: string; floor: number } {
  const [top, room, ...rest] = path.split("/");
  if (top !== "lib") return { room: top, floor: Infinity };
  if (rest.length === 0) return { room: "lib", floor: room === "mod.ts" ? FLOORS.length : -1 };
  return { room, floor: FLOORS.findIndex((rooms) => rooms.includes(room)) };
}

/** A sentence for each import in `source`, the file at `path` in `lib/`, that breaks the rule. */
export function floorProblems(path: string, source: string): string[] {
  const from = placeOf(path);
  if (from.floor < 0 && from.room !== "lib") return [`${path} is in a folder with no floor.`];
  const code = source.replaceAll(/\/\*[^]*?\*\//g, "");
  return [...code.matchAll(/(?:from|import)\s*\(?\s*"(\.[^"]*|slipfield[^"]*)"/g)]
    .filter(([, name]) => {
      if (name.startsWith("slipfield")) return true;
      const to = placeOf(posix.join(posix.dirname(path), name));
      return to.room === from.room ? to.floor > from.floor : to.floor >= from.floor;
    })
    .map(([, name]) => `${path} imports ${name}, which is not on a lower floor.`);
}
