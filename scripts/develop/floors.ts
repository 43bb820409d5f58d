// The rules of the house in docs/contributing.md, checked on Deno's own graph of the modules.

import { dirname, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { ROOT } from "../root.ts";

const FLOORS: readonly (readonly string[])[] = [
  ["numerics"],
  ["probability", "correlation", "geometry"],
  ["fields", "seepage", "stability", "reliability", "surrogates", "site", "runs", "textbook"],
  ["model"],
  ["soil"],
  ["solvers"],
  ["estimation"],
  ["analysis"],
  ["charts"],
  ["notebook", "explorer"],
];

/** The folders that may reach files, workers and signals. All others must run in a browser. */
const EDGE = ["site", "runs", "estimation", "analysis", "notebook", "explorer"];
const MOST_FILES = 25;

export interface Import {
  /** A path from the root, or a specifier such as "node:fs". */
  readonly target: string;
  /** Whether it brings in types alone, and so no code. */
  readonly typesOnly: boolean;
}

/** The imports of each module, by its path from the root. */
export type Graph = ReadonlyMap<string, readonly Import[]>;

interface Resolved {
  readonly specifier: string;
}

/** What `deno info` says of the modules at `paths`, and of all that they import. */
export function moduleGraph(paths: readonly string[]): Graph {
  const entry = Deno.makeTempFileSync({ dir: ROOT, suffix: ".ts" });
  try {
    Deno.writeTextFileSync(entry, paths.map((path) => `import "./${path}";`).join("\n"));
    const info = new Deno.Command(Deno.execPath(), { args: ["info", "--json", entry], cwd: ROOT });
    const modules: (Resolved & { dependencies?: { code?: Resolved; type?: Resolved }[] })[] =
      JSON.parse(new TextDecoder().decode(info.outputSync().stdout)).modules;
    const pathOf = ({ specifier }: Resolved): string =>
      specifier.startsWith("file:")
        ? relative(ROOT, fileURLToPath(specifier)).replaceAll("\\", "/")
        : specifier;
    return new Map(
      modules.filter((module) => pathOf(module).startsWith("lib/")).map((module) => [
        pathOf(module),
        (module.dependencies ?? []).map(({ code, type }) => ({
          target: pathOf(code ?? type!),
          typesOnly: !code,
        })),
      ]),
    );
  } finally {
    Deno.removeSync(entry);
  }
}

/** The part of the house that a path is in. Loose files of `lib/` lie below every floor. */
function placeOf(path: string): { room: string; floor: number } {
  const [top, room, ...rest] = path.split("/");
  if (top !== "lib") return { room: top, floor: path.includes(":") ? -Infinity : Infinity };
  if (rest.length === 0) return { room: "lib", floor: room === "mod.ts" ? FLOORS.length : -1 };
  return { room, floor: FLOORS.findIndex((rooms) => rooms.includes(room)) };
}

/** A sentence for each import that does not run down the floors. */
export function floorProblems(graph: Graph): string[] {
  return [...graph].flatMap(([path, imports]) => {
    const from = placeOf(path);
    if (from.floor < 0 && from.room !== "lib") return [`${path} is in a folder with no floor.`];
    return imports.filter(({ target }) => {
      const to = placeOf(target);
      return to.room === from.room ? to.floor > from.floor : to.floor >= from.floor;
    }).map(({ target }) => `${path} imports ${target}, which is not on a lower floor.`);
  });
}

/** A sentence for each circle of imports, whether of code or of types. */
export function circleProblems(graph: Graph): string[] {
  const problems: string[] = [], finished = new Set<string>();
  function visit(path: string, trail: readonly string[]): void {
    if (finished.has(path)) return;
    if (trail.includes(path)) {
      const circle = [...trail.slice(trail.indexOf(path)), path];
      return void problems.push(`Imports run in a circle: ${circle.join(" → ")}.`);
    }
    for (const { target } of graph.get(path) ?? []) visit(target, [...trail, path]);
    finished.add(path);
  }
  for (const path of graph.keys()) visit(path, []);
  return problems;
}

/** A sentence for each module that the core runs and a browser could not. */
export function browserProblems(graph: Graph, sourceOf: (path: string) => string): string[] {
  const core = new Set(
    [...graph.keys()].filter((path) => ![...EDGE, "lib"].includes(placeOf(path).room)),
  );
  const problems = [];
  for (const path of core) {
    const code = path.endsWith(".ts") ? sourceOf(path) : "";
    if (/\bDeno\./.test(code)) problems.push(`${path} names Deno, and the core runs it.`);
    for (const { target } of graph.get(path)!.filter(({ typesOnly }) => !typesOnly)) {
      if (target.startsWith("node:")) {
        problems.push(`${path} imports ${target}, and the core runs it.`);
      }
      if (graph.has(target)) core.add(target);
    }
  }
  return problems;
}

/** A sentence for each folder that has too many files to take in at a glance. */
export function folderProblems(paths: readonly string[]): string[] {
  return [...Map.groupBy(paths, (path) => dirname(path))].filter(([, files]) =>
    files.length > MOST_FILES
  )
    .map(([folder, { length }]) => `${folder} has ${length} files; the most is ${MOST_FILES}.`);
}
