import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync, readdirSync } from "node:fs";
import { hostname, userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { freePorts } from "../../scripts/jupyter/kernel_process.ts";
import { ROOT } from "../../scripts/root.ts";
import { slipfield, temporaryFolder } from "../helpers.ts";
import { run, start, until } from "./processes.ts";

const FILE = "data/models/infinite-undrained.yaml";

function configuration(folder) {
  const [controllerPort, nodePort] = freePorts(2), host = hostname().split(".")[0];
  return `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
SlurmUser=${userInfo().username}
SlurmdUser=${userInfo().username}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=3
NodeName=${host} NodeAddr=127.0.0.1 CPUs=16 RealMemory=4000
PartitionName=open Nodes=${host} Default=YES State=UP
PartitionName=short Nodes=${host} State=UP
PartitionName=closed Nodes=${host} State=DOWN
`;
}

/** Starts a cluster of one node, with its own key and ports, and points Slurm's commands at it. */
async function startCluster(stack) {
  const folder = stack.use(temporaryFolder()), inside = (name) => join(folder.path, name);
  for (const name of ["state", "spool"]) Deno.mkdirSync(inside(name));
  Deno.chmodSync(folder.write("munge.key", crypto.getRandomValues(new Uint8Array(128))), 0o600);
  Deno.env.set("SLURM_CONF", folder.write("slurm.conf", configuration(folder.path)));
  const munge = stack.use(start([
    "munged",
    "--foreground",
    "--force",
    `--socket=${inside("munge.socket")}`,
    ...["key", "pid", "seed"].map((kind) => `--${kind}-file=${inside(`munge.${kind}`)}`),
  ]));
  await until(() => existsSync(inside("munge.socket")), () => munge.said);
  const daemons = ["slurmctld", "slurmd"].map((daemon) => stack.use(start([daemon, "-D"])));
  await until(
    async () => (await run(["sinfo", "--noheader", "--Node", "--format=%T"])).startsWith("idle\n"),
    () => daemons.map(({ said }) => said).join("\n"),
  );
  return folder.path;
}

async function queue(states, format = "%i") {
  const text = await run([
    "squeue",
    "--array",
    "--noheader",
    `--states=${states}`,
    `--format=${format}`,
  ]);
  return text.split("\n").filter(Boolean);
}

Deno.test("real Slurm", async ({ step }) => {
  await using stack = new AsyncDisposableStack();
  const folder = await startCluster(stack);
  const storeNamed = (name) => join(folder, `${name}: it's $(touch mark) "%j" \`a\` \\ store;`);
  async function bothWays(command, store, ...flags) {
    const there = await slipfield([...command, "--slurm", "--store", store, ...flags]);
    assertEquals(there.code, 0, there.stderr);
    assertEquals(there.stdout, (await slipfield(command)).stdout);
    return there.stderr;
  }
  const analysis = (
    samples,
  ) => ["analyse", FILE, "--json", "--set", `reliability.samples=${samples}`];

  await step("an array gives the bytes of a local run, within the largest array size", async () => {
    const flags = ["--partition", "open", "--account", "soil", "--time", "7", "--memory", "1G"];
    assertMatch(
      await bothWays(analysis(50_000), storeNamed("whole"), ...flags),
      /13 chunks; 3 completed/,
    );
    assertEquals(await queue("all", "%P %a %l %m"), Array(3).fill("open soil 7:00 1G"));
  });

  await step("so does one whose task is killed halfway", async () => {
    const store = storeNamed("killed");
    const said = bothWays(analysis(1e6), store, "--tasks", "1", "--cpus-per-task", "2");
    said.catch(() => {}); // It is awaited below.
    await until(
      () => readdirSync(store, { recursive: true }).some((name) => name.endsWith(".chunks")),
      () => "No chunk was finished.",
    );
    await run(["scancel", "--signal=KILL", "--full", (await queue("running"))[0]]);
    assertMatch(await said, / [1-9]\d* of 245 chunks; 1 submitted, retry 1/);
  });

  await step("a sweep is one array", async () => {
    const said = await bothWays(
      ["sweep", FILE, "--vary", "seismic.kh=0,0.1,0.2"],
      storeNamed("sweep"),
    );
    assertEquals(said.match(/submitted/g).length, 1);
  });

  await step("an interruption empties the queue", async () => {
    const flags = ["--slurm", "--store", storeNamed("interrupted"), "--partition", "closed"];
    const command = [Deno.execPath(), "run", "-A", "scripts/slipfield.ts", ...analysis(50_000)];
    {
      await using waiting = start([...command, ...flags], { cwd: ROOT });
      await until(async () => (await queue("pending")).length === 3, () => waiting.said);
    }
    assertEquals(await queue("pending"), []);
  });

  await step("the commands of docs/clusters.md run as they stand", async () => {
    using home = temporaryFolder();
    Deno.copyFileSync(join(ROOT, FILE), join(home.path, "slope.yaml"));
    const launcher =
      '#!/bin/sh\nexec "$DENO" run -A --config "$ROOT/deno.json" "$ROOT/scripts/slipfield.ts" "$@"\n';
    Deno.chmodSync(home.write("slipfield", launcher), 0o755);
    const { denoDir } = JSON.parse(await run([Deno.execPath(), "info", "--json"]));
    const env = {
      ROOT,
      DENO: Deno.execPath(),
      DENO_DIR: denoDir,
      HOME: home.path,
      PATH: home.path + delimiter + Deno.env.get("PATH"),
    };
    const page = Deno.readTextFileSync(join(ROOT, "docs/clusters.md"));
    for (const [, commands] of page.matchAll(/^```sh\n([^]*?)\n```/gm)) {
      await run(["bash", "-ec", commands], { cwd: home.path, env });
    }
    await until(
      async () => (await queue("pending,running,completing")).length === 0,
      () => "A job did not end.",
    );
    const read = (name) => Deno.readTextFileSync(join(home.path, name));
    assertEquals(read("risk.csv").trim().split("\n").length, 8);
    assertStringIncludes(
      read(readdirSync(home.path).find((name) => name.endsWith(".out"))),
      "Probability",
    );
  });

  await step("the cluster's refusal reaches the user", async () => {
    const flags = ["--slurm", "--store", storeNamed("refused"), "--partition", "absent"];
    const { code, stderr } = await slipfield([...analysis(100), ...flags]);
    assertEquals(code, 1);
    assertStringIncludes(stderr, "invalid partition");
  });
});
