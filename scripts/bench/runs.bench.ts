// How a run scales with workers and samples, what the store costs, and how soon a command answers.

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { analyse, type Model, readModel, vary } from "slipfield";
import { ROOT } from "../root.ts";
import { type Comparison, secondsFor, secondsInTurn, timeText } from "./measure.ts";

/** Each template, with a number of samples that takes one worker a second or two. */
const CASES = [
  { name: "Infinite slope", template: "infinite", samples: 200_000 },
  { name: "Bishop search", template: "slices", samples: 1024 },
  { name: "Strength reduction", template: "finite-elements", samples: 1024 },
];
const MOST_START_UP_SECONDS = 0.5;

function deno(...args: string[]): string {
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: ROOT })
    .outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

function templatePath(template: string): string {
  return join(ROOT, "data", "templates", `${template}.yaml`);
}

/** The seconds of one analysis in a process of its own, once warm, and that process's peak MB. */
function inNewProcess(model: Model, warmUp: Model): { seconds: number; megabytes: number } {
  return JSON.parse(deno(
    "eval",
    `import { analyse } from "slipfield";
    const [model, warmUp] = Deno.args.map((text) => JSON.parse(text));
    let megabytes = 0;
    const onProgress = () => megabytes = Math.max(megabytes, Deno.memoryUsage().rss / 1e6);
    await analyse(warmUp);
    const start = performance.now();
    await analyse(model, { onProgress });
    console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, megabytes }));`,
    ...[model, warmUp].map((each) => JSON.stringify(each)),
  ));
}

async function twoWorkers(name: string, model: Model): Promise<Comparison[]> {
  if (availableParallelism() < 2) return [];
  const [one, two] = await secondsInTurn(
    () => analyse(model, { workers: 1 }),
    () => analyse(model, { workers: 2 }),
  );
  const baseline = `one worker, ${timeText(one)}`;
  return [{
    work: `${name}, two workers`,
    ours: timeText(two),
    baseline,
    ratio: one / two,
    target: 1.8,
  }];
}

/** Time in proportion, and memory that does not grow, both give a ratio of 1. */
function tenTimes(name: string, model: Model, samples: number): Comparison[] {
  const usual = inNewProcess(model, model);
  const large = inNewProcess(vary(model, { "reliability.samples": 10 * samples }), model);
  return [{
    work: `${name}, time of one of ${10 * samples} samples`,
    ours: timeText(large.seconds / samples / 10),
    baseline: `of ${samples}, ${timeText(usual.seconds / samples)}`,
    ratio: 10 * usual.seconds / large.seconds,
    target: 0.9,
  }, {
    work: `${name}, peak memory for ${10 * samples} samples`,
    ours: `${large.megabytes.toFixed(0)} MB`,
    baseline: `for ${samples}, ${usual.megabytes.toFixed(0)} MB`,
    ratio: usual.megabytes / large.megabytes,
    target: 0.9,
  }];
}

async function withStore(name: string, model: Model): Promise<Comparison[]> {
  const folder = Deno.makeTempDirSync({ prefix: "slipfield-bench-" });
  try {
    let stores = 0;
    const none = await secondsFor(() => analyse(model, { store: false }));
    const filling = await secondsFor(() => analyse(model, { store: join(folder, `${stores++}`) }));
    const reading = await secondsFor(() => analyse(model, { store: join(folder, "0") }));
    return Object.entries({ filling, reading }).map(([doing, seconds]) => ({
      work: `${name}, ${doing} a store`,
      ours: timeText(seconds),
      baseline: `no store, ${timeText(none)}`,
      ratio: none / seconds,
    }));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

async function startUp(name: string, template: string): Promise<Comparison> {
  const command = ["analyse", templatePath(template), "--set", "reliability="];
  const seconds = await secondsFor(() => deno("run", "-A", "scripts/slipfield.ts", ...command));
  return {
    work: `${name}, whole deterministic command`,
    ours: timeText(seconds),
    baseline: `limit, ${timeText(MOST_START_UP_SECONDS)}`,
    ratio: MOST_START_UP_SECONDS / seconds,
    target: 1,
  };
}

export async function compare(): Promise<Comparison[]> {
  const rows = [];
  for (const { name, template, samples } of CASES) {
    const model = vary(await readModel(templatePath(template)), { "reliability.samples": samples });
    rows.push(await startUp(name, template), ...await twoWorkers(name, model));
    rows.push(...tenTimes(name, model, samples));
    if (template === "infinite") rows.push(...await withStore(name, model));
  }
  return [...rows, await startUp("Reservoir, seven days", "reservoir")];
}
