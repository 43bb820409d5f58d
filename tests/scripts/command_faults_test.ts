// The command line and the library where they are not at home: elsewhere, or on a full disk.

import { assert, assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { analyse, InputError } from "slipfield";
import { resultText } from "../../lib/notebook/result_text.ts";
import { claimOutputs } from "../../scripts/commands/output_files.ts";
import { ROOT } from "../../scripts/root.ts";
import { slipfield, temporaryFolder } from "../helpers.ts";

async function run([program, ...args], options) {
  const { code, stdout, stderr } = await new Deno.Command(program, { args, ...options }).output();
  const text = (bytes) => new TextDecoder().decode(bytes);
  return { code, stdout: text(stdout), stderr: text(stderr) };
}

Deno.test("the task takes paths from the folder that the user is in", async () => {
  using folder = temporaryFolder();
  // An outer task, such as the one that runs the tests, has set this for itself.
  const { INIT_CWD: _outer, ...env } = Deno.env.toObject(), name = `${crypto.randomUUID()}.yaml`;
  const task = [Deno.execPath(), "task", "--config", join(ROOT, "deno.json"), "slipfield"];
  const { stderr } = await run([...task, "init", name], { cwd: folder.path, env, clearEnv: true });
  rmSync(join(ROOT, name), { force: true });
  assert(existsSync(join(folder.path, name)), stderr);
});

Deno.test(
  "a full standard output is one sentence",
  { ignore: !existsSync("/dev/full") },
  async () => {
    const command =
      '"$0" run -qA scripts/slipfield.ts analyse "$1" --json --set reliability= > /dev/full';
    const model = "data/models/infinite-undrained.yaml";
    const { code, stderr } = await run(["sh", "-c", command, Deno.execPath(), model], {
      cwd: ROOT,
    });
    assertEquals(code, 1);
    assertMatch(stderr, /^Standard output cannot be written: No space.*\n$/);
  },
);

Deno.test("an output that cannot be written is refused before the work", () => {
  using folder = temporaryFolder();
  const refused = (name) =>
    assertThrows(
      () => claimOutputs([join(folder.path, name)], {}),
      InputError,
      "cannot be written",
    );
  refused(`${"long".repeat(99)}.html`);
  claimOutputs([join(folder.path, "report.html")], {});
  assertEquals([...Deno.readDirSync(folder.path)], []);
  if (!Deno.uid()) return; // Neither root nor Windows heeds a folder's mode.
  Deno.chmodSync(folder.path, 0o555);
  refused("report.html");
});

Deno.test("the realisations name each mode of failure", async () => {
  using folder = temporaryFolder();
  const csv = join(folder.path, "modes.csv");
  const { stderr } = await slipfield([
    ...["analyse", "data/models/anisotropy.yaml", "--realisations", csv, "--workers", "1"],
    ...["--set", "stability={method: strength-reduction, elementSize: 2, failureModes: true}"],
    ...["--set", "reliability={method: monte-carlo, samples: 2}"],
  ]);
  assert(existsSync(csv), stderr);
  const [names, ...rows] = Deno.readTextFileSync(csv).trim().split("\n").map((line) =>
    line.split(",")
  );
  assertEquals(rows.length, 2);
  for (const row of rows) {
    const [mode, name] = ["mode", "modeName"].map((column) => row[names.indexOf(column)]);
    assertEquals(name, ["shallow", "middle", "deep", "multiple"][mode] ?? "a name");
  }
});

Deno.test("workers run when the library is imported by URL", async () => {
  using folder = temporaryFolder();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const path = new URL(url).pathname, type = path.endsWith(".wasm") ? "wasm" : "typescript";
    const headers = { "content-type": `application/${type}` };
    return new Response(Deno.readFileSync(join(ROOT, path)), { headers });
  });
  const address = `http://127.0.0.1:${server.addr.port}`;
  const program = folder.write(
    "program.js",
    `import { runChunks } from "${address}/lib/runs/run_chunks.ts";
    const job = { entry: new URL("${address}/tests/runs/toy_worker.ts"), data: { factor: 3 }, key: "" };
    await runChunks(job, [1, 2, 3], console.log, { workers: 2, signal: new AbortController().signal });`,
  );
  const { stdout, stderr } = await run([Deno.execPath(), "run", "-qA", "--no-config", program], {
    env: { NO_COLOR: "1", DENO_DIR: folder.path },
  });
  assertEquals(stdout, "3\n6\n9\n", stderr);
});

Deno.test("no number is almost equal to infinity", () => {
  assertThrows(() => assertAlmostEquals(1, Infinity));
  assertAlmostEquals(Infinity, Infinity);
});

Deno.test("a surface that runs along the bottom is not printed as a circle", async () => {
  const printed = async (bottom) =>
    resultText(
      await analyse({
        version: 1,
        section: {
          ground: [[0, 20], [20, 20], [40, 10], [60, 10]],
          bottom,
          layers: [{ material: "clay" }],
        },
        materials: { clay: { unitWeight: 20, cohesion: 40, frictionAngle: 0 } },
        stability: { method: "bishop", surface: { circle: { x: 32, y: 28, radius: 22 } } },
      }),
    );
  assertMatch(await printed(0), /; a circle of radius 22 m/);
  assertMatch(await printed(8), /; composite: along the bottom/);
});
