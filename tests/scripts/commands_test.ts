import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { InputError, readModel, RunError, sweep, vary } from "slipfield";
import { claimOutputs, writeOutput } from "../../scripts/commands/output_files.ts";
import { valuesOf } from "../../scripts/commands/sweep.ts";
import { ROOT } from "../../scripts/root.ts";
import { documentedCommand, FEW_SAMPLES, slipfield, temporaryFolder } from "../helpers.ts";

const INFINITE = join(ROOT, "data/templates/infinite.yaml");

function readCsv(...path) {
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true };
  return Papa.parse(Deno.readTextFileSync(join(...path)), options).data;
}

async function succeed(args, cwd) {
  const { code, stdout, stderr } = await slipfield(args, { cwd, env: { SLIPFIELD_WORKERS: "1" } });
  assertEquals(code, 0, stderr);
  return stdout;
}

Deno.test("the examples of docs/command-line.md run, and their files agree", async () => {
  using folder = temporaryFolder();
  const blocks = Deno.readTextFileSync(join(ROOT, "docs/command-line.md")).matchAll(
    /```sh\n([^`]*)\n```/g,
  );
  const printed = {};
  for (const line of blocks.flatMap(([, block]) => block.replaceAll("\\\n", "").split("\n"))) {
    const command = line.replace(/^slipfield /, "");
    printed[command.split(" ")[0]] = await documentedCommand(command, folder.path);
  }
  assertEquals(
    readdirSync(folder.path).sort().join(" "),
    "fs.csv risk.csv risk.svg slope.html slope.yaml soil.csv soil.svg",
  );
  const rows = readCsv(folder.path, "fs.csv");
  assertEquals(rows.map(({ index }) => index), [...Array(FEW_SAMPLES).keys()]);
  assertAlmostEquals(Number(printed.realisation.match(/safety +(\S+)/)[1]), rows[17].fs, 0.003);
  assertStringIncludes(printed.realisation, "realisation 17 of seed 1");
  const stiff = readCsv(folder.path, "soil.csv").filter(({ material }) =>
    material === "stiff clay"
  );
  assert(stiff.length > 0 && stiff.every(({ y, cohesion }) => y < 4.5 && cohesion === 25));
  assertEquals(readCsv(folder.path, "risk.csv").length, 6);
});

Deno.test("every template is a model, also with its optional keys", async () => {
  using folder = temporaryFolder();
  for (const name of readdirSync(join(ROOT, "data/templates"))) {
    const path = join(ROOT, "data/templates", name), text = Deno.readTextFileSync(path);
    // A scenario stands in place of a record, and so cannot be added to one.
    const whole = text.replaceAll(/^( *)# (\w+: )/gm, "$1$2")
      .replace(/^ {2}record:.*\n( {4}.*\n)+/m, "");
    assert(whole !== text);
    for (const file of [path, folder.write(name, whole)]) await readModel(file);
  }
});

Deno.test("a row of the exported realisations is rebuilt from its index", async () => {
  using folder = temporaryFolder();
  for (const method of ["latin-hypercube", "subset"]) {
    const model = [INFINITE, "--set", `reliability={method: ${method}, samples: 300, seed: 5}`];
    await succeed(["analyse", ...model, "--realisations", `${method}.csv`], folder.path);
    const { index, fs, depth } = readCsv(folder.path, `${method}.csv`).at(-1);
    const rebuilt = JSON.parse(await succeed(["realisation", ...model, `${index}`, "--json"]));
    assertAlmostEquals(rebuilt.fs, fs, 1e-12);
    assertEquals(rebuilt.surface.depth, depth);
  }
});

Deno.test("sweep prints the library's rows, and a formula stays text", async () => {
  const model = vary(await readModel(INFINITE), { "reliability.samples": 100 });
  const rows = await sweep(model, { "seismic.kv": [-0.1, 0.1], title: ["=1+1"] });
  const flags = ["--set", "reliability.samples=100", "--vary", "seismic.kv=-0.1:0.1:2"];
  const lines = (await succeed(["sweep", INFINITE, ...flags, "--vary", "title==1+1"])).split("\n");
  assert(lines[0].startsWith("seismic.kv,title,fs,pf,pfLow,pfHigh"));
  assert(lines[1].startsWith(`-0.1,"'=1+1",${rows[0].fs},${rows[0].pf},`), lines[1]);
});

Deno.test("the values of --vary are lists and ranges", () => {
  assertEquals(valuesOf("1, 2e-3,bishop,[1,2],{a: 1}"), [1, 0.002, "bishop", [1, 2], { a: 1 }]);
  assertEquals(valuesOf("1:100:3:log"), [1, 10, 100]);
  for (const text of ["1:2", "1::3", "1:2:0.1", "0:1:3:log", "1:2:3:4", "[1"]) {
    assertThrows(() => valuesOf(text), InputError);
  }
});

Deno.test("a command that would replace a file, or has bad flags, is refused and writes nothing", async () => {
  using folder = temporaryFolder();
  const text = Deno.readTextFileSync(INFINITE), names = ["mine.svg", "slope.yaml"];
  for (const name of names) folder.write(name, text);
  for (
    const [command, cause] of [
      ["init", "--force"],
      ["analyse slope.yaml --report mine.svg", "--force"],
      ["analyse slope.yaml --realisations slope.yaml --force", "also read"],
      ["analyse slope.yaml --realisations new.csv --set reliability=", "--realisations needs"],
      ["analyse slope.yaml --set seismic.hk=1", "hk"],
      ["sweep slope.yaml --vary seismic.kh=0,1 --csv new.csv --chart mine.svg", "--force"],
      ["sweep slope.yaml --vary seismic.kh=0,1 --chart new.pdf", ".svg or .png"],
      ["realisation slope.yaml 1 --csv mine.svg", "--force"],
    ]
  ) {
    const { code, stdout, stderr } = await slipfield(command.split(" "), { cwd: folder.path });
    assertEquals([code, stdout], [2, ""], command);
    assertStringIncludes(stderr, cause);
  }
  assertEquals(readdirSync(folder.path).sort(), names);
  for (const name of names) assertEquals(Deno.readTextFileSync(join(folder.path, name)), text);
});

Deno.test("an output is known through a link, and a failed write leaves the old file", {
  ignore: Deno.build.os === "windows",
}, () => {
  using folder = temporaryFolder();
  const old = folder.write("old.csv", "old"), link = join(folder.path, "link.csv");
  symlinkSync(old, link);
  assertThrows(() => claimOutputs([link], { force: true, inputs: [old] }), InputError);
  assertThrows(() => claimOutputs([join(folder.path, "no", "a.csv")], {}), InputError, "no folder");
  function* failing() {
    yield "new";
    throw new Error("No space left on device");
  }
  assertThrows(() => writeOutput(old, failing()), RunError, "No space");
  assertEquals([Deno.readTextFileSync(old), readdirSync(folder.path).length], ["old", 2]);
});
