// Stand-ins for Slurm's four commands, which run an array's tasks as local processes.
// .ci/slurm tries the real ones.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { temporaryFolder } from "../helpers.ts";

// A file named fate-JOB-TASK, or fate-all, holds the state in which a task stays without running.
// With a file "cluster", jobs go to that one, and are seen only there. "most" limits a user's jobs.
// Once, "late" has sbatch take a job and time out, and "silent-COMMAND" has a command do nothing.
const COMMANDS = {
  sbatch: `
    [ -f refuse ] && { cat refuse >&2; exit 1; }
    job=$(($(ls | grep -c '^job-') + 1)) last=0
    printf '%s\\n' "$@" > asked
    while [ "\${1#--}" != "$1" ]; do
      case $1 in --array=*) last=\${1##*-};; esac
      shift
    done
    if [ -f most ] && [ "$last" -ge "$(cat most)" ]; then
      [ -f most-later ] && mv most-later most
      echo "sbatch: error: AssocMaxSubmitJobLimit" >&2; exit 1
    fi
    mv asked "job-$job"
    rm -f state-*
    for task in $(seq 0 "$last"); do
      cat "fate-$job-$task" fate-all > "state-$task" 2> /dev/null
      [ -s "state-$task" ] && continue
      echo RUNNING > "state-$task"
      (
        SLURM_ARRAY_TASK_ID=$task sh "$@" && state=COMPLETED || state=FAILED
        echo $state > "next-$task" && mv "next-$task" "state-$task"
      ) > /dev/null 2>&1 &
    done
    [ -f late ] && { rm late; echo "Socket timed out on send/recv operation" >&2; exit 1; }
    [ -f cluster ] && echo "$job;$(cat cluster)" || echo "$job"`,
  squeue: `
    if [ -f cluster ]; then
      [ "$1" = "--clusters=$(cat cluster)" ] || exit 0
      echo "CLUSTER: $(cat cluster)"
    fi
    cat state-* 2> /dev/null || true`,
  scancel: `echo "$@" >> cancelled`,
  scontrol: `cat configuration`,
};

/** Puts the commands first on the PATH, until it is disposed of. `files` steer them. */
export function mockSlurm(files = {}) {
  const folder = temporaryFolder(), path = Deno.env.get("PATH");
  for (const [name, script] of Object.entries(COMMANDS)) {
    const silence = `rm silent-${name} 2> /dev/null && { echo "Socket timed out" >&2; exit 1; }`;
    const text = `#!/bin/sh\ncd "$(dirname "$0")"\n${silence}\n${script}\n`;
    Deno.chmodSync(folder.write(name, text), 0o755);
  }
  for (const [name, text] of Object.entries({ configuration: "MaxArraySize = 1001", ...files })) {
    folder.write(name, text + "\n");
  }
  Deno.env.set("PATH", folder.path + delimiter + path);
  function lines(name) {
    const file = join(folder.path, name);
    return existsSync(file) ? Deno.readTextFileSync(file).trimEnd().split("\n") : [];
  }
  return {
    /** A store whose name a shell would choke on. */
    store: join(folder.path, `it's $(touch mark) "a" \`store\` %j;`),
    /** The arguments of each call of sbatch. */
    jobs: () => [1, 2, 3, 4, 5].map((job) => lines(`job-${job}`)).filter(({ length }) => length),
    cancelled: () => lines("cancelled"),
    [Symbol.dispose]() {
      Deno.env.set("PATH", path);
      folder[Symbol.dispose]();
    },
  };
}
