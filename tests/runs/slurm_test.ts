import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { analyse, InputError, readModel, RunError, sweep, vary } from "slipfield";
import { runChunks, submitTogether } from "../../lib/runs/run_chunks.ts";
import { reproduceStudy } from "../../scripts/commands/reproduce.ts";
import { ROOT } from "../../scripts/root.ts";
import { notebookText, slipfield, temporaryFolder } from "../helpers.ts";
import { mockSlurm } from "./mock_slurm.ts";

const FILE = join(ROOT, "data/models/infinite-undrained.yaml");
const INPUTS = [...Array(300).keys()];
const test = (name, fn) => Deno.test({ name, fn, ignore: Deno.build.os === "windows" });
const arraysOf = (slurm) =>
  slurm.jobs().map((flags) => flags.find((flag) => /^--array/.test(flag)));

/** Multiplies on the cluster. Nothing can be computed here, since the job has no `runHere`. */
async function multiply({ store }, slurm, { factor = 3, inputs = INPUTS, ...options } = {}) {
  const outputs = [], entry = new URL("./toy_worker.ts", import.meta.url);
  await runChunks({ entry, data: { factor }, key: `${factor}` }, inputs, (output) => {
    outputs.push(output);
  }, {
    store,
    slurm,
    workers: 1,
    onCluster: true,
    signal: new AbortController().signal,
    ...options,
  });
  assertEquals(outputs, inputs.map((input) => factor * input));
}

test("an array does the missing chunks, with the user's settings as single arguments", async () => {
  using slurm = mockSlurm({ "silent-squeue": "" });
  const settings = { partition: "a b; c", account: "$(id)", time: "1:00", memory: "1G", tasks: 2 };
  await multiply(slurm, settings);
  for (const flag of ["--partition=a b; c", "--account=$(id)", "--time=1:00", "--mem=1G"]) {
    assert(slurm.jobs()[0].includes(flag), flag);
  }
  await multiply(slurm, settings);
  await multiply(slurm, settings, { inputs: [...INPUTS, 300] });
  assertEquals(arraysOf(slurm), ["--array=0-1", "--array=0-0"]);
  assertEquals([...Deno.readDirSync(join(slurm.store, "v1", "slurm"))], []);
});

test("an array is no larger than the cluster allows", async () => {
  for (
    const [configuration, array] of [
      ["MaxArraySize            = 2", "--array=0-1"],
      ["MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=1", "--array=0-0"],
      ["MaxArraySize = 0", undefined],
    ]
  ) {
    using slurm = mockSlurm({ configuration });
    await multiply(slurm, {});
    assertEquals(arraysOf(slurm), [array]);
  }
});

test("the chunks of a pre-empted task are submitted again, a bounded number of times", async () => {
  {
    using slurm = mockSlurm({ "fate-1-1": "PREEMPTED" });
    await multiply(slurm, { tasks: 2 }, { inputs: [1, 2, 3] });
    assertEquals(arraysOf(slurm), ["--array=0-1", "--array=0-0"]);
  }
  using slurm = mockSlurm({ "fate-all": "TIMEOUT" });
  const run = () => multiply(slurm, { tasks: 2, retries: 2 });
  await assertRejects(run, RunError, "300 of 300 chunks undone after 2 retries (job 3: 2 timeout)");
  assertEquals(slurm.jobs().length, 3);
});

test("a refusal, by a task or by sbatch, is reported and not retried", async () => {
  {
    using slurm = mockSlurm();
    await assertRejects(() => multiply(slurm, {}, { inputs: ["refuse"] }), InputError, "refused");
    assertEquals(slurm.jobs().length, 1);
  }
  using slurm = mockSlurm({ refuse: "sbatch: error: invalid partition specified: x" });
  await assertRejects(() => multiply(slurm, { partition: "x" }), RunError, "invalid partition");
});

const FEW = { inputs: [1, 2, 3, 4] }, NO_RETRY = { tasks: 1, retries: 0 };

test("a job that went to another cluster is followed and cancelled there", async () => {
  using slurm = mockSlurm({ cluster: "north" });
  await multiply(slurm, NO_RETRY, FEW);
  await assertRejects(() => multiply(slurm, NO_RETRY, { inputs: ["refuse"] }), InputError);
  assertStringIncludes(slurm.cancelled()[0], "--clusters=north --name=slipfield-");
});

test("an array shrinks to the user's limit on jobs, and one task waits for room", async () => {
  for (
    const [limits, array] of [[{ most: 3 }, "--array=0-1"], [
      { most: 0, "most-later": 1 },
      "--array=0-0",
    ]]
  ) {
    using slurm = mockSlurm(limits);
    await multiply(slurm, { tasks: limits.most + 1, retries: 0 }, FEW);
    assertEquals(arraysOf(slurm), [array]);
  }
});

test("a time-out neither ends the run nor submits a job twice", async () => {
  using slurm = mockSlurm({ "silent-scontrol": "", "silent-sbatch": "", late: "" });
  await multiply(slurm, NO_RETRY, FEW);
  assertEquals(slurm.jobs().length, 1);
});

test("chunks that show late in the store are awaited, and not submitted again", async () => {
  using slurm = mockSlurm();
  // As on NFS, the folders of the store look missing until a while after the task has written them.
  const { readDirSync } = Deno;
  let staleLooks = 2;
  Deno.readDirSync = (folder) => {
    const isStale = String(folder).startsWith(slurm.store) && slurm.jobs().length &&
      staleLooks-- > 0;
    return isStale ? [] : readDirSync(folder);
  };
  try {
    await multiply(slurm, NO_RETRY, FEW);
  } finally {
    Deno.readDirSync = readDirSync;
  }
  assert(staleLooks < 0);
});

test("work that is submitted together makes one array", async () => {
  using slurm = mockSlurm();
  const works = [2, 3, 3, 4].map((factor) => () => multiply(slurm, { tasks: 2 }, { factor }));
  const { signal } = new AbortController();
  await submitTogether(works, { store: slurm.store, slurm: { tasks: 2 }, signal });
  for (const work of works) await work();
  assertEquals(arraysOf(slurm), ["--array=0-1"]);
});

test("an interrupted command cancels its jobs", async () => {
  const commands = [["SIGINT", "analyse", FILE], ["SIGTERM", "reproduce", "infinite-slope"]];
  for (const [signal, ...command] of commands) {
    using slurm = mockSlurm({ "fate-all": "PENDING" });
    const out = command[0] === "reproduce" ? ["--out", slurm.store] : [];
    const child = new Deno.Command(Deno.execPath(), {
      args: [
        "run",
        "-qA",
        "scripts/slipfield.ts",
        ...command,
        ...out,
        "--slurm",
        "--store",
        slurm.store,
      ],
      cwd: ROOT,
      stderr: "piped",
    }).spawn();
    let ended = false;
    const output = child.output().finally(() => ended = true);
    while (!ended && slurm.jobs().length === 0) await sleep(50);
    child.kill(signal);
    const { code, stderr } = await output;
    assertEquals(code, 130, new TextDecoder().decode(stderr));
    const name = slurm.jobs()[0].find((flag) => flag.startsWith("--job-name"));
    assertEquals(slurm.cancelled(), [name.replace("job-", "")]);
  }
});

test("analyse, a sweep and a notebook give on Slurm what they give here", async () => {
  using slurm = mockSlurm();
  const { store } = slurm, model = await readModel(FILE), here = { workers: 1 };
  const { stdout, stderr } = await slipfield(
    ["analyse", FILE, "--json", "--slurm", "--store", store, "--tasks", "1"],
  );
  assertEquals(stdout.trim(), JSON.stringify(await analyse(model, here), null, 2));
  assertStringIncludes(stderr, "Slurm job 1: 2 of 2 chunks");

  const axes = { "seismic.kh": [0, 0.05, 0.1] }, there = { ...here, store, slurm: { tasks: 1 } };
  assertEquals(await sweep(model, axes, there), await sweep(model, axes, here));
  assertEquals(slurm.jobs().length, 2);

  // What goes level by level, or point by point, stays here.
  await analyse(vary(model, { reliability: { method: "fosm" } }), there);
  assertEquals(slurm.jobs().length, 2);

  using folder = temporaryFolder();
  const other = vary(model, { "reliability.seed": 2 });
  const { pf } = (await analyse(other, here)).reliability;
  const notebook = folder.write(
    "study.ipynb",
    notebookText(`import { analyse } from "${import.meta.resolve("slipfield")}";
      const { pf } = (await analyse(${JSON.stringify(other)})).reliability;
      if (pf !== ${pf}) throw new Error("It differs.");`),
  );
  Deno.writeTextFileSync(
    join(folder.path, "deno.json"),
    Deno.readTextFileSync(join(ROOT, "deno.json")),
  );
  const flags = { scale: "paper", out: folder.path, slurm: true, tasks: 1 };
  assertEquals((await reproduceStudy("study", notebook, flags)).failure, undefined);
  assertEquals(slurm.jobs().length, 3);
  assert(Deno.statSync(join(folder.path, "store", "v1")).isDirectory);
});

test("Slurm without a store, or without Slurm, is refused", async () => {
  using empty = temporaryFolder();
  for (
    const [flags, cause] of [
      [["--slurm"], "needs a store"],
      [["--cpus-per-task", "2"], "--cpus-per-task needs --slurm"],
      [["--slurm", "--store", empty.path], "is not on the PATH"],
    ]
  ) {
    const { code, stderr } = await slipfield(["analyse", FILE, ...flags], {
      env: { PATH: empty.path },
    });
    assertEquals(code, 2);
    assertStringIncludes(stderr, cause);
  }
});
