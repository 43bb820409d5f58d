import { assert, assertEquals } from "@std/assert";
import {
  browserProblems,
  circleProblems,
  floorProblems,
  folderProblems,
  moduleGraph,
} from "../../scripts/develop/floors.ts";

const graphOf = (imports) =>
  new Map(
    Object.entries(imports).map((
      [path, targets],
    ) => [path, targets.map((target) => ({ target, typesOnly: false }))]),
  );

Deno.test("the graph has imports of code, of types alone, and those made later", () => {
  const imports = moduleGraph(["lib/solvers/prepare.ts"]).get("lib/solvers/prepare.ts");
  const find = (path) => imports.find(({ target }) => target === path);
  assert(find("lib/model/types/model.ts").typesOnly);
  assert(
    !find("lib/model/solvers.ts").typesOnly && !find("lib/solvers/infinite_slope.ts").typesOnly,
  );
});

Deno.test("an import upwards or sideways, a circle, and a crowded folder are each found", () => {
  const graph = graphOf({
    "lib/fields/a.ts": ["lib/fields/b.ts", "lib/numerics/c.ts", "lib/errors.ts", "npm:zod"],
    "lib/fields/b.ts": ["lib/fields/a.ts", "lib/seepage/d.ts", "lib/model/e.ts", "scripts/root.ts"],
  });
  assertEquals([floorProblems(graph).length, circleProblems(graph).length], [3, 1]);
  const files = Array.from({ length: 26 }, (_, at) => `lib/fields/${at}.ts`);
  assertEquals([files, files.slice(1)].map((some) => folderProblems(some).length), [1, 0]);
});

Deno.test("what a browser lacks is found in the core and in all that it runs, but not at the edge", () => {
  const graph = graphOf({
    "lib/soil/a.ts": ["lib/runs/used.ts"],
    "lib/runs/used.ts": ["node:fs"],
    "lib/runs/unused.ts": ["node:fs"],
  });
  assertEquals(browserProblems(graph, () => "").length, 1);
  assertEquals(browserProblems(graph, () => "Deno.cwd()").length, 3);
});
